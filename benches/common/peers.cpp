// Times LEMON and Boost on a file of instances, whose layout cache.rs gives.
//
//   peers FILE METHOD CAP REPEAT
//
// Solves all the instances, again and again for REPEAT seconds, with their graphs built
// beforehand. Prints the least time of a round and then each instance's value. Is ended by SIGALRM
// if the first round takes over CAP seconds.
#include <lemon/gomory_hu.h>
#include <lemon/hao_orlin.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>
#include <sys/time.h>

#include <algorithm>
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <chrono>
#include <cstdint>
#include <deque>
#include <fstream>
#include <functional>
#include <iostream>
#include <limits>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace {

using Id = std::uint32_t;
using Weight = std::int64_t;
using Job = std::function<Weight()>;

// A simple graph.
struct Instance {
  std::vector<Id> offsets, neighbors, terminals;
  std::vector<Weight> weights;

  Id vertex_count() const { return static_cast<Id>(offsets.size() - 1); }

  template <class Visit>
  void each_entry(Visit visit) const {
    for (Id tail = 0; tail < vertex_count(); ++tail) {
      for (Id entry = offsets[tail]; entry < offsets[tail + 1]; ++entry) {
        visit(tail, neighbors[entry], entry);
      }
    }
  }

  // The least flow from the first terminal to another.
  template <class Flow>
  Weight least_flow(Flow flow) const {
    Weight least = std::numeric_limits<Weight>::max();
    for (auto sink = terminals.begin() + 1; sink != terminals.end(); ++sink) {
      least = std::min(least, flow(terminals.front(), *sink));
    }
    return least;
  }
};

template <class T>
std::vector<T> read_array(std::istream& file, std::size_t count) {
  std::vector<T> array(count);
  file.read(reinterpret_cast<char*>(array.data()), static_cast<std::streamsize>(count * sizeof(T)));
  return array;
}

Instance read_instance(std::istream& file) {
  const auto counts = read_array<Id>(file, 3);
  Instance instance;
  instance.offsets = read_array<Id>(file, std::size_t{counts[0]} + 1);
  instance.neighbors = read_array<Id>(file, counts[1]);
  instance.weights = read_array<Weight>(file, counts[1]);
  instance.terminals = read_array<Id>(file, counts[2]);
  return instance;
}

class Lemon {
 public:
  explicit Lemon(Instance& instance) : instance_(instance), capacity_(graph_) {
    while (graph_.nodeNum() < static_cast<int>(instance.vertex_count())) graph_.addNode();
    instance.each_entry([&](Id tail, Id head, Id entry) {
      if (tail < head) capacity_.set(graph_.addEdge(node(tail), node(head)), instance.weights[entry]);
    });
  }

  Weight nagamochi_ibaraki() {
    lemon::NagamochiIbaraki<Graph, Capacity> method(graph_, capacity_);
    method.run();
    return method.minCutValue();
  }

  // On an undirected graph, one of the method's two directions is enough.
  Weight hao_orlin() {
    lemon::HaoOrlin<Graph, Capacity> method(graph_, capacity_);
    method.init();
    method.calculateOut();
    return method.minCutValue();
  }

  Weight preflow() {
    return instance_.least_flow([&](Id source, Id sink) {
      lemon::Preflow<Graph, Capacity> method(graph_, capacity_, node(source), node(sink));
      method.runMinCut();
      return method.flowValue();
    });
  }

  // A cut tree on all vertices, and the sum of its weights.
  Weight gomory_hu() {
    lemon::GomoryHu<Graph, Capacity> method(graph_, capacity_);
    method.run();
    Weight sum = 0;
    for (Graph::NodeIt vertex(graph_); vertex != lemon::INVALID; ++vertex) {
      if (method.predNode(vertex) != lemon::INVALID) sum += method.predValue(vertex);
    }
    return sum;
  }

 private:
  using Graph = lemon::SmartGraph;
  using Capacity = Graph::EdgeMap<Weight>;

  static Graph::Node node(Id vertex) { return Graph::nodeFromId(static_cast<int>(vertex)); }

  const Instance& instance_;
  Graph graph_;
  Capacity capacity_;
};

class Boost {
 public:
  explicit Boost(Instance& instance) : instance_(instance), residual_(instance.weights.size()) {
    std::vector<std::pair<Id, Id>> arcs;
    instance.each_entry([&](Id tail, Id head, Id) {
      const auto begin = instance.neighbors.begin();
      const auto back = std::find(begin + instance.offsets[head], instance.neighbors.end(), tail);
      arcs.emplace_back(tail, head);
      reverse_.emplace_back(head, static_cast<Id>(back - begin));
    });
    graph_ = Graph(boost::edges_are_sorted, arcs.begin(), arcs.end(), instance.vertex_count());
  }

  Weight boykov_kolmogorov() {
    return instance_.least_flow([&](Id source, Id sink) {
      return boost::boykov_kolmogorov_max_flow(
          graph_, by(boost::edge_index, instance_.weights), by(boost::edge_index, residual_),
          by(boost::edge_index, reverse_), get(boost::vertex_index, graph_), source, sink);
    });
  }

  // The unit of time, and no cut: the greatest distance from the first terminal.
  Weight dijkstra() {
    std::vector<Weight> distances(instance_.vertex_count());
    boost::dijkstra_shortest_paths_no_color_map(
        graph_, instance_.terminals.front(),
        boost::weight_map(by(boost::edge_index, instance_.weights))
            .distance_map(by(boost::vertex_index, distances)));
    return *std::max_element(distances.begin(), distances.end());
  }

 private:
  using None = boost::no_property;
  using Graph = boost::compressed_sparse_row_graph<boost::directedS, None, None, None, Id, Id>;

  template <class Index, class T>
  using Map = boost::iterator_property_map<T*, typename boost::property_map<Graph, Index>::type>;

  template <class Index, class T>
  Map<Index, T> by(Index index, std::vector<T>& values) {
    return {values.data(), get(index, graph_)};
  }

  Instance& instance_;
  Graph graph_;
  std::vector<Graph::edge_descriptor> reverse_;
  std::vector<Weight> residual_;
};

template <class Library, Weight (Library::*method)()>
Job prepare(Instance& instance) {
  return [library = std::make_shared<Library>(instance)] { return ((*library).*method)(); };
}

// Ends the process after a time. 0 lifts the limit.
void exit_after(double seconds) {
  const auto microseconds = static_cast<long>(seconds * 1e6);
  const itimerval timer{{0, 0}, {microseconds / 1000000, microseconds % 1000000}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

void time_jobs(const std::vector<Job>& jobs, double cap, double repeat) {
  using Clock = std::chrono::steady_clock;
  std::vector<Weight> values(jobs.size());
  double least = std::numeric_limits<double>::infinity();
  double total = 0;
  exit_after(cap);
  do {
    const auto start = Clock::now();
    std::transform(jobs.begin(), jobs.end(), values.begin(), [](const Job& job) { return job(); });
    const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
    exit_after(0);
    least = std::min(least, seconds);
    total += seconds;
  } while (total < repeat);
  std::cout << least << '\n';
  for (const Weight value : values) std::cout << value << '\n';
}

}  // namespace

int main(int argc, char** argv) {
  const std::map<std::string, Job (*)(Instance&)> methods{
      {"lemon-ni", prepare<Lemon, &Lemon::nagamochi_ibaraki>},
      {"lemon-ho", prepare<Lemon, &Lemon::hao_orlin>},
      {"lemon-preflow", prepare<Lemon, &Lemon::preflow>},
      {"lemon-gh", prepare<Lemon, &Lemon::gomory_hu>},
      {"boost-bk", prepare<Boost, &Boost::boykov_kolmogorov>},
      {"dijkstra", prepare<Boost, &Boost::dijkstra>},
  };
  if (argc != 5 || methods.count(argv[2]) == 0) {
    std::cerr << "usage: peers FILE METHOD CAP REPEAT\n";
    return 2;
  }
  std::ifstream file(argv[1], std::ios::binary);
  // The jobs refer to the instances, which a deque never moves.
  std::deque<Instance> instances;
  std::vector<Job> jobs;
  do {
    instances.push_back(read_instance(file));
    if (!file) {
      std::cerr << argv[1] << " is missing or cut short\n";
      return 1;
    }
    jobs.push_back(methods.at(argv[2])(instances.back()));
  } while (file.peek() != std::ifstream::traits_type::eof());
  time_jobs(jobs, std::stod(argv[3]), std::stod(argv[4]));
}

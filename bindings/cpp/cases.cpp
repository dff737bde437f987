// Runs the table of cases on standard input through steinercut.hpp.
#include <algorithm>
#include <cmath>
#include <iostream>
#include <map>
#include <numeric>
#include <sstream>
#include <steinercut.hpp>

#include "check.h"

namespace {

using Ids = std::vector<std::int32_t>;

template <class T>
std::vector<T> numbers(const std::string &text) {
  std::vector<T> values;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if constexpr (std::is_integral_v<T>) {
      values.push_back(static_cast<T>(std::stoll(word)));
    } else {
      values.push_back(std::stod(word));
    }
  }
  return values;
}

struct Case {
  std::map<std::string, std::string> fields;
  std::vector<std::string> cuts;

  bool has(const char *key) const { return fields.count(key) != 0; }
  Ids ids(const char *key) const { return numbers<std::int32_t>(fields.at(key)); }
  template <class T>
  T one(const char *key) const {
    return numbers<T>(fields.at(key)).at(0);
  }
};

std::pair<std::string, std::string> split(const std::string &text, char separator) {
  const auto at = text.find(separator);
  return {text.substr(0, at), at == std::string::npos ? "" : text.substr(at + 1)};
}

std::vector<Case> read_cases() {
  std::vector<Case> cases;
  for (std::string line; std::getline(std::cin, line);) {
    if (line.empty() || line[0] == '#') continue;
    const auto [key, values] = split(line, ' ');
    if (key == "case") cases.emplace_back();
    if (key == "cut") cases.back().cuts.push_back(values);
    cases.back().fields[key] = values;
  }
  return cases;
}

steinercut::Graph graph(const Case &c) {
  using steinercut::Graph;
  if (c.has("xy")) {
    return Graph::from_drawing(c.one<std::int32_t>("vertices"), c.ids("ends"),
                               numbers<double>(c.fields.at("xy")));
  }
  if (c.has("ends")) return Graph::from_edges(c.one<std::int32_t>("vertices"), c.ids("ends"));
  if (c.has("rotation")) return Graph::from_rotation(c.ids("offsets"), c.ids("rotation"));
  return Graph::from_csr(c.ids("offsets"), c.ids("neighbors"));
}

std::vector<Ids> groups(const Case &c) {
  std::vector<Ids> all;
  std::istringstream parts(c.fields.at("groups"));
  for (std::string part; std::getline(parts, part, '|');)
    all.push_back(numbers<std::int32_t>(part));
  return all;
}

steinercut::Options options(const Case &c) {
  using steinercut::Algorithm;
  const std::map<std::string, Algorithm> algorithms{{"divide", Algorithm::divide},
                                                    {"general", Algorithm::general}};
  steinercut::Options options;
  if (c.has("algorithm")) options.algorithm = algorithms.at(c.fields.at("algorithm"));
  if (c.has("threads")) options.threads = c.one<std::int32_t>("threads");
  if (c.has("tolerance")) options.tolerance = c.one<double>("tolerance");
  return options;
}

// Strikes the cut from those that the case allows, so that none is accepted twice.
template <class Weight, class Pointer>
void strike(Case &c, const steinercut::BasicCut<Weight, Pointer> &cut) {
  const auto line = std::find_if(c.cuts.begin(), c.cuts.end(), [&](const std::string &text) {
    const auto [weight, rest] = split(text, '|');
    const auto [side, edges] = split(rest, '|');
    return numbers<Weight>(weight).at(0) == cut.weight() &&
           numbers<std::int32_t>(side) == Ids(cut.side().begin(), cut.side().end()) &&
           numbers<std::int32_t>(edges) == Ids(cut.edges().begin(), cut.edges().end());
  });
  CHECK(line != c.cuts.end() && cut.proven());
  c.cuts.erase(line);
}

template <class Weight>
void check_list(Case &c, const steinercut::CutList<Weight> &cuts) {
  CHECK(cuts.proven() && cuts.size() <= c.one<std::size_t>("max_cuts"));
  CHECK(cuts.size() >= (c.has("at_least") ? c.one<std::size_t>("at_least") : c.has("cut")));
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    strike(c, cuts[i]);
    CHECK(i == 0 || cuts[i - 1].weight() <= cuts[i].weight());
  }
}

template <class Weight>
void check_bound(const Case &c, const steinercut::TourBound &bound,
                 const std::vector<Weight> &lengths) {
  CHECK(bound.proven() && c.has("lp"));
  const double lp = c.one<double>("lp"), factor = 1 + c.one<double>("epsilon");
  CHECK(lp / factor <= bound.lower() && bound.lower() <= lp && lp <= bound.upper());
  if (c.fields.at("bound") == "ascent") {
    CHECK(!bound.penalties().empty());
    return;
  }
  CHECK(bound.solution().size() == lengths.size());
  const double cost =
      std::inner_product(lengths.begin(), lengths.end(), bound.solution().data(), 0.0);
  CHECK(std::fabs(cost - bound.upper()) <= 1e-6 * lp && bound.upper() <= factor * bound.lower());
}

template <class Weight>
void check_flow(Case &c, const steinercut::Flow<Weight> &flow) {
  strike(c, flow.cut());
  CHECK(flow.proven() && flow.value() == flow.cut().weight());
  CHECK(numbers<Weight>(c.fields.at("amounts")) ==
        std::vector<Weight>(flow.amounts().begin(), flow.amounts().end()));
}

template <class Weight>
void check_tree(Case &c, const steinercut::CutTree<Weight> &tree) {
  const Ids pair = c.ids("pair");
  const Weight value = tree.value(pair[0], pair[1]);
  const auto cut = tree.cut(pair[0], pair[1]);
  strike(c, cut);
  CHECK(tree.proven() && value == cut.weight());
  std::vector<Weight> weights(tree.weight().begin() + 1, tree.weight().end());
  std::sort(weights.begin(), weights.end());
  CHECK(weights == numbers<Weight>(c.fields.at("tree")) && tree.parent()[0] == -1);
  for (std::size_t node = 1; node < tree.terminals().size(); ++node) {
    const std::int32_t terminal = tree.terminals()[node];
    CHECK(static_cast<std::size_t>(tree.node_of()[terminal]) == node);
    CHECK(tree.value(terminal, tree.terminals()[tree.parent()[node]]) == tree.weight()[node]);
  }
}

template <class Weight>
void solve(Case &c, const char *key) {
  using steinercut::BoundMethod;
  using steinercut::Terminals;
  steinercut::Solver solver(graph(c), options(c));
  const auto weights = numbers<Weight>(c.fields.at(key));
  const Ids ids = c.has("terminals") ? c.ids("terminals") : Ids();
  const auto terminals = c.has("terminals") ? Terminals(ids) : Terminals(steinercut::all_vertices);

  if (c.has("threshold")) {
    const auto threshold = c.one<Weight>("threshold");
    const auto most = c.one<std::int32_t>("max_cuts");
    check_list(c, c.has("odd") ? solver.odd_cuts_below(weights, terminals, threshold, most)
                               : solver.cuts_below(weights, terminals, threshold, most));
  } else if (c.has("groups")) {
    strike(c, solver.group_cut(weights, groups(c)));
  } else if (c.has("sources")) {
    check_flow(c, solver.max_flow(weights, c.ids("sources"), c.ids("sinks")));
  } else if (c.has("pair")) {
    check_tree(c, solver.cut_tree(weights, terminals));
  } else if (c.has("bound")) {
    const auto method = c.fields["bound"] == "ascent" ? BoundMethod::ascent : BoundMethod::packing;
    check_bound(c, solver.tour_bound(weights, terminals, method, c.one<double>("epsilon")),
                weights);
  } else {
    const auto cut = solver.min_cut(weights, terminals);
    strike(c, cut);
    CHECK(!c.has("ran") || c.fields["ran"] == stc_method_name(static_cast<int>(cut.method())));
  }
}

}  // namespace

int main() {
  auto cases = read_cases();
  CHECK(!cases.empty());
  for (Case &c : cases) {
    std::cout << c.fields.at("case") << std::endl;
    try {
      c.has("integers") ? solve<std::int64_t>(c, "integers") : solve<double>(c, "floats");
      CHECK(!c.has("error"));
    } catch (const steinercut::Error &error) {
      std::cout << "  " << error.what() << std::endl;
      const auto [status, text] = split(c.fields["error"], ' ');
      CHECK(status == stc_status_name(error.status()));
      CHECK(std::string(error.what()).find(text) != std::string::npos);
    }
  }
  std::cout << cases.size() << " passed, 0 failed\n";
}

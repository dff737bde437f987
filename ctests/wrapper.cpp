// The C++ header: its views and owners, its errors, and exceptions in a callback.
#include <array>
#include <steinercut.hpp>
#include <string>
#include <vector>
#if __cplusplus >= 202002L
#include <span>
#endif

#include "check.h"

namespace sc = steinercut;

namespace {

template <class T>
constexpr bool is_owner = std::is_nothrow_move_constructible_v<T> &&
                          std::is_nothrow_move_assignable_v<T> && !std::is_copy_constructible_v<T>;
static_assert(is_owner<sc::Graph> && is_owner<sc::Solver> && is_owner<sc::Rotation>);
static_assert(is_owner<sc::Cut<double>> && is_owner<sc::Cut<std::int64_t>>);

const std::vector<std::int64_t> weights{9, 2, 9, 3};

sc::Graph square() { return sc::Graph::from_edges(4, {0, 1, 1, 2, 2, 3, 3, 0}); }

bool holds(sc::Ids ids, const std::vector<std::int32_t> &expected) {
  return std::vector<std::int32_t>(ids.begin(), ids.end()) == expected;
}

template <class Call>
bool refused(std::int32_t status, const char *words, Call call) {
  try {
    call();
  } catch (const sc::Error &error) {
    return error.status() == status && std::string(error.what()).find(words) != std::string::npos;
  }
  return false;
}

void containers() {
  sc::Solver solver(square());
  const auto cut = solver.min_cut(weights, {0, 2});
  CHECK(cut.weight() == 5 && cut.proven() && cut.method() == sc::Method::planar);
  CHECK(holds(cut.side(), {2, 3}) && holds(cut.edges(), {1, 3}));

  const std::array<double, 4> reals{0.5, 0.25, 1, 1};
  const std::int32_t terminals[] = {0, 3};
  CHECK(solver.min_cut(reals, sc::all_vertices).weight() == 0.75);
  CHECK(solver.min_cut(reals, terminals).weight() == 1.25);
  CHECK(solver.min_cut(weights, cut.side()).weight() == 11);
#if __cplusplus >= 202002L
  CHECK(solver.min_cut(std::span(weights), std::span(terminals)).weight() == 5);
#endif
}

void rotations() {
  const auto graph = square();
  CHECK(graph.is_planar() && graph.vertex_count() == 4);
  CHECK(graph.edge_count() == 4 && graph.weight_count() == 4);
  const auto plane = graph.rotation();
  CHECK(sc::Graph::from_csr(plane.offsets(), plane.neighbors()).weight_count() == 8);

  std::vector<std::int64_t> by_entry;
  for (const auto at : plane.positions()) by_entry.push_back(weights[static_cast<std::size_t>(at)]);
  sc::Options options;
  options.algorithm = sc::Algorithm::divide;
  const auto cut = sc::min_cut(plane.offsets(), plane.neighbors(), by_entry, {0, 2}, options);
  CHECK(cut.weight() == 5 && cut.method() == sc::Method::divide);
}

void errors() {
  sc::Solver solver(square());
  const std::vector<double> too_few{1, 2};
  sc::Options options;
  options.threads = -2;
  CHECK(refused(STC_ERROR_INVALID_ARGUMENT, "has 2 entries",
                [&] { solver.min_cut(too_few, {0, 2}); }));
  CHECK(
      refused(STC_ERROR_INVALID_TERMINALS, "[1] = -2", [&] { solver.min_cut(weights, {0, -2}); }));
  CHECK(refused(STC_ERROR_INVALID_TERMINALS, "two", [&] { solver.min_cut(weights, sc::Ids()); }));
  CHECK(
      refused(STC_ERROR_INVALID_ARGUMENT, "threads = -2", [&] { sc::Solver(square(), options); }));
  CHECK(refused(STC_ERROR_INVALID_ARGUMENT, "has 3", [] { sc::Graph::from_edges(2, {0, 1, 0}); }));
  CHECK(refused(STC_ERROR_INVALID_ARGUMENT, "offsets has 0", [] { sc::Graph::from_csr({}, {}); }));
  CHECK(
      refused(STC_ERROR_INVALID_GRAPH, "[2] = 9", [] { sc::Graph::from_csr({0, 1, 9}, {1, 0}); }));
  CHECK(solver.min_cut(weights, {0, 2}).weight() == 5);
}

void callbacks() {
  struct Surprise {};
  int calls = 0;
  sc::Options options;
  options.progress = [&calls](const sc::Progress &) {
    if (++calls == 1) throw Surprise();
    return calls == 2 ? sc::Control::cancel : sc::Control::proceed;
  };
  sc::Solver original(square(), options);
  sc::Solver solver = std::move(original);
  options = {};

  bool caught = false;
  try {
    solver.min_cut(weights, {0, 2});
  } catch (const Surprise &) {
    caught = true;
  }
  CHECK(caught);
  CHECK(!solver.min_cut(weights, {0, 2}).proven());
  CHECK(solver.min_cut(weights, {0, 2}).proven());

  options.time_limit = std::chrono::milliseconds(0);
  CHECK(!sc::Solver(square(), options).min_cut(weights, {0, 2}).proven());
}

void cut_lists() {
  static_assert(is_owner<sc::CutList<double>>);
  sc::Solver solver(square());
  CHECK(solver.cuts_below(weights, {0, 2}, 5, 9).empty());
  auto cuts = solver.cuts_below(weights, {0, 2}, 6, 9);
  const auto moved = std::move(cuts);
  CHECK(moved.proven() && moved.size() == 1 && holds(moved[0].edges(), {1, 3}));
}

void groups_and_flows() {
  static_assert(is_owner<sc::Flow<double>>);
  sc::Solver solver(sc::Graph::from_drawing(4, {0, 1, 1, 2, 2, 3, 3, 0}, {0, 0, 1, 0, 1, 1, 0, 1}));
  const std::vector<std::array<std::int32_t, 2>> pairs{{0, 3}, {1, 2}};
  CHECK(solver.group_cut(weights, pairs).weight() == 18);
  CHECK(solver.group_cut(weights, {{0, 3}, {1, 2}}).weight() == 18);
  CHECK(solver.group_cut(weights, {{0}, {2}}).weight() == 5);
  CHECK(refused(STC_ERROR_INVALID_TERMINALS, "two groups",
                [&] { solver.group_cut(weights, std::vector<sc::Ids>()); }));

  auto flow = solver.max_flow(weights, {0}, {2});
  const auto moved = std::move(flow);
  CHECK(moved.value() == 5 && holds(moved.cut().side(), {2, 3}) && moved.amounts()[3] == -3);
}

void cut_trees() {
  static_assert(is_owner<sc::CutTree<double>>);
  const auto tree = sc::Solver(square()).cut_tree(weights, {0, 1, 3});
  const auto cut = tree.cut(3, 1);
  CHECK(tree.proven() && tree.value(0, 1) == 11 && holds(cut.side(), {0, 1}));
  CHECK(refused(STC_ERROR_INVALID_TERMINALS, "s = 2", [&] { tree.cut(2, 0); }));

  sc::Options options;
  options.time_limit = std::chrono::seconds(0);
  sc::Solver hurried(square(), options);
  CHECK(!hurried.cut_tree(weights, sc::all_vertices).proven());
  CHECK(!hurried.odd_cuts_below(weights, sc::all_vertices, 12, 9).proven());
  const auto flow = hurried.max_flow(weights, {0}, {2});
  CHECK(!flow.proven() && flow.value() == 0 && flow.cut().weight() >= 5);
}

void tour_bounds() {
  static_assert(is_owner<sc::TourBound>);
  const auto bound = sc::Solver(square()).tour_bound(weights, {0, 2}, sc::BoundMethod::packing);
  CHECK(bound.proven() && bound.lower() <= 22 && 22 <= bound.upper());
  CHECK(bound.solution().size() == weights.size());
}

}  // namespace

int main() {
  containers();
  rotations();
  errors();
  callbacks();
  cut_lists();
  groups_and_flows();
  cut_trees();
  tour_bounds();
  std::printf("%s\n", std::string(sc::version()).c_str());
}

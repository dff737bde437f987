// steinercut for C++17 and later: owners and views over steinercut.h, which documents each call.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// A failure throws steinercut::Error. A stopped call does not throw: its result is not proven().
// Owners can be moved but not copied; one that was moved from may only be assigned or destroyed.
#ifndef STEINERCUT_HPP
#define STEINERCUT_HPP

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "steinercut.h"

namespace steinercut {

/// A failed call: what() is the library's message, and status() one of the STC_ERROR_ constants.
class Error : public std::runtime_error {
 public:
  Error(std::int32_t status, const std::string &message)
      : std::runtime_error(message), status_(status) {}
  std::int32_t status() const noexcept { return status_; }

 private:
  std::int32_t status_;
};

/// Borrows the items of a vector, array, span or other contiguous container, without copying.
template <class T>
class View {
 public:
  View() noexcept = default;
  View(const T *items, std::size_t size) noexcept : items_(items), size_(size) {}
  /// The items of a braced list live only until the end of the statement.
  View(std::initializer_list<T> items) noexcept : View(items.begin(), items.size()) {}
  template <class Container,
            class = std::enable_if_t<std::is_convertible_v<
                decltype(std::data(std::declval<const Container &>())), const T *>>>
  View(const Container &items) : View(std::data(items), std::size(items)) {}

  const T *data() const noexcept { return items_; }
  std::size_t size() const noexcept { return size_; }
  bool empty() const noexcept { return size_ == 0; }
  const T *begin() const noexcept { return items_; }
  const T *end() const noexcept { return items_ + size_; }
  const T &operator[](std::size_t index) const noexcept { return items_[index]; }

 private:
  const T *items_ = nullptr;
  std::size_t size_ = 0;
};

using Ids = View<std::int32_t>;

/// As the terminals of a call: every vertex, which gives the global minimum cut.
inline constexpr struct AllVertices {
  explicit AllVertices() = default;
} all_vertices{};

/// Either all_vertices, or anything that Ids can borrow.
class Terminals : private Ids {
 public:
  using Ids::Ids;
  Terminals(Ids ids) noexcept : Ids(ids) {}
  Terminals(AllVertices) noexcept : all_(true) {}

 private:
  friend class Solver;
  bool all_ = false;
};

/// A copy of sets of vertices: `{{0, 1}, {2}}`, or a container of anything that Ids can borrow.
class Groups {
 public:
  Groups(std::initializer_list<Ids> groups) {
    for (const Ids group : groups) add(group);
  }
  template <class Container, class = std::enable_if_t<std::is_convertible_v<
                                 decltype(*std::begin(std::declval<const Container &>())), Ids>>>
  Groups(const Container &groups) {
    for (const auto &group : groups) add(group);
  }

 private:
  friend class Solver;
  void add(Ids group);
  std::vector<std::int32_t> offsets_{0}, members_;
};

enum class Algorithm : std::int32_t {
  automatic = STC_ALGORITHM_AUTO,
  divide = STC_ALGORITHM_DIVIDE,
  general = STC_ALGORITHM_GENERAL,
};

enum class Method : std::int32_t {
  planar = STC_METHOD_PLANAR,
  divide = STC_METHOD_DIVIDE,
  general = STC_METHOD_GENERAL,
};

enum class BoundMethod : std::int32_t { ascent = STC_BOUND_ASCENT, packing = STC_BOUND_PACKING };

using Progress = stc_progress;

/// What a progress callback answers.
enum class Control { proceed, cancel };

/// The settings of a solver. The stc_options_set_ calls describe them.
struct Options {
  Algorithm algorithm = Algorithm::automatic;
  std::int32_t threads = 1;
  double tolerance = 1e-9;
  std::optional<std::chrono::duration<double>> time_limit = std::nullopt;
  /// If it throws, the search is cancelled and the solving call throws that exception.
  std::function<Control(const Progress &)> progress = nullptr;
};

inline std::string_view version() noexcept { return stc_version(); }

namespace detail {

struct Free {
  void operator()(stc_options *options) const noexcept { stc_options_free(options); }
  void operator()(stc_graph *graph) const noexcept { stc_graph_free(graph); }
  void operator()(stc_rotation *rotation) const noexcept { stc_rotation_free(rotation); }
  void operator()(stc_solver *solver) const noexcept { stc_solver_free(solver); }
  void operator()(stc_cut *cut) const noexcept { stc_cut_free(cut); }
  void operator()(stc_cut_list *cuts) const noexcept { stc_cut_list_free(cuts); }
  void operator()(stc_flow *flow) const noexcept { stc_flow_free(flow); }
  void operator()(stc_cut_tree *tree) const noexcept { stc_cut_tree_free(tree); }
  void operator()(stc_tour_bound *bound) const noexcept { stc_tour_bound_free(bound); }
};

template <class T>
using Owner = std::unique_ptr<T, Free>;

/// Makes a C call with an stc_error appended, throws if it fails, and returns its status.
template <class Function, class... Arguments>
std::int32_t call(Function function, Arguments... arguments) {
  stc_error error;
  const std::int32_t status = function(arguments..., &error);
  if (status != STC_OK && status != STC_STOPPED) throw Error(status, error.message);
  return status;
}

/// Makes a C call whose last two arguments are an out-pointer and an stc_error.
template <class T, class Function, class... Arguments>
std::pair<Owner<T>, std::int32_t> make(Function function, Arguments... arguments) {
  T *made = nullptr;
  const std::int32_t status = call(function, arguments..., &made);
  return {Owner<T>(made), status};
}

[[noreturn]] inline void refuse_size(const char *name, std::size_t size, const std::string &rule) {
  throw Error(STC_ERROR_INVALID_ARGUMENT,
              std::string(name) + " has " + std::to_string(size) + " entries, but " + rule);
}

inline std::int32_t count(const char *name, std::size_t size) {
  constexpr std::int32_t limit = (std::numeric_limits<std::int32_t>::max)();
  if (size > std::size_t{limit}) refuse_size(name, size, "the limit is " + std::to_string(limit));
  return static_cast<std::int32_t>(size);
}

template <class T>
View<T> view(const T *items, std::int32_t size) noexcept {
  return View<T>(items, static_cast<std::size_t>(size));
}

/// Of a field and its `_i64` twin, the one that goes with Weight.
template <class Weight, class Real, class Integer>
auto either(Real real, Integer integer) noexcept {
  return std::get<std::is_integral_v<Weight> ? 1 : 0>(std::pair(real, integer));
}

/// Keeps the exceptions of a C++ callback from unwinding through the library.
struct Callback {
  std::function<Control(const Progress &)> function;
  std::exception_ptr thrown;

  static std::int32_t run(const stc_progress *progress, void *user) noexcept {
    auto *self = static_cast<Callback *>(user);
    try {
      return self->function(*progress) == Control::cancel;
    } catch (...) {
      self->thrown = std::current_exception();
      return 1;
    }
  }
};

}  // namespace detail

inline void Groups::add(Ids group) {
  members_.insert(members_.end(), group.begin(), group.end());
  offsets_.push_back(detail::count("groups", members_.size()));
}

// A view of a result's array lives as long as the result, so a temporary result gives none.

/// The fields of an stc_cut. Use it as Cut or CutView.
template <class Weight, class Pointer>
class BasicCut {
 public:
  explicit BasicCut(Pointer cut) noexcept : cut_(std::move(cut)) {}

  Weight weight() const noexcept { return detail::either<Weight>(cut_->weight, cut_->weight_i64); }
  Ids side() const & noexcept { return detail::view(cut_->side, cut_->side_count); }
  Ids side() const && = delete;
  Ids edges() const & noexcept { return detail::view(cut_->edges, cut_->edge_count); }
  Ids edges() const && = delete;
  Method method() const noexcept { return static_cast<Method>(cut_->method); }
  bool proven() const noexcept { return cut_->proven != 0; }

 private:
  Pointer cut_;
};

/// A cut that owns its arrays. Weight is std::int64_t or double.
template <class Weight>
using Cut = BasicCut<Weight, detail::Owner<stc_cut>>;

/// A cut that belongs to a CutList or a Flow.
template <class Weight>
using CutView = BasicCut<Weight, const stc_cut *>;

/// Cuts, lightest first.
template <class Weight>
class CutList {
 public:
  std::size_t size() const noexcept { return cuts_.size(); }
  bool empty() const noexcept { return cuts_.empty(); }
  auto begin() const noexcept { return cuts_.begin(); }
  auto end() const noexcept { return cuts_.end(); }
  const CutView<Weight> &operator[](std::size_t index) const & noexcept { return cuts_[index]; }
  void operator[](std::size_t index) const && = delete;
  /// False if the call was stopped, in which case an empty list proves nothing.
  bool proven() const noexcept { return proven_; }

 private:
  friend class Solver;
  explicit CutList(std::pair<detail::Owner<stc_cut_list>, std::int32_t> made)
      : list_(std::move(made.first)), proven_(made.second == STC_OK) {
    for (std::int32_t index = 0; index < stc_cut_list_len(list_.get()); ++index) {
      cuts_.emplace_back(stc_cut_list_get(list_.get(), index));
    }
  }

  detail::Owner<stc_cut_list> list_;
  std::vector<CutView<Weight>> cuts_;
  bool proven_;
};

/// The fields of an stc_flow.
template <class Weight>
class Flow {
 public:
  const CutView<Weight> &cut() const & noexcept { return cut_; }
  void cut() const && = delete;
  View<Weight> amounts() const & noexcept {
    return detail::view(detail::either<Weight>(flow_->amounts, flow_->amounts_i64),
                        flow_->amount_count);
  }
  View<Weight> amounts() const && = delete;
  /// What the amounts carry: the weight of the cut, or 0 if the call was stopped.
  Weight value() const noexcept { return proven() ? cut_.weight() : Weight{0}; }
  bool proven() const noexcept { return cut_.proven(); }

 private:
  friend class Solver;
  explicit Flow(detail::Owner<stc_flow> flow) noexcept : flow_(std::move(flow)), cut_(flow_->cut) {}
  detail::Owner<stc_flow> flow_;
  CutView<Weight> cut_;
};

/// The fields of an stc_cut_tree, and the questions that it answers. Threads may share it.
template <class Weight>
class CutTree {
 public:
  Ids terminals() const & noexcept { return detail::view(tree_->terminals, tree_->node_count); }
  Ids terminals() const && = delete;
  Ids parent() const & noexcept { return detail::view(tree_->parent, tree_->node_count); }
  Ids parent() const && = delete;
  View<Weight> weight() const & noexcept {
    return detail::view(detail::either<Weight>(tree_->weight, tree_->weight_i64),
                        tree_->node_count);
  }
  View<Weight> weight() const && = delete;
  Ids node_of() const & noexcept { return detail::view(tree_->node_of, tree_->vertex_count); }
  Ids node_of() const && = delete;
  /// False if the call was stopped: each edge is then a true cut, but need not be a minimum one.
  bool proven() const noexcept { return proven_; }

  /// The weight of a minimum cut between two terminals, in O(log k) time.
  Weight value(std::int32_t s, std::int32_t t) const {
    double real = 0;
    std::int64_t integer = 0;
    detail::call(stc_cut_tree_value, tree_.get(), s, t, &real, &integer);
    return detail::either<Weight>(real, integer);
  }
  /// A minimum cut between two terminals, in linear time. Its side has `t`.
  Cut<Weight> cut(std::int32_t s, std::int32_t t) const {
    return Cut<Weight>(detail::make<stc_cut>(stc_cut_tree_cut, tree_.get(), s, t).first);
  }

 private:
  friend class Solver;
  explicit CutTree(std::pair<detail::Owner<stc_cut_tree>, std::int32_t> made) noexcept
      : tree_(std::move(made.first)), proven_(made.second == STC_OK) {}
  detail::Owner<stc_cut_tree> tree_;
  bool proven_;
};

/// The fields of an stc_tour_bound.
class TourBound {
 public:
  double lower() const noexcept { return bound_->lower; }
  double upper() const noexcept { return bound_->upper; }
  View<double> solution() const & noexcept {
    return detail::view(bound_->solution, bound_->solution_count);
  }
  View<double> solution() const && = delete;
  View<double> penalties() const & noexcept {
    return detail::view(bound_->penalties, bound_->penalty_count);
  }
  View<double> penalties() const && = delete;
  bool proven() const noexcept { return bound_->proven != 0; }

 private:
  friend class Solver;
  explicit TourBound(detail::Owner<stc_tour_bound> bound) noexcept : bound_(std::move(bound)) {}
  detail::Owner<stc_tour_bound> bound_;
};

/// The fields of an stc_rotation.
class Rotation {
 public:
  Ids offsets() const & noexcept { return detail::view(plane_->offsets, plane_->vertex_count + 1); }
  Ids offsets() const && = delete;
  Ids neighbors() const & noexcept { return detail::view(plane_->neighbors, plane_->entry_count); }
  Ids neighbors() const && = delete;
  Ids positions() const & noexcept { return detail::view(plane_->positions, plane_->entry_count); }
  Ids positions() const && = delete;

 private:
  friend class Graph;
  explicit Rotation(detail::Owner<stc_rotation> plane) noexcept : plane_(std::move(plane)) {}
  detail::Owner<stc_rotation> plane_;
};

/// An undirected graph without its weights. Threads may share it.
class Graph {
 public:
  static Graph from_rotation(Ids offsets, Ids neighbors) {
    return Graph(stc_graph_from_rotation, rows(offsets, neighbors), offsets.data(),
                 neighbors.data());
  }
  static Graph from_csr(Ids offsets, Ids neighbors) {
    return Graph(stc_graph_from_csr, rows(offsets, neighbors), offsets.data(), neighbors.data());
  }
  /// `ends` is u0 v0 u1 v1 and so on.
  static Graph from_edges(std::int32_t vertex_count, Ids ends) {
    return Graph(stc_graph_from_edges, vertex_count, pairs(ends), ends.data());
  }
  /// `xy` is x0 y0 x1 y1 and so on. Edges may cross, and the positions only help speed.
  static Graph from_drawing(std::int32_t vertex_count, Ids ends, View<double> xy) {
    if (vertex_count >= 0 && xy.size() != 2 * static_cast<std::size_t>(vertex_count)) {
      detail::refuse_size(
          "xy", xy.size(),
          "the graph has " + std::to_string(vertex_count) + " vertices, and each needs two");
    }
    return Graph(stc_graph_from_drawing, vertex_count, pairs(ends), ends.data(), xy.data());
  }

  std::int32_t vertex_count() const noexcept { return stc_graph_vertex_count(graph_.get()); }
  std::int32_t edge_count() const noexcept { return stc_graph_edge_count(graph_.get()); }
  std::int32_t weight_count() const noexcept { return stc_graph_weight_count(graph_.get()); }
  bool is_planar() const noexcept { return stc_graph_is_planar(graph_.get()) != 0; }
  Rotation rotation() const {
    return Rotation(detail::make<stc_rotation>(stc_graph_rotation, graph_.get()).first);
  }

 private:
  friend class Solver;
  template <class Function, class... Arguments>
  Graph(Function build, std::int32_t vertex_count, Arguments... arguments)
      : graph_(detail::make<stc_graph>(build, vertex_count, arguments...).first) {}

  static std::int32_t pairs(Ids ends) {
    if (ends.size() % 2 != 0) detail::refuse_size("ends", ends.size(), "each edge needs two");
    return detail::count("ends", ends.size()) / 2;
  }

  /// The number of vertices, once the lengths that C takes on trust are known to agree.
  static std::int32_t rows(Ids offsets, Ids neighbors) {
    if (offsets.empty())
      detail::refuse_size("offsets", 0, "needs one more than there are vertices");
    const std::int32_t last = offsets[offsets.size() - 1];
    if (last != detail::count("neighbors", neighbors.size())) {
      throw Error(STC_ERROR_INVALID_GRAPH,
                  "offsets[" + std::to_string(offsets.size() - 1) + "] = " + std::to_string(last) +
                      " must be the length of neighbors, " + std::to_string(neighbors.size()));
    }
    return detail::count("offsets", offsets.size()) - 1;
  }

  detail::Owner<stc_graph> graph_;
};

/// Solves on one graph, which it keeps alive, for one thread at a time.
class Solver {
 public:
  explicit Solver(const Graph &graph, const Options &options = {})
      : callback_(new detail::Callback{options.progress, nullptr}),
        weight_count_(static_cast<std::size_t>(graph.weight_count())) {
    const detail::Owner<stc_options> owner(stc_options_new());
    stc_options *const raw = owner.get();
    if (raw == nullptr) throw Error(STC_ERROR_OUT_OF_MEMORY, "out of memory");
    detail::call(stc_options_set_algorithm, raw, static_cast<std::int32_t>(options.algorithm));
    detail::call(stc_options_set_threads, raw, options.threads);
    detail::call(stc_options_set_tolerance, raw, options.tolerance);
    if (options.time_limit)
      detail::call(stc_options_set_time_limit, raw, options.time_limit->count());
    if (options.progress) {
      detail::call(stc_options_set_progress, raw, detail::Callback::run, callback_.get());
    }
    solver_ = detail::make<stc_solver>(stc_solver_new, graph.graph_.get(), raw).first;
  }

  Cut<std::int64_t> min_cut(View<std::int64_t> weights, Terminals terminals) {
    return Cut<std::int64_t>(solve<stc_cut>(stc_solver_min_cut_i64, weights, terminals).first);
  }
  Cut<double> min_cut(View<double> weights, Terminals terminals) {
    return Cut<double>(solve<stc_cut>(stc_solver_min_cut_f64, weights, terminals).first);
  }

  CutList<std::int64_t> cuts_below(View<std::int64_t> weights, Terminals terminals,
                                   std::int64_t threshold, std::int32_t max_cuts) {
    return CutList<std::int64_t>(
        solve<stc_cut_list>(stc_solver_cuts_below_i64, weights, terminals, threshold, max_cuts));
  }
  CutList<double> cuts_below(View<double> weights, Terminals terminals, double threshold,
                             std::int32_t max_cuts) {
    return CutList<double>(
        solve<stc_cut_list>(stc_solver_cuts_below_f64, weights, terminals, threshold, max_cuts));
  }

  CutList<std::int64_t> odd_cuts_below(View<std::int64_t> weights, Terminals terminals,
                                       std::int64_t threshold, std::int32_t max_cuts) {
    return CutList<std::int64_t>(solve<stc_cut_list>(stc_solver_odd_cuts_below_i64, weights,
                                                     terminals, threshold, max_cuts));
  }
  CutList<double> odd_cuts_below(View<double> weights, Terminals terminals, double threshold,
                                 std::int32_t max_cuts) {
    return CutList<double>(solve<stc_cut_list>(stc_solver_odd_cuts_below_f64, weights, terminals,
                                               threshold, max_cuts));
  }

  Cut<std::int64_t> group_cut(View<std::int64_t> weights, const Groups &groups) {
    return part(stc_solver_group_cut_i64, weights, groups);
  }
  Cut<double> group_cut(View<double> weights, const Groups &groups) {
    return part(stc_solver_group_cut_f64, weights, groups);
  }

  Flow<std::int64_t> max_flow(View<std::int64_t> weights, Ids sources, Ids sinks) {
    return send(stc_solver_max_flow_i64, weights, sources, sinks);
  }
  Flow<double> max_flow(View<double> weights, Ids sources, Ids sinks) {
    return send(stc_solver_max_flow_f64, weights, sources, sinks);
  }

  CutTree<std::int64_t> cut_tree(View<std::int64_t> weights, Terminals terminals) {
    return CutTree<std::int64_t>(solve<stc_cut_tree>(stc_solver_cut_tree_i64, weights, terminals));
  }
  CutTree<double> cut_tree(View<double> weights, Terminals terminals) {
    return CutTree<double>(solve<stc_cut_tree>(stc_solver_cut_tree_f64, weights, terminals));
  }

  TourBound tour_bound(View<std::int64_t> lengths, Terminals terminals,
                       BoundMethod method = BoundMethod::ascent,
                       double epsilon = STC_DEFAULT_EPSILON) {
    return TourBound(solve<stc_tour_bound>(stc_solver_tour_bound_i64, lengths, terminals,
                                           static_cast<std::int32_t>(method), epsilon)
                         .first);
  }
  TourBound tour_bound(View<double> lengths, Terminals terminals,
                       BoundMethod method = BoundMethod::ascent,
                       double epsilon = STC_DEFAULT_EPSILON) {
    return TourBound(solve<stc_tour_bound>(stc_solver_tour_bound_f64, lengths, terminals,
                                           static_cast<std::int32_t>(method), epsilon)
                         .first);
  }

 private:
  template <class T, class Function, class Weight, class... Rest>
  std::pair<detail::Owner<T>, std::int32_t> solve(Function function, View<Weight> weights,
                                                  const Terminals &terminals, Rest... rest) {
    const std::int32_t count =
        terminals.all_ ? STC_ALL_VERTICES : detail::count("terminals", terminals.size());
    return ask<T>(function, weights, count, terminals.data(), rest...);
  }

  template <class Function, class Weight>
  Cut<Weight> part(Function function, View<Weight> weights, const Groups &groups) {
    const std::int32_t count = detail::count("groups", groups.offsets_.size()) - 1;
    return Cut<Weight>(
        ask<stc_cut>(function, weights, count, groups.offsets_.data(), groups.members_.data())
            .first);
  }

  template <class Function, class Weight>
  Flow<Weight> send(Function function, View<Weight> weights, Ids sources, Ids sinks) {
    return Flow<Weight>(ask<stc_flow>(function, weights, detail::count("sources", sources.size()),
                                      sources.data(), detail::count("sinks", sinks.size()),
                                      sinks.data())
                            .first);
  }

  template <class T, class Function, class Weight, class... Rest>
  std::pair<detail::Owner<T>, std::int32_t> ask(Function function, View<Weight> weights,
                                                Rest... rest) {
    if (weights.size() != weight_count_) {
      detail::refuse_size("weights", weights.size(),
                          "the graph needs " + std::to_string(weight_count_));
    }
    // What an earlier call caught is stale if that call then failed for another reason.
    if (callback_) callback_->thrown = nullptr;
    auto made = detail::make<T>(function, solver_.get(), weights.data(), rest...);
    if (callback_->thrown) std::rethrow_exception(std::exchange(callback_->thrown, nullptr));
    return made;
  }

  /// On the heap, so that the library's pointer to it survives a move.
  std::unique_ptr<detail::Callback> callback_;
  detail::Owner<stc_solver> solver_;
  std::size_t weight_count_;
};

/// Finds a minimum Steiner cut in one call, from CSR arrays in rotation order.
inline Cut<std::int64_t> min_cut(Ids offsets, Ids neighbors, View<std::int64_t> weights,
                                 Terminals terminals, const Options &options = {}) {
  return Solver(Graph::from_rotation(offsets, neighbors), options).min_cut(weights, terminals);
}
inline Cut<double> min_cut(Ids offsets, Ids neighbors, View<double> weights, Terminals terminals,
                           const Options &options = {}) {
  return Solver(Graph::from_rotation(offsets, neighbors), options).min_cut(weights, terminals);
}

}  // namespace steinercut

#endif  // STEINERCUT_HPP

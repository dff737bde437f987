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

// A view of a result's array lives as long as the result, so a temporary result gives none.

/// The fields of an stc_cut. Use it as Cut or CutView.
template <class Weight, class Pointer>
class BasicCut {
 public:
  explicit BasicCut(Pointer cut) noexcept : cut_(std::move(cut)) {}

  Weight weight() const noexcept {
    if constexpr (std::is_integral_v<Weight>) {
      return cut_->weight_i64;
    } else {
      return cut_->weight;
    }
  }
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

/// A cut that belongs to a CutList.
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
    if (ends.size() % 2 != 0) detail::refuse_size("ends", ends.size(), "each edge needs two");
    return Graph(stc_graph_from_edges, vertex_count, detail::count("ends", ends.size()) / 2,
                 ends.data());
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
    if (weights.size() != weight_count_) {
      detail::refuse_size("weights", weights.size(),
                          "the graph needs " + std::to_string(weight_count_));
    }
    const std::int32_t count =
        terminals.all_ ? STC_ALL_VERTICES : detail::count("terminals", terminals.size());
    // What an earlier call caught is stale if that call then failed for another reason.
    if (callback_) callback_->thrown = nullptr;
    auto made =
        detail::make<T>(function, solver_.get(), weights.data(), count, terminals.data(), rest...);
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

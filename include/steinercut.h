/*
 * steinercut: exact minimum Steiner cuts.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * These rules hold for every call.
 *
 * - A call that can fail returns a status, STC_OK (0) on success. Its last argument, an
 *   stc_error *, may be NULL. On failure, out-pointers are set to NULL and every handle stays
 *   usable. STC_STOPPED is not a failure: it comes with a result to free.
 * - Ids start at 0. An input array of length 0 may be NULL. An array in a result never is.
 * - Inputs are never written to, nor kept after the call.
 * - Handles and results may be freed in any order and on any thread, once no call is using them.
 * - There is no global or thread-local state, and nothing is printed. Any call may be made from
 *   any thread; each type says whether threads may share one.
 * - The same input and options give the same result on every run, unless the call is stopped.
 * - Later releases only add calls, constants, and fields at the end of structs that the library
 *   allocates. Treat a status that you do not know as a failure.
 */

#ifndef STEINERCUT_H
#define STEINERCUT_H

/* Written by cbindgen from src/ffi. Do not edit. */

#include <stddef.h>
#include <stdint.h>

/**
 * Success.
 */
#define STC_OK 0

/**
 * A pointer is NULL, a count or an option is out of range, or the solver is in another call.
 */
#define STC_ERROR_INVALID_ARGUMENT 1

/**
 * The arrays do not describe an undirected graph.
 */
#define STC_ERROR_INVALID_GRAPH 2

/**
 * The order of the neighbors is not a plane embedding.
 */
#define STC_ERROR_NOT_AN_EMBEDDING 3

/**
 * The call needs a planar graph, and this one is not.
 */
#define STC_ERROR_NOT_PLANAR 4

/**
 * A weight is negative or NaN, or differs between the two ends of its edge.
 */
#define STC_ERROR_INVALID_WEIGHT 5

/**
 * A terminal is out of range, or fewer than two are distinct.
 */
#define STC_ERROR_INVALID_TERMINALS 6

/**
 * No tour exists, because two terminals lie in different components.
 */
#define STC_ERROR_DISCONNECTED 7

/**
 * The answer does not fit in the type of the weights.
 */
#define STC_ERROR_OVERFLOW 8

/**
 * Memory ran out.
 */
#define STC_ERROR_OUT_OF_MEMORY 9

/**
 * The system refused to start a thread.
 */
#define STC_ERROR_THREADS 10

/**
 * A bug in this library, which the Rust runtime also describes on standard error.
 */
#define STC_ERROR_INTERNAL 11

/**
 * The time limit or the progress callback ended the call. This is the only status besides
 * `STC_OK` that hands over a result, which the caller frees: the best so far, with `proven` 0.
 */
#define STC_STOPPED 12

/**
 * The tuned path: the fastest method that the graph allows.
 */
#define STC_ALGORITHM_AUTO 0

/**
 * Divide and conquer with Reif's cut, without the shortcuts. It needs a planar graph.
 */
#define STC_ALGORITHM_DIVIDE 1

/**
 * Flows. It needs no planarity.
 */
#define STC_ALGORITHM_GENERAL 2

/**
 * The tuned path for planar graphs ran.
 */
#define STC_METHOD_PLANAR 0

/**
 * Divide and conquer ran, without the shortcuts.
 */
#define STC_METHOD_DIVIDE 1

/**
 * The method for any graph ran.
 */
#define STC_METHOD_GENERAL 2

/**
 * The fast bound, for any graph. It gives `lower` and `penalties`.
 */
#define STC_BOUND_ASCENT 0

/**
 * The packing scheme. It gives `lower`, `upper` and `solution`.
 */
#define STC_BOUND_PACKING 1

/**
 * The usual `epsilon`.
 */
#define STC_DEFAULT_EPSILON 0.05

/**
 * As `terminal_count`, with `terminals` NULL: every vertex is a terminal, which gives the global
 * minimum cut.
 */
#define STC_ALL_VERTICES (-1)

/**
 * Cuts, lightest first. It does not depend on its solver or graph, and threads may share it.
 */
typedef struct stc_cut_list stc_cut_list;

/**
 * An undirected graph without its weights. It never changes, and threads may share it. Parallel
 * edges, self-loops, isolated vertices and several components are all ordinary input.
 */
typedef struct stc_graph stc_graph;

/**
 * Settings, which the calls that take them copy. Threads may share them while none sets one.
 */
typedef struct stc_options stc_options;

/**
 * The scratch memory for solving on one graph, which it keeps alive. It serves one thread at a
 * time: a call that finds it in use fails with `STC_ERROR_INVALID_ARGUMENT`.
 */
typedef struct stc_solver stc_solver;

/**
 * How a call ended. The caller owns it, and every call that takes one fills it.
 */
typedef struct stc_error {
  /**
   * The status that the call returned.
   */
  int32_t status;
  /**
   * UTF-8 that ends in a NUL and names the position and the value at fault. Empty on success.
   * The wording may change between releases.
   */
  char message[252];
} stc_error;

/**
 * The state of a running call. Only the library allocates one, so fields can be added at the end.
 */
typedef struct stc_progress {
  /**
   * The seconds since the call began.
   */
  double elapsed;
  /**
   * A rough share of the work that is done, from 0 to 1. It never falls during a call.
   */
  double fraction;
  /**
   * The value sought is at least this: the best tour bound so far, and 0 for a cut.
   */
  double lower;
  /**
   * The value sought is at most this: for a cut, the lightest so far. Infinite if unknown.
   */
  double upper;
} stc_progress;

/**
 * A progress callback. It returns 0 to go on, and anything else to end the call with
 * `STC_STOPPED`. `progress` is valid until it returns. It must not throw, `longjmp`, or free the
 * solver that called it.
 */
typedef int32_t (*stc_progress_fn)(const struct stc_progress *progress, void *user);

/**
 * A plane embedding, as arrays that `stc_graph_from_rotation` accepts. Threads may share it. Only
 * the library allocates one, so fields can be added at the end.
 */
typedef struct stc_rotation {
  /**
   * `vertex_count + 1` entries: the row of vertex `v` is from `offsets[v]` up to `offsets[v + 1]`.
   */
  const int32_t *offsets;
  /**
   * `entry_count` entries: the neighbors of each vertex, in their order round it.
   */
  const int32_t *neighbors;
  /**
   * `entry_count` entries: where each entry of `neighbors` is in the graph's weights.
   */
  const int32_t *positions;
  /**
   * The number of vertices.
   */
  int32_t vertex_count;
  /**
   * The length of `neighbors` and of `positions`.
   */
  int32_t entry_count;
} stc_rotation;

/**
 * A cut with terminals on both sides. It does not depend on its solver or graph, and threads may
 * share it. Only the library allocates one, so fields can be added at the end.
 */
typedef struct stc_cut {
  /**
   * The sum of the weights of `edges`.
   */
  double weight;
  /**
   * The exact weight, from the `_i64` calls. 0 from the `_f64` calls.
   */
  int64_t weight_i64;
  /**
   * `side_count` vertices, ascending. For a minimum cut, the side without the first terminal
   * (vertex 0 with `STC_ALL_VERTICES`). In a list, the smaller side.
   */
  const int32_t *side;
  /**
   * `edge_count` positions in the caller's weights, ascending: one for each edge that leaves
   * `side`, those of weight zero included. In a CSR graph, the entry in the row of the end that
   * is in `side`.
   */
  const int32_t *edges;
  /**
   * The length of `side`.
   */
  int32_t side_count;
  /**
   * The length of `edges`.
   */
  int32_t edge_count;
  /**
   * One of the `STC_METHOD_` constants.
   */
  int32_t method;
  /**
   * 1 if the search ran to its end. 0 after `STC_STOPPED`: a lighter cut may exist.
   */
  int32_t proven;
} stc_cut;

/**
 * A maximum flow, with its cut. It does not depend on its solver or graph, and threads may share
 * it. Only the library allocates one, so fields can be added at the end.
 */
typedef struct stc_flow {
  /**
   * As heavy as the flow is large. Its side has the sinks. The flow owns it.
   */
  const struct stc_cut *cut;
  /**
   * `amount_count` entries from the `_f64` call, or else NULL. An amount is the net flow out of
   * its CSR row's vertex, or from an edge's first end to its second.
   */
  const double *amounts;
  /**
   * The same from the `_i64` call, or else NULL.
   */
  const int64_t *amounts_i64;
  /**
   * One for each weight.
   */
  int32_t amount_count;
} stc_flow;

/**
 * A cut tree (Gomory and Hu). Each terminal is a node, and every vertex lies in one. The vertices
 * of a node's subtree are a minimum cut between its terminal and its parent's.
 *
 * It does not depend on its solver or graph, and threads may share it. Only the library allocates
 * one, so fields can be added at the end.
 */
typedef struct stc_cut_tree {
  /**
   * `node_count` entries. Node 0 has the first terminal.
   */
  const int32_t *terminals;
  /**
   * `node_count` entries: an earlier node, or -1 for node 0.
   */
  const int32_t *parent;
  /**
   * `node_count` entries: the weight of the cut round the node's subtree, or 0 for node 0.
   */
  const double *weight;
  /**
   * The same, exact, from the `_i64` call, or else NULL.
   */
  const int64_t *weight_i64;
  /**
   * `vertex_count` entries: the node of each vertex.
   */
  const int32_t *node_of;
  /**
   * The number of distinct terminals.
   */
  int32_t node_count;
  /**
   * The number of vertices.
   */
  int32_t vertex_count;
} stc_cut_tree;

/**
 * Bounds on the tour LP. It does not depend on its solver or graph, and threads may share it. Only
 * the library allocates one, so fields can be added at the end.
 */
typedef struct stc_tour_bound {
  /**
   * No closed tour through the terminals is shorter, even after `STC_STOPPED`.
   */
  double lower;
  /**
   * The LP's value is at most this, or `INFINITY` if unknown. It does not bound the tour.
   */
  double upper;
  /**
   * `solution_count` entries: the fractional solution behind `upper`, indexed like the lengths.
   * In a CSR graph both entries of an edge hold its value.
   */
  const double *solution;
  /**
   * `penalty_count` entries: the penalties behind `lower`, one for each distinct terminal in
   * the caller's order.
   */
  const double *penalties;
  /**
   * The length of `solution`, or 0 if there is none.
   */
  int32_t solution_count;
  /**
   * The length of `penalties`, or 0 if there are none.
   */
  int32_t penalty_count;
  /**
   * 1 if the method ran to its end, and 0 after `STC_STOPPED`.
   */
  int32_t proven;
} stc_tour_bound;

/**
 * Receives a cut from `stc_concorde_violated_cuts`: its weight, and the `count` vertices of its
 * smaller side. The library owns `nodes`, which may be written to and is valid until this
 * returns. It returns 0 to go on. It must not throw or `longjmp`.
 */
typedef int (*stc_concorde_cut_fn)(double value, int count, int *nodes, void *param);

#ifdef __cplusplus
extern "C" {
#endif /* __cplusplus */

/**
 * The version of the library, as "major.minor.patch". The string is static.
 */
const char *stc_version(void);

/**
 * The name of a status's constant, such as "STC_ERROR_OVERFLOW", or "unknown". The string is
 * static.
 */
const char *stc_status_name(int32_t status);

/**
 * Makes options with the defaults, to be freed with `stc_options_free`. NULL if memory ran out.
 */
struct stc_options *stc_options_new(void);

/**
 * Sets the most threads that a call may use, its caller's included. The default is 1, and 0 means
 * all cores. Threads live only during a call.
 */
int32_t stc_options_set_threads(struct stc_options *options,
                                int32_t threads,
                                struct stc_error *error);

/**
 * Chooses one of the `STC_ALGORITHM_` constants. All are exact, and the default is
 * `STC_ALGORITHM_AUTO`.
 */
int32_t stc_options_set_algorithm(struct stc_options *options,
                                  int32_t algorithm,
                                  struct stc_error *error);

/**
 * Lets `double` weights down to `-tolerance` count as 0, as an LP solver's noise should. It must
 * be finite and at least 0. The default is 1e-9.
 */
int32_t stc_options_set_tolerance(struct stc_options *options,
                                  double tolerance,
                                  struct stc_error *error);

/**
 * Limits the time of each solving call, which then returns `STC_STOPPED`. `seconds` must be at
 * least 0. The default is `INFINITY`. Building a graph is not counted and cannot be stopped.
 */
int32_t stc_options_set_time_limit(struct stc_options *options,
                                   double seconds,
                                   struct stc_error *error);

/**
 * Sets the progress callback, or with NULL removes it. It runs on the thread that made the call,
 * once as the search begins and then about every 10 ms. `user` is passed to it untouched, and
 * must stay valid for as long as a solver made with these options is called.
 */
int32_t stc_options_set_progress(struct stc_options *options,
                                 stc_progress_fn callback,
                                 void *user,
                                 struct stc_error *error);

/**
 * Frees options. Solvers made with them are not affected. NULL is accepted.
 */
void stc_options_free(struct stc_options *options);

/**
 * Builds a plane graph from CSR arrays in rotation order, which spares the planarity test. Free
 * `*graph` with `stc_graph_free`.
 *
 * The arrays are those of `stc_graph_from_csr`, with the neighbors clockwise at every vertex or
 * counter-clockwise at every vertex. Any other order gives `STC_ERROR_NOT_AN_EMBEDDING`. Where
 * parallel edges leave the pairing of entries open, the library finds a plane one.
 */
int32_t stc_graph_from_rotation(int32_t vertex_count,
                                const int32_t *offsets,
                                const int32_t *neighbors,
                                struct stc_graph **graph,
                                struct stc_error *error);

/**
 * Builds any graph, planar or not, from CSR arrays with the neighbors in any order. Free `*graph`
 * with `stc_graph_free`.
 *
 * `offsets` has `vertex_count + 1` entries, which start at 0 and never decrease. `neighbors` has
 * `offsets[vertex_count]` entries, and those of vertex `v` are from `offsets[v]` up to
 * `offsets[v + 1]`. Each edge appears at both ends; a self-loop may appear once or twice. Weights
 * will be given by entry of `neighbors`, equal at the two ends of an edge. If the rows are in
 * the order of a drawing with few crossings, solving is faster.
 */
int32_t stc_graph_from_csr(int32_t vertex_count,
                           const int32_t *offsets,
                           const int32_t *neighbors,
                           struct stc_graph **graph,
                           struct stc_error *error);

/**
 * Builds any graph, planar or not, from its edges. Free `*graph` with `stc_graph_free`.
 *
 * `ends` has `2 * edge_count` entries, u0 v0 u1 v1 and so on, and `edge_count` is below 2^30.
 * Weights will be given by edge.
 */
int32_t stc_graph_from_edges(int32_t vertex_count,
                             int32_t edge_count,
                             const int32_t *ends,
                             struct stc_graph **graph,
                             struct stc_error *error);

/**
 * As `stc_graph_from_edges`, with a position for each vertex. Free `*graph` with `stc_graph_free`.
 *
 * `xy` has `2 * vertex_count` finite entries, x0 y0 x1 y1 and so on. Edges may cross. The positions
 * only help speed: a map with a few bridges is then solved nearly as fast as a planar one.
 */
int32_t stc_graph_from_drawing(int32_t vertex_count,
                               int32_t edge_count,
                               const int32_t *ends,
                               const double *xy,
                               struct stc_graph **graph,
                               struct stc_error *error);

/**
 * The number of vertices, or 0 for NULL.
 */
int32_t stc_graph_vertex_count(const struct stc_graph *graph);

/**
 * The number of edges that join two different vertices, or 0 for NULL. Parallel edges all count.
 */
int32_t stc_graph_edge_count(const struct stc_graph *graph);

/**
 * The length that an array of weights must have, or 0 for NULL: that of `neighbors` for a CSR
 * graph, and `edge_count` for an edge list.
 */
int32_t stc_graph_weight_count(const struct stc_graph *graph);

/**
 * 1 if the graph can be drawn in the plane without crossings, and 0 if not or for NULL.
 */
int32_t stc_graph_is_planar(const struct stc_graph *graph);

/**
 * Reads back a plane embedding with all the edges of the graph, or gives `STC_ERROR_NOT_PLANAR`.
 * Free `*rotation` with `stc_rotation_free`, before or after the graph.
 */
int32_t stc_graph_rotation(const struct stc_graph *graph,
                           struct stc_rotation **rotation,
                           struct stc_error *error);

/**
 * Frees a rotation and its arrays. NULL is accepted.
 */
void stc_rotation_free(struct stc_rotation *rotation);

/**
 * Frees a graph. Solvers made from it stay usable. NULL is accepted.
 */
void stc_graph_free(struct stc_graph *graph);

/**
 * "planar", "divide" or "general" for an `STC_METHOD_` constant, or "unknown". The string is static.
 */
const char *stc_method_name(int32_t method);

/**
 * Frees a cut and its arrays. NULL is accepted, but a cut that belongs to a list is not.
 */
void stc_cut_free(struct stc_cut *cut);

/**
 * Finds a minimum Steiner cut in one call, from CSR arrays in rotation order. Free `*cut` with
 * `stc_cut_free`.
 *
 * This is `stc_graph_from_rotation`, `stc_solver_new` and `stc_solver_min_cut_i64` in one.
 * `offsets` has `vertex_count + 1` entries, `neighbors` and `weights` have `offsets[vertex_count]`,
 * and `terminals` has `terminal_count`. `options` may be NULL.
 */
int32_t stc_min_cut_i64(int32_t vertex_count,
                        const int32_t *offsets,
                        const int32_t *neighbors,
                        const int64_t *weights,
                        int32_t terminal_count,
                        const int32_t *terminals,
                        const struct stc_options *options,
                        struct stc_cut **cut,
                        struct stc_error *error);

/**
 * As `stc_min_cut_i64`, with the weights of `stc_solver_min_cut_f64`.
 */
int32_t stc_min_cut_f64(int32_t vertex_count,
                        const int32_t *offsets,
                        const int32_t *neighbors,
                        const double *weights,
                        int32_t terminal_count,
                        const int32_t *terminals,
                        const struct stc_options *options,
                        struct stc_cut **cut,
                        struct stc_error *error);

/**
 * Makes a solver with a copy of `options`, which may be NULL. Free `*solver` with
 * `stc_solver_free`, before or after the graph and the options.
 */
int32_t stc_solver_new(const struct stc_graph *graph,
                       const struct stc_options *options,
                       struct stc_solver **solver,
                       struct stc_error *error);

/**
 * Finds the lightest cut that has terminals on both sides. Free `*cut` with `stc_cut_free`.
 *
 * `weights` has `stc_graph_weight_count` entries, none negative. `terminals` has `terminal_count`
 * entries, at least two of them distinct; or see `STC_ALL_VERTICES`. Terminals in different
 * components give weight 0. The answer is exact whenever it fits in `int64_t`, however large the
 * other weights are, and otherwise the status is `STC_ERROR_OVERFLOW`.
 */
int32_t stc_solver_min_cut_i64(struct stc_solver *solver,
                               const int64_t *weights,
                               int32_t terminal_count,
                               const int32_t *terminals,
                               struct stc_cut **cut,
                               struct stc_error *error);

/**
 * As `stc_solver_min_cut_i64`, within 1e-9 of the optimum, relatively.
 *
 * NaN is refused, and so is a weight below minus the tolerance. `INFINITY` marks an edge that
 * cannot be cut; if every cut has one, the result is such a cut, of weight `INFINITY`.
 */
int32_t stc_solver_min_cut_f64(struct stc_solver *solver,
                               const double *weights,
                               int32_t terminal_count,
                               const int32_t *terminals,
                               struct stc_cut **cut,
                               struct stc_error *error);

/**
 * Frees a solver. Its results stay valid. NULL is accepted.
 */
void stc_solver_free(struct stc_solver *solver);

/**
 * Finds up to `max_cuts` distinct cuts that separate terminals and are strictly lighter than
 * `threshold`. Free `*cuts` with `stc_cut_list_free`.
 *
 * The cuts are spread over the graph, and are not all that exist. On `STC_OK` the list is empty
 * exactly when there is no such cut; after `STC_STOPPED` it holds those found so far. `max_cuts`
 * must be at least 1. `weights` and `terminals` are those of `stc_solver_min_cut_i64`.
 */
int32_t stc_solver_cuts_below_i64(struct stc_solver *solver,
                                  const int64_t *weights,
                                  int32_t terminal_count,
                                  const int32_t *terminals,
                                  int64_t threshold,
                                  int32_t max_cuts,
                                  struct stc_cut_list **cuts,
                                  struct stc_error *error);

/**
 * As `stc_solver_cuts_below_i64`, with the weights of `stc_solver_min_cut_f64`. `threshold` must
 * not be NaN.
 */
int32_t stc_solver_cuts_below_f64(struct stc_solver *solver,
                                  const double *weights,
                                  int32_t terminal_count,
                                  const int32_t *terminals,
                                  double threshold,
                                  int32_t max_cuts,
                                  struct stc_cut_list **cuts,
                                  struct stc_error *error);

/**
 * As `stc_solver_cuts_below_i64`, for cuts with an odd number of the terminals on each side. The
 * first is a lightest one. The number of distinct terminals must be even.
 */
int32_t stc_solver_odd_cuts_below_i64(struct stc_solver *solver,
                                      const int64_t *weights,
                                      int32_t terminal_count,
                                      const int32_t *terminals,
                                      int64_t threshold,
                                      int32_t max_cuts,
                                      struct stc_cut_list **cuts,
                                      struct stc_error *error);

/**
 * As `stc_solver_odd_cuts_below_i64`, with the weights of `stc_solver_min_cut_f64`. `threshold`
 * must not be NaN.
 */
int32_t stc_solver_odd_cuts_below_f64(struct stc_solver *solver,
                                      const double *weights,
                                      int32_t terminal_count,
                                      const int32_t *terminals,
                                      double threshold,
                                      int32_t max_cuts,
                                      struct stc_cut_list **cuts,
                                      struct stc_error *error);

/**
 * The number of cuts in a list, or 0 for NULL.
 */
int32_t stc_cut_list_len(const struct stc_cut_list *cuts);

/**
 * The cut at `index`, from 0, which the list owns. NULL if the list is NULL or has no such index.
 */
const struct stc_cut *stc_cut_list_get(const struct stc_cut_list *cuts, int32_t index);

/**
 * Frees a list and all its cuts. NULL is accepted.
 */
void stc_cut_list_free(struct stc_cut_list *cuts);

/**
 * Finds the lightest cut that splits no group and has groups on both sides. Its `side` is without
 * the first group. Free `*cut` with `stc_cut_free`.
 *
 * `group_offsets` has `group_count + 1` entries, which start at 0 and rise. Group `g` is `members`
 * from `group_offsets[g]` up to `group_offsets[g + 1]`. There are at least two groups, none is
 * empty, and no vertex is in two. A group need not be connected. `weights` are those of
 * `stc_solver_min_cut_i64`.
 */
int32_t stc_solver_group_cut_i64(struct stc_solver *solver,
                                 const int64_t *weights,
                                 int32_t group_count,
                                 const int32_t *group_offsets,
                                 const int32_t *members,
                                 struct stc_cut **cut,
                                 struct stc_error *error);

/**
 * As `stc_solver_group_cut_i64`, with the weights of `stc_solver_min_cut_f64`.
 */
int32_t stc_solver_group_cut_f64(struct stc_solver *solver,
                                 const double *weights,
                                 int32_t group_count,
                                 const int32_t *group_offsets,
                                 const int32_t *members,
                                 struct stc_cut **cut,
                                 struct stc_error *error);

/**
 * Finds a maximum flow from `source_count` sources to `sink_count` sinks, with a minimum cut. Free
 * `*flow` with `stc_flow_free`.
 *
 * An edge carries up to its weight, in either direction. Sources and sinks are two groups, as for
 * `stc_solver_group_cut_i64`. The flow is exact. After `STC_STOPPED` all amounts are 0.
 */
int32_t stc_solver_max_flow_i64(struct stc_solver *solver,
                                const int64_t *weights,
                                int32_t source_count,
                                const int32_t *sources,
                                int32_t sink_count,
                                const int32_t *sinks,
                                struct stc_flow **flow,
                                struct stc_error *error);

/**
 * As `stc_solver_max_flow_i64`, with the weights of `stc_solver_min_cut_f64`.
 *
 * No amount is above its weight, and the flow is conserved to 1e-9 of its value. An edge of weight
 * `INFINITY` carries any amount; if such edges join a source to a sink, the status is
 * `STC_ERROR_OVERFLOW`.
 */
int32_t stc_solver_max_flow_f64(struct stc_solver *solver,
                                const double *weights,
                                int32_t source_count,
                                const int32_t *sources,
                                int32_t sink_count,
                                const int32_t *sinks,
                                struct stc_flow **flow,
                                struct stc_error *error);

/**
 * Frees a flow, with its cut and arrays. NULL is accepted.
 */
void stc_flow_free(struct stc_flow *flow);

/**
 * Builds the cut tree of the terminals. Free `*tree` with `stc_cut_tree_free`.
 *
 * `weights` and `terminals` are those of `stc_solver_min_cut_i64`. Terminals in different
 * components are joined by edges of weight 0. If the cut between two terminals does not fit, the
 * status is `STC_ERROR_OVERFLOW`. After `STC_STOPPED` each edge is a true cut of its weight, but
 * need not be a minimum one.
 */
int32_t stc_solver_cut_tree_i64(struct stc_solver *solver,
                                const int64_t *weights,
                                int32_t terminal_count,
                                const int32_t *terminals,
                                struct stc_cut_tree **tree,
                                struct stc_error *error);

/**
 * As `stc_solver_cut_tree_i64`, with the weights of `stc_solver_min_cut_f64`. Each edge is within
 * 1e-9 of a minimum cut, relatively.
 */
int32_t stc_solver_cut_tree_f64(struct stc_solver *solver,
                                const double *weights,
                                int32_t terminal_count,
                                const int32_t *terminals,
                                struct stc_cut_tree **tree,
                                struct stc_error *error);

/**
 * The weight of a minimum cut between two of the tree's terminals, in O(log k) time.
 *
 * `*weight_i64` gets the exact weight in a tree from the `_i64` call, and otherwise 0. Either
 * output may be NULL.
 */
int32_t stc_cut_tree_value(const struct stc_cut_tree *tree,
                           int32_t s,
                           int32_t t,
                           double *weight,
                           int64_t *weight_i64,
                           struct stc_error *error);

/**
 * A minimum cut between two of the tree's terminals, in linear time. Its `side` has `t`, and it is
 * `proven` if the tree was finished. Free `*cut` with `stc_cut_free`, before or after the tree.
 */
int32_t stc_cut_tree_cut(const struct stc_cut_tree *tree,
                         int32_t s,
                         int32_t t,
                         struct stc_cut **cut,
                         struct stc_error *error);

/**
 * Frees a tree and its arrays. NULL is accepted.
 */
void stc_cut_tree_free(struct stc_cut_tree *tree);

/**
 * Proves how short a closed tour through the terminals can be. Free `*bound` with
 * `stc_tour_bound_free`.
 *
 * `lengths` and `terminals` are as the weights and terminals of `stc_solver_min_cut_i64`. `method`
 * is one of the `STC_BOUND_` constants. Packing ends once `upper` is within a factor `1 + epsilon`
 * of `lower`, and `epsilon` must be at least 1e-6; ascent ignores it. No tour uses an edge of length
 * `INFINITY`. Terminals that no path joins give `STC_ERROR_DISCONNECTED`.
 */
int32_t stc_solver_tour_bound_i64(struct stc_solver *solver,
                                  const int64_t *lengths,
                                  int32_t terminal_count,
                                  const int32_t *terminals,
                                  int32_t method,
                                  double epsilon,
                                  struct stc_tour_bound **bound,
                                  struct stc_error *error);

/**
 * As `stc_solver_tour_bound_i64`, with `double` lengths.
 */
int32_t stc_solver_tour_bound_f64(struct stc_solver *solver,
                                  const double *lengths,
                                  int32_t terminal_count,
                                  const int32_t *terminals,
                                  int32_t method,
                                  double epsilon,
                                  struct stc_tour_bound **bound,
                                  struct stc_error *error);

/**
 * Frees a bound and its arrays. NULL is accepted.
 */
void stc_tour_bound_free(struct stc_tour_bound *bound);

/**
 * The global minimum cut, with the arguments of Concorde's `CCcut_mincut`. It returns a status.
 *
 * `elist` has `2 * ecount` entries, pairs of vertices from 0, and `dlen` has `ecount` weights.
 * Neither is written to. `*cut` gets the `*cutcount` vertices of the smaller side, ascending, from
 * `malloc` for the caller to `free`. `cutval` and `cut` may be NULL, and if `cut` is, so may
 * `cutcount`. The graph need not be connected or planar. As in Concorde, a negative weight counts
 * as 0.
 */
int stc_concorde_mincut(int ncount,
                        int ecount,
                        int *elist,
                        double *dlen,
                        double *cutval,
                        int **cut,
                        int *cutcount);

/**
 * The minimum cut between `s` and `t`, with the arguments of Concorde's `CCcut_mincut_st`.
 *
 * `*cut` gets the side of `t`. All else is as in `stc_concorde_mincut`.
 */
int stc_concorde_mincut_st(int ncount,
                           int ecount,
                           int *elist,
                           double *ecap,
                           int s,
                           int t,
                           double *value,
                           int **cut,
                           int *cutcount);

/**
 * Calls `doit_fn` with distinct cuts strictly lighter than `cutoff`, lightest first, with the
 * arguments of Concorde's `CCcut_violated_cuts`.
 *
 * There is at least one call if any such cut exists. If `doit_fn` returns non-zero, no more calls
 * are made and that value is returned; otherwise a status is. `doit_fn` may be NULL, and `param`
 * is passed to it untouched. The graph is given as in `stc_concorde_mincut`.
 */
int stc_concorde_violated_cuts(int ncount,
                               int ecount,
                               int *elist,
                               double *dlen,
                               double cutoff,
                               stc_concorde_cut_fn doit_fn,
                               void *param);

#ifdef __cplusplus
}  /* extern "C" */
#endif  /* __cplusplus */

#endif  /* STEINERCUT_H */

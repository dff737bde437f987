/* What the ABI promises. Lines may be added to this file, but never changed or removed. */
#include <stddef.h>
#include <steinercut.h>

#define CONSTANT(name, value) _Static_assert(name == value, #name " changed")
#define TYPE(expression, ...) \
  _Static_assert(_Generic(expression, __VA_ARGS__: 1, default: 0), #expression " changed type")

/* The offsets are those of a target with 64-bit pointers. */
#define FIELD(owner, name, offset, type) \
  TYPE(((owner *)0)->name, type);        \
  _Static_assert(sizeof(void *) != 8 || offsetof(owner, name) == offset, #name " moved")

/* The pointer makes the linker look for the symbol. */
#define CALL(result, name, ...) result (*const needs_##name)(__VA_ARGS__) = name

CONSTANT(STC_OK, 0);
CONSTANT(STC_ERROR_INVALID_ARGUMENT, 1);
CONSTANT(STC_ERROR_INVALID_GRAPH, 2);
CONSTANT(STC_ERROR_NOT_AN_EMBEDDING, 3);
CONSTANT(STC_ERROR_NOT_PLANAR, 4);
CONSTANT(STC_ERROR_INVALID_WEIGHT, 5);
CONSTANT(STC_ERROR_INVALID_TERMINALS, 6);
CONSTANT(STC_ERROR_DISCONNECTED, 7);
CONSTANT(STC_ERROR_OVERFLOW, 8);
CONSTANT(STC_ERROR_OUT_OF_MEMORY, 9);
CONSTANT(STC_ERROR_THREADS, 10);
CONSTANT(STC_ERROR_INTERNAL, 11);
CONSTANT(STC_STOPPED, 12);
CONSTANT(STC_ALGORITHM_AUTO, 0);
CONSTANT(STC_ALGORITHM_DIVIDE, 1);
CONSTANT(STC_ALGORITHM_GENERAL, 2);
CONSTANT(STC_METHOD_PLANAR, 0);
CONSTANT(STC_METHOD_DIVIDE, 1);
CONSTANT(STC_METHOD_GENERAL, 2);
CONSTANT(STC_BOUND_ASCENT, 0);
CONSTANT(STC_BOUND_PACKING, 1);
CONSTANT(STC_ALL_VERTICES, -1);
TYPE(STC_DEFAULT_EPSILON, double);

/* The caller allocates this one, so it can never grow. */
CONSTANT(sizeof(stc_error), 256);

FIELD(stc_error, status, 0, int32_t);
FIELD(stc_error, message, 4, char *);

FIELD(stc_progress, elapsed, 0, double);
FIELD(stc_progress, fraction, 8, double);
FIELD(stc_progress, lower, 16, double);
FIELD(stc_progress, upper, 24, double);

FIELD(stc_rotation, offsets, 0, const int32_t *);
FIELD(stc_rotation, neighbors, 8, const int32_t *);
FIELD(stc_rotation, positions, 16, const int32_t *);
FIELD(stc_rotation, vertex_count, 24, int32_t);
FIELD(stc_rotation, entry_count, 28, int32_t);

FIELD(stc_cut, weight, 0, double);
FIELD(stc_cut, weight_i64, 8, int64_t);
FIELD(stc_cut, side, 16, const int32_t *);
FIELD(stc_cut, edges, 24, const int32_t *);
FIELD(stc_cut, side_count, 32, int32_t);
FIELD(stc_cut, edge_count, 36, int32_t);
FIELD(stc_cut, method, 40, int32_t);
FIELD(stc_cut, proven, 44, int32_t);

FIELD(stc_tour_bound, lower, 0, double);
FIELD(stc_tour_bound, upper, 8, double);
FIELD(stc_tour_bound, solution, 16, const double *);
FIELD(stc_tour_bound, penalties, 24, const double *);
FIELD(stc_tour_bound, solution_count, 32, int32_t);
FIELD(stc_tour_bound, penalty_count, 36, int32_t);
FIELD(stc_tour_bound, proven, 40, int32_t);

FIELD(stc_flow, cut, 0, const stc_cut *);
FIELD(stc_flow, amounts, 8, const double *);
FIELD(stc_flow, amounts_i64, 16, const int64_t *);
FIELD(stc_flow, amount_count, 24, int32_t);

FIELD(stc_cut_tree, terminals, 0, const int32_t *);
FIELD(stc_cut_tree, parent, 8, const int32_t *);
FIELD(stc_cut_tree, weight, 16, const double *);
FIELD(stc_cut_tree, weight_i64, 24, const int64_t *);
FIELD(stc_cut_tree, node_of, 32, const int32_t *);
FIELD(stc_cut_tree, node_count, 40, int32_t);
FIELD(stc_cut_tree, vertex_count, 44, int32_t);

TYPE((stc_progress_fn)0, int32_t (*)(const stc_progress *, void *));
TYPE((stc_concorde_cut_fn)0, int (*)(double, int, int *, void *));

CALL(const char *, stc_version, void);
CALL(const char *, stc_status_name, int32_t);
CALL(stc_options *, stc_options_new, void);
CALL(int32_t, stc_options_set_threads, stc_options *, int32_t, stc_error *);
CALL(int32_t, stc_options_set_algorithm, stc_options *, int32_t, stc_error *);
CALL(int32_t, stc_options_set_tolerance, stc_options *, double, stc_error *);
CALL(int32_t, stc_options_set_time_limit, stc_options *, double, stc_error *);
CALL(int32_t, stc_options_set_progress, stc_options *, stc_progress_fn, void *, stc_error *);
CALL(void, stc_options_free, stc_options *);
CALL(int32_t, stc_graph_from_rotation, int32_t, const int32_t *, const int32_t *, stc_graph **,
     stc_error *);
CALL(int32_t, stc_graph_from_csr, int32_t, const int32_t *, const int32_t *, stc_graph **,
     stc_error *);
CALL(int32_t, stc_graph_from_edges, int32_t, int32_t, const int32_t *, stc_graph **, stc_error *);
CALL(int32_t, stc_graph_vertex_count, const stc_graph *);
CALL(int32_t, stc_graph_edge_count, const stc_graph *);
CALL(int32_t, stc_graph_weight_count, const stc_graph *);
CALL(int32_t, stc_graph_is_planar, const stc_graph *);
CALL(int32_t, stc_graph_rotation, const stc_graph *, stc_rotation **, stc_error *);
CALL(void, stc_rotation_free, stc_rotation *);
CALL(void, stc_graph_free, stc_graph *);
CALL(const char *, stc_method_name, int32_t);
CALL(void, stc_cut_free, stc_cut *);
CALL(int32_t, stc_min_cut_i64, int32_t, const int32_t *, const int32_t *, const int64_t *, int32_t,
     const int32_t *, const stc_options *, stc_cut **, stc_error *);
CALL(int32_t, stc_min_cut_f64, int32_t, const int32_t *, const int32_t *, const double *, int32_t,
     const int32_t *, const stc_options *, stc_cut **, stc_error *);
CALL(int32_t, stc_solver_new, const stc_graph *, const stc_options *, stc_solver **, stc_error *);
CALL(int32_t, stc_solver_min_cut_i64, stc_solver *, const int64_t *, int32_t, const int32_t *,
     stc_cut **, stc_error *);
CALL(int32_t, stc_solver_min_cut_f64, stc_solver *, const double *, int32_t, const int32_t *,
     stc_cut **, stc_error *);
CALL(void, stc_solver_free, stc_solver *);
CALL(int32_t, stc_solver_cuts_below_i64, stc_solver *, const int64_t *, int32_t, const int32_t *,
     int64_t, int32_t, stc_cut_list **, stc_error *);
CALL(int32_t, stc_solver_cuts_below_f64, stc_solver *, const double *, int32_t, const int32_t *,
     double, int32_t, stc_cut_list **, stc_error *);
CALL(int32_t, stc_cut_list_len, const stc_cut_list *);
CALL(const stc_cut *, stc_cut_list_get, const stc_cut_list *, int32_t);
CALL(void, stc_cut_list_free, stc_cut_list *);
CALL(int32_t, stc_solver_tour_bound_i64, stc_solver *, const int64_t *, int32_t, const int32_t *,
     int32_t, double, stc_tour_bound **, stc_error *);
CALL(int32_t, stc_solver_tour_bound_f64, stc_solver *, const double *, int32_t, const int32_t *,
     int32_t, double, stc_tour_bound **, stc_error *);
CALL(void, stc_tour_bound_free, stc_tour_bound *);
CALL(int, stc_concorde_mincut, int, int, int *, double *, double *, int **, int *);
CALL(int, stc_concorde_mincut_st, int, int, int *, double *, int, int, double *, int **, int *);
CALL(int, stc_concorde_violated_cuts, int, int, int *, double *, double, stc_concorde_cut_fn,
     void *);
CALL(int32_t, stc_graph_from_drawing, int32_t, int32_t, const int32_t *, const double *,
     stc_graph **, stc_error *);
CALL(int32_t, stc_solver_group_cut_i64, stc_solver *, const int64_t *, int32_t, const int32_t *,
     const int32_t *, stc_cut **, stc_error *);
CALL(int32_t, stc_solver_group_cut_f64, stc_solver *, const double *, int32_t, const int32_t *,
     const int32_t *, stc_cut **, stc_error *);
CALL(int32_t, stc_solver_max_flow_i64, stc_solver *, const int64_t *, int32_t, const int32_t *,
     int32_t, const int32_t *, stc_flow **, stc_error *);
CALL(int32_t, stc_solver_max_flow_f64, stc_solver *, const double *, int32_t, const int32_t *,
     int32_t, const int32_t *, stc_flow **, stc_error *);
CALL(void, stc_flow_free, stc_flow *);
CALL(int32_t, stc_solver_cut_tree_i64, stc_solver *, const int64_t *, int32_t, const int32_t *,
     stc_cut_tree **, stc_error *);
CALL(int32_t, stc_solver_cut_tree_f64, stc_solver *, const double *, int32_t, const int32_t *,
     stc_cut_tree **, stc_error *);
CALL(int32_t, stc_cut_tree_value, const stc_cut_tree *, int32_t, int32_t, double *, int64_t *,
     stc_error *);
CALL(int32_t, stc_cut_tree_cut, const stc_cut_tree *, int32_t, int32_t, stc_cut **, stc_error *);
CALL(void, stc_cut_tree_free, stc_cut_tree *);
CALL(int32_t, stc_solver_odd_cuts_below_i64, stc_solver *, const int64_t *, int32_t,
     const int32_t *, int64_t, int32_t, stc_cut_list **, stc_error *);
CALL(int32_t, stc_solver_odd_cuts_below_f64, stc_solver *, const double *, int32_t, const int32_t *,
     double, int32_t, stc_cut_list **, stc_error *);

int main(void) { return 0; }

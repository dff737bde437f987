/* Every refusal: its status, the place and value in its message, and the NULL that it leaves. */
#include <math.h>

#include "refusal.h"
#include "suites.h"

/* All three calls that take CSR arrays must refuse these alike. */
#define REFUSED_CSR(kind, words, ...)                                                      \
  do {                                                                                     \
    REFUSED_TO_MAKE(stc_graph, kind, words, stc_graph_from_rotation, __VA_ARGS__);         \
    REFUSED_TO_MAKE(stc_graph, kind, words, stc_graph_from_csr, __VA_ARGS__);              \
    REFUSED_TO_MAKE(stc_cut, kind, words, stc_min_cut_i64, __VA_ARGS__, square_weights, 2, \
                    opposite, NULL);                                                       \
  } while (0)

/* All the calls on a solver must refuse these alike. */
#define REFUSED_QUERY(type, kind, words, ...)                                                     \
  do {                                                                                            \
    REFUSED_TO_MAKE(stc_cut, kind, words, stc_solver_min_cut_##type, __VA_ARGS__);                \
    REFUSED_TO_MAKE(stc_cut_list, kind, words, stc_solver_cuts_below_##type, __VA_ARGS__, 99, 9); \
    REFUSED_TO_MAKE(stc_tour_bound, kind, words, stc_solver_tour_bound_##type, __VA_ARGS__,       \
                    STC_BOUND_ASCENT, STC_DEFAULT_EPSILON);                                       \
    REFUSED_TO_MAKE(stc_cut_tree, kind, words, stc_solver_cut_tree_##type, __VA_ARGS__);          \
    REFUSED_TO_MAKE(stc_cut_list, kind, words, stc_solver_odd_cuts_below_##type, __VA_ARGS__, 99, \
                    9);                                                                           \
  } while (0)

static void csr_arrays(void) {
  const int32_t *offsets = square_offsets, *neighbors = square_neighbors;
  REFUSED_CSR(INVALID_ARGUMENT, "vertex_count = -4", -4, offsets, neighbors);
  REFUSED_CSR(INVALID_ARGUMENT, "offsets is NULL", 4, NULL, neighbors);
  REFUSED_CSR(INVALID_ARGUMENT, "neighbors is NULL", 4, offsets, NULL);
  REFUSED_CSR(INVALID_GRAPH, "offsets[4] = -8", 4, IDS(0, 2, 4, 6, -8), neighbors);
  REFUSED_CSR(INVALID_GRAPH, "neighbors[2] = -7", 4, offsets, IDS(1, 3, -7, 0, 3, 1, 0, 2));
  REFUSED_CSR(INVALID_GRAPH, "neighbors[2] = 4", 4, offsets, IDS(1, 3, 4, 0, 3, 1, 0, 2));
  REFUSED_CSR(INVALID_GRAPH, "neighbors[0] = 1 has no reverse", 2, IDS(0, 1, 1), IDS(1));

  /* Believing the last of these offsets would read gigabytes past the neighbors. */
  REFUSED_CSR(INVALID_GRAPH, "offsets[0] = 1", 4, IDS(1, 2, 4, 6, INT32_MAX), neighbors);
  REFUSED_CSR(INVALID_GRAPH, "offsets[2] = 1", 4, IDS(0, 2, 1, 6, INT32_MAX), neighbors);

  const int32_t *k4_offsets = IDS(0, 3, 6, 9, 12), *k4 = IDS(1, 2, 3, 0, 2, 3, 0, 1, 3, 0, 1, 2);
  REFUSED_TO_MAKE(stc_graph, NOT_AN_EMBEDDING, "stc_graph_from_csr", stc_graph_from_rotation, 4,
                  k4_offsets, k4);
  stc_graph *graph;
  CHECK(stc_graph_from_csr(4, k4_offsets, k4, &graph, NULL) == STC_OK &&
        stc_graph_is_planar(graph));
  stc_graph_free(graph);

  REFUSED(stc_graph_from_rotation(4, offsets, neighbors, NULL, &error), INVALID_ARGUMENT,
          "graph is NULL");
  REFUSED(stc_graph_from_csr(4, offsets, neighbors, NULL, &error), INVALID_ARGUMENT,
          "graph is NULL");
  REFUSED(stc_min_cut_f64(4, offsets, neighbors, square_reals, 2, opposite, NULL, NULL, &error),
          INVALID_ARGUMENT, "cut is NULL");
  REFUSED_TO_MAKE(stc_cut, INVALID_ARGUMENT, "weights is NULL", stc_min_cut_f64, 4, offsets,
                  neighbors, NULL, 2, opposite, NULL);
  REFUSED_TO_MAKE(stc_cut, INVALID_TERMINALS, "two distinct", stc_min_cut_f64, 0, offsets, NULL,
                  NULL, STC_ALL_VERTICES, NULL, NULL);
}

static void edge_lists(void) {
  const double xy[] = {0, 0, 1, 0, 1, 1, 0, 1};
#define REFUSED_DRAWING(kind, words, ...) \
  REFUSED_TO_MAKE(stc_graph, kind, words, stc_graph_from_drawing, __VA_ARGS__)
#define REFUSED_EDGES(kind, words, ...)                                       \
  REFUSED_TO_MAKE(stc_graph, kind, words, stc_graph_from_edges, __VA_ARGS__); \
  REFUSED_DRAWING(kind, words, __VA_ARGS__, xy)
  REFUSED_EDGES(INVALID_ARGUMENT, "vertex_count = -2147483648", INT32_MIN, 4, square_ends);
  REFUSED_EDGES(INVALID_ARGUMENT, "edge_count = -1", 4, -1, square_ends);
  REFUSED_EDGES(INVALID_ARGUMENT, "ends is NULL", 4, 4, NULL);
  REFUSED_EDGES(INVALID_GRAPH, "edge_count = 2147483647", 4, INT32_MAX, square_ends);
  REFUSED_EDGES(INVALID_GRAPH, "ends[5] = 3", 3, 4, square_ends);
  REFUSED_EDGES(INVALID_GRAPH, "ends[1] = -1", 3, 1, IDS(0, -1));
  REFUSED(stc_graph_from_edges(4, 4, square_ends, NULL, &error), INVALID_ARGUMENT, "graph is NULL");

  REFUSED_DRAWING(INVALID_ARGUMENT, "xy is NULL", 4, 4, square_ends, NULL);
  REFUSED_DRAWING(INVALID_ARGUMENT, "xy[3] = NaN", 2, 1, square_ends, REALS(0, 0, 1, NAN));
  REFUSED_DRAWING(INVALID_ARGUMENT, "xy[0] = -inf", 2, 1, square_ends, REALS(-INFINITY, 0, 1, 1));
  REFUSED(stc_graph_from_drawing(4, 4, square_ends, xy, NULL, &error), INVALID_ARGUMENT,
          "graph is NULL");
}

static void options(void) {
  stc_options *options = stc_options_new();
  REFUSED(stc_options_set_threads(options, -1, &error), INVALID_ARGUMENT, "threads = -1");
  REFUSED(stc_options_set_algorithm(options, 3, &error), INVALID_ARGUMENT, "algorithm = 3");
  REFUSED(stc_options_set_tolerance(options, -0.5, &error), INVALID_ARGUMENT, "tolerance = -0.5");
  REFUSED(stc_options_set_tolerance(options, NAN, &error), INVALID_ARGUMENT, "tolerance = NaN");
  REFUSED(stc_options_set_time_limit(options, -0.5, &error), INVALID_ARGUMENT, "seconds = -0.5");
  REFUSED(stc_options_set_time_limit(options, NAN, &error), INVALID_ARGUMENT, "seconds = NaN");
  REFUSED(stc_options_set_threads(NULL, 1, &error), INVALID_ARGUMENT, "options is NULL");
  REFUSED(stc_options_set_algorithm(NULL, 0, &error), INVALID_ARGUMENT, "options is NULL");
  REFUSED(stc_options_set_tolerance(NULL, 0, &error), INVALID_ARGUMENT, "options is NULL");
  REFUSED(stc_options_set_time_limit(NULL, 1, &error), INVALID_ARGUMENT, "options is NULL");
  REFUSED(stc_options_set_progress(NULL, NULL, NULL, &error), INVALID_ARGUMENT, "options is NULL");

  stc_cut *cut;
  CHECK(stc_min_cut_i64(4, square_offsets, square_neighbors, square_weights, 2, opposite, options,
                        &cut, NULL) == STC_OK);
  CHECK(cut->weight_i64 == 5 && cut->method == STC_METHOD_PLANAR);
  stc_cut_free(cut);
  stc_options_free(options);
}

static void weights_and_terminals(stc_solver *solver) {
  const int64_t *weights = square_weights;
  REFUSED_QUERY(i64, INVALID_ARGUMENT, "solver is NULL", NULL, weights, 2, opposite);
  REFUSED_QUERY(i64, INVALID_ARGUMENT, "weights is NULL", solver, NULL, 2, opposite);
  REFUSED_QUERY(i64, INVALID_ARGUMENT, "terminals is NULL", solver, weights, 2, NULL);
  REFUSED_QUERY(i64, INVALID_ARGUMENT, "terminal_count = -2", solver, weights, -2, opposite);
  REFUSED_QUERY(i64, INVALID_ARGUMENT, "STC_ALL_VERTICES", solver, weights, -1, opposite);
  REFUSED_QUERY(i64, INVALID_TERMINALS, "terminals[1] = -3", solver, weights, 2, IDS(0, -3));
  REFUSED_QUERY(i64, INVALID_TERMINALS, "terminals[1] = 4", solver, weights, 2, IDS(0, 4));
  REFUSED_QUERY(i64, INVALID_TERMINALS, "two distinct", solver, weights, 2, IDS(3, 3));
  REFUSED_QUERY(i64, INVALID_TERMINALS, "two distinct", solver, weights, 0, NULL);
  REFUSED_QUERY(i64, INVALID_WEIGHT, "[2] = -2", solver, INTEGERS(9, 3, -2, 9, 9, -2, 3, 9), 2,
                opposite);
  REFUSED_QUERY(i64, INVALID_WEIGHT, "[5] = 4", solver, INTEGERS(9, 3, 2, 9, 9, 4, 3, 9), 2,
                opposite);
  REFUSED_QUERY(f64, INVALID_WEIGHT, "[2] = NaN", solver, REALS(9, 3, NAN, 9, 9, NAN, 3, 9), 2,
                opposite);
  REFUSED_QUERY(f64, INVALID_WEIGHT, "[1] = -1e-8", solver, REALS(9, -1e-8, 2, 9, 9, 2, -1e-8, 9),
                2, opposite);
}

static void calls_on_a_solver(void) {
  stc_graph *graph;
  stc_solver *solver;
  CHECK(stc_graph_from_rotation(4, square_offsets, square_neighbors, &graph, NULL) == STC_OK);
  REFUSED_TO_MAKE(stc_solver, INVALID_ARGUMENT, "graph is NULL", stc_solver_new, NULL, NULL);
  REFUSED(stc_solver_new(graph, NULL, NULL, &error), INVALID_ARGUMENT, "solver is NULL");
  CHECK(stc_solver_new(graph, NULL, &solver, NULL) == STC_OK);
  weights_and_terminals(solver);

  const int64_t *weights = square_weights, most = INT64_MAX;
  REFUSED_TO_MAKE(stc_cut, OVERFLOW, "9223372036854775807", stc_solver_min_cut_i64, solver,
                  INTEGERS(most, 1, most, most, 1, most, 1, 1), 2, opposite);
  REFUSED_TO_MAKE(stc_cut_list, INVALID_ARGUMENT, "max_cuts = 0", stc_solver_cuts_below_i64, solver,
                  weights, 2, opposite, 9, 0);
  REFUSED_TO_MAKE(stc_cut_list, INVALID_ARGUMENT, "max_cuts = -5", stc_solver_cuts_below_i64,
                  solver, weights, 2, opposite, 9, -5);
  REFUSED_TO_MAKE(stc_cut_list, INVALID_ARGUMENT, "NaN", stc_solver_cuts_below_f64, solver,
                  square_reals, 2, opposite, NAN, 1);
  REFUSED_TO_MAKE(stc_tour_bound, INVALID_ARGUMENT, "method = 2", stc_solver_tour_bound_i64, solver,
                  weights, 2, opposite, 2, 0.05);
  REFUSED_TO_MAKE(stc_tour_bound, INVALID_ARGUMENT, "epsilon = -1", stc_solver_tour_bound_i64,
                  solver, weights, 2, opposite, STC_BOUND_PACKING, -1);
  REFUSED(stc_solver_min_cut_i64(solver, weights, 2, opposite, NULL, &error), INVALID_ARGUMENT,
          "cut is NULL");
  REFUSED(stc_solver_cuts_below_i64(solver, weights, 2, opposite, 9, 1, NULL, &error),
          INVALID_ARGUMENT, "cuts is NULL");
  REFUSED(
      stc_solver_tour_bound_i64(solver, weights, 2, opposite, STC_BOUND_ASCENT, 0.05, NULL, &error),
      INVALID_ARGUMENT, "bound is NULL");

  stc_cut *cut;
  CHECK(stc_solver_min_cut_i64(solver, weights, 2, opposite, &cut, &error) == STC_OK);
  CHECK(cut->weight_i64 == 5 && error.status == STC_OK && error.message[0] == '\0');
  stc_cut_free(cut);
  stc_solver_free(solver);
  stc_graph_free(graph);
}

static void unsuitable_graphs(void) {
  network net = two_towns(12, 1);
  stc_graph *graph = graph_of(&net);
  stc_options *options = options_with(STC_ALGORITHM_DIVIDE, 1);
  stc_solver *solver = solver_of(&net, options);
  CHECK(!stc_graph_is_planar(graph));
  REFUSED_TO_MAKE(stc_rotation, NOT_PLANAR, "not planar", stc_graph_rotation, graph);
  REFUSED_TO_MAKE(stc_rotation, INVALID_ARGUMENT, "graph is NULL", stc_graph_rotation, NULL);
  REFUSED_TO_MAKE(stc_cut, NOT_PLANAR, "not planar", stc_solver_min_cut_i64, solver, net.weights, 2,
                  opposite);
  stc_solver_free(solver);

  const network apart = {4, 2, (int32_t[]){0, 1, 2, 3}, NULL, NULL, 0};
  solver = solver_of(&apart, NULL);
  REFUSED_TO_MAKE(stc_tour_bound, DISCONNECTED, "0 and 2", stc_solver_tour_bound_i64, solver,
                  INTEGERS(1, 1), 2, opposite, STC_BOUND_ASCENT, 0.05);
  stc_solver_free(solver);
  stc_options_free(options);
  stc_graph_free(graph);
  network_free(&net);
}

void test_errors(void) {
  csr_arrays();
  edge_lists();
  options();
  calls_on_a_solver();
  unsuitable_graphs();
}

/* What good input gives. */
#include <math.h>
#include <string.h>

#include "../support.h"
#include "suites.h"

static void one_call(void) {
  stc_cut *cut;
  stc_error error;
  memset(&error, 'x', sizeof error);
  CHECK(stc_min_cut_i64(4, square_offsets, square_neighbors, square_weights, 2, opposite, NULL,
                        &cut, &error) == STC_OK);
  CHECK(error.status == STC_OK && error.message[0] == '\0');
  CHECK(cut->weight == 5 && cut->weight_i64 == 5 && cut->proven == 1);
  CHECK(HOLDS(cut->side, cut->side_count, 2, 3) && HOLDS(cut->edges, cut->edge_count, 5, 6));
  CHECK(cut->method == STC_METHOD_PLANAR);
  stc_cut_free(cut);

  const int32_t repeated[] = {2, 2, 0, 2};
  CHECK(stc_min_cut_f64(4, square_offsets, square_neighbors, square_reals, 4, repeated, NULL, &cut,
                        NULL) == STC_OK);
  CHECK(cut->weight == 5 && cut->weight_i64 == 0);
  CHECK(HOLDS(cut->side, cut->side_count, 0, 1) && HOLDS(cut->edges, cut->edge_count, 1, 2));
  stc_cut_free(cut);
}

static void every_algorithm(int crossed, int32_t algorithm, int32_t method) {
  network net = two_towns(12, crossed);
  stc_options *options = options_with(algorithm, 1);
  stc_solver *solver = solver_of(&net, options);
  const int32_t corners[] = {143, 0, 11};
  stc_cut *cut;

  CHECK(stc_solver_min_cut_i64(solver, net.weights, 3, corners, &cut, NULL) == STC_OK);
  check_cut(cut, &net, 3, corners);
  CHECK(cut->weight_i64 == 12 && cut->side[0] == 0 && cut->method == method);
  stc_cut_free(cut);

  CHECK(stc_solver_min_cut_f64(solver, net.reals, STC_ALL_VERTICES, NULL, &cut, NULL) == STC_OK);
  check_cut(cut, &net, STC_ALL_VERTICES, NULL);
  CHECK(cut->weight == 12 && cut->side[0] == 72 && cut->method == method);
  stc_cut_free(cut);

  stc_solver_free(solver);
  stc_options_free(options);
  network_free(&net);
}

/* A self-loop, parallel edges, a zero weight, a second component and an isolated vertex. */
static void ordinary_oddities(void) {
  int32_t ends[] = {0, 0, 0, 1, 1, 0, 0, 1, 2, 3};
  const int64_t weights[] = {50, 3, 0, 4, 1};
  const network net = {5, 5, ends, NULL, NULL, 0};
  stc_graph *graph = graph_of(&net);
  CHECK(stc_graph_vertex_count(graph) == 5 && stc_graph_is_planar(graph) == 1);
  CHECK(stc_graph_edge_count(graph) == 4 && stc_graph_weight_count(graph) == 5);
  stc_graph_free(graph);

  stc_solver *solver = solver_of(&net, NULL);
  stc_cut *cut;
  CHECK(stc_solver_min_cut_i64(solver, weights, 2, (const int32_t[]){0, 1}, &cut, NULL) == STC_OK);
  CHECK(cut->weight_i64 == 7 && HOLDS(cut->edges, cut->edge_count, 1, 2, 3));
  stc_cut_free(cut);
  CHECK(stc_solver_min_cut_i64(solver, weights, 2, opposite, &cut, NULL) == STC_OK);
  CHECK(cut->weight_i64 == 0 && cut->edge_count == 0 && cut->edges != NULL);
  stc_cut_free(cut);
  stc_solver_free(solver);

  const int32_t no_edges[] = {0, 0, 0};
  CHECK(stc_min_cut_i64(2, no_edges, NULL, NULL, STC_ALL_VERTICES, NULL, NULL, &cut, NULL) ==
        STC_OK);
  CHECK(cut->weight_i64 == 0 && HOLDS(cut->side, cut->side_count, 1));
  stc_cut_free(cut);
}

static void extreme_weights(void) {
  const network net = {4, 4, (int32_t[]){0, 1, 1, 2, 2, 3, 3, 0}, NULL, NULL, 0};
  stc_options *options = stc_options_new();
  CHECK(stc_options_set_tolerance(options, 0.5, NULL) == STC_OK);
  stc_solver *solver = solver_of(&net, NULL), *tolerant = solver_of(&net, options);
  stc_cut *cut;

  const int64_t huge[] = {INT64_MAX, INT64_MAX - 2, INT64_MAX, 1};
  CHECK(stc_solver_min_cut_i64(solver, huge, 2, opposite, &cut, NULL) == STC_OK);
  CHECK(cut->weight_i64 == INT64_MAX - 1);
  stc_cut_free(cut);

  const double noisy[] = {INFINITY, 0.25, 7, -1e-9};
  CHECK(stc_solver_min_cut_f64(solver, noisy, 2, opposite, &cut, NULL) == STC_OK);
  CHECK(cut->weight == 0.25 && HOLDS(cut->edges, cut->edge_count, 1, 3));
  stc_cut_free(cut);

  const double uncuttable[] = {INFINITY, INFINITY, 1, -0.5};
  CHECK(stc_solver_min_cut_f64(tolerant, uncuttable, 2, opposite, &cut, NULL) == STC_OK);
  CHECK(isinf(cut->weight));
  stc_cut_free(cut);

  stc_solver_free(solver);
  stc_solver_free(tolerant);
  stc_options_free(options);
}

static void rotation_round_trip(void) {
  network net = two_towns(8, 0);
  stc_graph *graph = graph_of(&net);
  stc_rotation *plane;
  CHECK(stc_graph_rotation(graph, &plane, NULL) == STC_OK);
  stc_graph_free(graph);
  CHECK(plane->vertex_count == 64 && plane->entry_count == 2 * net.edge_count);

  int64_t *weights = zeroed(plane->entry_count, sizeof *weights);
  for (int32_t i = 0; i < plane->entry_count; i++) weights[i] = net.weights[plane->positions[i]];
  stc_cut *cut;
  CHECK(stc_min_cut_i64(64, plane->offsets, plane->neighbors, weights, STC_ALL_VERTICES, NULL, NULL,
                        &cut, NULL) == STC_OK);
  CHECK(cut->weight_i64 == 8 && cut->side_count == 32);
  stc_cut_free(cut);
  free(weights);
  stc_rotation_free(plane);
  network_free(&net);
}

static void names(void) {
#define CHECK_NAME(status) CHECK(strcmp(stc_status_name(status), #status) == 0)
  CHECK_NAME(STC_OK);
  CHECK_NAME(STC_ERROR_INVALID_ARGUMENT);
  CHECK_NAME(STC_ERROR_INVALID_GRAPH);
  CHECK_NAME(STC_ERROR_NOT_AN_EMBEDDING);
  CHECK_NAME(STC_ERROR_NOT_PLANAR);
  CHECK_NAME(STC_ERROR_INVALID_WEIGHT);
  CHECK_NAME(STC_ERROR_INVALID_TERMINALS);
  CHECK_NAME(STC_ERROR_DISCONNECTED);
  CHECK_NAME(STC_ERROR_OVERFLOW);
  CHECK_NAME(STC_ERROR_OUT_OF_MEMORY);
  CHECK_NAME(STC_ERROR_THREADS);
  CHECK_NAME(STC_ERROR_INTERNAL);
  CHECK_NAME(STC_STOPPED);
  CHECK(strcmp(stc_status_name(-1), "unknown") == 0);
  CHECK(strcmp(stc_method_name(STC_METHOD_PLANAR), "planar") == 0);
  CHECK(strcmp(stc_method_name(STC_METHOD_DIVIDE), "divide") == 0);
  CHECK(strcmp(stc_method_name(STC_METHOD_GENERAL), "general") == 0);
  CHECK(strcmp(stc_method_name(3), "unknown") == 0);
}

void test_results(void) {
  one_call();
  every_algorithm(0, STC_ALGORITHM_AUTO, STC_METHOD_PLANAR);
  every_algorithm(0, STC_ALGORITHM_DIVIDE, STC_METHOD_DIVIDE);
  every_algorithm(0, STC_ALGORITHM_GENERAL, STC_METHOD_GENERAL);
  every_algorithm(1, STC_ALGORITHM_AUTO, STC_METHOD_GENERAL);
  ordinary_oddities();
  extreme_weights();
  rotation_round_trip();
  names();
}

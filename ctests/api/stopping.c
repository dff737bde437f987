/* The progress callback and the time limit. */
#include <math.h>
#include <string.h>

#include "../support.h"
#include "suites.h"

enum { WIDTH = 12 };

typedef struct watcher {
  int32_t reply;
  int calls;
  /* If set, the callback tries to use the solver that is calling it. */
  stc_solver *solver;
  const network *net;
} watcher;

static int32_t watch(const stc_progress *progress, void *user) {
  watcher *self = user;
  self->calls++;
  CHECK(progress->elapsed >= 0 && progress->fraction >= 0 && progress->fraction <= 1);
  CHECK(progress->lower >= 0 && progress->lower <= progress->upper);
  if (self->solver) {
    stc_cut *cut;
    stc_error error;
    stc_solver_min_cut_i64(self->solver, self->net->weights, 2, opposite, &cut, &error);
    CHECK(error.status == STC_ERROR_INVALID_ARGUMENT && strstr(error.message, "another call"));
  }
  return self->reply;
}

static void expect_stopped_flows(stc_solver *solver, const network *net) {
  const int32_t ends[] = {0, 1, net->vertex_count - 1}, offsets[] = {0, 2, 3};
  stc_cut *cut;
  CHECK(stc_solver_group_cut_i64(solver, net->weights, 2, offsets, ends, &cut, NULL) ==
        STC_STOPPED);
  check_cut(cut, net, 3, ends);
  CHECK(cut->proven == 0 && cut->side[0] > 1);
  stc_cut_free(cut);

  stc_flow *flow;
  CHECK(stc_solver_max_flow_f64(solver, net->reals, 2, ends, 1, ends + 2, &flow, NULL) ==
        STC_STOPPED);
  CHECK(flow->cut->proven == 0);
  check_flow(flow, net, 2, ends, 1, ends + 2);
  stc_flow_free(flow);
}

static void expect_stopped_trees(stc_solver *solver, const network *net) {
  stc_cut_tree *tree;
  stc_cut *cut;
  CHECK(stc_solver_cut_tree_i64(solver, net->weights, STC_ALL_VERTICES, NULL, &tree, NULL) ==
        STC_STOPPED);
  CHECK(tree->node_count == net->vertex_count);
  check_tree(tree, net);
  CHECK(stc_cut_tree_cut(tree, opposite[0], opposite[1], &cut, NULL) == STC_OK && cut->proven == 0);
  check_cut(cut, net, 2, opposite);
  stc_cut_free(cut);
  stc_cut_tree_free(tree);

  stc_cut_list *list;
  CHECK(stc_solver_odd_cuts_below_f64(solver, net->reals, STC_ALL_VERTICES, NULL, INFINITY, 5,
                                      &list, NULL) == STC_STOPPED);
  CHECK(list != NULL);
  for (int32_t i = 0; i < stc_cut_list_len(list); i++) {
    const stc_cut *odd = stc_cut_list_get(list, i);
    check_cut(odd, net, STC_ALL_VERTICES, NULL);
    CHECK(odd->side_count % 2 == 1 && odd->proven == 0);
  }
  stc_cut_list_free(list);
}

/* Each call must be stopped, and still give a result that is true. */
static void expect_stops(stc_solver *solver, const network *net, const char *reason) {
  stc_error error;
  stc_cut *cut;
  CHECK(stc_solver_min_cut_f64(solver, net->reals, STC_ALL_VERTICES, NULL, &cut, &error) ==
        STC_STOPPED);
  CHECK(error.status == STC_STOPPED && strstr(error.message, reason) && cut->proven == 0);
  check_cut(cut, net, STC_ALL_VERTICES, NULL);
  stc_cut_free(cut);

  stc_cut_list *list;
  CHECK(stc_solver_cuts_below_i64(solver, net->weights, STC_ALL_VERTICES, NULL, WIDTH + 1, 5, &list,
                                  NULL) == STC_STOPPED);
  CHECK(list != NULL);
  stc_cut_list_free(list);

  for (int32_t method = STC_BOUND_ASCENT; method <= STC_BOUND_PACKING; method++) {
    stc_tour_bound *bound;
    CHECK(stc_solver_tour_bound_i64(solver, net->weights, STC_ALL_VERTICES, NULL, method, 0.05,
                                    &bound, NULL) == STC_STOPPED);
    CHECK(bound->proven == 0 && bound->lower >= 0 && bound->lower <= bound->upper);
    stc_tour_bound_free(bound);
  }
  expect_stopped_flows(solver, net);
  expect_stopped_trees(solver, net);
}

static void expect_answer(stc_solver *solver, const network *net) {
  stc_cut *cut;
  CHECK(stc_solver_min_cut_i64(solver, net->weights, STC_ALL_VERTICES, NULL, &cut, NULL) == STC_OK);
  CHECK(cut->weight_i64 == WIDTH && cut->proven == 1);
  stc_cut_free(cut);
}

static void cancelling(const network *net, stc_options *options) {
  watcher state = {-7, 0, NULL, net};
  CHECK(stc_options_set_progress(options, watch, &state, NULL) == STC_OK);
  stc_solver *solver = solver_of(net, options);
  expect_stops(solver, net, "callback");
  CHECK(state.calls == 8);

  state = (watcher){0, 0, solver, net};
  expect_answer(solver, net);
  CHECK(state.calls > 0);
  stc_solver_free(solver);

  state.calls = 0;
  CHECK(stc_options_set_progress(options, NULL, &state, NULL) == STC_OK);
  solver = solver_of(net, options);
  expect_answer(solver, net);
  CHECK(state.calls == 0);
  stc_solver_free(solver);
}

static void time_limits(const network *net, stc_options *options) {
  const double limits[] = {0, 1e6, 1e18, 1e300, INFINITY};
  for (int32_t i = 0; i < COUNT(limits); i++) {
    CHECK(stc_options_set_time_limit(options, limits[i], NULL) == STC_OK);
    stc_solver *solver = solver_of(net, options);
    if (limits[i] == 0) {
      expect_stops(solver, net, "time limit");
    } else {
      expect_answer(solver, net);
    }
    stc_solver_free(solver);
  }
}

void test_stopping(void) {
  network net = two_towns(WIDTH, 0);
  for (int32_t algorithm = STC_ALGORITHM_AUTO; algorithm <= STC_ALGORITHM_GENERAL; algorithm++) {
    stc_options *options = options_with(algorithm, 1);
    cancelling(&net, options);
    time_limits(&net, options);
    stc_options_free(options);
  }
  network_free(&net);
}

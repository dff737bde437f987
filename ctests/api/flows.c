/* Cuts between groups, and maximum flows. */
#include <math.h>

#include "refusal.h"
#include "suites.h"

enum { WIDTH = 12, LAST = WIDTH * WIDTH - 1 };

/* The corners of the upper town, and then of the lower one. */
static const int32_t corners[] = {0, WIDTH - 1, LAST, LAST - WIDTH + 1};

static void between_towns(int crossed) {
  network net = two_towns(WIDTH, crossed);
  double *xy = positions_of(&net);
  stc_graph *graph;
  stc_solver *solver;
  CHECK(stc_graph_from_drawing(net.vertex_count, net.edge_count, net.ends, xy, &graph, NULL) ==
        STC_OK);
  free(xy);
  CHECK(stc_graph_is_planar(graph) == !crossed && stc_graph_weight_count(graph) == net.edge_count);
  CHECK(stc_solver_new(graph, NULL, &solver, NULL) == STC_OK);

  stc_cut *towns, *halves;
  stc_flow *exact, *real;
  CHECK(stc_solver_group_cut_i64(solver, net.weights, 3, IDS(0, 2, 3, 4), corners, &towns, NULL) ==
        STC_OK);
  /* Each of these groups has a corner in both towns. */
  CHECK(stc_solver_group_cut_f64(solver, net.reals, 2, IDS(0, 2, 4),
                                 IDS(0, corners[3], corners[1], LAST), &halves, NULL) == STC_OK);
  CHECK(stc_solver_max_flow_i64(solver, net.weights, 2, corners, 2, corners + 2, &exact, NULL) ==
        STC_OK);
  CHECK(stc_solver_max_flow_f64(solver, net.reals, 2, IDS(0, corners[3]), 2, corners + 1, &real,
                                NULL) == STC_OK);
  /* The results outlive these. */
  stc_graph_free(graph);
  stc_solver_free(solver);

  check_cut(towns, &net, 4, corners);
  CHECK(towns->weight_i64 == WIDTH && towns->side[0] == WIDTH * WIDTH / 2 && towns->proven);
  check_flow(exact, &net, 2, corners, 2, corners + 2);
  CHECK(exact->cut->weight_i64 == WIDTH && exact->amounts == NULL && exact->cut->proven);
  check_cut(halves, &net, 4, corners);
  check_flow(real, &net, 2, IDS(0, corners[3]), 2, corners + 1);
  CHECK(real->cut->weight == halves->weight && halves->weight > WIDTH && real->amounts_i64 == NULL);
  stc_cut_free(towns);
  stc_cut_free(halves);
  stc_flow_free(exact);
  stc_flow_free(real);
  network_free(&net);
}

static void amounts_by_entry(stc_solver *square) {
  const double expected[] = {2, 3, 2, -2, -3, -2, -3, 3}, never = INFINITY;
  stc_flow *flow;
  CHECK(stc_solver_max_flow_f64(square, REALS(never, 3, 2, never, 9, 2, 3, 9), 1, opposite, 1,
                                opposite + 1, &flow, NULL) == STC_OK);
  CHECK(flow->amount_count == 8 && HOLDS(flow->cut->side, flow->cut->side_count, 2, 3));
  for (int32_t i = 0; i < 8; i++) CHECK(flow->amounts[i] == expected[i]);
  stc_flow_free(flow);
  REFUSED_TO_MAKE(stc_flow, OVERFLOW, "infinite", stc_solver_max_flow_f64, square,
                  REALS(never, 3, never, never, 9, never, 3, 9), 1, opposite, 1, opposite + 1);
}

static void refused_groups(stc_solver *square) {
#define REFUSED_GROUPS(kind, words, ...)                                                  \
  REFUSED_TO_MAKE(stc_cut, kind, words, stc_solver_group_cut_i64, square, square_weights, \
                  __VA_ARGS__);                                                           \
  REFUSED_TO_MAKE(stc_cut, kind, words, stc_solver_group_cut_f64, square, square_reals, __VA_ARGS__)
  const int32_t *offsets = IDS(0, 1, 2);
  REFUSED_GROUPS(INVALID_ARGUMENT, "group_count = -1", -1, offsets, opposite);
  REFUSED_GROUPS(INVALID_ARGUMENT, "group_offsets is NULL", 2, NULL, opposite);
  REFUSED_GROUPS(INVALID_ARGUMENT, "members is NULL", 2, offsets, NULL);
  REFUSED_GROUPS(INVALID_TERMINALS, "two groups", 0, NULL, NULL);
  REFUSED_GROUPS(INVALID_TERMINALS, "two groups", 1, IDS(0, 2), opposite);
  /* Believing the last of these offsets would read gigabytes past the members. */
  REFUSED_GROUPS(INVALID_TERMINALS, "group_offsets[0] = 1", 2, IDS(1, 2, INT32_MAX), opposite);
  REFUSED_GROUPS(INVALID_TERMINALS, "group_offsets[2] = 1", 3, IDS(0, 2, 1, INT32_MAX), opposite);
  REFUSED_GROUPS(INVALID_TERMINALS, "group_offsets[1] = -1", 2, IDS(0, -1, 2), opposite);
  REFUSED_GROUPS(INVALID_TERMINALS, "groups[1] is empty", 3, IDS(0, 1, 1, 2), opposite);
  REFUSED_GROUPS(INVALID_TERMINALS, "members[1] = -2", 2, offsets, IDS(0, -2));
  REFUSED_GROUPS(INVALID_TERMINALS, "groups[1][0] = 4", 2, offsets, IDS(0, 4));
  REFUSED_GROUPS(INVALID_TERMINALS, "groups[1][1] = 3 is in groups[0]", 2, IDS(0, 1, 3),
                 IDS(3, 1, 3));
  REFUSED_TO_MAKE(stc_cut, INVALID_ARGUMENT, "solver is NULL", stc_solver_group_cut_i64, NULL,
                  square_weights, 2, offsets, opposite);
  REFUSED_TO_MAKE(stc_cut, INVALID_ARGUMENT, "weights is NULL", stc_solver_group_cut_i64, square,
                  NULL, 2, offsets, opposite);
  REFUSED_TO_MAKE(stc_cut, INVALID_WEIGHT, "[2] = -2", stc_solver_group_cut_i64, square,
                  INTEGERS(9, 3, -2, 9, 9, -2, 3, 9), 2, offsets, opposite);
  REFUSED(stc_solver_group_cut_i64(square, square_weights, 2, offsets, opposite, NULL, &error),
          INVALID_ARGUMENT, "cut is NULL");
}

static void refused_flows(stc_solver *square) {
#define REFUSED_FLOW(kind, words, ...)                                                    \
  REFUSED_TO_MAKE(stc_flow, kind, words, stc_solver_max_flow_i64, square, square_weights, \
                  __VA_ARGS__);                                                           \
  REFUSED_TO_MAKE(stc_flow, kind, words, stc_solver_max_flow_f64, square, square_reals, __VA_ARGS__)
  const int32_t *source = opposite, *sink = opposite + 1;
  const int64_t most = INT64_MAX;
  REFUSED_FLOW(INVALID_ARGUMENT, "source_count = -1", STC_ALL_VERTICES, NULL, 1, sink);
  REFUSED_FLOW(INVALID_ARGUMENT, "sink_count = -3", 1, source, -3, sink);
  REFUSED_FLOW(INVALID_ARGUMENT, "sources is NULL", 1, NULL, 1, sink);
  REFUSED_FLOW(INVALID_ARGUMENT, "sinks is NULL", 1, source, 1, NULL);
  REFUSED_FLOW(INVALID_TERMINALS, "sources is empty", 0, NULL, 1, sink);
  REFUSED_FLOW(INVALID_TERMINALS, "sinks is empty", 1, source, 0, NULL);
  REFUSED_FLOW(INVALID_TERMINALS, "sources[0] = -1", 1, IDS(-1), 1, sink);
  REFUSED_FLOW(INVALID_TERMINALS, "sinks[1] = 4", 1, source, 2, IDS(1, 4));
  REFUSED_FLOW(INVALID_TERMINALS, "sinks[1] = 2 is in sources", 2, opposite, 2, IDS(1, 2));
  REFUSED_TO_MAKE(stc_flow, INVALID_ARGUMENT, "solver is NULL", stc_solver_max_flow_i64, NULL,
                  square_weights, 1, source, 1, sink);
  REFUSED_TO_MAKE(stc_flow, INVALID_ARGUMENT, "weights is NULL", stc_solver_max_flow_f64, square,
                  NULL, 1, source, 1, sink);
  REFUSED_TO_MAKE(stc_flow, INVALID_WEIGHT, "[2] = NaN", stc_solver_max_flow_f64, square,
                  REALS(9, 3, NAN, 9, 9, NAN, 3, 9), 1, source, 1, sink);
  REFUSED_TO_MAKE(stc_flow, OVERFLOW, "9223372036854775807", stc_solver_max_flow_i64, square,
                  INTEGERS(most, 1, most, most, 1, most, 1, 1), 1, source, 1, sink);
  REFUSED(stc_solver_max_flow_i64(square, square_weights, 1, source, 1, sink, NULL, &error),
          INVALID_ARGUMENT, "flow is NULL");
}

void test_flows(void) {
  between_towns(0);
  between_towns(1);
  stc_solver *square = square_solver();
  refused_groups(square);
  refused_flows(square);
  amounts_by_entry(square);
  stc_solver_free(square);
}

/* Tour bounds. The best tour through opposite corners of the square goes 0-1-2 and back. */
#include "../support.h"
#include "suites.h"

enum { TOUR = 22 };

void test_tour_bounds(void) {
  stc_graph *graph;
  stc_solver *solver;
  stc_tour_bound *ascent, *packing;
  CHECK(stc_graph_from_rotation(4, square_offsets, square_neighbors, &graph, NULL) == STC_OK);
  CHECK(stc_solver_new(graph, NULL, &solver, NULL) == STC_OK);
  CHECK(stc_solver_tour_bound_i64(solver, square_weights, 2, opposite, STC_BOUND_ASCENT, 0, &ascent,
                                  NULL) == STC_OK);
  CHECK(stc_solver_tour_bound_f64(solver, square_reals, 2, opposite, STC_BOUND_PACKING, 0.01,
                                  &packing, NULL) == STC_OK);
  stc_solver_free(solver);
  stc_graph_free(graph);

  CHECK(ascent->proven && 0.995 * TOUR <= ascent->lower && ascent->lower <= TOUR);
  CHECK(ascent->penalty_count == 2);
  CHECK(packing->proven && packing->lower <= TOUR && TOUR <= packing->upper);
  CHECK(packing->upper <= 1.01 * packing->lower && packing->solution_count == 8);
  CHECK(packing->solution[5] + packing->solution[6] >= 2 - 1e-9);
  stc_tour_bound_free(ascent);
  stc_tour_bound_free(packing);
}

/* Many cuts from one call. */
#include "../support.h"
#include "suites.h"

/* Checks the whole list, frees it, and returns its length. The lightest cut weighs `least`. */
static int32_t checked_length(stc_cut_list *list, const network *net, double least,
                              double threshold) {
  int32_t length = stc_cut_list_len(list);
  for (int32_t i = 0; i < length; i++) {
    const stc_cut *cut = stc_cut_list_get(list, i);
    check_cut(cut, net, STC_ALL_VERTICES, NULL);
    CHECK(least <= cut->weight && cut->weight < threshold && cut->proven == 1);
    CHECK(2 * cut->side_count <= net->vertex_count);
    for (int32_t j = 0; j < i; j++) {
      const stc_cut *other = stc_cut_list_get(list, j);
      CHECK(other->weight <= cut->weight);
      CHECK(!same_ids(other->side, other->side_count, cut->side, cut->side_count));
    }
  }
  CHECK(stc_cut_list_get(list, -1) == NULL && stc_cut_list_get(list, length) == NULL);
  stc_cut_list_free(list);
  return length;
}

static void thresholds(int crossed) {
  network net = two_towns(12, crossed);
  stc_solver *solver = solver_of(&net, NULL);
  stc_cut_list *list;
  CHECK(stc_solver_cuts_below_i64(solver, net.weights, STC_ALL_VERTICES, NULL, 12, 9, &list,
                                  NULL) == STC_OK);
  CHECK(list != NULL && checked_length(list, &net, 12, 12) == 0);
  CHECK(stc_solver_cuts_below_i64(solver, net.weights, STC_ALL_VERTICES, NULL, 13, INT32_MAX, &list,
                                  NULL) == STC_OK);
  CHECK(stc_cut_list_get(list, 0)->weight_i64 == 12 && checked_length(list, &net, 12, 13) == 1);
  CHECK(stc_solver_cuts_below_f64(solver, net.reals, STC_ALL_VERTICES, NULL, 1000, 3, &list,
                                  NULL) == STC_OK);
  CHECK(checked_length(list, &net, 12, 1000) == 3);
  stc_solver_free(solver);
  network_free(&net);
}

void test_cut_lists(void) {
  thresholds(0);
  thresholds(1);
}

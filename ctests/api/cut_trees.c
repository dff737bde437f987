/* Cut trees, the questions that they answer, and odd cuts. */
#include <math.h>

#include "refusal.h"
#include "suites.h"

enum { WIDTH = 6 };

static const int32_t some[] = {20, 3, 35, 8, 3, 14, 31};

/* Each pair's value must be that of a cut found for the pair alone. */
static void check_pairs(const stc_cut_tree *tree, const network *net) {
  stc_solver *solver = solver_of(net, NULL);
  check_tree(tree, net);
  for (int32_t a = 0; a < tree->node_count; a++) {
    for (int32_t b = a % 2; b < a; b += 1 + tree->node_count / 8) {
      const int32_t pair[] = {tree->terminals[a], tree->terminals[b]};
      stc_cut *alone, *cut;
      double weight;
      int64_t exact;
      CHECK(stc_solver_min_cut_i64(solver, net->weights, 2, pair, &alone, NULL) == STC_OK);
      CHECK(stc_cut_tree_value(tree, pair[0], pair[1], &weight, &exact, NULL) == STC_OK);
      CHECK(weight == alone->weight && exact == (tree->weight_i64 ? alone->weight_i64 : 0));
      CHECK(stc_cut_tree_cut(tree, pair[0], pair[1], &cut, NULL) == STC_OK);
      check_cut(cut, net, 2, pair);
      CHECK(cut->weight == weight && cut->weight_i64 == exact && cut->proven == 1);
      for (int32_t i = 0; i < cut->side_count; i++) CHECK(cut->side[i] != pair[0]);
      stc_cut_free(alone);
      stc_cut_free(cut);
    }
  }
  stc_solver_free(solver);
}

static void trees(const network *net) {
  stc_solver *solver = solver_of(net, NULL);
  stc_cut_tree *all, *few;
  CHECK(stc_solver_cut_tree_i64(solver, net->weights, STC_ALL_VERTICES, NULL, &all, NULL) ==
        STC_OK);
  CHECK(stc_solver_cut_tree_f64(solver, net->reals, COUNT(some), some, &few, NULL) == STC_OK);
  /* The trees outlive their solver and graph, and a cut outlives its tree. */
  stc_solver_free(solver);
  CHECK(all->node_count == net->vertex_count && all->terminals[0] == 0 && all->weight_i64);
  CHECK(few->node_count == COUNT(some) - 1 && few->terminals[0] == some[0] && !few->weight_i64);
  check_pairs(all, net);
  check_pairs(few, net);

  stc_cut *cut;
  CHECK(stc_cut_tree_value(few, 3, 35, NULL, NULL, NULL) == STC_OK);
  CHECK(stc_cut_tree_cut(few, 3, 35, &cut, NULL) == STC_OK);
  stc_cut_tree_free(all);
  stc_cut_tree_free(few);
  check_cut(cut, net, COUNT(some), some);
  CHECK(cut->weight == WIDTH);
  stc_cut_free(cut);
}

static void odd_cuts(const network *net) {
  stc_solver *solver = solver_of(net, NULL);
  stc_cut_list *list;
  /* Each town has three of these terminals, but an even number of vertices. */
  CHECK(stc_solver_odd_cuts_below_i64(solver, net->weights, COUNT(some), some, WIDTH + 1, 9, &list,
                                      NULL) == STC_OK);
  CHECK(stc_cut_list_len(list) == 1 && stc_cut_list_get(list, 0)->weight_i64 == WIDTH);
  stc_cut_list_free(list);
  CHECK(stc_solver_odd_cuts_below_i64(solver, net->weights, STC_ALL_VERTICES, NULL, WIDTH + 1, 9,
                                      &list, NULL) == STC_OK);
  CHECK(list != NULL && stc_cut_list_len(list) == 0);
  stc_cut_list_free(list);

  CHECK(stc_solver_odd_cuts_below_f64(solver, net->reals, STC_ALL_VERTICES, NULL, INFINITY, 5,
                                      &list, NULL) == STC_OK);
  stc_solver_free(solver);
  CHECK(stc_cut_list_len(list) == 5);
  for (int32_t i = 0; i < 5; i++) {
    const stc_cut *cut = stc_cut_list_get(list, i);
    check_cut(cut, net, STC_ALL_VERTICES, NULL);
    CHECK(cut->side_count % 2 == 1 && 2 * cut->side_count <= net->vertex_count);
    CHECK(i == 0 || stc_cut_list_get(list, i - 1)->weight <= cut->weight);
  }
  stc_cut_list_free(list);
}

/* The weights and terminals that every call refuses are in errors.c. */
static void refusals(void) {
#define REFUSED_PAIR(kind, words, ...)                                       \
  REFUSED(stc_cut_tree_value(__VA_ARGS__, NULL, NULL, &error), kind, words); \
  REFUSED_TO_MAKE(stc_cut, kind, words, stc_cut_tree_cut, __VA_ARGS__)
#define REFUSED_ODD(kind, words, ...)                                                             \
  REFUSED_TO_MAKE(stc_cut_list, kind, words, stc_solver_odd_cuts_below_f64, square, square_reals, \
                  __VA_ARGS__)
  stc_solver *square = square_solver();
  const int64_t most = INT64_MAX;
  REFUSED_ODD(INVALID_TERMINALS, "there are 3", 4, IDS(0, 1, 2, 1), 9, 1);
  REFUSED_ODD(INVALID_ARGUMENT, "NaN", 2, opposite, NAN, 1);
  REFUSED_ODD(INVALID_ARGUMENT, "max_cuts = 0", 2, opposite, 9, 0);
  REFUSED_ODD(INVALID_ARGUMENT, "max_cuts = -5", 2, opposite, 9, -5);
  REFUSED(stc_solver_odd_cuts_below_i64(square, square_weights, 2, opposite, 9, 1, NULL, &error),
          INVALID_ARGUMENT, "cuts is NULL");
  REFUSED(stc_solver_cut_tree_i64(square, square_weights, 2, opposite, NULL, &error),
          INVALID_ARGUMENT, "tree is NULL");
  REFUSED_TO_MAKE(stc_cut_tree, OVERFLOW, "0 and 1", stc_solver_cut_tree_i64, square,
                  INTEGERS(most, 3, 2, most, 9, 2, 3, 9), 3, IDS(0, 1, 2));

  stc_cut_tree *tree;
  CHECK(stc_solver_cut_tree_i64(square, square_weights, 2, opposite, &tree, NULL) == STC_OK);
  REFUSED_PAIR(INVALID_ARGUMENT, "tree is NULL", NULL, 0, 2);
  REFUSED_PAIR(INVALID_TERMINALS, "s = -1", tree, -1, 2);
  REFUSED_PAIR(INVALID_TERMINALS, "t = 4", tree, 0, 4);
  REFUSED_PAIR(INVALID_TERMINALS, "t = 1 is not a terminal", tree, 0, 1);
  REFUSED_PAIR(INVALID_TERMINALS, "both 2", tree, 2, 2);
  REFUSED(stc_cut_tree_cut(tree, 0, 2, NULL, &error), INVALID_ARGUMENT, "cut is NULL");
  stc_cut_tree_free(tree);
  stc_solver_free(square);
}

void test_cut_trees(void) {
  for (int crossed = 0; crossed <= 1; crossed++) {
    network net = two_towns(WIDTH, crossed);
    trees(&net);
    odd_cuts(&net);
    network_free(&net);
  }
  refusals();
}

/* Nothing depends on the life of anything else. Valgrind and the sanitizers see the most here. */
#include "../support.h"
#include "suites.h"

enum { OPTIONS, GRAPH, SOLVER, CUT, LIST, HANDLE_COUNT };
enum { ORDER_COUNT = 5 * 4 * 3 * 2 };

typedef struct handles {
  stc_options *options;
  stc_graph *graph;
  stc_solver *solver;
  stc_cut *cut;
  stc_cut_list *list;
} handles;

/* The input arrays are freed before any of the handles is used again. */
static handles make_all(void) {
  handles all;
  network net = two_towns(4, 0);
  all.options = stc_options_new();
  all.graph = graph_of(&net);
  CHECK(stc_solver_new(all.graph, all.options, &all.solver, NULL) == STC_OK);
  CHECK(stc_solver_min_cut_i64(all.solver, net.weights, STC_ALL_VERTICES, NULL, &all.cut, NULL) ==
        STC_OK);
  CHECK(stc_solver_cuts_below_i64(all.solver, net.weights, STC_ALL_VERTICES, NULL, 5, 1, &all.list,
                                  NULL) == STC_OK);
  network_free(&net);
  return all;
}

static void free_one(handles *all, int which) {
  switch (which) {
    case OPTIONS:
      stc_options_free(all->options);
      all->options = NULL;
      break;
    case GRAPH:
      stc_graph_free(all->graph);
      all->graph = NULL;
      break;
    case SOLVER:
      stc_solver_free(all->solver);
      all->solver = NULL;
      break;
    case CUT:
      stc_cut_free(all->cut);
      all->cut = NULL;
      break;
    default:
      stc_cut_list_free(all->list);
      all->list = NULL;
      break;
  }
}

static void use_the_rest(const handles *all, const network *net) {
  /* The solver has a copy of the options, so this must not stop it. */
  if (all->options) CHECK(stc_options_set_time_limit(all->options, 0, NULL) == STC_OK);
  if (all->graph) CHECK(stc_graph_vertex_count(all->graph) == 16);
  if (all->cut) check_cut(all->cut, net, STC_ALL_VERTICES, NULL);
  if (all->list) check_cut(stc_cut_list_get(all->list, 0), net, STC_ALL_VERTICES, NULL);
  if (all->solver) {
    stc_cut *cut;
    CHECK(stc_solver_min_cut_f64(all->solver, net->reals, STC_ALL_VERTICES, NULL, &cut, NULL) ==
          STC_OK);
    CHECK(cut->weight == 4);
    stc_cut_free(cut);
  }
}

static void every_order(void) {
  network net = two_towns(4, 0);
  for (int order = 0; order < ORDER_COUNT; order++) {
    handles all = make_all();
    int live[HANDLE_COUNT] = {OPTIONS, GRAPH, SOLVER, CUT, LIST};
    /* The digits of `order`, in falling bases, pick the next handle to go. */
    for (int left = HANDLE_COUNT, digits = order; left > 0; digits /= left--) {
      free_one(&all, live[digits % left]);
      live[digits % left] = live[left - 1];
      use_the_rest(&all, &net);
    }
  }
  network_free(&net);
}

static void null_handles(void) {
  stc_options_free(NULL);
  stc_graph_free(NULL);
  stc_rotation_free(NULL);
  stc_solver_free(NULL);
  stc_cut_free(NULL);
  stc_cut_list_free(NULL);
  stc_tour_bound_free(NULL);
  stc_flow_free(NULL);
  stc_cut_tree_free(NULL);
  CHECK(stc_graph_vertex_count(NULL) == 0 && stc_graph_edge_count(NULL) == 0);
  CHECK(stc_graph_weight_count(NULL) == 0 && stc_graph_is_planar(NULL) == 0);
  CHECK(stc_cut_list_len(NULL) == 0 && stc_cut_list_get(NULL, 0) == NULL);
}

void test_lifetimes(void) {
  every_order();
  null_handles();
}

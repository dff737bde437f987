/* Calls the library under a cap on the address space that rises until the call succeeds. Linux
 * only, and not for Valgrind or the sanitizers, which need that space themselves. */
#define _DEFAULT_SOURCE
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include "support.h"

enum { WIDTH = 200, STEP_BYTES = 128 << 10 };

static struct rlimit uncapped;
static int memory_failures;

static void leave_room(rlim_t bytes) {
  unsigned long pages;
  FILE *file = fopen("/proc/self/statm", "r");
  CHECK(file && fscanf(file, "%lu", &pages) == 1 && fclose(file) == 0);
  struct rlimit cap = {pages * (rlim_t)sysconf(_SC_PAGESIZE) + bytes, uncapped.rlim_max};
  CHECK(setrlimit(RLIMIT_AS, &cap) == 0);
}

/* Lifts the cap. A failure must be for want of room, and leave no result. */
static int succeeded(int32_t status, const void *result) {
  CHECK(setrlimit(RLIMIT_AS, &uncapped) == 0);
  CHECK((status == STC_OK) == (result != NULL));
  CHECK(status == STC_OK || status == STC_ERROR_OUT_OF_MEMORY || status == STC_ERROR_THREADS);
  memory_failures += status == STC_ERROR_OUT_OF_MEMORY;
  return status == STC_OK;
}

#define UNTIL_IT_FITS(result, call)            \
  for (rlim_t room = 0;; room += STEP_BYTES) { \
    leave_room(room);                          \
    int32_t status = call;                     \
    if (succeeded(status, result)) break;      \
  }

/* The same, for a call that is too large to succeed at once. */
#define MUST_FAIL_FIRST(result, call) \
  memory_failures = 0;                \
  UNTIL_IT_FITS(result, call)         \
  CHECK(memory_failures > 0);

static void solve(const network *net, const stc_graph *graph, int32_t algorithm) {
  const int32_t corners[] = {0, WIDTH - 1, WIDTH * WIDTH - 1};
  stc_options *options = options_with(algorithm, 1);
  stc_solver *solver;
  stc_cut *cut;
  UNTIL_IT_FITS(solver, stc_solver_new(graph, options, &solver, NULL))
  UNTIL_IT_FITS(cut, stc_solver_min_cut_f64(solver, net->reals, 3, corners, &cut, NULL))
  check_cut(cut, net, 3, corners);
  CHECK(cut->weight == WIDTH);
  stc_cut_free(cut);
  stc_solver_free(solver);
  stc_options_free(options);
}

/* Each call has a new solver, so that it finds no scratch left by another. */
static void route_and_part(const network *net) {
  const int32_t ends[] = {0, WIDTH - 1, WIDTH * WIDTH - 1, WIDTH * WIDTH - WIDTH};
  const int32_t offsets[] = {0, 2, 4};
  double *xy = positions_of(net);
  stc_graph *graph;
  stc_solver *solvers[4];
  stc_cut *cut, *from_tree;
  stc_flow *flow;
  stc_cut_tree *tree;
  stc_cut_list *odd;
  MUST_FAIL_FIRST(graph, stc_graph_from_drawing(net->vertex_count, net->edge_count, net->ends, xy,
                                                &graph, NULL))
  for (int i = 0; i < 4; i++) CHECK(stc_solver_new(graph, NULL, &solvers[i], NULL) == STC_OK);
  MUST_FAIL_FIRST(cut,
                  stc_solver_group_cut_i64(solvers[0], net->weights, 2, offsets, ends, &cut, NULL))
  MUST_FAIL_FIRST(
      flow, stc_solver_max_flow_f64(solvers[1], net->reals, 2, ends, 2, ends + 2, &flow, NULL))
  MUST_FAIL_FIRST(tree, stc_solver_cut_tree_i64(solvers[2], net->weights, 4, ends, &tree, NULL))
  MUST_FAIL_FIRST(odd, stc_solver_odd_cuts_below_i64(solvers[3], net->weights, 2, ends + 1,
                                                     WIDTH + 1, 1, &odd, NULL))
  UNTIL_IT_FITS(from_tree, stc_cut_tree_cut(tree, ends[0], ends[2], &from_tree, NULL))
  check_flow(flow, net, 2, ends, 2, ends + 2);
  check_tree(tree, net);
  CHECK(cut->weight == WIDTH && flow->cut->weight == WIDTH && from_tree->weight == WIDTH);
  CHECK(stc_cut_list_len(odd) == 1 && stc_cut_list_get(odd, 0)->weight == WIDTH);
  stc_cut_free(cut);
  stc_cut_free(from_tree);
  stc_flow_free(flow);
  stc_cut_tree_free(tree);
  stc_cut_list_free(odd);
  for (int i = 0; i < 4; i++) stc_solver_free(solvers[i]);
  stc_graph_free(graph);
  free(xy);
}

int main(void) {
#ifdef M_MMAP_THRESHOLD
  /* Freed buffers then leave the address space, so that each call must ask for its own. */
  mallopt(M_MMAP_THRESHOLD, 16 << 10);
#endif
  CHECK(getrlimit(RLIMIT_AS, &uncapped) == 0);
  network net = two_towns(WIDTH, 0);
  stc_graph *graph;
  stc_rotation *plane;
  UNTIL_IT_FITS(graph,
                stc_graph_from_edges(net.vertex_count, net.edge_count, net.ends, &graph, NULL))
  UNTIL_IT_FITS(plane, stc_graph_rotation(graph, &plane, NULL))
  CHECK(memory_failures > 0);
  memory_failures = 0;
  solve(&net, graph, STC_ALGORITHM_AUTO);
  solve(&net, graph, STC_ALGORITHM_DIVIDE);
  solve(&net, graph, STC_ALGORITHM_GENERAL);
  CHECK(memory_failures > 0);
  stc_rotation_free(plane);
  stc_graph_free(graph);
  network_free(&net);

  net = two_towns(WIDTH, 1);
  route_and_part(&net);
  network_free(&net);
  return 0;
}

/* Solves the cases on standard input with every algorithm, and prints how many there were.
 *
 * A case is a run of numbers: the counts of vertices and of terminals, 1 if the weights are
 * integers, the offsets, the neighbors, the terminals, the weights, and the answer. */
#include <inttypes.h>
#include <math.h>

#include "support.h"

typedef struct problem {
  network net;
  int32_t *offsets, *neighbors, *terminals;
  int32_t terminal_count;
  int integral;
  int64_t answer;
  double real_answer;
} problem;

static int32_t *read_ids(int32_t count) {
  int32_t *ids = zeroed(count, sizeof *ids);
  for (int32_t i = 0; i < count; i++) CHECK(scanf("%" SCNd32, &ids[i]) == 1);
  return ids;
}

static void read_weight(int integral, int64_t *integer, double *real) {
  CHECK((integral ? scanf("%" SCNd64, integer) : scanf("%lf", real)) == 1);
  if (integral) *real = (double)*integer;
}

static int read_problem(problem *p) {
  int32_t n;
  if (scanf("%" SCNd32 "%" SCNd32 "%d", &n, &p->terminal_count, &p->integral) != 3) return 0;
  p->offsets = read_ids(n + 1);
  int32_t m = p->offsets[n];
  p->neighbors = read_ids(m);
  p->terminals = read_ids(p->terminal_count);
  p->net = (network){
      n, m, zeroed(2 * m, sizeof(int32_t)), zeroed(m, sizeof(int64_t)), zeroed(m, sizeof(double)),
      1};
  for (int32_t v = 0; v < n; v++) {
    for (int32_t at = p->offsets[v]; at < p->offsets[v + 1]; at++) {
      p->net.ends[2 * at] = v;
      p->net.ends[2 * at + 1] = p->neighbors[at];
      read_weight(p->integral, &p->net.weights[at], &p->net.reals[at]);
    }
  }
  read_weight(p->integral, &p->answer, &p->real_answer);
  return 1;
}

static void check_answer(const problem *p, stc_cut *cut) {
  check_cut(cut, &p->net, p->terminal_count, p->terminals);
  CHECK(fabs(cut->weight - p->real_answer) <= 1e-9 * p->real_answer);
  for (int32_t i = 0; i < cut->side_count; i++) CHECK(cut->side[i] != p->terminals[0]);
  stc_cut_free(cut);
}

/* Integers go through the one-call form, and floats through the handles. */
static void solve(const problem *p, int32_t algorithm) {
  stc_options *options = options_with(algorithm, 1);
  stc_cut *cut;
  if (p->integral) {
    CHECK(stc_min_cut_i64(p->net.vertex_count, p->offsets, p->neighbors, p->net.weights,
                          p->terminal_count, p->terminals, options, &cut, NULL) == STC_OK);
    CHECK(cut->weight_i64 == p->answer);
    check_answer(p, cut);
  }
  stc_graph *graph;
  stc_solver *solver;
  CHECK(stc_graph_from_csr(p->net.vertex_count, p->offsets, p->neighbors, &graph, NULL) == STC_OK);
  CHECK(stc_solver_new(graph, options, &solver, NULL) == STC_OK);
  CHECK(stc_solver_min_cut_f64(solver, p->net.reals, p->terminal_count, p->terminals, &cut, NULL) ==
        STC_OK);
  check_answer(p, cut);
  stc_solver_free(solver);
  stc_graph_free(graph);
  stc_options_free(options);
}

int main(void) {
  int solved = 0;
  for (problem p; read_problem(&p); solved++) {
    solve(&p, STC_ALGORITHM_AUTO);
    solve(&p, STC_ALGORITHM_DIVIDE);
    solve(&p, STC_ALGORITHM_GENERAL);
    free(p.offsets);
    free(p.neighbors);
    free(p.terminals);
    network_free(&p.net);
  }
  printf("%d\n", solved);
  return 0;
}

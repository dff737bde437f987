/* Eight threads share one graph and its options, each with a solver of its own. */
#include <pthread.h>

#include "../support.h"
#include "suites.h"

enum { THREAD_COUNT = 8, ROUNDS = 4, WIDTH = 24 };

typedef struct job {
  const network *net;
  const stc_graph *graph;
  const stc_options *options;
  stc_cut *last_cut;
} job;

static void *solve_rounds(void *argument) {
  job *self = argument;
  stc_solver *solver;
  CHECK(stc_solver_new(self->graph, self->options, &solver, NULL) == STC_OK);
  for (int32_t round = 0; round < ROUNDS; round++) {
    const int32_t terminals[] = {round, WIDTH * WIDTH - 1, 3 * WIDTH + round};
    stc_cut_free(self->last_cut);
    CHECK(stc_solver_min_cut_i64(solver, self->net->weights, 3, terminals, &self->last_cut, NULL) ==
          STC_OK);
    check_cut(self->last_cut, self->net, 3, terminals);
  }
  stc_solver_free(solver);
  return NULL;
}

void test_threads(void) {
  network net = two_towns(WIDTH, 0);
  stc_graph *graph = graph_of(&net);
  stc_options *options[] = {NULL, options_with(STC_ALGORITHM_AUTO, 0),
                            options_with(STC_ALGORITHM_DIVIDE, 2),
                            options_with(STC_ALGORITHM_GENERAL, 2)};
  pthread_t threads[THREAD_COUNT];
  job jobs[THREAD_COUNT];
  for (int i = 0; i < THREAD_COUNT; i++) {
    jobs[i] = (job){&net, graph, options[i % COUNT(options)], NULL};
    CHECK(pthread_create(&threads[i], NULL, solve_rounds, &jobs[i]) == 0);
  }
  for (int i = 0; i < THREAD_COUNT; i++) {
    CHECK(pthread_join(threads[i], NULL) == 0);
    CHECK(jobs[i].last_cut->weight_i64 == WIDTH);
    stc_cut_free(jobs[i].last_cut);
  }
  for (int32_t i = 0; i < COUNT(options); i++) stc_options_free(options[i]);
  stc_graph_free(graph);
  network_free(&net);
}

/* A system that refuses threads. This pthread_create takes the place of the C library's. */
#include <errno.h>

#include "support.h"

enum { WIDTH = 300, TERMINAL_COUNT = 40 };

static int refusals;

int pthread_create(void *thread, const void *attributes, void *(*body)(void *), void *argument) {
  (void)thread, (void)attributes, (void)body, (void)argument;
  refusals++;
  return EAGAIN;
}

int main(void) {
  network net = two_towns(WIDTH, 0);
  int32_t terminals[TERMINAL_COUNT];
  for (int32_t i = 0; i < TERMINAL_COUNT; i++) terminals[i] = i * 2243;
  stc_cut *cut;

  stc_solver *alone = solver_of(&net, NULL);
  CHECK(stc_solver_min_cut_i64(alone, net.weights, TERMINAL_COUNT, terminals, &cut, NULL) ==
        STC_OK);
  CHECK(cut->weight_i64 == WIDTH && refusals == 0);
  stc_cut_free(cut);

  stc_options *options = options_with(STC_ALGORITHM_DIVIDE, 4);
  stc_solver *solver = solver_of(&net, options);
  CHECK(stc_solver_min_cut_i64(solver, net.weights, TERMINAL_COUNT, terminals, &cut, NULL) ==
        STC_ERROR_THREADS);
  CHECK(cut == NULL && refusals > 0);

  /* The solver is still good for work that needs no threads. */
  net.weights[0] = net.weights[1] = 0;
  CHECK(stc_solver_min_cut_i64(solver, net.weights, TERMINAL_COUNT, terminals, &cut, NULL) ==
        STC_OK);
  CHECK(cut->weight_i64 == 0);
  stc_cut_free(cut);

  stc_solver_free(alone);
  stc_solver_free(solver);
  stc_options_free(options);
  network_free(&net);
  return 0;
}

/* The calls with Concorde's argument lists. */
#include <math.h>

#include "../support.h"
#include "suites.h"

/* A triangle 0-1-2 and the pair 3-4, which two light edges join. */
static int elist[] = {0, 1, 1, 2, 2, 0, 3, 4, 2, 3, 4, 0};
static double dlen[] = {1, 1, 1, 2, 0.25, 0.5};

/* Switching is a rename only if the types are exactly these. */
static int (*const mincut)(int, int, int *, double *, double *, int **,
                           int *) = stc_concorde_mincut;
static int (*const mincut_st)(int, int, int *, double *, int, int, double *, int **,
                              int *) = stc_concorde_mincut_st;
static int (*const violated_cuts)(int, int, int *, double *, double,
                                  int (*)(double, int, int *, void *),
                                  void *) = stc_concorde_violated_cuts;

static void minimum_cuts(void) {
  double value;
  int *cut, count;
  CHECK(mincut(5, 6, elist, dlen, &value, &cut, &count) == 0);
  CHECK(value == 0.75 && HOLDS(cut, count, 3, 4));
  free(cut);

  /* The smaller side is the one with vertex 0. */
  CHECK(mincut(4, 3, (int[]){0, 1, 1, 2, 2, 3}, (double[]){1, 5, 5}, NULL, &cut, &count) == 0);
  CHECK(HOLDS(cut, count, 0));
  free(cut);

  CHECK(mincut_st(5, 6, elist, dlen, 4, 1, &value, &cut, &count) == 0);
  CHECK(value == 0.75 && HOLDS(cut, count, 0, 1, 2));
  free(cut);

  CHECK(mincut_st(5, 6, elist, dlen, 0, 1, &value, NULL, NULL) == 0 && value == 2);
  CHECK(mincut(6, 6, elist, dlen, &value, NULL, NULL) == 0 && value == 0);
}

typedef struct tally {
  int calls;
  int reply;
  double first;
} tally;

static int count_cut(double value, int count, int *nodes, void *param) {
  tally *self = param;
  if (self->calls++ == 0) self->first = value;
  CHECK(count > 0 && value >= self->first);
  nodes[count - 1] = -1;
  return self->reply;
}

static void subtours(void) {
  tally seen = {0, 0, -1};
  CHECK(violated_cuts(5, 6, elist, dlen, 0.75, count_cut, &seen) == 0 && seen.calls == 0);
  CHECK(violated_cuts(5, 6, elist, dlen, 1.9999, count_cut, &seen) == 0);
  CHECK(seen.calls == 1 && seen.first == 0.75);
  CHECK(violated_cuts(5, 6, elist, dlen, 1.9999, NULL, NULL) == 0);

  int triangles[] = {0, 1, 1, 2, 2, 0, 3, 4, 4, 5, 5, 3, 6, 7, 7, 8, 8, 6};
  double ones[] = {1, 1, 1, 1, 1, 1, 1, 1, 1};
  seen = (tally){0, 0, -1};
  CHECK(violated_cuts(9, 9, triangles, ones, 1.9999, count_cut, &seen) == 0 && seen.calls == 3);
  seen = (tally){0, -42, -1};
  CHECK(violated_cuts(9, 9, triangles, ones, 1.9999, count_cut, &seen) == -42 && seen.calls == 1);
}

/* A ring of edges of weight 1, but for one of 0.5 and the one opposite, whose weight is odd. */
static void odd_values(int size) {
  int *ends = zeroed(2 * size, sizeof *ends), *cut, count;
  double *x = zeroed(size, sizeof *x), value;
  for (int v = 0; v < size; v++) {
    ends[2 * v] = v;
    ends[2 * v + 1] = (v + 1) % size;
    x[v] = v == size / 2 ? 0.5 : 1;
  }
  const double negatives[] = {-1e-8, -5, -1e300};
  for (int i = 0; i < COUNT(negatives); i++) {
    tally seen = {0, 0, -1};
    x[0] = negatives[i];
    CHECK(mincut(size, size, ends, x, &value, &cut, &count) == 0);
    CHECK(value == 0.5 && count == size / 2);
    free(cut);
    CHECK(mincut_st(size, size, ends, x, 0, 1, &value, &cut, &count) == 0);
    CHECK(value == 0.5 && count == size / 2 && cut[0] == 1);
    free(cut);
    CHECK(violated_cuts(size, size, ends, x, 0.75, count_cut, &seen) == 0);
    CHECK(seen.calls == 1 && seen.first == 0.5 && x[0] == negatives[i]);
  }
  x[0] = NAN;
  CHECK(mincut(size, size, ends, x, &value, NULL, NULL) == STC_ERROR_INVALID_WEIGHT);
  CHECK(mincut_st(size, size, ends, x, 0, 1, &value, NULL, NULL) == STC_ERROR_INVALID_WEIGHT);
  CHECK(violated_cuts(size, size, ends, x, 0.75, count_cut, NULL) == STC_ERROR_INVALID_WEIGHT);
  free(ends);
  free(x);
}

static void refusals(void) {
  int count = 9, *cut = &count;
  double value;
  CHECK(mincut(4, 6, elist, dlen, &value, &cut, &count) == STC_ERROR_INVALID_GRAPH);
  CHECK(cut == NULL && count == 0);
  CHECK(mincut(5, 6, elist, dlen, &value, &cut, NULL) == STC_ERROR_INVALID_ARGUMENT);
  CHECK(mincut(-5, 6, elist, dlen, &value, NULL, NULL) == STC_ERROR_INVALID_ARGUMENT);
  CHECK(mincut(5, 6, NULL, dlen, &value, NULL, NULL) == STC_ERROR_INVALID_ARGUMENT);
  CHECK(mincut(5, 6, elist, NULL, &value, NULL, NULL) == STC_ERROR_INVALID_ARGUMENT);
  CHECK(mincut(1, 0, NULL, NULL, &value, NULL, NULL) == STC_ERROR_INVALID_TERMINALS);
  CHECK(mincut_st(5, 6, elist, dlen, 1, 1, &value, NULL, NULL) == STC_ERROR_INVALID_TERMINALS);
  CHECK(mincut_st(5, 6, elist, dlen, -1, 1, &value, NULL, NULL) == STC_ERROR_INVALID_TERMINALS);
  CHECK(violated_cuts(5, 6, elist, dlen, NAN, count_cut, NULL) == STC_ERROR_INVALID_ARGUMENT);
}

void test_concorde(void) {
  minimum_cuts();
  subtours();
  refusals();
  /* Up to 15 vertices, up to 32, and more each take a route of their own. */
  const int sizes[] = {4, 12, 16, 18, 32, 34, 200};
  for (int i = 0; i < COUNT(sizes); i++) odd_values(sizes[i]);
}

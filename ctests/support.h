/* Graphs with known answers, and checks of whole results. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <steinercut.h>

#include "check.h"

#define COUNT(array) ((int32_t)(sizeof(array) / sizeof((array)[0])))

/* calloc, which may not fail. */
void *zeroed(int32_t count, size_t size);

/* Whether `items` holds exactly the numbers that follow. */
#define HOLDS(items, count, ...) \
  same_ids(items, count, (const int32_t[]){__VA_ARGS__}, COUNT(((const int32_t[]){__VA_ARGS__})))
int same_ids(const int32_t *a, int32_t a_count, const int32_t *b, int32_t b_count);

/* The square 0-1-2-3 in rotation order. Its edges weigh 9, 2, 9 and 3. */
extern const int32_t square_offsets[5], square_neighbors[8], square_ends[8];
extern const int64_t square_weights[8];
extern const double square_reals[8];
/* Vertices 0 and 2, which a cut of weight 5 separates. */
extern const int32_t opposite[2];

/* An edge list, or the entries of a CSR graph, with its weights in both types. */
typedef struct network {
  int32_t vertex_count;
  int32_t edge_count;
  int32_t *ends;
  int64_t *weights;
  double *reals;
  /* Whether each edge is listed in both directions. */
  int csr;
} network;

/* A grid of even `width`, whose only minimum cut parts its upper half from its lower half and
 * weighs `width`. With `crossed`, some edges within the upper half make it non-planar. */
network two_towns(int32_t width, int crossed);
void network_free(network *net);
stc_graph *graph_of(const network *net);
/* The positions of the grid of `two_towns`, to be freed. */
double *positions_of(const network *net);
stc_solver *solver_of(const network *net, const stc_options *options);
/* For the square, with weights by entry. */
stc_solver *square_solver(void);
stc_options *options_with(int32_t algorithm, int32_t threads);

/* Checks that a cut separates terminals, and that its side, edges and weight agree. */
void check_cut(const stc_cut *cut, const network *net, int32_t terminal_count,
               const int32_t *terminals);

/* Checks that a flow in an edge list fits, is conserved, and is as large as its cut is heavy. If
 * the cut is not proven, all amounts must be 0. */
void check_flow(const stc_flow *flow, const network *net, int32_t source_count,
                const int32_t *sources, int32_t sink_count, const int32_t *sinks);

/* Checks a tree's shape, and that each edge has the weight of the cut round its subtree. */
void check_tree(const stc_cut_tree *tree, const network *net);

#endif

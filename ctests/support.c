#include "support.h"

#include <math.h>
#include <string.h>

const int32_t square_offsets[5] = {0, 2, 4, 6, 8};
const int32_t square_neighbors[8] = {1, 3, 2, 0, 3, 1, 0, 2};
const int32_t square_ends[8] = {0, 1, 1, 2, 2, 3, 3, 0};
const int64_t square_weights[8] = {9, 3, 2, 9, 9, 2, 3, 9};
const double square_reals[8] = {9, 3, 2, 9, 9, 2, 3, 9};
const int32_t opposite[2] = {0, 2};

void *zeroed(int32_t count, size_t size) {
  void *items = calloc(count > 0 ? (size_t)count : 1, size);
  CHECK(items);
  return items;
}

int same_ids(const int32_t *a, int32_t a_count, const int32_t *b, int32_t b_count) {
  return a_count == b_count && memcmp(a, b, (size_t)a_count * sizeof *a) == 0;
}

static void add_edge(network *net, int32_t u, int32_t v, int64_t weight) {
  int32_t edge = net->edge_count++;
  net->ends[2 * edge] = u;
  net->ends[2 * edge + 1] = v;
  net->weights[edge] = weight;
  net->reals[edge] = (double)weight;
}

network two_towns(int32_t width, int crossed) {
  int32_t n = width * width;
  network net = {n, 0, NULL, NULL, NULL, 0};
  net.ends = zeroed(6 * n, sizeof *net.ends);
  net.weights = zeroed(3 * n, sizeof *net.weights);
  net.reals = zeroed(3 * n, sizeof *net.reals);
  for (int32_t v = 0; v < n; v++) {
    int on_border = v / width == width / 2 - 1;
    if ((v + 1) % width != 0) add_edge(&net, v, v + 1, width + v % 7);
    if (v + width < n) add_edge(&net, v, v + width, on_border ? 1 : width + v % 5);
    if (crossed && v % 3 == 0 && v + 2 * width + 2 < n / 2) add_edge(&net, v, v + 2 * width + 2, 1);
  }
  return net;
}

void network_free(network *net) {
  free(net->ends);
  free(net->weights);
  free(net->reals);
}

stc_graph *graph_of(const network *net) {
  stc_graph *graph;
  CHECK(stc_graph_from_edges(net->vertex_count, net->edge_count, net->ends, &graph, NULL) ==
        STC_OK);
  return graph;
}

stc_solver *solver_of(const network *net, const stc_options *options) {
  stc_graph *graph = graph_of(net);
  stc_solver *solver;
  CHECK(stc_solver_new(graph, options, &solver, NULL) == STC_OK);
  stc_graph_free(graph);
  return solver;
}

stc_options *options_with(int32_t algorithm, int32_t threads) {
  stc_options *options = stc_options_new();
  CHECK(stc_options_set_algorithm(options, algorithm, NULL) == STC_OK);
  CHECK(stc_options_set_threads(options, threads, NULL) == STC_OK);
  return options;
}

void check_cut(const stc_cut *cut, const network *net, int32_t terminal_count,
               const int32_t *terminals) {
  unsigned char *inside = zeroed(net->vertex_count, 1);
  for (int32_t i = 0; i < cut->side_count; i++) {
    CHECK(cut->side[i] > (i > 0 ? cut->side[i - 1] : -1) && cut->side[i] < net->vertex_count);
    inside[cut->side[i]] = 1;
  }

  int32_t total = terminals ? terminal_count : net->vertex_count, held = 0;
  for (int32_t i = 0; i < total; i++) held += inside[terminals ? terminals[i] : i];
  CHECK(0 < held && held < total);

  int32_t listed = 0;
  double weight = 0;
  for (int32_t edge = 0; edge < net->edge_count; edge++) {
    int from = inside[net->ends[2 * edge]], to = inside[net->ends[2 * edge + 1]];
    if (from == to || (net->csr && !from)) continue;
    CHECK(listed < cut->edge_count && cut->edges[listed] == edge);
    listed++;
    if (net->reals[edge] > 0) weight += net->reals[edge];
  }
  CHECK(listed == cut->edge_count);
  CHECK(fabs(cut->weight - weight) <= 1e-12 * weight);
  free(inside);
}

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

double *positions_of(const network *net) {
  int32_t width = (int32_t)sqrt(net->vertex_count);
  double *xy = zeroed(2 * net->vertex_count, sizeof *xy);
  for (int32_t v = 0; v < net->vertex_count; v++) {
    xy[2 * v] = v % width;
    xy[2 * v + 1] = v / width;
  }
  return xy;
}

stc_solver *solver_of(const network *net, const stc_options *options) {
  stc_graph *graph = graph_of(net);
  stc_solver *solver;
  CHECK(stc_solver_new(graph, options, &solver, NULL) == STC_OK);
  stc_graph_free(graph);
  return solver;
}

stc_solver *square_solver(void) {
  stc_graph *graph;
  stc_solver *solver;
  CHECK(stc_graph_from_rotation(4, square_offsets, square_neighbors, &graph, NULL) == STC_OK);
  CHECK(stc_solver_new(graph, NULL, &solver, NULL) == STC_OK);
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

void check_flow(const stc_flow *flow, const network *net, int32_t source_count,
                const int32_t *sources, int32_t sink_count, const int32_t *sinks) {
  const stc_cut *cut = flow->cut;
  check_cut(cut, net, 2, (const int32_t[]){sources[0], sinks[0]});
  CHECK(flow->amount_count == net->edge_count && !flow->amounts != !flow->amounts_i64);
  double *excess = zeroed(net->vertex_count, sizeof *excess);
  for (int32_t edge = 0; edge < net->edge_count; edge++) {
    double amount = flow->amounts ? flow->amounts[edge] : (double)flow->amounts_i64[edge];
    CHECK(fabs(amount) <= (cut->proven ? net->reals[edge] : 0));
    excess[net->ends[2 * edge]] -= amount;
    excess[net->ends[2 * edge + 1]] += amount;
  }

  double arrived = 0, slack = flow->amounts ? 1e-9 * cut->weight : 0;
  int32_t inside = 0;
  for (int32_t i = 0; i < cut->side_count; i++) {
    for (int32_t j = 0; j < source_count; j++) CHECK(cut->side[i] != sources[j]);
    for (int32_t j = 0; j < sink_count; j++) inside += cut->side[i] == sinks[j];
  }
  for (int32_t i = 0; i < source_count; i++) excess[sources[i]] = 0;
  for (int32_t i = 0; i < sink_count; i++) {
    arrived += excess[sinks[i]];
    excess[sinks[i]] = 0;
  }
  CHECK(inside == sink_count && fabs(arrived - (cut->proven ? cut->weight : 0)) <= slack);
  for (int32_t v = 0; v < net->vertex_count; v++) CHECK(fabs(excess[v]) <= slack);
  free(excess);
}

void check_tree(const stc_cut_tree *tree, const network *net) {
  CHECK(tree->vertex_count == net->vertex_count && tree->parent[0] == -1);
  for (int32_t node = 0; node < tree->node_count; node++) {
    CHECK(tree->node_of[tree->terminals[node]] == node);
    CHECK(node == 0 || (0 <= tree->parent[node] && tree->parent[node] < node));
    CHECK(!tree->weight_i64 || (double)tree->weight_i64[node] == tree->weight[node]);
  }

  /* An edge crosses the cuts on the path between its nodes, and the later node is no ancestor. */
  double *crossing = zeroed(tree->node_count, sizeof *crossing);
  for (int32_t edge = 0; edge < net->edge_count; edge++) {
    int32_t a = tree->node_of[net->ends[2 * edge]], b = tree->node_of[net->ends[2 * edge + 1]];
    while (a != b) {
      int32_t *later = a > b ? &a : &b;
      crossing[*later] += net->reals[edge];
      *later = tree->parent[*later];
    }
  }
  for (int32_t node = 0; node < tree->node_count; node++) {
    CHECK(fabs(tree->weight[node] - crossing[node]) <= 1e-12 * crossing[node]);
  }
  free(crossing);
}

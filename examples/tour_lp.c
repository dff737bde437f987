/* Solves the tour LP of a Steiner instance by cutting planes, with GLPK:
 *
 *   minimise length . x   over x >= 0,   with x >= 2 across every cut that separates terminals.
 *
 * Usage: tour_lp FILE, an STP or PACE file. docs/embedding.md walks through it. */
#include <ctype.h>
#include <glpk.h>
#include <stdio.h>
#include <stdlib.h>
#include <steinercut.h>

/* Above GLPK's own tolerance of 1e-7, so that a row in the LP is never found violated again. */
#define NOISE 1e-6

typedef struct instance {
  int32_t vertex_count, edge_count, terminal_count;
  int32_t *ends, *terminals;
  double *lengths;
} instance;

static void fail(const char *message) {
  fprintf(stderr, "tour_lp: %s\n", message);
  exit(1);
}

static void *allocate(int32_t count, size_t size) {
  void *items = calloc((size_t)count + 1, size);
  if (!items) fail("out of memory");
  return items;
}

/* Reads the lines "Nodes n", "Edges m", "E u v length", "Terminals k" and "T v". */
static instance read_instance(FILE *file) {
  instance in = {0, 0, 0, NULL, NULL, NULL};
  int32_t edges = 0, terminals = 0;
  char line[4096];
  while (fgets(line, sizeof line, file)) {
    int u, v;
    double length;
    for (char *c = line; *c; c++) *c = (char)tolower((unsigned char)*c);
    if (sscanf(line, " e %9d %9d %lf", &u, &v, &length) == 3) {
      if (edges == in.edge_count) fail("there are more edges than the file announces");
      if (!(length >= 0)) fail("a length is negative");
      in.ends[2 * edges] = u - 1;
      in.ends[2 * edges + 1] = v - 1;
      in.lengths[edges++] = length;
    } else if (sscanf(line, " t %9d", &v) == 1) {
      if (terminals == in.terminal_count) fail("there are more terminals than the file announces");
      in.terminals[terminals++] = v - 1;
    } else if (sscanf(line, " nodes %9d", &v) == 1) {
      in.vertex_count = v;
    } else if (!in.ends && sscanf(line, " edges %9d", &v) == 1 && v > 0) {
      in.edge_count = v;
      in.ends = allocate(2 * v, sizeof *in.ends);
      in.lengths = allocate(v, sizeof *in.lengths);
    } else if (!in.terminals && sscanf(line, " terminals %9d", &v) == 1 && v > 0) {
      in.terminal_count = v;
      in.terminals = allocate(v, sizeof *in.terminals);
    }
  }
  if (edges == 0 || edges < in.edge_count || terminals < in.terminal_count) {
    fail("edges or terminals are missing");
  }
  return in;
}

static stc_solver *make_separator(const instance *in) {
  stc_graph *graph = NULL;
  stc_solver *solver = NULL;
  stc_error error;
  stc_options *options = stc_options_new();
  if (stc_options_set_tolerance(options, NOISE, &error) ||
      stc_graph_from_edges(in->vertex_count, in->edge_count, in->ends, &graph, &error) ||
      stc_solver_new(graph, options, &solver, &error)) {
    fail(error.message);
  }
  stc_graph_free(graph);
  stc_options_free(options);
  return solver;
}

/* One column for each edge, and no rows yet. GLPK counts from 1. */
static glp_prob *make_lp(const instance *in) {
  glp_prob *lp = glp_create_prob();
  glp_add_cols(lp, in->edge_count);
  for (int32_t edge = 0; edge < in->edge_count; edge++) {
    glp_set_col_bnds(lp, edge + 1, GLP_LO, 0, 0);
    glp_set_obj_coef(lp, edge + 1, in->lengths[edge]);
  }
  return lp;
}

static void add_row(glp_prob *lp, const stc_cut *cut) {
  int *columns = allocate(cut->edge_count, sizeof *columns);
  double *ones = allocate(cut->edge_count, sizeof *ones);
  for (int32_t i = 0; i < cut->edge_count; i++) {
    columns[i + 1] = cut->edges[i] + 1;
    ones[i + 1] = 1;
  }
  int row = glp_add_rows(lp, 1);
  glp_set_row_bnds(lp, row, GLP_LO, 2, 0);
  glp_set_mat_row(lp, row, cut->edge_count, columns, ones);
  free(columns);
  free(ones);
}

/* Adds rows that x violates, and returns their number. */
static int32_t separate(stc_solver *solver, const instance *in, const double *x, glp_prob *lp) {
  stc_cut_list *cuts;
  stc_error error;
  if (stc_solver_cuts_below_f64(solver, x, in->terminal_count, in->terminals, 2 - NOISE,
                                in->terminal_count, &cuts, &error)) {
    fail(error.message);
  }
  int32_t count = stc_cut_list_len(cuts);
  for (int32_t i = 0; i < count; i++) add_row(lp, stc_cut_list_get(cuts, i));
  stc_cut_list_free(cuts);
  return count;
}

/* New rows leave the last basis dual feasible, so the dual simplex goes on from it. */
static void reoptimise(glp_prob *lp, double *x) {
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.meth = GLP_DUALP;
  settings.msg_lev = GLP_MSG_OFF;
  if (glp_simplex(lp, &settings)) fail("the simplex method failed");
  if (glp_get_status(lp) != GLP_OPT) fail("no tour joins the terminals");
  for (int column = 1; column <= glp_get_num_cols(lp); column++) {
    x[column - 1] = glp_get_col_prim(lp, column);
  }
}

int main(int argc, char **argv) {
  if (argc != 2) fail("usage: tour_lp FILE");
  FILE *file = fopen(argv[1], "r");
  if (!file) {
    perror(argv[1]);
    return 1;
  }
  instance in = read_instance(file);
  fclose(file);

  stc_solver *solver = make_separator(&in);
  glp_prob *lp = make_lp(&in);
  double *x = allocate(in.edge_count, sizeof *x);
  int rounds = 0;
  for (; separate(solver, &in, x, lp) > 0; rounds++) reoptimise(lp, x);
  printf("%.6f after %d rounds and %d cuts\n", glp_get_obj_val(lp), rounds, glp_get_num_rows(lp));

  glp_delete_prob(lp);
  glp_free_env();
  stc_solver_free(solver);
  free(x);
  free(in.ends);
  free(in.lengths);
  free(in.terminals);
  return 0;
}

/* Bounds the shortest tour through points in the plane by cutting planes, with GLPK. The LP has a
 * column 0 <= x <= 1 for each pair of cities, and degree 2 at each city. It first gets every
 * subtour row that it needs, and then every blossom row too:
 *
 *   subtour   x(inside S) <= |S| - 1
 *   blossom   x(inside S) + x(F) <= |S| + (|F| - 1) / 2,   for an odd set F of edges that leave S.
 *
 * Usage: blossom_lp FILE, with a line "number x y" for each city as in TSPLIB, or "DD number x y"
 * as in STP. Lengths are straight distances, not rounded. */
#include <glpk.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <steinercut.h>

/* Well above GLPK's tolerance of 1e-7, so that a row in the LP is never found violated again. */
#define NOISE 1e-5

enum { MOST_CITIES = 1000, MOST_PAIRS = MOST_CITIES * (MOST_CITIES - 1) / 2 };

static int32_t city_count;
static double city_x[MOST_CITIES], city_y[MOST_CITIES];

/* The support: the pairs whose x is positive. */
static int32_t edge_count, ends[2 * MOST_PAIRS];
static double x[MOST_PAIRS];

/* The row that is being made. GLPK counts from 1. */
static int row_length, row_columns[1 + MOST_PAIRS];
static double ones[1 + MOST_PAIRS];

static void give_up(const char *message) {
  fprintf(stderr, "blossom_lp: %s\n", message);
  exit(1);
}

static void read_cities(const char *path) {
  FILE *file = fopen(path, "r");
  if (!file) give_up("the file cannot be opened");
  for (char line[4096]; fgets(line, sizeof line, file);) {
    double a, b;
    if (sscanf(line, " %*d %lf %lf", &a, &b) != 2 && sscanf(line, " DD %*d %lf %lf", &a, &b) != 2) {
      continue;
    }
    if (city_count == MOST_CITIES) give_up("there are too many cities for a column for each pair");
    if (!(fabs(a) < 1e100 && fabs(b) < 1e100)) give_up("a coordinate is out of range");
    city_x[city_count] = a;
    city_y[city_count++] = b;
  }
  fclose(file);
  if (city_count < 3) give_up("a tour needs three cities");
}

static int column_of(int32_t u, int32_t v) {
  return u > v ? 1 + u * (u - 1) / 2 + v : column_of(v, u);
}

static void put(int32_t u, int32_t v) {
  row_columns[++row_length] = column_of(u, v);
  ones[row_length] = 1;
}

static void end_row(glp_prob *lp, int kind, int32_t bound) {
  int row = glp_add_rows(lp, 1);
  glp_set_row_bnds(lp, row, kind, bound, bound);
  glp_set_mat_row(lp, row, row_length, row_columns, ones);
  row_length = 0;
}

/* Puts the pairs of cities within a side in the row, and returns the number of those cities. */
static int32_t put_inside(const stc_cut *cut) {
  int32_t size = 0;
  for (; size < cut->side_count && cut->side[size] < city_count; size++) {
    for (int32_t i = 0; i < size; i++) put(cut->side[size], cut->side[i]);
  }
  return size;
}

static glp_prob *degree_lp(void) {
  glp_prob *lp = glp_create_prob();
  glp_add_cols(lp, city_count * (city_count - 1) / 2);
  for (int32_t u = 0; u < city_count; u++) {
    for (int32_t v = 0; v < city_count; v++) {
      if (u == v) continue;
      glp_set_col_bnds(lp, column_of(u, v), GLP_DB, 0, 1);
      glp_set_obj_coef(lp, column_of(u, v), hypot(city_x[u] - city_x[v], city_y[u] - city_y[v]));
      put(u, v);
    }
    end_row(lp, GLP_FX, 2);
  }
  return lp;
}

static void find_support(glp_prob *lp) {
  glp_smcp simplex;
  glp_init_smcp(&simplex);
  simplex.msg_lev = GLP_MSG_OFF;
  simplex.meth = GLP_DUALP;
  if (glp_simplex(lp, &simplex) || glp_get_status(lp) != GLP_OPT) give_up("GLPK found no optimum");
  edge_count = 0;
  for (int32_t u = 0; u < city_count; u++) {
    for (int32_t v = 0; v < u; v++) {
      double value = glp_get_col_prim(lp, column_of(u, v));
      if (value <= 0) continue;
      ends[2 * edge_count] = u;
      ends[2 * edge_count + 1] = v;
      x[edge_count++] = fmin(value, 1);
    }
  }
}

static stc_solver *solver_for(int32_t vertices, int32_t edges, const int32_t *pairs) {
  stc_graph *graph = NULL;
  stc_solver *solver = NULL;
  stc_error error;
  if (stc_graph_from_edges(vertices, edges, pairs, &graph, &error) ||
      stc_solver_new(graph, NULL, &solver, &error)) {
    give_up(error.message);
  }
  stc_graph_free(graph);
  return solver;
}

/* A subtour row is violated where a cut weighs less than 2. Returns the number of new rows. */
static int32_t add_subtours(glp_prob *lp) {
  stc_solver *solver = solver_for(city_count, edge_count, ends);
  stc_cut_list *cuts;
  stc_error error;
  if (stc_solver_cuts_below_f64(solver, x, STC_ALL_VERTICES, NULL, 2 - NOISE, city_count, &cuts,
                                &error)) {
    give_up(error.message);
  }
  int32_t found = stc_cut_list_len(cuts);
  for (int32_t i = 0; i < found; i++)
    end_row(lp, GLP_UP, put_inside(stc_cut_list_get(cuts, i)) - 1);
  stc_cut_list_free(cuts);
  stc_solver_free(solver);
  return found;
}

/* Padberg and Rao: a new vertex splits each edge e into halves 2e and 2e + 1, of weights x and
 * 1 - x. The terminals are the vertices with an odd number of second halves, so an odd cut has an
 * odd number of those, which are F. Its blossom is violated if it weighs less than 1. */
static int32_t add_blossoms(glp_prob *lp) {
  static int32_t halves[4 * MOST_PAIRS], terminals[MOST_CITIES + MOST_PAIRS];
  static double weights[2 * MOST_PAIRS];
  int32_t terminal_count = 0, second_halves[MOST_CITIES] = {0};
  for (int32_t e = 0; e < edge_count; e++) {
    halves[4 * e] = ends[2 * e];
    halves[4 * e + 1] = halves[4 * e + 2] = terminals[terminal_count++] = city_count + e;
    halves[4 * e + 3] = ends[2 * e + 1];
    weights[2 * e] = x[e];
    weights[2 * e + 1] = 1 - x[e];
    second_halves[ends[2 * e + 1]]++;
  }
  for (int32_t city = 0; city < city_count; city++) {
    if (second_halves[city] % 2 == 1) terminals[terminal_count++] = city;
  }

  stc_solver *solver = solver_for(city_count + edge_count, 2 * edge_count, halves);
  stc_cut_list *cuts;
  stc_error error;
  if (stc_solver_odd_cuts_below_f64(solver, weights, terminal_count, terminals, 1 - NOISE,
                                    city_count, &cuts, &error)) {
    give_up(error.message);
  }
  int32_t found = stc_cut_list_len(cuts);
  for (int32_t i = 0; i < found; i++) {
    const stc_cut *cut = stc_cut_list_get(cuts, i);
    int32_t teeth = 0, handle = put_inside(cut);
    for (int32_t j = 0; j < cut->edge_count; j++) {
      int32_t half = cut->edges[j];
      if (half % 2 == 0) continue;
      put(ends[half - 1], ends[half]);
      teeth++;
    }
    end_row(lp, GLP_UP, handle + (teeth - 1) / 2);
  }
  stc_cut_list_free(cuts);
  stc_solver_free(solver);
  return found;
}

/* Adds rows until none is violated, and prints the bound. */
static void tighten(glp_prob *lp, int with_blossoms) {
  int32_t rounds = 0, subtours = 0, blossoms = 0;
  for (int rows = -1; rows < glp_get_num_rows(lp); rounds++) {
    rows = glp_get_num_rows(lp);
    find_support(lp);
    subtours += add_subtours(lp);
    if (with_blossoms) blossoms += add_blossoms(lp);
  }
  printf("%.6f after %d rounds, %d subtours and %d blossoms\n", glp_get_obj_val(lp), (int)rounds,
         (int)subtours, (int)blossoms);
}

int main(int argc, char **argv) {
  if (argc != 2) give_up("usage: blossom_lp FILE");
  read_cities(argv[1]);
  glp_prob *lp = degree_lp();
  tighten(lp, 0);
  double without = glp_get_obj_val(lp);
  tighten(lp, 1);
  printf("%.6f is what blossoms add\n", glp_get_obj_val(lp) - without);
  glp_delete_prob(lp);
  glp_free_env();
  return 0;
}

#include <stdio.h>
#include <steinercut.h>

int main(void) {
  /* A square 0-1-2-3 as CSR arrays. Each edge is listed at both ends. */
  const int32_t offsets[] = {0, 2, 4, 6, 8};
  const int32_t neighbors[] = {1, 3, 2, 0, 3, 1, 0, 2};
  const int64_t weights[] = {9, 3, 2, 9, 9, 2, 3, 9};
  const int32_t terminals[] = {0, 2};
  stc_cut *cut;
  stc_error error;
  if (stc_min_cut_i64(4, offsets, neighbors, weights, 2, terminals, NULL, &cut, &error)) {
    fprintf(stderr, "%s\n", error.message);
    return 1;
  }
  printf("weight %g, side", cut->weight); /* weight 5, side 2 3 */
  for (int32_t i = 0; i < cut->side_count; i++) printf(" %d", cut->side[i]);
  printf("\n");
  stc_cut_free(cut);
  return 0;
}

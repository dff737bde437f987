/* Advice for huge pages must not outlive the library's buffers, or the host's heap would keep it. */
#include <stdio.h>
#include <string.h>

#include "support.h"

enum { WIDTH = 600 };

static int advised_mappings(void) {
  FILE *maps = fopen("/proc/self/smaps", "r");
  CHECK(maps != NULL);
  char line[1024];
  int count = 0;
  while (fgets(line, sizeof line, maps)) count += !strncmp(line, "VmFlags:", 8) && strstr(line, " hg");
  fclose(maps);
  return count;
}

int main(void) {
  network net = two_towns(WIDTH, 0);
  const int32_t terminals[] = {0, WIDTH * WIDTH - 1};
  int before = advised_mappings();
  /* Once the C library has freed a large block, it takes the next ones from its heap. */
  for (int round = 0; round < 2; round++) {
    stc_solver *solver = solver_of(&net, NULL);
    stc_cut *cut;
    CHECK(stc_solver_min_cut_i64(solver, net.weights, 2, terminals, &cut, NULL) == STC_OK);
    CHECK(cut->weight_i64 == WIDTH);
    stc_cut_free(cut);
    stc_solver_free(solver);
    CHECK(advised_mappings() == before);
  }
  network_free(&net);
  return 0;
}

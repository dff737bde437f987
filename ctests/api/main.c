/* Runs every suite. On success it prints the library's version and nothing else. */
#include <stdio.h>
#include <steinercut.h>

#include "suites.h"

int main(void) {
  test_results();
  test_errors();
  test_lifetimes();
  test_stopping();
  test_threads();
  test_cut_lists();
  test_flows();
  test_cut_trees();
  test_concorde();
  test_tour_bounds();
  puts(stc_version());
  return 0;
}

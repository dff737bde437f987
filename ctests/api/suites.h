/* The suites of the test of the C ABI, one a file. */
#ifndef SUITES_H
#define SUITES_H

void test_results(void);
void test_errors(void);
void test_lifetimes(void);
void test_stopping(void);
void test_threads(void);
void test_cut_lists(void);
void test_flows(void);
void test_cut_trees(void);
void test_concorde(void);
void test_tour_bounds(void);

#endif

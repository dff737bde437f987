#!/bin/bash
# The C and C++ tests under the sanitizers and under Valgrind.
set -euo pipefail
# shellcheck source=.ci/common.sh
source .ci/common.sh
need_packages valgrind libglpk-dev

sanitizers='-g -fsanitize=address,undefined -fno-sanitize-recover=all'
CFLAGS=$sanitizers CXXFLAGS=$sanitizers test_with_ignored --test c_programs -- --include-ignored --skip headers --skip limits::

# The shared cases take no path that is new to the C layer, and are too slow under Valgrind.
CTEST_RUNNER='valgrind --quiet --error-exitcode=1 --leak-check=full' \
  cargo test --locked --test c_programs -- contract example_runs

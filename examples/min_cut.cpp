#include <iostream>
#include <steinercut.hpp>
#include <vector>

int main() {
  try {
    // The square 0-1-2-3, as pairs of ends.
    const auto square = steinercut::Graph::from_edges(4, {0, 1, 1, 2, 2, 3, 3, 0});
    steinercut::Solver solver(square);

    const std::vector<std::int64_t> weights{9, 2, 9, 3};
    const auto cut = solver.min_cut(weights, {0, 2});
    std::cout << "weight " << cut.weight() << ", side";  // weight 5, side 2 3
    for (const auto vertex : cut.side()) std::cout << ' ' << vertex;
    std::cout << '\n';
  } catch (const steinercut::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}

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

    const std::vector<double> x{1, 0.25, 1, 0.5};
    for (const auto &violated : solver.cuts_below(x, steinercut::all_vertices, 1.0, 10)) {
      std::cout << "\nviolated " << violated.weight();  // violated 0.75
    }

    const auto bound = solver.tour_bound(weights, {0, 2});
    std::cout << "\nno tour is shorter than " << bound.lower() << '\n';  // 22
  } catch (const steinercut::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}

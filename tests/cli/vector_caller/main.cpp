// A caller that is compiled for its own processor, and works on matrices that the library made.
#include <iostream>
#include <wetmodes/analysis/modes.hpp>
#include <wetmodes/core/runtime.hpp>
#include <wetmodes/input/case.hpp>

#ifndef EIGEN_VECTORIZE
#error "linking wetmodes has turned off Eigen's vector instructions"
#endif

// The names of release 0.1.
static_assert(wetmodes::freedoms_per_node == 6 && wetmodes::Freedom{}.component == 0);

int main(int /*argc*/, char** argv) try {
  const wetmodes::Runtime runtime;
  wetmodes::ModesResult result = wetmodes::solve_modes(wetmodes::read_case(argv[1]).model);

  wetmodes::Matrix& shapes = result.dry.shapes;
  const wetmodes::Matrix gram = shapes.transpose() * shapes;
  shapes.conservativeResize(Eigen::NoChange, 1);
  std::cout << gram(0, 0) / shapes.squaredNorm() << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

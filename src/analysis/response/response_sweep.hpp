#pragma once

#include "wetmodes/analysis/mode_traits.hpp"
#include "wetmodes/analysis/response.hpp"
#include "wetmodes/model/response.hpp"

namespace wetmodes {

/// Shapes that neither mass nor stiffness couples: the modes, then the residual vectors.
struct Oscillators {
  std::vector<ModeTraits> modes;
  Vector stiffness;
  Vector mass;
  Matrix loads;    ///< a row a shape; the real and the imaginary part of each excitation
  Matrix motions;  ///< three rows for each point, and a column a shape
};

/// Sums the oscillators at every step. For one rank.
ResponseResult sweep_response(const Mesh& mesh, const ResponseSettings& settings,
                              const Oscillators& oscillators);

}  // namespace wetmodes

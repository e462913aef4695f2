#pragma once

#include <vector>

#include "structure/elements/shell/area_rule.hpp"
#include "wetmodes/model/mesh.hpp"

/// Mixed interpolation of tensorial components (MITC), which keeps curved shells from locking.
/// The membrane and shear strains are replaced by polynomials of lower degree, tied to samples.
namespace wetmodes {

/// Covariant components: rr, ss and engineering rs in the surface, then r and s of the shear.
inline constexpr int tied_strains = 5;

struct StrainSample {
  Vec2 place;
  Eigen::Matrix<double, 1, tied_strains> weights;  ///< of the components
};

struct AssumedStrains {
  /// The points that integrate the stiffness, and last the centre, with no weight.
  AreaRule points;
  std::vector<StrainSample> samples;
  /// From the samples' values to the assumed components at each point in turn.
  Matrix spread;
};

const AssumedStrains& assumed_strains(ShellShape shape);

}  // namespace wetmodes

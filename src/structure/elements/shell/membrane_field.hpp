#pragma once

#include "structure/elements/shell/facet_shapes.hpp"

namespace wetmodes {

struct MembraneStrains {
  FacetRows3 strain = FacetRows3::Zero();  ///< xx, yy, engineering xy
  FacetRow drill = FacetRow::Zero();       ///< rotation about the normal, less the in-plane spin
};

/// A facet's motion in its plane, from u, v and the rotation about the normal at each corner.
///
/// A triangle has constant strain. A quadrilateral adds the incompatible modes 1 - ξ² and 1 - η²,
/// at the amplitudes that minimise its energy, and so bends in its plane without locking.
class MembraneField {
 public:
  MembraneField() = default;
  MembraneField(const Facet& facet, const Mat3& stiffness);

  MembraneStrains strains(const FacetShapes& shapes) const;

 private:
  /// Columns: the gradients of the two incompatible modes.
  Mat2 mode_gradients(const FacetShapes& shapes) const;

  bool enhanced_ = false;
  Mat2 centre_cofactors_ = Mat2::Zero();
  /// u and v of the first mode, then of the second.
  Eigen::Matrix<double, 4, 12> amplitudes_ = Eigen::Matrix<double, 4, 12>::Zero();
};

}  // namespace wetmodes

#pragma once

#include "structure/elements/shell/facet_shapes.hpp"

namespace wetmodes {

/// A facet's motion out of its plane, from w and the rotations about x and y at each corner.
///
/// This is MITC in Katili's discrete Kirchhoff-Mindlin form (DKMT and DKMQ, 1993). The shear strain
/// is tied to the sides, and each side deforms as a Timoshenko beam, which adds a quadratic term
/// to the tilt. Thick plates tend to plain MITC3 and MITC4, thin ones to DKT and DKQ.
///
/// The tilt β = (θy, -θx) moves a point at height z by zβ. The shear strain is ∇w + β.
class PlateField {
 public:
  PlateField(const Facet& facet, const Mat3& bending, const Mat2& shear);

  FacetRows3 curvature(const FacetShapes& shapes) const;
  FacetRows2 shear_strain(const FacetShapes& shapes) const;
  /// Defined also where the section is rigid in shear.
  FacetRows2 shear_force(const FacetShapes& shapes) const;

  FacetRow deflection(const FacetShapes& shapes) const;
  FacetRows2 tilt(const FacetShapes& shapes) const;

 private:
  struct Side {
    double length = 0;
    double bending = 0;  ///< the stiffness of a strip along it
    Vec2 tangent = Vec2::Zero();
    FacetRow shear = FacetRow::Zero();       ///< the shear strain's integral along the side
    FacetRow extra_tilt = FacetRow::Zero();  ///< along the side, at its middle, over the linear
    FacetRow bow = FacetRow::Zero();         ///< the deflection at its middle, over the linear
  };

  int corner_count_ = 0;
  std::array<Side, 4> sides_;
};

}  // namespace wetmodes

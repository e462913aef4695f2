#pragma once

#include "structure/elements/shell/area_rule.hpp"
#include "structure/elements/shell/facet.hpp"

/// Interpolation and quadrature on a facet. Natural coordinates span [-1, 1]² on a quadrilateral;
/// on a triangle they are the area coordinates of the second and third corner.
namespace wetmodes {

/// Linear maps from three DOFs at each corner to one, two or three quantities.
using FacetRow = Eigen::Matrix<double, 1, 12>;
using FacetRows2 = Eigen::Matrix<double, 2, 12>;
using FacetRows3 = Eigen::Matrix<double, 3, 12>;

/// The shape functions at one point. Gradients are along the facet's x and y.
struct FacetShapes {
  Vec2 natural = Vec2::Zero();
  double jacobian = 0;                   ///< area over natural area
  Mat2 natural_gradient = Mat2::Zero();  ///< columns: the gradients of the natural coordinates

  FacetScalars corner = FacetScalars::Zero();  ///< linear or bilinear
  FacetVectors corner_gradient = FacetVectors::Zero();

  /// 4s(1 - s) along the side, as s runs from 0 to 1, and zero on the other sides.
  FacetScalars side = FacetScalars::Zero();
  FacetVectors side_gradient = FacetVectors::Zero();
  FacetScalars side_cubic = FacetScalars::Zero();  ///< likewise 4s(1 - s)(1 - 2s)

  /// Vector fields whose tangential part integrates to one along the side, and is zero on the
  /// other sides. These are MITC's assumed shear strains.
  FacetVectors side_tangent = FacetVectors::Zero();
};

FacetShapes shapes_at(const Facet& facet, const Vec2& natural);
FacetShapes shapes_at_centre(const Facet& facet);

/// Three points on a triangle, 2×2 on a quadrilateral.
const AreaRule& stiffness_rule(const Facet& facet);

/// Exact for the product of two cubic deflections.
const AreaRule& mass_rule(const Facet& facet);

}  // namespace wetmodes

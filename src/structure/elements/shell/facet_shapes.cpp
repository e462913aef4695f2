#include "structure/elements/shell/facet_shapes.hpp"

namespace wetmodes {
namespace {

/// Both of these leave their vectors in natural components.
void fill_triangle_shapes(FacetShapes& shapes) {
  const Vec2& at = shapes.natural;
  shapes.corner << 1 - at.x() - at.y(), at.x(), at.y(), 0;
  shapes.corner_gradient << -1, 1, 0, 0, -1, 0, 1, 0;

  for (int side = 0; side < 3; ++side) {
    const int end = (side + 1) % 3;
    const double from = shapes.corner[side];
    const double to = shapes.corner[end];
    const Vec2 from_gradient = shapes.corner_gradient.col(side);
    const Vec2 to_gradient = shapes.corner_gradient.col(end);

    shapes.side[side] = 4 * from * to;
    shapes.side_cubic[side] = shapes.side[side] * (from - to);
    shapes.side_gradient.col(side) = 4 * (from * to_gradient + to * from_gradient);
    shapes.side_tangent.col(side) = from * to_gradient - to * from_gradient;
  }
}

void fill_quadrilateral_shapes(FacetShapes& shapes) {
  // Each side in turn is seen as the first: s runs along it, and t from it into the element.
  Vec2 along(1, 0);
  for (int side = 0; side < 4; ++side) {
    const Vec2 inward(-along.y(), along.x());
    const double s = along.dot(shapes.natural);
    const double t = inward.dot(shapes.natural);

    shapes.corner[side] = (1 - s) * (1 - t) / 4;
    shapes.corner_gradient.col(side) = -((1 - t) * along + (1 - s) * inward) / 4;

    shapes.side[side] = (1 - s * s) * (1 - t) / 2;
    shapes.side_cubic[side] = -s * shapes.side[side];
    shapes.side_gradient.col(side) = -s * (1 - t) * along - (1 - s * s) / 2 * inward;
    shapes.side_tangent.col(side) = (1 - t) / 4 * along;

    along = inward;
  }
}

}  // namespace

FacetShapes shapes_at(const Facet& facet, const Vec2& natural) {
  FacetShapes shapes;
  shapes.natural = natural;
  if (facet.is_triangle()) {
    fill_triangle_shapes(shapes);
  } else {
    fill_quadrilateral_shapes(shapes);
  }

  const Mat2 tangents = shapes.corner_gradient * facet.corners.transpose();
  shapes.jacobian = tangents.determinant();
  shapes.natural_gradient = tangents.inverse();

  for (auto* vectors : {&shapes.corner_gradient, &shapes.side_gradient, &shapes.side_tangent}) {
    *vectors = shapes.natural_gradient * *vectors;
  }
  return shapes;
}

FacetShapes shapes_at_centre(const Facet& facet) {
  return shapes_at(facet, Vec2::Constant(facet.is_triangle() ? 1.0 / 3 : 0));
}

const AreaRule& stiffness_rule(const Facet& facet) {
  return area_rule(facet.corner_count, 2);
}

const AreaRule& mass_rule(const Facet& facet) {
  return area_rule(facet.corner_count, 4);
}

}  // namespace wetmodes

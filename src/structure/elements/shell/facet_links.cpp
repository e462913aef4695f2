#include "structure/elements/shell/facet_links.hpp"

#include <Eigen/LU>

#include "structure/elements/shell/facet_matrix.hpp"
#include "structure/elements/transform.hpp"

namespace wetmodes {

Matrix offset_links(const Facet& facet, double offset) {
  const Index size = dofs_per_node * facet.corner_count;
  Matrix links = Matrix::Identity(size, size);
  for (Index first = 0; first < size; first += dofs_per_node) {
    links(first, first + 4) = offset;
    links(first + 1, first + 3) = -offset;
  }
  return links;
}

Matrix corner_links(const Facet& facet, double offset) {
  Matrix links = offset_links(facet, offset);
  const FacetVectors slope = shapes_at_centre(facet).corner_gradient;
  for (int corner = 0; corner < facet.corner_count; ++corner) {
    for (int other = 0; other < facet.corner_count; ++other) {
      links.block<2, 1>(dofs_per_node * corner, dofs_per_node * other + 2) =
          facet.heights[corner] * slope.col(other);
    }
  }
  return links;
}

CornerRows corner_drills(const Facet& facet, const MembraneField& membrane) {
  // From the points inside, since a blunt corner's own gradients are wild.
  CornerRows weighted = CornerRows::Zero();
  Eigen::Matrix4d areas = Eigen::Matrix4d::Zero();
  areas(3, 3) = facet.is_triangle() ? facet.area : 0;
  for (const auto& point : stiffness_rule(facet)) {
    const FacetShapes shapes = shapes_at(facet, point.natural);
    const Eigen::Vector4d weights = point.weight * shapes.jacobian * shapes.corner.transpose();
    weighted += weights.lazyProduct(membrane.strains(shapes).drill);
    areas += weights * shapes.corner;
  }
  return areas.inverse().lazyProduct(weighted);
}

FacetRotations::FacetRotations(const CornerRows& drills, const Matrix& links,
                               const Eigen::Matrix<double, 3, 4>& normals) {
  const auto size = static_cast<Index>(links.rows());
  const Index corners = size / dofs_per_node;
  Matrix mismatch = Matrix::Zero(corners, size);
  Matrix about = Matrix::Zero(size, corners);
  for (int corner = 0; corner < corners; ++corner) {
    for (int dof = 0; dof < 3; ++dof) {
      mismatch.col(dofs_per_node * corner + membrane_dofs[dof]) =
          drills.col(3 * corner + dof).head(corners);
    }
    about.block<3, 1>(dofs_per_node * corner + 3, corner) = normals.col(corner);
  }
  mismatch = times(mismatch, links);

  Eigen::Matrix4d effect = Eigen::Matrix4d::Identity();
  effect.topLeftCorner(corners, corners) = times(mismatch, about);
  turns = times(-effect.inverse().topLeftCorner(corners, corners), mismatch);
  replaced = Matrix::Identity(size, size) + times(about, turns);
}

}  // namespace wetmodes

#include "analysis/naming/section_fit.hpp"

#include <algorithm>

#include "algebra/dense/small_eigen.hpp"
#include "core/messages.hpp"

namespace wetmodes {
namespace {

/// From a section's motion in the hull's axes to basic ones, less what the symmetry forbids.
Mat6 section_axes(const HullFrame& hull) {
  Mat6 axes = Mat6::Zero();
  axes.topLeftCorner<3, 3>() = axes.bottomRightCorner<3, 3>() = hull.axes;
  for (int component = 0; component < dofs_per_node; ++component) {
    const bool is_symmetric = component % 2 == 0;
    if (hull.symmetry == (is_symmetric ? Mirror::antisymmetric : Mirror::symmetric)) {
      axes.col(component).setZero();
    }
  }
  return axes;
}

/// A faint resistance to curvature bridges the stations that no node lies near.
void smooth_along_stations(Matrix& gram, int stations) {
  const Vec3 curvature(1, -2, 1);
  for (int component = 0; component < dofs_per_node; ++component) {
    const auto all = Eigen::seqN(component, stations, dofs_per_node);
    const double weight = 1e-3 * Vector(gram.diagonal())(all).mean();
    for (int first = 0; first + 2 < stations; ++first) {
      const auto three = Eigen::seqN(dofs_per_node * first + component, 3, dofs_per_node);
      gram(three, three) += weight * curvature * curvature.transpose();
    }
  }
}

}  // namespace

SectionFitter::SectionFitter(const Structure& structure, const HullFrame& hull,
                             const std::vector<NodeRole>& roles, int stations)
    : comm_(structure.mass.comm()) {
  // One spare station spares the last node a special case.
  const int size = dofs_per_node * stations;
  Matrix gram = Matrix::Zero(size + 6, size + 6);
  const Mat6 axes = section_axes(hull);

  for (Index own = 0; own < structure.part.places.size(); ++own) {
    const Node& node = structure.part.own_nodes[own].node;
    const double along = stations > 1 ? hull.axes.col(0).dot(node.position - hull.centre) : 0;
    const double place =
        stations > 1 ? std::clamp((along - hull.aft) / hull.length, 0.0, 1.0) * (stations - 1) : 0;
    const auto first = static_cast<int>(place);
    const Vec2 hats(1 + first - place, place - first);

    const Mat6 link = structure.rigid_motions.middleRows<6>(6 * own) *
                      rigid_link(structure.middle - hull.centre - along * hull.axes.col(0)) * axes;
    Mat6 weight =
        Mat6::Identity() * 1e-10 * hull.length * hull.length * roles[own].firmness.trace();
    weight.topLeftCorner<3, 3>() = node.axes.transpose() * roles[own].firmness * node.axes;
    const Mat6 own_gram = link.transpose() * weight * link;

    for (int row = 0; row < 2; ++row) {
      for (int column = 0; column < 2; ++column) {
        gram.block<6, 6>(6 * (first + row), 6 * (first + column)) +=
            hats[row] * hats[column] * own_gram;
      }
    }
    nodes_.push_back({first, hats, link, weight});
  }

  comm_.sum_in_place(gram);
  gram.conservativeResize(size, size);
  smooth_along_stations(gram, stations);
  units_ = from_root(comm_, [&] { return unit_combinations(gram); });
}

SectionFit SectionFitter::fit(const MatrixView& modes, const MatrixView& mass_times) const {
  Matrix measured = Matrix::Zero(units_.rows() + 6, modes.cols());
  Matrix forces = measured;
  Vector squares = Vector::Zero(modes.cols());
  for (Index own = 0; own < std::ssize(nodes_); ++own) {
    const auto& [first, hats, link, weight] = nodes_[own];
    for (Index mode = 0; mode < modes.cols(); ++mode) {
      const Vec6 motion = modes.block<6, 1>(6 * own, mode);
      const Vec6 weighted = weight * motion;
      const Vec6 seen = link.transpose() * weighted;
      const Vec6 force = link.transpose() * mass_times.block<6, 1>(6 * own, mode);
      squares[mode] += motion.dot(weighted);
      for (int row = 0; row < 2; ++row) {
        measured.block<6, 1>(6 * (first + row), mode) += hats[row] * seen;
        forces.block<6, 1>(6 * (first + row), mode) += hats[row] * force;
      }
    }
  }
  for (Matrix* sum : {&measured, &forces}) {
    comm_.sum_in_place(*sum);
    sum->conservativeResize(units_.rows(), modes.cols());
  }
  comm_.sum_in_place(squares);

  const Matrix motions = product(units_, product(units_, measured, Transposed::yes));
  const Vector fitted = motions.cwiseProduct(measured).colwise().sum();
  return {motions, motions.cwiseProduct(forces),
          1 - fitted.cwiseProduct(inverse_or_zero(squares)).array()};
}

}  // namespace wetmodes

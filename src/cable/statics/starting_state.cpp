#include "algebra/nonlinear/root.hpp"
#include "cable/statics/line_methods.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

Vec3 chord_in(const Eigen::Matrix3Xd& positions, const Piece& piece) {
  return positions.col(piece.ends[1]) - positions.col(piece.ends[0]);
}

/// The joints' positions without loads, and what the loads add at unit tension.
std::array<Eigen::Matrix3Xd, 2> spring_shapes(const Network& network, Eigen::Matrix3Xd positions,
                                              bool keep_given) {
  const LineSystem& system = network.system();
  std::vector<bool> known = network.held();
  Eigen::Matrix3Xd deep = positions;
  for (Index joint = 0; joint < std::ssize(system.points); ++joint) {
    const LinePoint& point = system.points[joint];
    for (int axis = 0; axis < 3; ++axis) {
      if (point.position && (keep_given || point.springs[axis])) {
        known[3 * joint + axis] = true;
      }
    }
    if (!known[3 * joint + 2]) {
      deep(2, joint) = system.water.surface - network.span() / 10;
    }
  }

  SerialMatrix springs;
  Matrix loads = Matrix::Zero(3 * network.joint_count(), 2);
  loads.col(1) = network.outer_forces(deep);
  for (const Piece& piece : network.pieces()) {
    for (int quarter = 0; quarter < 4; ++quarter) {
      const double sign = quarter % 3 == 0 ? 1 + 1e-12 : -1;
      springs.add(piece.ends[quarter / 2], piece.ends[quarter % 2],
                  sign / piece.shape.length * Mat3::Identity());
      loads(3 * piece.ends[quarter / 2] + 2, 1) -= piece.shape.weight * piece.shape.length / 4;
    }
  }

  Matrix given = Matrix::Zero(loads.rows(), 2);
  given.col(0) = positions.reshaped();
  const auto shapes = springs.solve(loads, known, given);
  if (!shapes) {
    throw InputError("the lines have no shape; check the magnitudes of their lengths and loads");
  }
  return {shapes->col(0).reshaped(3, network.joint_count()),
          shapes->col(1).reshaped(3, network.joint_count())};
}

}  // namespace

NetworkState starting_state(const Network& network, const Eigen::Matrix3Xd& positions,
                            bool keep_given) {
  const auto shapes = spring_shapes(network, positions, keep_given);
  const auto positions_at = [&](double tension) {
    return moved_by(network, shapes[0], shapes[1] / tension);
  };

  // The one tension is that at which the lines are, on the whole, as long as their chords.
  const auto spare_length = [&](double tension) {
    const Eigen::Matrix3Xd at = shapes[0] + shapes[1] / tension;
    double spare = 0;
    for (const Piece& piece : network.pieces()) {
      const Catenary& line = piece.shape;
      if (!network.is_held(piece.ends[0]) || !network.is_held(piece.ends[1])) {
        spare += line.length * (1 + line.compliance * tension) - chord_in(at, piece).norm();
      }
    }
    return spare;
  };
  const double scale = network.load_scale();
  const double tension =
      rising_root(spare_length, scale, 0.1 * scale / static_cast<double>(network.pieces().size()),
                  1e12 * scale);

  NetworkState state{positions_at(tension)};
  for (const Piece& piece : network.pieces()) {
    const Vec3 a = state.positions.col(piece.ends[0]);
    const Vec3 b = state.positions.col(piece.ends[1]);
    const bool is_known = network.is_held(piece.ends[0]) && network.is_held(piece.ends[1]);
    state.pieces.push_back(is_known ? piece.between(a, b)
                                    : piece.under(tension / piece.shape.length * (b - a), a, b));
  }
  return state;
}

}  // namespace wetmodes

#include "cable/statics/vessel.hpp"

#include <Eigen/LU>

#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

/// Three rows a point: how it follows the vessel's six small motions.
Matrix vessel_motions(const Equilibrium& lines, const Vec6& offset) {
  const Eigen::Matrix3Xd positions = lines.positions();
  Matrix motions = Matrix::Zero(positions.size(), dofs_per_node);
  for (Index point = 0; point < positions.cols(); ++point) {
    if (lines.system().points[point].kind == PointKind::vessel) {
      motions.middleRows<3>(3 * point) =
          rigid_link(positions.col(point) - offset.head<3>()).topRows<3>();
    }
  }
  return motions;
}

class OffsetSearch {
 public:
  explicit OffsetSearch(Equilibrium& lines)
      : lines_(lines),
        vessel_(lines.system().vessel),
        steady_(*vessel_.load + buoyancy_against(lines)) {
    double arm = 1e-3 * lines.span();
    for (const LinePoint& point : lines.system().points) {
      arm = point.kind == PointKind::vessel ? std::max(arm, point.position->norm()) : arm;
    }
    for (int dof = 0; dof < dofs_per_node; ++dof) {
      units_[dof] = !vessel_.free[dof] ? 0 : dof < 3 ? 1 : 1 / arm;
    }
  }

  Vec6 run() {
    Vec6 offset = Vec6::Zero();
    Vec6 excess = excess_at(offset);
    const double scale =
        lines_.loads().colwise().norm().sum() + units_.cwiseProduct(*vessel_.load).norm();

    for (int step = 0; step < 200; ++step) {
      if (units_.cwiseProduct(excess).norm() <= 1e-8 * scale) {
        return offset;
      }
      const Vec6 move = next_move(offset, excess);

      // On to where the excess does little work on the move.
      const double first = excess.dot(move);
      Vec2 bracket(0, 1);
      double share = 1;
      excess = excess_at(offset + move);
      for (int halving = 0; halving < 40 && (halving > 0 ? std::abs(excess.dot(move))
                                                         : -excess.dot(move)) > first / 2;
           ++halving) {
        share = bracket.mean();
        excess = excess_at(offset + share * move);
        bracket[excess.dot(move) > 0 ? 0 : 1] = share;
      }
      offset += share * move;
    }
    throw InputError(
        "the lines cannot carry the vessel's load; check the load, and which of its DOFs are "
        "free");
  }

 private:
  /// In terms of the offset's own six numbers.
  Vec6 excess_at(const Vec6& offset) {
    Eigen::Matrix3Xd positions = lines_.positions();
    for (Index point = 0; point < positions.cols(); ++point) {
      if (const LinePoint& own = lines_.system().points[point]; own.kind == PointKind::vessel) {
        positions.col(point) = vessel_pose(offset) * *own.position;
      }
    }
    lines_.move_held_points(positions);
    Vec6 force = vessel_force(lines_, offset);
    force.tail<3>() = turning_axes(offset).transpose() * force.tail<3>();
    return force + steady_ - vessel_.restoring * offset;
  }

  /// Newton's, or with more and more added stiffness until it is short and leads downhill.
  Vec6 next_move(const Vec6& offset, const Vec6& excess) const {
    Mat6 rates = Mat6::Identity();
    rates.bottomRightCorner<3, 3>() = turning_axes(offset);
    const Mat6 stiffness =
        units_.asDiagonal() *
        (rates.transpose() * vessel_stiffness(lines_, offset) * rates + vessel_.restoring) *
        units_.asDiagonal();
    const Vec6 load = units_.cwiseProduct(excess);

    Vec6 move = Vec6::Zero();
    for (int attempt = 0; attempt < 30; ++attempt) {
      const double added = std::pow(4, attempt) * load.norm() / lines_.span();
      move = units_.cwiseProduct((stiffness + added * Mat6::Identity()).inverse() * load);
      if (move.dot(excess) > 0 && move.tail<3>().norm() < 0.3 &&
          move.head<3>().norm() < 0.2 * lines_.span()) {
        break;
      }
    }
    return move;
  }

  Equilibrium& lines_;
  const Vessel& vessel_;
  Vec6 steady_;
  Vec6 units_;  ///< that make the free DOFs lengths; zero for the others
};

}  // namespace

Eigen::Isometry3d vessel_pose(const Vec6& offset) {
  return Eigen::Translation3d(offset.head<3>()) * Eigen::AngleAxisd(offset[5], Vec3::UnitZ()) *
         Eigen::AngleAxisd(offset[4], Vec3::UnitY()) * Eigen::AngleAxisd(offset[3], Vec3::UnitX());
}

Mat3 turning_axes(const Vec6& offset) {
  Mat3 axes;
  axes << vessel_pose(offset).linear().col(0), Vec3(-std::sin(offset[5]), std::cos(offset[5]), 0),
      Vec3::UnitZ();
  return axes;
}

Vec6 vessel_force(const Equilibrium& lines, const Vec6& offset) {
  return vessel_motions(lines, offset).transpose().lazyProduct(Vector(lines.loads().reshaped()));
}

Mat6 vessel_stiffness(const Equilibrium& lines, const Vec6& offset) {
  const Matrix motions = vessel_motions(lines, offset);
  Mat6 stiffness = motions.transpose().lazyProduct(lines.stiffness_in(motions));

  // A turn also changes the arms of the forces that are there already.
  const Eigen::Matrix3Xd loads = lines.loads();
  const Eigen::Matrix3Xd arms = lines.positions().colwise() - offset.head<3>();
  for (Index point = 0; point < loads.cols(); ++point) {
    if (lines.system().points[point].kind == PointKind::vessel) {
      stiffness.bottomRightCorner<3, 3>() -=
          cross_matrix(loads.col(point)) * cross_matrix(arms.col(point));
    }
  }
  return stiffness;
}

Vec6 buoyancy_against(const Equilibrium& lines) {
  return -vessel_force(lines, Vec6::Zero()).cwiseProduct(Vec6(0, 0, 1, 1, 1, 0));
}

Vec6 find_offset(Equilibrium& lines) {
  return lines.system().vessel.load ? OffsetSearch(lines).run() : Vec6::Zero();
}

}  // namespace wetmodes

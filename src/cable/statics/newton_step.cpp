#include "cable/statics/newton_step.hpp"

#include "cable/water_loads.hpp"

namespace wetmodes {
namespace {

/// Sets the joints on the bed that would pass through it, and frees those that it would have to
/// pull. Returns whether that changed anything.
bool revise_contacts(const Network& network, const NetworkState& state, const Vector& reactions,
                     std::vector<bool>& known, Matrix& moves) {
  bool changed = false;
  for (Index joint = 0; joint < network.joint_count(); ++joint) {
    const Index row = 3 * joint + 2;
    const double drop = *network.system().water.bed - state.positions(2, joint);
    if (!network.held()[row] && (known[row] ? reactions[row] < 0 : moves(row) < drop)) {
      known[row] = !known[row];
      moves(row) = drop;
      changed = true;
    }
  }
  return changed;
}

}  // namespace

Misfit::Misfit(const Network& network, const NetworkState& state) {
  const Vector rest = network.imbalance(state);
  const double reach = network.span() + state.positions.cwiseAbs().maxCoeff();
  Vector rounding = Vector::Zero(rest.size());
  for (Index index = 0; index < std::ssize(state.pieces); ++index) {
    const Balance& balance = state.pieces[index];
    tension = std::max({tension, balance.force_a.norm(), balance.force_b.norm()});
    for (int end = 0; end < 2; ++end) {
      rounding.segment<3>(3 * network.pieces()[index].ends[end]) +=
          2e-15 * reach * balance.stiffness.middleRows<3>(3 * end).cwiseAbs().rowwise().sum();
    }
  }
  tension = std::max(tension, 1e-6 * network.load_scale());

  const Vector beyond = (rest.cwiseAbs() - rounding).cwiseMax(0);
  double worst = 0;
  for (Index index = 0; index < std::ssize(state.pieces); ++index) {
    const auto [a, b] = network.pieces()[index].ends;
    const double own_gap = network.gap_of(state, index).norm() / network.span();
    const double own_force =
        std::max(beyond.segment<3>(3 * a).norm(), beyond.segment<3>(3 * b).norm());
    gap = std::max(gap, own_gap);
    force = std::max(force, own_force);
    if (const double own = own_gap + own_force / tension; !(own <= worst)) {
      worst = own;
      worst_piece = index;
    }
  }
  imbalance = std::isfinite(worst) && rest.allFinite() ? force / tension : HUGE_VAL;
}

std::optional<Eigen::Matrix3Xd> joint_moves(const Network& network, const NetworkState& state,
                                            double slack_tension) {
  Vector loads = network.forces(state);
  std::vector<bool> known = network.carried(state, loads);
  for (Index index = 0; index < std::ssize(state.pieces); ++index) {
    const Vec6 closing =
        state.pieces[index].stiffness.rightCols<3>() * network.gap_of(state, index);
    loads.segment<3>(3 * network.pieces()[index].ends[0]) -= closing.head<3>();
    loads.segment<3>(3 * network.pieces()[index].ends[1]) -= closing.tail<3>();
  }

  constexpr int most_revisions = 6;
  const SerialMatrix stiffness = network.stiffness(state, slack_tension);
  std::optional<Matrix> moves = stiffness.solve(loads, known, Vector::Zero(loads.size()));
  for (int revision = 0; moves && network.system().water.bed && revision < most_revisions;
       ++revision) {
    if (!revise_contacts(network, state, stiffness.times(*moves) - loads, known, *moves)) {
      break;
    }
    moves = stiffness.solve(loads, known, *moves);
  }
  if (!moves) {
    return std::nullopt;
  }
  return moves->reshaped(3, network.joint_count());
}

Eigen::Matrix3Xd moved_by(const Network& network, const Eigen::Matrix3Xd& positions,
                          const Eigen::Matrix3Xd& moves) {
  const LineSystem& system = network.system();
  const Water& water = system.water;
  Eigen::Matrix3Xd moved = positions + moves;
  for (Index joint = 0; joint < network.joint_count(); ++joint) {
    double& height = moved(2, joint);
    if (network.held()[3 * joint + 2]) {
      continue;
    }
    if (water.bed && height < *water.bed + 1e-14 * network.span()) {
      height = *water.bed;
    }
    if (joint < std::ssize(system.points) && water.density * system.points[joint].volume > 0) {
      const LinePoint& buoy = system.points[joint];
      if (std::abs(immersion(water, buoy, height) - immersion(water, buoy, positions(2, joint))) ==
          1) {
        height = water.surface;
      }
    }
  }
  return moved;
}

}  // namespace wetmodes

#include <algorithm>

#include "cable/statics/line_methods.hpp"

namespace wetmodes {
namespace {

/// Goes along the moves until the forces do little work on them, where the energy is near its
/// least.
NetworkState search_along(const Network& network, const NetworkState& state,
                          const Eigen::Matrix3Xd& moves) {
  const auto work_at = [&](const NetworkState& at) {
    return network.imbalance(at).dot(moves.reshaped());
  };
  const double first = work_at(state);
  double low = 0;
  double high = std::min(1.0, network.span() / moves.cwiseAbs().maxCoeff());

  NetworkState next = network.closed_at(moved_by(network, state.positions, high * moves));
  double work = work_at(next);
  if (first <= 0 || work > -first / 2) {
    return next;
  }
  for (int halving = 0; halving < 50 && !(std::abs(work) <= first / 2); ++halving) {
    const double share = (low + high) / 2;
    next = network.closed_at(moved_by(network, state.positions, share * moves));
    work = work_at(next);
    (work > 0 ? low : high) = share;
  }
  return next;
}

bool newton_on_joints(Network& network, NetworkState& state, double tolerance, int most_steps,
                      GapHistory& history) {
  state = network.closed_at(state.positions);
  for (int step = 0; step < most_steps; ++step) {
    const Misfit misfit(network, state);
    history.emplace_back(0, misfit.imbalance);
    if (misfit.is_within(tolerance)) {
      return true;
    }
    network.set_least_lift(misfit.force / 4);
    const auto moves = joint_moves(network, state, misfit.force + 1e-12 * misfit.tension);
    if (!moves) {
      return false;
    }
    state = search_along(network, state, *moves);
  }
  return false;
}

}  // namespace

bool balance_joints(Network& network, NetworkState& state, double tolerance, bool from_start,
                    GapHistory& history) {
  if (from_start) {
    network.soften(0);
    const double stiffest = std::ranges::min(network.pieces(), {}, [](const Piece& piece) {
                              return piece.shape.compliance;
                            }).shape.compliance;
    const double softest = 0.3 / network.load_scale();
    for (int stage = 0; softest * std::pow(0.1, stage) > stiffest; ++stage) {
      network.soften(softest * std::pow(0.1, stage));
      newton_on_joints(network, state, 1e-5, 60, history);
    }
    network.soften(0);
  }
  return newton_on_joints(network, state, tolerance, 300, history);
}

}  // namespace wetmodes

#include <algorithm>

#include "cable/statics/line_methods.hpp"

namespace wetmodes {
namespace {

/// Each hanging piece as a symmetric catenary about its chord (Blendermann's equation 51). Unlike
/// the exact stiffness, this does not depend on the still unknown direction of the tension.
void take_shape_stiffnesses(const Network& network, NetworkState& state) {
  for (std::size_t index = 0; index < state.pieces.size(); ++index) {
    const Catenary& line = network.pieces()[index].shape;
    Balance& balance = state.pieces[index];
    if (line.weight != 0 && balance.on_bed == 0 && !network.pieces()[index].is_strut) {
      const double half_weight = std::abs(line.weight) * line.length / 2;
      const double sine =
          std::min(half_weight / std::hypot(half_weight, balance.pull().norm()), 0.99);
      const Vec2 shape = shape_stiffness(std::abs(line.weight), sine);
      const Vec2 both = (shape.array().inverse() + line.compliance * line.length).inverse();
      const Vec3 chord = balance.reach.normalized();
      balance.stiffness = between_ends((both[0] - both[1]) * chord * chord.transpose() +
                                       both[1] * Mat3::Identity());
    }
  }
}

/// The state after a share of a step. Each piece's tension changes by its stiffness times the
/// motion of its ends (57).
NetworkState after_step(const Network& network, const NetworkState& state,
                        const Eigen::Matrix3Xd& moves, double share, double slack_tension) {
  NetworkState next{moved_by(network, state.positions, share * moves), state.pieces};
  for (Index index = 0; index < std::ssize(next.pieces); ++index) {
    const Piece& piece = network.pieces()[index];
    const Balance& last = state.pieces[index];
    const auto [a, b] = piece.ends;
    if (network.is_held(a) && network.is_held(b)) {
      continue;
    }

    Vec6 motion;
    motion << moves.col(a), moves.col(b) + network.gap_of(state, index);
    const Vec6 loss = last.stiffness * motion;
    Vec3 change = (loss.tail<3>() - loss.head<3>()) / 2;
    if (last.is_slack) {
      change += slack_tension / piece.shape.length * (motion.tail<3>() - motion.head<3>());
    }
    next.pieces[index] = piece.stepped_to(last.pull() + share * change, last, next.positions.col(a),
                                          next.positions.col(b));
  }
  return next;
}

/// The root mean square of the gaps over their pieces' lengths and the imbalances over a tension.
double mean_gap(const Network& network, const NetworkState& state, double tension) {
  double sum = (network.imbalance(state) / tension).squaredNorm();
  for (Index index = 0; index < std::ssize(state.pieces); ++index) {
    sum += (network.gap_of(state, index) / network.pieces()[index].shape.length).squaredNorm();
  }
  return std::sqrt(sum / static_cast<double>(state.pieces.size()));
}

/// The work of the gaps on a step's change of the tensions, before and after it. Nothing if a
/// piece is slack.
std::optional<Vec2> work_of_gaps(const Network& network, const NetworkState& state,
                                 const NetworkState& next) {
  Vec2 work = Vec2::Zero();
  for (Index index = 0; index < std::ssize(state.pieces); ++index) {
    if (state.pieces[index].is_slack || next.pieces[index].is_slack) {
      return std::nullopt;
    }
    const Vec3 change = next.pieces[index].pull() - state.pieces[index].pull();
    work += Vec2(change.dot(network.gap_of(state, index)), change.dot(network.gap_of(next, index)));
  }
  return work[0] > 0 ? std::optional(work) : std::nullopt;
}

}  // namespace

bool close_gaps(Network& network, NetworkState& state, double tolerance, bool from_start,
                GapHistory& history) {
  constexpr int most_steps = 400;
  constexpr int most_without_gain = 80;  // steps that do not lower the energy
  constexpr int most_halvings = 12;
  constexpr std::size_t remembered = 5;
  std::vector<double> means;
  int without_gain = 0;

  for (int step = 0; step < most_steps && without_gain < most_without_gain; ++step) {
    const Misfit misfit(network, state);
    history.emplace_back(misfit.gap, misfit.imbalance);
    if (misfit.is_within(tolerance)) {
      return true;
    }
    if (step == 0 && from_start) {
      take_shape_stiffnesses(network, state);
    }

    const double slack_tension =
        misfit.force + misfit.gap * misfit.tension + 1e-12 * misfit.tension;
    network.set_least_lift(slack_tension / 4);
    const auto moves = joint_moves(network, state, slack_tension);
    if (!moves) {
      return false;
    }

    // With the joints in balance, that work is the slope of the complementary energy, and the step
    // is halved while it leads well past the least of it. Otherwise it is halved while the gaps
    // grow beyond those of the last few.
    const bool is_balanced = step > 0 && misfit.imbalance < 1e-6;
    means.push_back(mean_gap(network, state, misfit.tension));
    const double bound =
        std::ranges::max(std::span(means).last(std::min(means.size(), remembered)));
    for (int halvings = 0; true; ++halvings) {
      NetworkState next =
          after_step(network, state, *moves, std::ldexp(1.0, -halvings), slack_tension);
      const double mean = mean_gap(network, next, misfit.tension);
      const auto work = is_balanced ? work_of_gaps(network, state, next) : std::nullopt;
      const bool is_better = work ? (*work)[1] > -0.2 * (*work)[0] : mean < bound;
      if (is_better || (halvings == most_halvings && std::isfinite(mean))) {
        without_gain += static_cast<int>(!work || !is_better);
        state = std::move(next);
        break;
      }
      if (halvings == most_halvings) {
        return false;
      }
    }
  }
  return false;
}

}  // namespace wetmodes

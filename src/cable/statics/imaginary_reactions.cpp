#include <algorithm>

#include "cable/statics/line_methods.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

[[noreturn]] void refuse_reactions(const Network& network, Index piece, const char* reason) {
  throw InputError(
      "the method of imaginary reactions cannot solve line {}, which {}; use the gap method",
      network.system().lines[network.pieces()[piece].line].id, reason);
}

/// A piece in a tree that grows from a held joint. Its far end is let go if that is held too.
struct Branch {
  Index piece = 0;
  Index near = 0;
  Index far = 0;
  double sign = 1;  ///< negative if it is passed from B to A
};

/// Each branch comes after the one that it grows from.
std::vector<Branch> grow_trees(const Network& network) {
  const auto& pieces = network.pieces();
  std::vector<std::vector<Index>> at_joint(network.joint_count());
  for (Index index = 0; index < std::ssize(pieces); ++index) {
    for (const Index joint : pieces[index].ends) {
      at_joint[joint].push_back(index);
    }
  }

  std::vector<Branch> branches;
  std::vector<bool> taken(pieces.size());
  std::vector<bool> reached(network.joint_count());
  const auto take = [&](Index index, Index near) {
    const auto [a, b] = pieces[index].ends;
    const Branch& branch =
        branches.emplace_back(Branch{index, near, near == a ? b : a, near == a ? 1.0 : -1.0});
    if (pieces[index].is_strut || reached[branch.far]) {
      refuse_reactions(network, index, pieces[index].is_strut ? "is a strut" : "closes a loop");
    }
    taken[index] = true;
    reached[branch.far] = !network.is_held(branch.far);
  };

  for (Index root = 0; root < std::ssize(pieces); ++root) {
    const auto [a, b] = pieces[root].ends;
    if (taken[root] || network.is_held(a) == network.is_held(b)) {
      continue;
    }
    take(root, network.is_held(a) ? a : b);
    for (auto next = branches.size() - 1; next < branches.size(); ++next) {
      const Index joint = branches[next].far;
      for (const Index index : at_joint[joint]) {
        if (!taken[index] && !network.is_held(joint)) {
          take(index, joint);
        }
      }
    }
  }
  return branches;
}

/// Balances the trees under the reactions at their loose ends, a column a branch, and returns the
/// gaps there. `loads` act on the joints.
Eigen::Matrix3Xd hang_trees(const Network& network, const std::vector<Branch>& branches,
                            const Eigen::Matrix3Xd& reactions, Eigen::Matrix3Xd loads,
                            NetworkState& state) {
  for (auto index = std::ssize(branches) - 1; index >= 0; --index) {
    const auto& [piece, near, far, sign] = branches[index];
    const Catenary& line = network.pieces()[piece].shape;
    const Vec3 half_weight = line.weight * line.length / 2 * Vec3::UnitZ();
    const Vec3 pull =
        Vec3(network.is_held(far) ? reactions.col(index) : Vec3(loads.col(far))) - half_weight;
    loads.col(near) += pull - half_weight;

    const Vec3 aloft = Vec3::UnitZ() * (line.bed.value_or(0) + 2 * line.length);
    state.pieces[piece] = network.pieces()[piece].under(sign * pull, aloft, aloft);
  }

  Eigen::Matrix3Xd gaps = Eigen::Matrix3Xd::Zero(3, std::ssize(branches));
  for (Index index = 0; index < gaps.cols(); ++index) {
    const auto& [piece, near, far, sign] = branches[index];
    const Vec3 end = state.positions.col(near) + sign * state.pieces[piece].reach;
    if (network.is_held(far)) {
      gaps.col(index) = state.positions.col(far) - end;
    } else {
      state.positions.col(far) = end;
    }
  }
  return gaps;
}

/// Every loose end is pulled towards its point with one fictitious stiffness (Blendermann's
/// equation 78). It is that of the last step, after Barzilai and Borwein, and is halved while the
/// gaps grow beyond those of the last few.
void pull_ends_home(const Network& network, const std::vector<Branch>& branches, double tolerance,
                    Eigen::Matrix3Xd& reactions, NetworkState& state, GapHistory& history) {
  constexpr int most_steps = 20'000;
  constexpr std::size_t remembered = 30;
  const Eigen::Matrix3Xd loads =
      network.outer_forces(state.positions).reshaped(3, network.joint_count());
  Eigen::Matrix3Xd gaps = hang_trees(network, branches, reactions, loads, state);
  double stiffness = network.load_scale() / network.span();
  std::vector<double> sizes{gaps.norm()};

  for (int step = 0; step < most_steps && sizes.back() > tolerance * network.span() / 10; ++step) {
    const double bound =
        10 * std::ranges::max(std::span(sizes).last(std::min(sizes.size(), remembered)));
    Eigen::Matrix3Xd next =
        hang_trees(network, branches, reactions + stiffness * gaps, loads, state);
    for (int halving = 0; halving < 60 && !(next.norm() < bound); ++halving) {
      stiffness /= 2;
      next = hang_trees(network, branches, reactions + stiffness * gaps, loads, state);
    }

    reactions += stiffness * gaps;
    const double closed = gaps.cwiseProduct(gaps - next).sum();
    stiffness *= closed > 0 ? closed / (gaps - next).squaredNorm() : 2;
    gaps = next;
    sizes.push_back(gaps.norm());
    history.emplace_back(gaps.colwise().norm().maxCoeff() / network.span(), 0);
  }
}

}  // namespace

void imagine_reactions(const Network& network, NetworkState& state, double tolerance,
                       GapHistory& history) {
  const std::vector<Branch> branches = grow_trees(network);
  Eigen::Matrix3Xd reactions(3, std::ssize(branches));
  for (Index index = 0; index < reactions.cols(); ++index) {
    const Balance& balance = state.pieces[branches[index].piece];
    reactions.col(index) = branches[index].sign > 0 ? -balance.force_b : -balance.force_a;
  }

  const Misfit start(network, state);
  history.emplace_back(start.gap, start.imbalance);

  // The drag is kept while the gaps close, and then found again.
  constexpr int most_rounds = 200;
  for (int round = 0; round < most_rounds && !Misfit(network, state).is_within(tolerance);
       ++round) {
    pull_ends_home(network, branches, tolerance, reactions, state, history);
  }

  const Misfit misfit(network, state);
  if (!Misfit(network, network.closed_at(state.positions)).is_within(1e-4) ||
      !misfit.is_within(tolerance)) {
    refuse_reactions(network, misfit.worst_piece,
                     "is slack, or is borne by the bed, the surface or a spring");
  }
}

}  // namespace wetmodes

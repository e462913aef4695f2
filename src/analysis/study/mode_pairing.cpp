#include "analysis/study/mode_pairing.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/dense/small_eigen.hpp"

namespace wetmodes {
namespace {

/// Modes this close in frequency mix at the slightest change of the model.
constexpr double close_gap = 0.03;

/// Above a half, so that a shape cannot match two orthogonal ones.
constexpr double matching_mac = 0.7;
constexpr double unmixed_mac = 0.9;
constexpr double related_mac = 0.05;

bool are_close(double first_hz, double second_hz) {
  return std::abs(first_hz - second_hz) <= close_gap * std::max(first_hz, second_hz);
}

Vector inverse_lengths(const Matrix& shapes) {
  const Vector lengths = shapes.colwise().norm().transpose();
  return (lengths.array() > 0).select(lengths.cwiseInverse(), 0);
}

Matrix shape_cosines(const Matrix& left, const Matrix& right) {
  const Matrix products = left.transpose() * right;
  return inverse_lengths(left).asDiagonal() * products * inverse_lengths(right).asDiagonal();
}

/// Entry (i, j): the share of shape i that lies in the span of the modes close to mode j of `set`.
/// `cosines` are those between the shapes and the set's modes.
Matrix subspace_macs(const Matrix& cosines, const SampledModes& set) {
  const Matrix gram = shape_cosines(set.shapes, set.shapes);
  Matrix macs(cosines.rows(), cosines.cols());
  for (Index mode = 0; mode < gram.cols(); ++mode) {
    std::vector<Index> group;
    for (Index neighbour = 0; neighbour < gram.cols(); ++neighbour) {
      if (are_close(set.frequency_hz[mode], set.frequency_hz[neighbour])) {
        group.push_back(neighbour);
      }
    }
    const Matrix basis = orthonormal_combinations(gram(group, group), 1e-6);
    const Matrix along_group = cosines(Eigen::indexing::all, group);
    const Matrix along_basis = along_group * basis;
    macs.col(mode) = along_basis.rowwise().squaredNorm();
  }
  return macs;
}

/// Shapes say nothing about which is which among mixed modes, so those keep their order.
void order_mixed_modes(std::vector<Partner>& partners, const Matrix& macs, const Vector& own_hz,
                       const Vector& other_hz) {
  const auto is_mixed = [&](Index mode) {
    return partners[mode].mode != no_index && macs(mode, partners[mode].mode) < unmixed_mac;
  };
  for (Index low = 0; low < std::ssize(partners); ++low) {
    for (Index high = low + 1; high < std::ssize(partners); ++high) {
      const Index first = partners[low].mode;
      const Index second = partners[high].mode;
      if (is_mixed(low) && is_mixed(high) && first > second &&
          (are_close(own_hz[low], own_hz[high]) || are_close(other_hz[first], other_hz[second])) &&
          std::min(macs(low, second), macs(high, first)) >= related_mac) {
        std::swap(partners[low], partners[high]);
      }
    }
  }
}

}  // namespace

std::vector<Partner> pair_modes(const SampledModes& reference, const SampledModes& other) {
  const Matrix cosines = shape_cosines(reference.shapes, other.shapes);
  const Matrix macs = cosines.cwiseAbs2();
  const Matrix in_other = subspace_macs(cosines, other);
  const Matrix in_reference = subspace_macs(cosines.transpose(), reference).transpose();

  // One subspace is enough: a coarse mesh can split a repeated frequency widely.
  const Matrix best = in_other.cwiseMax(in_reference);
  std::vector<std::pair<Index, Index>> candidates;
  for (Index own = 0; own < macs.rows(); ++own) {
    for (Index mode = 0; mode < macs.cols(); ++mode) {
      if ((reference.frequency_hz[own] == 0) == (other.frequency_hz[mode] == 0) &&
          best(own, mode) >= matching_mac &&
          std::min(in_other(own, mode), in_reference(own, mode)) >= related_mac) {
        candidates.emplace_back(own, mode);
      }
    }
  }

  // At a coarse mesh's nodes a short wave can look just like a long one. The frequency tells.
  std::ranges::stable_sort(candidates, std::greater(), [&](const auto& pair) {
    const auto [low, high] =
        std::minmax(reference.frequency_hz[pair.first], other.frequency_hz[pair.second]);
    return macs(pair.first, pair.second) + 0.1 * (high > 0 ? low / high : 1);
  });

  std::vector<Partner> partners(macs.rows());
  std::vector<bool> taken(macs.cols());
  for (const auto& [own, mode] : candidates) {
    if (partners[own].mode == no_index && !taken[mode]) {
      partners[own] = {mode, std::min(best(own, mode), 1.0)};
      taken[mode] = true;
    }
  }
  order_mixed_modes(partners, macs, reference.frequency_hz, other.frequency_hz);
  return partners;
}

}  // namespace wetmodes

#include "analysis/modal/rounding_check.hpp"

#include <algorithm>
#include <numbers>

#include "algebra/dense/small_eigen.hpp"
#include "core/messages.hpp"
#include "structure/constraints/singular_dofs.hpp"
#include "structure/mechanisms.hpp"
#include "structure/recovery/strain_energy.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

/// Rounding error changes a mode's energy by about this share of xᵀ D x, with D the diagonal of K.
constexpr double usual_rounding = 2e-16;
constexpr double negative_noise = 5e3;

/// The share of that error which the correction leaves, since DOFs without mass have followed the
/// rounded K. On beams with a sliver, the rigid modes kept up to three times this.
constexpr double left_by_massless_dofs = 1e-4;

/// Relative errors of an eigenvalue.
constexpr double worth_correcting = 1e-7;
constexpr double worth_a_warning = 1e-5;
constexpr double too_doubtful = 2e-3;

constexpr const char* stiffness_remedy =
    "merge the ends of a very short element, or make a stiff link an RBE2 or an RBAR";

Vector weighted_squares(Comm comm, const Matrix& vectors, const Vector& weights) {
  Vector squares(vectors.cols());
  for (Eigen::Index column = 0; column < vectors.cols(); ++column) {
    squares[column] = weights.dot(vectors.col(column).cwiseAbs2());
  }
  comm.sum_in_place(squares);
  return squares;
}

std::string culprit_of(const Structure& structure, const Vector& motion) {
  return fmt::format("element {} is too much stiffer than those around it",
                     stiffest_element(structure, motion));
}

/// A zero mode is beyond doubt unless it moves something far stiffer than the rest.
std::vector<Index> disturbed_modes(const Structure& structure, const Eigenpairs& pairs,
                                   const Vector& noise) {
  const Comm comm = structure.stiffness.comm();
  const auto zeros = static_cast<Index>((pairs.values.array() <= 0).count());
  const Vector typical =
      typical_stiffness(structure.stiffness).replicate(structure.part.places.size(), 1);
  const Vector ordinary =
      usual_rounding * weighted_squares(comm, pairs.vectors.leftCols(zeros), typical);

  std::vector<Index> disturbed;
  for (Index mode = 0; mode < pairs.size(); ++mode) {
    if (mode < zeros ? noise[mode] > 1e3 * ordinary[mode]
                     : noise[mode] > worth_correcting * pairs.values[mode]) {
      disturbed.push_back(mode);
    }
  }
  broadcast(comm, disturbed);
  return disturbed;
}

void refuse_negative(const Structure& structure, const Eigenpairs& pairs) {
  if (pairs.size() > 0 && pairs.values[0] < 0) {
    throw InputError(
        "the model has a negative stiffness or mass, near nodes {}; check its properties' signs",
        list_ids(
            moving_nodes(structure, energy_weights(structure.stiffness), pairs.vectors.col(0))));
  }
}

}  // namespace

void correct_for_rounding(const Structure& structure, Eigenpairs& pairs) {
  const Comm comm = structure.stiffness.comm();
  const Vector diagonal = structure.stiffness.diagonal().cwiseAbs();
  const Vector noise = usual_rounding * weighted_squares(comm, pairs.vectors, diagonal);
  // A slightly negative value, as rounded input can leave of a rigid motion, is zero.
  pairs.values = (pairs.values.array() < -negative_noise * noise.array())
                     .select(pairs.values, pairs.values.cwiseMax(0));
  broadcast(comm, pairs.values);
  const auto disturbed = disturbed_modes(structure, pairs, noise);
  if (disturbed.empty()) {
    refuse_negative(structure, pairs);
    return;
  }

  Matrix vectors = pairs.vectors(Eigen::indexing::all, disturbed);
  const Matrix energies = strain_energies(structure, vectors);
  const Spectrum exact = from_root(comm, [&] { return graded_spectrum(energies); });
  vectors = product(vectors, exact.vectors);
  pairs.vectors(Eigen::indexing::all, disturbed) = vectors;
  pairs.impulses(Eigen::indexing::all, disturbed) =
      product(pairs.impulses(Eigen::indexing::all, disturbed), exact.vectors);

  // What is left is of second order: the coupling to the modes that were not part of the step.
  const double top = std::max(pairs.values.maxCoeff(), exact.values.maxCoeff());
  Vector own_noise = usual_rounding * weighted_squares(comm, vectors, diagonal);
  broadcast(comm, own_noise);
  Index noisiest = 0;
  const double coupling =
      own_noise.maxCoeff(&noisiest) / std::max(top, 1e2 * own_noise.maxCoeff() * (top <= 0));
  double doubt = coupling * coupling;
  double largest_zero = 0;
  for (Index mode = 0; mode < exact.values.size(); ++mode) {
    const double error = own_noise[mode] * std::max(coupling, left_by_massless_dofs);
    const bool is_zero =
        exact.values[mode] <= 10 * error && exact.values[mode] >= -negative_noise * own_noise[mode];
    pairs.values[disturbed[mode]] = is_zero ? 0 : exact.values[mode];
    doubt = std::max(doubt, is_zero ? 0 : error / std::abs(exact.values[mode]));
    largest_zero = std::max(largest_zero, is_zero ? exact.values[mode] : 0);
  }

  // What was taken for zero may be an elastic mode, unless it lies far below all the others.
  doubt = std::max(
      doubt, largest_zero / (pairs.values.array() > 0).select(pairs.values, HUGE_VAL).minCoeff());

  if (top > 0 && doubt > too_doubtful) {
    throw InputError("{}, so that rounding error would spoil the frequencies; {}",
                     culprit_of(structure, vectors.col(noisiest)), stiffness_remedy);
  }
  if (top > 0 && doubt > worth_a_warning) {
    warn("{}, so that rounding error may change frequencies by {:.0e}; {}",
         culprit_of(structure, vectors.col(noisiest)), doubt, stiffness_remedy);
  }

  std::vector<Index> order = first_numbers(pairs.size());
  std::ranges::stable_sort(order, {}, [&](Index mode) { return pairs.values[mode]; });
  pairs.keep(order);
  refuse_negative(structure, pairs);
}

void explain(const Structure& structure, const UnresolvedSpectrum& failure) {
  const Comm comm = structure.stiffness.comm();
  const bool has_vector = !comm.any(failure.vector().size() != structure.stiffness.local_size());
  const Vector motion =
      has_vector ? failure.vector() : Vector::Ones(structure.stiffness.local_size());
  throw InputError(
      "the modes near {:.4g} Hz are lost in rounding error, since stiffnesses or masses lie too "
      "many "
      "orders of magnitude apart. The stiffest element there is {}; {}",
      std::sqrt(std::abs(failure.value())) / (2 * std::numbers::pi),
      stiffest_element(structure, motion), stiffness_remedy);
}

}  // namespace wetmodes

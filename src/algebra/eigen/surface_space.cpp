#include "algebra/eigen/surface_space.hpp"

#include "algebra/dense/small_eigen.hpp"
#include "algebra/noise.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// What rounding error leaves outside.
constexpr double outside_noise = 1e-10;

}  // namespace

SurfaceSpace::SurfaceSpace(const SurfaceMass& surface, Index rows, Comm comm)
    : surface_(surface),
      rows_(rows),
      comm_(comm),
      panels_(comm.slice(surface.panels())),
      velocities_(panels_.size(), 0),
      impulses_(velocities_),
      inverse_(comm) {}

void SurfaceSpace::shift_to(const ConstrainedFactor& factor, double shift) {
  factor_ = &factor;
  shift_ = shift;
  defects_.resize(panels_.size(), 0);
  inverse_ = BorderedInverse(comm_);
}

Matrix SurfaceSpace::own_velocities(const MatrixView& vectors) const {
  return surface_.velocities(vectors).middleRows(panels_.begin, panels_.size());
}

Matrix SurfaceSpace::whole(const MatrixView& own) const {
  Matrix all = Matrix::Zero(surface_.panels(), own.cols());
  all.middleRows(panels_.begin, panels_.size()) = own;
  comm_.sum_in_place(all);
  return all;
}

void SurfaceSpace::remove_space_from(Matrix& velocities) const {
  add_product(velocities, -1, velocities_, inner_products(comm_, impulses_, velocities));
}

Index SurfaceSpace::extend_by_any(Matrix velocities) {
  velocities *=
      inverse_or_zero(column_products(comm_, velocities, velocities).cwiseSqrt()).asDiagonal();
  remove_space_from(velocities);
  return extend(std::move(velocities));
}

Index SurfaceSpace::extend(Matrix outside) {
  Matrix velocities = std::move(outside);
  const auto independent = [&](const Matrix& weighted, double floor) {
    const Matrix gram = inner_products(comm_, velocities, weighted);
    return from_root(comm_, [&] {
      return orthonormal_combinations(gram, std::max(floor, 1e-12 * gram.trace()));
    });
  };
  velocities = product(velocities, independent(velocities, outside_noise * outside_noise));
  remove_space_from(velocities);
  if (comm_.any((column_products(comm_, velocities, velocities).array() < 1e-2).any())) {
    velocities = product(velocities, independent(velocities, 1e-6));
    remove_space_from(velocities);
  }
  if (velocities.cols() == 0) {
    return 0;
  }

  // Some velocities move no liquid, such as equal ones into both sides of a plate.
  Matrix impulses = surface_.impulses(whole(velocities)).middleRows(panels_.begin, panels_.size());
  heaviest_ = std::max(heaviest_, column_products(comm_, velocities, impulses).maxCoeff());
  for (const double floor : {1e-12 * heaviest_, 0.0}) {
    const Matrix units = independent(impulses, floor);
    velocities = product(velocities, units);
    impulses = product(impulses, units);
  }
  append_columns(velocities_, velocities);
  append_columns(impulses_, impulses);
  squared_lengths_.conservativeResize(impulses_.cols());
  squared_lengths_.tail(impulses.cols()) = column_products(comm_, velocities, velocities);
  return static_cast<Index>(velocities.cols());
}

Index SurfaceSpace::extend_at_random() {
  // The response to random pushes holds only velocities that the structure can have.
  Matrix loads = Matrix::Zero(rows_, multivector_width);
  surface_.add_forces(
      noise(0, surface_.panels(), multivector_width, static_cast<Index>(impulses_.cols())), loads);
  return extend_by_any(own_velocities(factor_->solve(loads, Pruning::both)));
}

void SurfaceSpace::respond() {
  while (defects_.cols() < impulses_.cols()) {
    const auto first = defects_.cols();
    const auto count = std::min<Eigen::Index>(impulses_.cols() - first, 4 * multivector_width);
    Matrix defects = velocities_.middleCols(first, count);
    for (const Slice some : runs_of(static_cast<Index>(count), multivector_width)) {
      Matrix loads = Matrix::Zero(rows_, some.size());
      surface_.add_forces(whole(shift_ * impulses_.middleCols(first + some.begin, some.size())),
                          loads);
      defects.middleCols(some.begin, some.size()) -=
          own_velocities(factor_->solve(loads, Pruning::both));
    }
    append_columns(defects_, defects);
    inverse_.extend(inner_products(comm_, impulses_.leftCols(first + count), defects));
  }
}

int SurfaceSpace::count_lowered() {
  const Phase phase("count wet modes");
  if (has_solved_) {
    respond();
    return inverse_.negative_eigenvalues();
  }

  // Block Lanczos on I − σ S G from a random start. Ritz values are upper bounds, so the negative
  // ones are certain. The count stands when the next few have settled above zero.
  constexpr Eigen::Index fewest_vectors = 4 * multivector_width;
  constexpr Eigen::Index witnesses = 3;
  Matrix projected;
  const auto project = [&] {
    respond();
    const auto added = defects_.cols() - projected.cols();
    projected.conservativeResize(defects_.cols(), defects_.cols());
    projected.bottomRows(added) = inner_products(comm_, defects_.rightCols(added), impulses_);
  };

  extend_at_random();
  while (true) {
    project();
    const auto size = projected.cols();
    const Spectrum ritz = from_root(comm_, [&] {
      return symmetric_spectrum(Matrix(projected.selfadjointView<Eigen::Lower>()));
    });
    const auto negative = (ritz.values.array() < 0).count();
    const auto width = std::min<Eigen::Index>(multivector_width, size);
    const auto first = std::clamp<Eigen::Index>(negative - witnesses, 0, size - width);
    const Index more =
        extend_by_any(product(velocities_ - defects_, ritz.vectors.middleCols(first, width)));
    project();

    const auto next = std::min(witnesses, size - negative);
    const Vector residuals =
        product(projected.bottomLeftCorner(more, size), ritz.vectors.middleCols(negative, next))
            .colwise()
            .norm();
    const bool has_settled =
        size >= fewest_vectors && next == witnesses &&
        (residuals.array() < 0.3 * ritz.values.segment(negative, next).array()).all();
    if (!comm_.any(!has_settled) || (more == 0 && extend_at_random() == 0)) {
      return static_cast<int>(negative);
    }
  }
}

Matrix SurfaceSpace::solve(const MatrixView& loads, double tolerance) {
  const Matrix dry = own_velocities(factor_->solve(loads, Pruning::motions));
  const Phase phase("surface space");
  has_solved_ = true;

  // The solution's velocities are U · shares, and what lies outside the space.
  Matrix pushes(0, loads.cols());
  Matrix shares;
  Matrix outside;
  for (bool has_grown = true; has_grown;) {
    respond();
    const auto added = impulses_.cols() - pushes.rows();
    pushes.conservativeResize(impulses_.cols(), Eigen::NoChange);
    pushes.bottomRows(added) = inner_products(comm_, impulses_.rightCols(added), dry);
    shares = inverse_.times(pushes);
    outside = dry;
    add_product(outside, -1, defects_, shares);

    // Being orthonormal in G, the vectors differ in length.
    const Vector sizes = (column_products(comm_, outside, outside) +
                          product(shares.cwiseAbs2(), squared_lengths_, Transposed::yes))
                             .cwiseSqrt();
    const Matrix relative = outside * inverse_or_zero(sizes).asDiagonal();
    const double least = std::max(0.1 * tolerance, outside_noise);
    has_grown =
        comm_.any((column_products(comm_, relative, relative).array() > least * least).any()) &&
        extend(relative) > 0;
  }
  shares += inverse_.times(inner_products(comm_, impulses_, outside));

  Matrix forces = loads;
  surface_.add_forces(whole(product(impulses_, shift_ * shares)), forces);
  return factor_->solve(forces);
}

Matrix SurfaceSpace::impulses(const MatrixView& vectors) const {
  return whole(product(impulses_, inner_products(comm_, impulses_, own_velocities(vectors))));
}

}  // namespace wetmodes

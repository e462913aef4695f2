#include "algebra/eigen/surface_space.hpp"

#include "algebra/noise.hpp"
#include "algebra/small_eigen.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {



/// What rounding error leaves outside.
constexpr double outside_noise = 1e-10;

/// For matrices that every rank holds, each doing a share of the work.
Matrix shared_product(Comm comm, const Matrix& left, const MatrixView& right) {
  const Slice own = comm.slice(static_cast<Index>(left.cols()));
  Matrix result = product(left.middleCols(own.begin, own.size()), right.middleRows(own.begin, own.size()));
  comm.sum_in_place(result);
  return result;
}

}  // namespace

SurfaceSpace::SurfaceSpace(const SurfaceMass& surface, Index rows, Comm comm)
    : surface_(surface),
      rows_(rows),
      comm_(comm),
      panels_(comm.slice(surface.panels())),
      velocities_(panels_.size(), 0),
      impulses_(velocities_) {}

void SurfaceSpace::shift_to(const ConstrainedFactor& factor, double shift) {
  factor_ = &factor;
  shift_ = shift;
  responses_.resize(panels_.size(), 0);
  projected_ = inverse_ = Matrix();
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

Index SurfaceSpace::extend(Matrix velocities, double least) {
  velocities *= inverse_or_zero(column_products(comm_, velocities, velocities).cwiseSqrt()).asDiagonal();
  remove_space_from(velocities);
  if (!comm_.any((column_products(comm_, velocities, velocities).array() > least * least).any())) {
    return 0;
  }
  const auto independent = [&](const Matrix& weighted, double floor) {
    const Matrix gram = inner_products(comm_, velocities, weighted);
    return from_root(comm_, [&] { return orthonormal_combinations(gram, std::max(floor, 1e-12 * gram.trace())); });
  };
  velocities = product(velocities, independent(velocities, outside_noise * outside_noise));
  if (velocities.cols() == 0) {
    return 0;
  }
  remove_space_from(velocities);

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
  return static_cast<Index>(velocities.cols());
}

Index SurfaceSpace::extend_at_random() {
  // The response to random pushes holds only velocities that the structure can have.
  Matrix loads = Matrix::Zero(rows_, strip_width);
  surface_.add_forces(noise(0, surface_.panels(), strip_width, static_cast<Index>(impulses_.cols())), loads);
  return extend(own_velocities(factor_->solve(loads, Pruning::both)), outside_noise);
}

void SurfaceSpace::respond() {
  const auto known = responses_.cols();
  const auto added = impulses_.cols() - known;
  for (const Slice some : runs_of(static_cast<Index>(added), strip_width)) {
    Matrix loads = Matrix::Zero(rows_, some.size());
    surface_.add_forces(whole(shift_ * impulses_.middleCols(known + some.begin, some.size())), loads);
    append_columns(responses_, own_velocities(factor_->solve(loads, Pruning::both)));
  }
  if (added > 0) {
    projected_.conservativeResize(known + added, known + added);
    projected_.rightCols(added) = inner_products(comm_, impulses_, responses_.rightCols(added));
    projected_.bottomLeftCorner(added, known) = projected_.topRightCorner(known, added).transpose();
  }
}

void SurfaceSpace::invert() {
  const auto known = inverse_.cols();
  const auto added = projected_.cols() - known;
  if (added == 0) {
    return;
  }
  // By the Schur complement of the part that is inverted already.
  const auto border = projected_.topRightCorner(known, added);
  const Matrix spread = shared_product(comm_, inverse_, border);
  const Matrix unit = Matrix::Identity(added, added);
  const Slice own = comm_.slice(static_cast<Index>(added));
  Matrix corner = Matrix::Zero(added, added);
  corner.middleCols(own.begin, own.size()) = solve_linear(
      unit - projected_.bottomRightCorner(added, added) - product(border, spread, Transposed::yes),
      unit.middleCols(own.begin, own.size()));
  comm_.sum_in_place(corner);
  const Matrix side = product(spread, corner);
  subtract_outer_product(inverse_, -side, spread);
  inverse_.conservativeResize(known + added, known + added);
  inverse_.rightCols(added) << side, corner;
  inverse_.bottomLeftCorner(added, known) = side.transpose();
}

int SurfaceSpace::count_lowered() {
  const Phase phase("count wet modes");
  if (has_solved_) {
    respond();
    return from_root(comm_, [&] {
      return count_negative(Matrix::Identity(projected_.rows(), projected_.cols()) - projected_);
    });
  }

  // Block Lanczos from a random start. Ritz values are lower bounds, so those above 1 are certain.
  // The count stands when the next few have settled below 1.
  constexpr Eigen::Index fewest_vectors = 4 * strip_width;
  constexpr Eigen::Index witnesses = 3;
  extend_at_random();
  while (true) {
    respond();
    const auto size = projected_.cols();
    const Spectrum ritz = from_root(comm_, [&] {
      const Spectrum all = symmetric_spectrum(projected_);
      const auto below = (all.values.array() <= 1).count();
      const auto first = std::max<Eigen::Index>(std::min(below + witnesses, size) - strip_width, 0);
      return Spectrum{all.values, all.vectors.middleCols(first, std::min<Eigen::Index>(strip_width, size))};
    });
    const auto below = (ritz.values.array() <= 1).count();
    const Index more = extend(product(responses_, ritz.vectors), outside_noise);
    respond();

    const auto next = std::min(witnesses, below);
    const auto first = std::max<Eigen::Index>(std::min(below + witnesses, size) - strip_width, 0);
    const Vector margins = 1 - ritz.values.segment(below - next, next).array();
    const Vector residuals =
        product(projected_.bottomLeftCorner(more, size), ritz.vectors.middleCols(below - next - first, next))
            .colwise()
            .norm();
    const bool has_settled =
        size >= fewest_vectors && next == witnesses && (residuals.array() < 0.3 * margins.array()).all();
    if (!comm_.any(!has_settled) || (more == 0 && extend_at_random() == 0)) {
      return static_cast<int>(size - below);
    }
  }
}

Matrix SurfaceSpace::solve(const MatrixView& loads, double tolerance) {
  const Matrix dry = own_velocities(factor_->solve(loads, Pruning::motions));
  const Phase phase("surface space");
  has_solved_ = true;
  Matrix shares;
  Matrix wet;
  do {
    respond();
    invert();
    const Matrix pushes = inner_products(comm_, impulses_, dry);
    shares = shared_product(comm_, inverse_, pushes);
    shares += shared_product(comm_, inverse_, pushes - shares + shared_product(comm_, projected_, shares));
    wet = dry;
    add_product(wet, 1, responses_, shares);
  } while (extend(std::move(wet), std::max(0.1 * tolerance, outside_noise)) > 0);

  Matrix forces = loads;
  surface_.add_forces(whole(product(impulses_, shift_ * shares)), forces);
  return factor_->solve(forces);
}

Matrix SurfaceSpace::impulses(const MatrixView& vectors) const {
  return whole(product(impulses_, inner_products(comm_, impulses_, own_velocities(vectors))));
}

}  // namespace wetmodes

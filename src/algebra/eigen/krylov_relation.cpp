#include "algebra/eigen/krylov_relation.hpp"

#include <Eigen/QR>
#include <algorithm>

#include "algebra/eigen/orthonormalise.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// The most vectors that meet the basis at once.
constexpr Index update_block = 4 * multivector_width;

}  // namespace

Reflectors::Reflectors(const Matrix& columns)
    : vectors_(columns.householderQr().matrixQR().triangularView<Eigen::UnitLower>()) {
  Matrix inverse = product(vectors_, vectors_, Transposed::yes);
  inverse.diagonal() /= 2;
  right_ = inverse.triangularView<Eigen::Upper>().solve(Matrix(vectors_.transpose()));
}

void Reflectors::turn_columns(const Eigen::Ref<Matrix>& columns) const {
  add_product(columns, -1, product(columns, vectors_), right_);
}

void Reflectors::turn_rows(const Eigen::Ref<Matrix>& rows) const {
  add_product(rows, -1, right_, product(vectors_, rows, Transposed::yes), Transposed::yes);
}

KrylovRelation::KrylovRelation(const Pencil& pencil, const DryModes& dry)
    : pencil_(pencil),
      surface_(*pencil.parts().surface),
      comm_(pencil.comm()),
      shift_(-pencil.shift()),
      dry_(dry.pairs.vectors),
      scales_((dry.pairs.values.array() + shift_).rsqrt()),
      vectors_(pencil.rows(), 0),
      impulses_(dry.impulses * scales_.asDiagonal()),
      velocities_(dry.velocities * scales_.asDiagonal()) {
  violations_ = inner_products(comm_, pencil.parts().constraints, dry_) * scales_.asDiagonal();
  projected_ = added_mass();
  projected_.diagonal() += scales_.cwiseAbs2();
}

void KrylovRelation::start_constraints() {
  const Matrix& constraints = pencil_.parts().constraints;
  if (constraints.cols() > 0) {
    Matrix block = pencil_.parts().factor.solve(constraints);
    const Vector sizes = column_products(comm_, block, constraints).cwiseAbs().cwiseSqrt();
    extend(std::move(block), Matrix(0, sizes.size()), 1e-10 * sizes);
    process(pending());
  }
}

void KrylovRelation::start_dry(const Matrix& directions, double least) {
  const auto count = dry_.cols();
  const Eigen::Index first_new = projected_.rows();
  Matrix shares(first_new, 0);
  for (const Slice some : runs_of(static_cast<Index>(count), update_block)) {
    const Matrix pushes =
        product(impulses_.leftCols(count), scales_.cwiseInverse().asDiagonal() *
                                               directions.middleCols(some.begin, some.size()));
    Matrix loads = Matrix::Zero(dry_.rows(), some.size());
    surface_.add_forces(pushes, loads);
    Matrix along(projected_.rows(), some.size());
    along << product(velocities_, pushes, Transposed::yes),
        inner_products(comm_, pending_vectors(), loads);

    const Matrix all =
        extend(pencil_.parts().factor.solve(loads), along, Vector::Constant(some.size(), least));
    shares.conservativeResizeLike(Matrix::Zero(all.rows(), some.end));
    shares.rightCols(some.size()) = all;
    if (all.rows() - along.rows() < some.size() / 4) {
      break;
    }
  }

  const Matrix back = directions.leftCols(shares.cols()).transpose() * scales_.asDiagonal();
  const auto rows = projected_.rows() - first_new;
  projected_.bottomLeftCorner(rows, count) = product(shares.bottomRows(rows), back);
  projected_.block(size(), 0, first_new - size(), count) =
      product(shares.middleRows(size(), first_new - size()), back);
}

void KrylovRelation::turn_pending(const Reflectors& turn) {
  const Phase phase("orthogonalise");
  turn.turn_columns(vectors_.rightCols(pending()));
  turn.turn_rows(projected_.bottomRows(pending()));
}

void KrylovRelation::process(Eigen::Index count) {
  for (const Slice some : runs_of(static_cast<Index>(count), update_block)) {
    const Eigen::Index first = size();
    const auto block = pending_vectors().leftCols(some.size());
    const Matrix velocities = surface_.velocities(block);
    const Matrix impulses = surface_.impulses(velocities);
    const Matrix loads = pencil_.mass(block, impulses);
    append_columns(violations_, inner_products(comm_, pencil_.parts().constraints, block));
    append_columns(velocities_, velocities);
    append_columns(impulses_, impulses);

    // By symmetry, the images' shares along V are known.
    Matrix along(projected_.rows(), some.size());
    along << projected_.middleRows(first, some.size()).transpose(),
        timed("orthogonalise", [&] { return inner_products(comm_, pending_vectors(), loads); });
    const Vector least = 1e-11 * along.bottomRows(pending()).colwise().norm();
    const Matrix all = extend(pencil_.parts().factor.solve(loads), along, least);

    projected_.conservativeResize(all.rows(), first + some.size());
    projected_.rightCols(some.size()) = all;
    projected_.block(first, 0, some.size(), first) = all.topRows(first).transpose();
  }
}

Spectrum KrylovRelation::ritz_pairs(bool is_exact) const {
  const Phase phase("small eigenproblems");
  return from_root(comm_, [&] {
    const Matrix rows = violations_.transpose();
    Matrix forbidden = product(rows, unit_combinations(product(violations_, rows)));
    forbidden =
        product(forbidden, unit_combinations(product(forbidden, forbidden, Transposed::yes)));

    const Matrix masses = without(forbidden, projected_.topRows(size()));
    std::optional<Spectrum> exact;
    if (is_exact) {
      exact = symmetric_spectrum(
          masses, Matrix::Identity(size(), size()) + without(forbidden, shift_ * added_mass()));
    }
    const Spectrum all = exact ? std::move(*exact) : symmetric_spectrum(masses);
    const auto count = std::min(size() - forbidden.cols(), (all.values.array() > 0).count());
    return Spectrum{all.values.tail(count).reverse(),
                    all.vectors.rightCols(count).rowwise().reverse()};
  });
}

UpdatedVectors KrylovRelation::combine(const Matrix& shares) && {
  const Phase phase("Ritz vectors");
  const auto count = dry_.cols();
  combine_in_place(vectors_, 0, shares.bottomRows(size() - count));
  add_product(vectors_, 1, dry_, scales_.asDiagonal() * shares.topRows(count));
  return {std::move(vectors_), product(impulses_, shares)};
}

Matrix KrylovRelation::added_mass() const {
  const Matrix work = product(velocities_, impulses_, Transposed::yes);
  return (work + work.transpose()) / 2;
}

Matrix KrylovRelation::without(const Matrix& directions, Matrix matrix) {
  for (int side = 0; side < 2 && directions.cols() > 0; ++side) {
    add_product(matrix, -1, directions, product(directions, matrix, Transposed::yes));
    matrix.transposeInPlace();
  }
  return matrix;
}

Matrix KrylovRelation::extend(Matrix block, const Matrix& along, const Vector& least) {
  const Phase phase("orthogonalise");
  const auto count = dry_.cols();
  if (along.rows() > 0) {
    add_product(block, -1, dry_, scales_.asDiagonal() * along.topRows(count));
    add_product(block, -1, vectors_, along.bottomRows(vectors_.cols()));
  }
  const auto weigh = [&](const MatrixView& vectors) -> Matrix {
    return pencil_.parts().stiffness.times(vectors) + shift_ * pencil_.parts().mass.times(vectors);
  };
  const Orthonormalised split =
      orthonormalise(comm_, {{dry_, scales_}, {vectors_}}, std::move(block), weigh, least);
  comm_.together([&] { append_columns(vectors_, split.vectors); });
  projected_.conservativeResizeLike(Matrix::Zero(count + vectors_.cols(), size()));

  Matrix all(projected_.rows(), split.along.cols());
  all << split.along, split.across;
  all.topRows(along.rows()) += along;
  return all;
}

}  // namespace wetmodes

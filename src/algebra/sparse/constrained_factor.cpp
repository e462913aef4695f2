#include "algebra/sparse/constrained_factor.hpp"

#include "algebra/dense/small_eigen.hpp"
#include "core/messages.hpp"

namespace wetmodes {

ConstrainedFactor::ConstrainedFactor(const SparseFactor& factor, Comm comm,
                                     const Matrix& constraints, const Matrix& null_vectors,
                                     const Matrix& mass_times_null)
    : factor_(factor),
      comm_(comm),
      null_vectors_(null_vectors),
      mass_times_null_(mass_times_null),
      units_(constraints.cols(), 0) {
  // By Haynsworth's formula, constraints C take away the inertia of Cᵀ A⁻¹ C.
  const auto take_inertia = [&](const Matrix& gram) {
    const Vector scales = inverse_or_zero(gram.diagonal().cwiseAbs().cwiseSqrt());
    Spectrum spectrum = from_root(
        comm, [&] { return symmetric_spectrum(scales.asDiagonal() * gram * scales.asDiagonal()); });
    negative_reactions_ += static_cast<int>((spectrum.values.array() < 0).count());
    spectrum.vectors = scales.asDiagonal() * spectrum.vectors;
    return spectrum;
  };
  if (null_vectors.cols() > 0) {
    take_inertia(inner_products(comm, mass_times_null, factor.solve(mass_times_null)));
  }
  if (constraints.cols() == 0) {
    return;
  }

  const Matrix overlaps = inner_products(comm, constraints, constraints);
  const Matrix units = from_root(comm, [&] { return unit_combinations(overlaps); });
  const Matrix forces = product(constraints, units);
  const Matrix responses = solve(forces);
  const auto [values, mixes] = take_inertia(inner_products(comm, forces, responses));
  units_ = product(units, mixes);
  forces_ = product(forces, mixes);
  responses_ = product(responses, mixes) * values.cwiseInverse().asDiagonal();
}

void ConstrainedFactor::remove_null_loads(Matrix& forces) const {
  if (null_vectors_.cols() > 0) {
    add_product(forces, -1, mass_times_null_, inner_products(comm_, null_vectors_, forces));
  }
}

Matrix ConstrainedFactor::solve(const MatrixView& loads, Pruning pruning) const {
  if (null_vectors_.cols() + units_.cols() == 0) {
    return factor_.solve(loads, pruning);
  }
  Matrix solution = loads;
  remove_null_loads(solution);
  solution = factor_.solve(solution);
  project(solution);
  project(solution);  // the first may have cancelled nearly all
  return solution;
}

void ConstrainedFactor::project(Matrix& vectors) const {
  if (null_vectors_.cols() > 0) {
    add_product(vectors, -1, null_vectors_, inner_products(comm_, mass_times_null_, vectors));
  }
  if (units_.cols() > 0) {
    add_product(vectors, -1, responses_, inner_products(comm_, forces_, vectors));
  }
}

Matrix ConstrainedFactor::reactions(const MatrixView& forces) const {
  return units_.cols() > 0 ? inner_products(comm_, responses_, forces) : Matrix(0, forces.cols());
}

void ConstrainedFactor::remove_reactions(Matrix& forces) const {
  if (units_.cols() > 0) {
    add_product(forces, -1, forces_, reactions(forces));
  }
}

Matrix ConstrainedFactor::multipliers(const MatrixView& forces) const {
  return product(units_, reactions(forces));
}

}  // namespace wetmodes

#include "structure/static_solver.hpp"

#include "algebra/dense/small_eigen.hpp"
#include "core/messages.hpp"
#include "structure/mechanisms.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {

StaticSolver::StaticSolver(const Structure& structure, bool inertia_relief)
    : structure_(structure),
      comm_(structure.stiffness.comm()),
      weights_(energy_weights(structure.stiffness)),
      factor_(structure.stiffness, structure.mass),
      free_combinations_(dofs_per_node, 0) {
  factor_.set_diagonal(diagonal_regularisation * weights_);
  factor_.factorise(0);
  if (inertia_relief) {
    find_free_motions();
  }
  free_ = product(structure.rigid_motions, free_combinations_);
  mass_times_free_ = structure.mass.times(free_);
  refuse_mechanisms(inertia_relief);
}

void StaticSolver::find_free_motions() {
  const Matrix& rigid = structure_.rigid_motions;
  const Matrix sizes = inner_products(comm_, rigid, weights_.asDiagonal() * rigid);
  const Matrix energies = inner_products(comm_, rigid, structure_.stiffness.times(rigid));
  const Matrix masses = inner_products(comm_, rigid, structure_.mass.times(rigid));

  free_combinations_ = from_root(comm_, [&] {
    const auto within = [](const Matrix& form, const Matrix& basis) {
      return product(basis, product(form, basis), Transposed::yes);
    };
    const Matrix unit = unit_combinations(sizes);
    const auto [shares, motions] = symmetric_spectrum(within(energies, unit));
    const Matrix free = product(unit, motions.leftCols((shares.array() < mechanism_share).count()));
    const Matrix free_masses = within(masses, free);
    return product(free, orthonormal_combinations(free_masses, 1e-12 * free_masses.trace()));
  });
}

void StaticSolver::refuse_mechanisms(bool inertia_relief) const {
  const auto solve = [&](const MatrixView& loads) { return rough_solve(loads); };
  const Vector softest = softest_motions(structure_, weights_, solve, 1);

  const double share = column_products(comm_, softest, structure_.stiffness.times(softest))[0];
  if (share < mechanism_share) {
    throw InputError(
        "the model is a mechanism: nodes {} can move without strain. Connect or support them{}",
        list_ids(moving_nodes(structure_, weights_, softest)),
        inertia_relief ? "; inertia relief holds only rigid motions of the whole that have mass"
                       : "; a floating model needs inertia relief");
  }
}

Matrix StaticSolver::accelerations(const MatrixView& loads) const {
  return inner_products(comm_, free_, loads);
}

Matrix StaticSolver::rough_solve(Matrix loads) const {
  add_product(loads, -1, mass_times_free_, accelerations(loads));
  Matrix unknowns = factor_.solve(loads);
  add_product(unknowns, -1, free_, inner_products(comm_, mass_times_free_, unknowns));
  return unknowns;
}

Matrix StaticSolver::solve(const MatrixView& loads) const {
  const auto sizes = [&](const Matrix& unknowns) -> Vector {
    return column_products(comm_, unknowns, weights_.asDiagonal() * unknowns).cwiseSqrt();
  };

  Matrix unknowns = rough_solve(loads);
  double last_change = 1;
  while (last_change > 1e-12) {
    const Matrix step = rough_solve(loads - structure_.stiffness.times(unknowns));
    unknowns += step;
    const double change = sizes(step).cwiseProduct(inverse_or_zero(sizes(unknowns))).maxCoeff();
    if (!(change < 0.95 * last_change)) {
      break;
    }
    last_change = change;
  }

  if (last_change > 1e-4) {
    warn(
        "rounding error leaves the displacements uncertain by {:.0e}; the model is nearly a "
        "mechanism, or its stiffnesses differ by too many orders of magnitude",
        last_change);
  }
  return unknowns;
}

}  // namespace wetmodes

#include "structure/mechanisms.hpp"

#include <algorithm>

#include "algebra/noise.hpp"
#include "core/messages.hpp"
#include "structure/constraints/singular_dofs.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

std::vector<Id> sorted_on_all_ranks(Comm comm, std::vector<Id> ids) {
  ids = concatenate(comm, ids);
  std::ranges::sort(ids);
  broadcast(comm, ids);
  return ids;
}

double largest_entry(Comm comm, const Vector& values) {
  return comm.max(values.size() > 0 ? values.maxCoeff() : 0.0);
}

/// Geometric means keep single stiff springs and large masses from ruling it.
double small_shift_of(const Structure& structure) {
  const Vector stiffness = structure.stiffness.diagonal();
  const Vector mass = structure.mass.diagonal();
  Vec2 sums = Vec2::Zero();
  for (Eigen::Index first = 0; first < mass.size(); first += 3) {
    const double own_stiffness = stiffness.segment<3>(first).maxCoeff();
    const double own_mass = mass.segment<3>(first).maxCoeff();
    if (own_stiffness > 0 && own_mass > 0) {
      sums += Vec2(std::log(own_stiffness / own_mass), 1);
    }
  }
  structure.mass.comm().sum_in_place(sums);

  if (sums[1] == 0) {
    throw InputError(
        "nothing that is free to move has both mass and stiffness; give the materials a density, "
        "and check the supports");
  }
  return 1e-10 * std::exp(sums[0] / sums[1]);
}

/// Sorts the motions that a factor of K + shift · M cannot resolve into light and massless ones.
class MechanismSorter {
 public:
  MechanismSorter(const Structure& structure, const Vector& weights, double shift)
      : light(weights.size(), 0),
        all_springs(Vector::Zero(weights.size())),
        massless_springs(all_springs),
        structure_(structure),
        comm_(structure.mass.comm()),
        weights_(weights),
        shift_(shift),
        typical_(typical_stiffness(structure.stiffness).replicate(structure.part.places.size(), 1)),
        node_masses_(weights.size()) {
    const Vector masses = structure.mass.diagonal().cwiseAbs();
    for (Eigen::Index row = 0; row < masses.size(); ++row) {
      node_masses_[row] = masses.segment<3>(row - row % 3).sum();
    }
  }

  /// Takes the leading independent ones of the softest motions. False if there is none.
  bool take(Matrix motions) {
    std::vector<Vector> springs;
    for (Index column = 0; column < motions.cols() && is_unresolved(motions.col(column));
         ++column) {
      const Vector motion = motions.col(column);
      const Vector energies = weights_.cwiseProduct(motion.cwiseAbs2());
      const auto row =
          std::ranges::find(energies, largest_entry(comm_, energies)) - energies.begin();
      Vector& spring = springs.emplace_back(Vector::Zero(weights_.size()));
      Matrix shares = Matrix::Zero(1, motions.cols());
      if (comm_.max(row < energies.size() ? comm_.rank() : -1) == comm_.rank()) {
        spring[row] = weights_[row];
        shares = motions.row(row) / motion[row];
      }
      comm_.sum_in_place(shares);
      shares(0, column) = 0;
      add_product(motions, -1, motion, shares);
    }

    for (Index column = 0; column < std::ssize(springs); ++column) {
      all_springs += springs[column];
      if (!keep_if_it_has_mass(without_traces(motions.col(column), 1e-18))) {
        massless_springs += springs[column];
      }
    }
    return !springs.empty();
  }

  Matrix light;  ///< orthonormal in M
  /// A spring for each motion, where it moves most and the others do not.
  Vector all_springs;
  Vector massless_springs;

 private:
  double energy(const Vector& motion, const Matrix& forces) const {
    return column_products(comm_, motion, forces)[0];
  }

  bool is_unresolved(const Vector& motion) const {
    const double uncancelled = energy(motion, weights_.cwiseProduct(motion));
    return std::abs(energy(motion, structure_.stiffness.times(motion))) <
               mechanism_share * uncancelled &&
           shift_ * energy(motion, structure_.mass.times(motion)) <
               10 * diagonal_regularisation * uncancelled;
  }

  /// A trace of rounding error on a heavy node could outweigh a light motion.
  Vector without_traces(const Vector& motion, double share) const {
    const Vector sizes = typical_.cwiseProduct(motion.cwiseAbs2());
    return (sizes.array() > share * largest_entry(comm_, sizes)).select(motion, 0);
  }

  bool keep_if_it_has_mass(Matrix motion) {
    for (int pass = 0; pass < 2; ++pass) {
      add_product(motion, -1, light, inner_products(comm_, light, structure_.mass.times(motion)));
    }
    const Vector main = without_traces(motion, 1e-10);
    if (energy(main, structure_.mass.times(main)) <=
        diagonal_regularisation * energy(main, node_masses_.cwiseProduct(main))) {
      return false;
    }
    append_columns(light, motion / std::sqrt(energy(motion, structure_.mass.times(motion))));
    return true;
  }

  const Structure& structure_;
  Comm comm_;
  const Vector& weights_;
  double shift_;
  Vector typical_;
  Vector node_masses_;
};

/// Whether the factor that an ordinary model needs anyway shows that there is nothing to hold.
bool is_clearly_regular(const Structure& structure, const Vector& weights, double shift,
                        SparseFactor& factor) {
  try {
    factor.factorise(shift);
  } catch (const SingularMatrix&) {
    return false;
  }
  const auto solve = [&](const MatrixView& loads) { return factor.solve(loads); };
  const Vector softest = softest_motions(structure, weights, solve, 1);
  const Matrix forces = structure.stiffness.times(softest) + shift * structure.mass.times(softest);
  return std::abs(column_products(structure.mass.comm(), softest, forces)[0]) >
         20 * diagonal_regularisation;
}

}  // namespace

Vector energy_weights(const SparseMatrix& stiffness) {
  const Vector diagonal = stiffness.diagonal().cwiseAbs();
  return (diagonal.array() > 0).select(diagonal, 1);
}

Matrix softest_motions(const Structure& structure, const Vector& weights,
                       const BlockOperator& solve, int count) {
  const Index first_row = dofs_per_node * structure.part.places.begin;
  Matrix motions =
      weights.cwiseSqrt().cwiseInverse().asDiagonal() * noise(first_row, weights.size(), count);
  for (int step = 0; step < 4; ++step) {
    motions = solve(weights.asDiagonal() * motions);
    const Vector sizes =
        column_products(structure.mass.comm(), motions, weights.asDiagonal() * motions);
    motions *= sizes.cwiseSqrt().cwiseInverse().asDiagonal();

    // By now a mechanism would rule, and grow by the inverse of `diagonal_regularisation` in a
    // step.
    if (step == 1 && std::sqrt(sizes.maxCoeff()) < 1e-3 / diagonal_regularisation) {
      break;
    }
  }
  return motions;
}

std::vector<Id> moving_nodes(const Structure& structure, const Vector& weights,
                             const Vector& motion) {
  const Comm comm = structure.mass.comm();
  const Vector energies = weights.cwiseProduct(motion.cwiseAbs2());
  const double largest = largest_entry(comm, energies);
  std::vector<Id> ids;
  for (Index own = 0; own < structure.part.places.size(); ++own) {
    if (energies.segment<6>(dofs_per_node * own).maxCoeff() > 1e-6 * largest) {
      ids.push_back(structure.part.own_nodes[own].node.id);
    }
  }
  return sorted_on_all_ranks(comm, ids);
}

Mechanisms hold_mechanisms(Structure& structure, SparseFactor& factor) {
  const Vector weights = energy_weights(structure.stiffness);
  const double shift = small_shift_of(structure);
  if (is_clearly_regular(structure, weights, shift, factor)) {
    return {shift, Matrix(weights.size(), 0)};
  }

  const auto solve = [&](const MatrixView& loads) { return factor.solve(loads); };
  MechanismSorter sorter(structure, weights, shift);
  do {
    factor.set_diagonal(sorter.all_springs +
                        diagonal_regularisation * structure.stiffness.diagonal().cwiseAbs());
    factor.factorise(shift);
  } while (sorter.take(softest_motions(structure, weights, solve, 64)));

  const Vector& springs = sorter.massless_springs;
  factor.set_diagonal(springs);
  structure.stiffness.add_to_diagonal([&](Index place) -> Mat6 {
    return springs.segment<6>(dofs_per_node * (place - structure.part.places.begin)).asDiagonal();
  });
  if (const auto nodes = moving_nodes(
          structure, weights, springs.cwiseQuotient(weights).cwiseQuotient(weights.cwiseSqrt()));
      !nodes.empty()) {
    note("motions with neither stiffness nor mass were held, at nodes {}", list_ids(nodes));
  }
  return {shift, std::move(sorter.light)};
}

}  // namespace wetmodes

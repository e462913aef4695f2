#include "structure/recovery/strain_energy.hpp"

#include "structure/elements/element.hpp"

namespace wetmodes {
namespace {

/// The motions of the nodes of this rank's elements, along the basic axes.
Matrix motions_of_elements(const Structure& structure, const MatrixView& unknowns) {
  const Comm comm = structure.stiffness.comm();
  const auto count = static_cast<Index>(structure.part.motions.size());
  Index end = 0;
  MPI_Scan(&count, &end, 1, MPI_INT32_T, MPI_SUM, comm.handle());

  SparseBlocks blocks;
  for (Index node = 0; node < count; ++node) {
    structure.part.motions[node].for_each_term([&](Index place, const Mat6* map) {
      blocks.add(end - count + node, place, map != nullptr ? *map : Mat6::Identity());
    });
  }
  return SparseMatrix(comm, {end - count, end}, structure.part.places, std::move(blocks))
      .times(unknowns);
}

/// Calls `visit(id, stiffness, motions)` for each of this rank's elements.
template <class Visit>
void for_each_moved_element(const Structure& structure, const MatrixView& unknowns, Visit visit) {
  const Part& part = structure.part;
  const Matrix all = motions_of_elements(structure, unknowns);
  for_each_element(part.mesh, [&](const auto& element) {
    const auto nodes = element.nodes();
    Matrix motions(dofs_per_node * std::ssize(nodes), all.cols());
    for (Index node = 0; node < std::ssize(nodes); ++node) {
      motions.middleRows<6>(dofs_per_node * node) = all.middleRows<6>(dofs_per_node * nodes[node]);
    }
    visit(element.id, part.matrices_of(element).stiffness, motions);
  });
}

/// stiffness = strainsᵀ · diag(moduli) · strains + rest, without what rounding leaves of rigid
/// motions.
struct Strains {
  Matrix strains;
  Vector moduli;
  Matrix rest;  ///< zero, unless the element couples DOFs that it does not itself stiffen

  /// By elimination, each time on the diagonal entry that has kept most of its size.
  explicit Strains(Matrix stiffness)
      : strains(stiffness.rows(), stiffness.rows()), moduli(stiffness.rows()) {
    const Vector scales = inverse_or_zero(stiffness.diagonal().cwiseAbs());
    const Vector roots = stiffness.diagonal().cwiseAbs().cwiseSqrt();
    Eigen::Index rank = 0;
    for (Eigen::Index pivot = 0; rank < moduli.size(); ++rank) {
      if (stiffness.diagonal().cwiseAbs().cwiseProduct(scales).maxCoeff(&pivot) < 1e-14) {
        break;
      }
      moduli[rank] = stiffness(pivot, pivot);
      strains.row(rank) = stiffness.row(pivot) / moduli[rank];
      stiffness.noalias() -= moduli[rank] * strains.row(rank).transpose() * strains.row(rank);
    }
    strains.conservativeResize(rank, Eigen::NoChange);
    moduli.conservativeResize(rank);
    rest = (stiffness.array().abs() > 1e-13 * (roots * roots.transpose()).array())
               .select(stiffness, 0);
  }
};

}  // namespace

Matrix strain_energies(const Structure& structure, const MatrixView& motions) {
  Matrix energies = Matrix::Zero(motions.cols(), motions.cols());
  for_each_moved_element(structure, motions, [&](Id, Matrix stiffness, const Matrix& own) {
    const Strains element(std::move(stiffness));
    const Matrix strains = product(element.strains, own);
    add_product(energies, 1, strains, element.moduli.asDiagonal() * strains, Transposed::yes);
    if (!element.rest.isZero(0)) {
      add_product(energies, 1, own, product(element.rest, own), Transposed::yes);
    }
  });
  structure.stiffness.comm().sum_in_place(energies);
  return energies;
}

Id stiffest_element(const Structure& structure, const Vector& motion) {
  std::pair<double, Id> stiffest{0, 0};
  for_each_moved_element(structure, motion, [&](Id id, const Matrix& stiffness, const Matrix& own) {
    stiffest =
        std::max(stiffest, {stiffness.diagonal().cwiseAbs().dot(own.col(0).cwiseAbs2()), id});
  });
  const Comm comm = structure.stiffness.comm();
  const bool has_it = stiffest.first == comm.max(stiffest.first);
  return static_cast<Id>(comm.max(has_it ? static_cast<double>(stiffest.second) : 0.0));
}

}  // namespace wetmodes

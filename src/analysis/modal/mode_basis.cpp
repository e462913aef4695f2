#include "analysis/modal/mode_basis.hpp"

#include "algebra/noise.hpp"

namespace wetmodes {
namespace {

/// An orthonormal basis from the first independent columns, by Gram and Schmidt. A column counts
/// if more than its entry of `least` is new.
Matrix leading_basis(const Matrix& candidates, const Vector& least) {
  Matrix basis = Matrix::Zero(candidates.rows(), candidates.rows());
  Eigen::Index found = 0;
  for (Eigen::Index column = 0; column < candidates.cols() && found < basis.cols(); ++column) {
    Vector fresh = candidates.col(column);
    for (int pass = 0; pass < 2; ++pass) {
      fresh -= basis * (basis.transpose() * fresh);
    }
    if (fresh.norm() > least[column]) {
      basis.col(found++) = fresh.normalized();
    }
  }
  return found == basis.cols() ? basis : Matrix::Identity(basis.rows(), basis.cols());
}

/// Arbitrary forces that belong to the model's nodes, not to the partition. The moments are too
/// small to matter beside the forces, but settle the modes of pure twist.
Matrix probe_forces(const Structure& structure, Index count) {
  const Slice nodes = structure.part.result_nodes;
  Matrix forces = noise(dofs_per_node * nodes.begin, dofs_per_node * nodes.size(), count);
  const Mat6& mass = structure.rigid_mass;
  const double length = std::sqrt(mass.bottomRightCorner<3, 3>().trace() /
                                  std::max(mass.topLeftCorner<3, 3>().trace(), 1e-300));
  for (Index node = 0; node < nodes.size(); ++node) {
    forces.middleRows<3>(dofs_per_node * node + 3) *= 1e-3 * length;
  }
  return structure.expansion.times(forces, Transposed::yes);
}

/// Ones, but for the translations that supports hold, as in a half model.
Vec6 free_translations(const Structure& structure) {
  const Comm comm = structure.stiffness.comm();
  const auto moves = structure.rigid_motions.leftCols(3);
  const Vector energies = column_products(comm, moves, structure.stiffness.times(moves));
  const Vector uncancelled =
      column_products(comm, moves, structure.stiffness.diagonal().asDiagonal() * moves);
  Vec6 is_free = Vec6::Ones();
  is_free.head<3>() = (energies.array() <= 1e-12 * uncancelled.array()).cast<double>();
  return is_free;
}

}  // namespace

void choose_basis(const Structure& structure, const Pencil& pencil, Eigenpairs& pairs) {
  const Comm comm = structure.stiffness.comm();
  const Vector& values = pairs.values;

  Matrix probes = probe_forces(structure, 1);
  for (Index first = 0, count = 0; first < values.size(); first += count) {
    count = 1;
    while (first + count < values.size() && values[first + count] <= values[first] * (1 + 1e-8)) {
      ++count;
    }
    auto cluster = pairs.vectors.middleCols(first, count);
    auto impulses = pairs.impulses.middleCols(first, count);

    if (probes.cols() < count) {
      probes = probe_forces(structure, count);
    }
    Matrix candidates = inner_products(comm, cluster, probes.leftCols(count));
    Vector least = Vector::Zero(count);
    if (values[first] == 0) {
      const Matrix& rigid = structure.rigid_motions;
      const Matrix shares = inner_products(comm, pencil.mass(cluster, impulses), rigid) *
                            free_translations(structure).asDiagonal();
      const Vector sizes = column_products(comm, rigid, structure.mass.times(rigid))
                               .cwiseMax(shares.colwise().squaredNorm().transpose());
      candidates = side_by_side(shares, candidates);
      least = (Vector(6 + count) << 1e-3 * sizes.cwiseSqrt(), least).finished();
    }

    const Matrix basis = leading_basis(candidates, least);
    cluster = product(cluster, basis);
    impulses = product(impulses, basis);
    pairs.residuals.segment(first, count).fill(pairs.residuals.segment(first, count).maxCoeff());
  }
}

}  // namespace wetmodes

#include "algebra/hmatrix/hmatrix_solver.hpp"

#include <Eigen/LU>
#include <numeric>

#include "algebra/hmatrix/gmres.hpp"
#include "algebra/noise.hpp"

namespace wetmodes {
namespace {

constexpr std::size_t most_patches = 256;

/// Clusters that cover the whole.
std::vector<const ClusterTree::Cluster*> patches_of(const ClusterTree& tree) {
  // The tree lists its clusters level by level.
  const std::size_t end = std::min(tree.clusters().size(), 2 * most_patches - 1);
  std::vector<const ClusterTree::Cluster*> patches;
  for (const auto& cluster : std::span(tree.clusters()).first(end)) {
    if (cluster.first_child == no_index || static_cast<std::size_t>(cluster.first_child) >= end) {
      patches.push_back(&cluster);
    }
  }
  return patches;
}

}  // namespace

HMatrixSolver::HMatrixSolver(const ClusterTree& tree, const InfluenceKernel& kernel,
                             double block_tolerance, Comm comm)
    : comm_(comm),
      matrix_(tree, kernel, block_tolerance, comm),
      counts_(comm.size()),
      starts_(comm.size()) {
  deal_leaves(tree, kernel);
  invert_among_patches(tree);

  const auto preconditioned = [&](const Multivector& rows) {
    return multiply(precondition(rows, roots_, Transposed::no), roots_, Transposed::no);
  };
  polynomial_ =
      PolynomialInverse::fit(preconditioned, samples_of_all_scales(), block_tolerance / 10, comm);
}

/// Each column is constant on runs of the tree's order, from the whole down to single items.
Multivector HMatrixSolver::samples_of_all_scales() const {
  const Index first_row = starts_[comm_.rank()] / multivector_width;
  const double rows = static_cast<double>(starts_.back() + counts_.back()) / multivector_width;
  Multivector samples(roots_.size(), multivector_width);
  for (Index column = 0; column < multivector_width; ++column) {
    const auto run = static_cast<Index>(std::pow(rows, column / (multivector_width - 1.0)));
    for (Index row = 0; row < samples.rows(); ++row) {
      const double value = noise((first_row + row) / run + column, 1, 1)(0);
      samples(row, column) = patch_entries_[row] > 0 ? value * roots_[row] : 0;
    }
  }
  return samples;
}

void HMatrixSolver::deal_leaves(const ClusterTree& tree, const InfluenceKernel& kernel) {
  std::vector<const ClusterTree::Cluster*> own;
  for (const auto& leaf : tree.clusters()) {
    if (leaf.first_child == no_index) {
      const auto rank =
          std::int64_t{leaf.nodes.begin} * comm_.size() / tree.clusters()[0].nodes.end;
      counts_[rank] += node_values * leaf.nodes.size();
      if (rank == comm_.rank()) {
        own.push_back(&leaf);
      }
    }
  }
  std::exclusive_scan(counts_.begin(), counts_.end(), starts_.begin(), 0);

  patch_entries_ = Vector::Zero(counts_[comm_.rank()] / multivector_width);
  for (const auto* leaf : own) {
    const auto items = tree.items(*leaf);
    const Index first = leaf->nodes.begin - starts_[comm_.rank()] / node_values;
    leaf_inverses_.push_back(
        BlockRows::dense(kernel.entries(items, items).inverse(), first, first));
    for (Index item = 0; item < std::ssize(items); ++item) {
      patch_entries_[dofs_per_node * first + item] = std::sqrt(kernel.weights[items[item]]);
    }
  }
  roots_ = (patch_entries_.array() > 0).select(patch_entries_, 1);
}

void HMatrixSolver::invert_among_patches(const ClusterTree& tree) {
  const auto patches = patches_of(tree);
  const Index first_row = starts_[comm_.rank()] / multivector_width;
  const auto own_rows = static_cast<Index>(roots_.size());
  patches_ = static_cast<Index>(patches.size());
  patch_of_.resize(own_rows);
  Vector squares = Vector::Zero(patches_);
  for (Index patch = 0; patch < patches_; ++patch) {
    const Slice nodes = patches[patch]->nodes;
    const Index end = std::min(dofs_per_node * nodes.end - first_row, own_rows);
    for (Index row = std::max(dofs_per_node * nodes.begin - first_row, 0); row < end; ++row) {
      patch_of_[row] = patch;
      squares[patch] += patch_entries_[row] * patch_entries_[row];
    }
  }
  comm_.sum_in_place(squares);
  patch_entries_.array() /= squares(patch_of_).array().sqrt();

  const auto among_patches = [&](const auto& map) {
    return by_multivectors(
        Matrix::Identity(patches_, patches_), patches_, [&](const Multivector& units) {
          return patch_sums(
              map(patch_entries_.asDiagonal() * units(patch_of_, Eigen::indexing::all)));
        });
  };
  const Matrix matrix = among_patches(
      [&](const Multivector& rows) { return multiply(rows, roots_, Transposed::no); });
  const Matrix by_leaves = among_patches(
      [&](const Multivector& rows) { return precondition(rows, roots_, Transposed::no); });
  patch_correction_ = matrix.inverse() - by_leaves;
}

Multivector HMatrixSolver::patch_sums(const Multivector& own) const {
  Multivector sums = Multivector::Zero(patches_, multivector_width);
  for (Index row = 0; row < own.rows(); ++row) {
    sums.row(patch_of_[row]) += patch_entries_[row] * own.row(row);
  }
  comm_.sum_in_place(sums);
  return sums;
}

Multivector HMatrixSolver::whole(const Multivector& own) const {
  Multivector all((starts_.back() + counts_.back()) / multivector_width, multivector_width);
  MPI_Allgatherv(own.data(), counts_[comm_.rank()], MPI_DOUBLE, all.data(), counts_.data(),
                 starts_.data(), MPI_DOUBLE, comm_.handle());
  return all;
}

Multivector HMatrixSolver::precondition(const Multivector& loads, const Vector& weights,
                                        Transposed transposed) const {
  const Multivector unweighted = weights.cwiseInverse().asDiagonal() * loads;
  Multivector strengths = Multivector::Zero(loads.rows(), multivector_width);
  for (const BlockRows& inverse : leaf_inverses_) {
    inverse.add_to(strengths, unweighted, transposed);
  }
  strengths.array().colwise() *= weights.array();

  if (patch_correction_.size() > 0) {
    const Multivector by_patch = product(patch_correction_, Matrix(patch_sums(loads)), transposed);
    for (Index row = 0; row < loads.rows(); ++row) {
      strengths.row(row) += patch_entries_[row] * by_patch.row(patch_of_[row]);
    }
  }
  return strengths;
}

Multivector HMatrixSolver::multiply(const Multivector& strengths, const Vector& weights,
                                    Transposed transposed) const {
  const Multivector part =
      matrix_.partial_product(whole(weights.cwiseInverse().asDiagonal() * strengths), transposed);
  Multivector own(weights.size(), multivector_width);
  MPI_Reduce_scatter(part.data(), own.data(), counts_.data(), MPI_DOUBLE, MPI_SUM, comm_.handle());
  own.array().colwise() *= weights.array();
  return own;
}

std::optional<Multivector> HMatrixSolver::solve(const Multivector& loads, Transposed transposed,
                                                double tolerance) const {
  const Vector weights = transposed == Transposed::no ? roots_ : roots_.cwiseInverse();
  const Multivector own =
      weights.asDiagonal() *
      loads.middleRows(starts_[comm_.rank()] / multivector_width, weights.size());
  const auto preconditioned = [&](const Multivector& rows) {
    return multiply(precondition(rows, weights, transposed), weights, transposed);
  };
  const auto strengths_of = [&](const Multivector& rows) {
    return whole(weights.cwiseInverse().asDiagonal() * precondition(rows, weights, transposed));
  };
  if (polynomial_) {
    return strengths_of(polynomial_->apply(preconditioned, own));
  }

  // PETSc would take the columns one by one. As one long vector, they meet the matrix together.
  const auto as_vector = [](const Multivector& multivector) -> Matrix {
    return Vector::Map(multivector.data(), multivector.size());
  };
  const auto as_multivector = [&](const MatrixView& vector) -> Multivector {
    return Multivector::Map(vector.data(), weights.size(), multivector_width);
  };
  const Vector sizes = loads.colwise().norm();
  const auto solution = gmres(
      [&](const MatrixView& vector) { return as_vector(preconditioned(as_multivector(vector))); },
      as_vector(own * inverse_or_zero(sizes).asDiagonal()), tolerance, comm_);
  if (!solution) {
    return std::nullopt;
  }
  return strengths_of(as_multivector(*solution) * sizes.asDiagonal());
}

}  // namespace wetmodes

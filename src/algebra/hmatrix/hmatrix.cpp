#include "algebra/hmatrix/hmatrix.hpp"

#include <algorithm>
#include <optional>

#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

using Cluster = ClusterTree::Cluster;

struct ClusterPair {
  const Cluster* rows;
  const Cluster* columns;
  bool is_admissible;
};

std::vector<ClusterPair> cluster_pairs(const std::vector<Cluster>& clusters) {
  std::vector<ClusterPair> pairs;
  std::vector<std::pair<Index, Index>> open{{0, 0}};
  while (!open.empty()) {
    const Cluster& rows = clusters[open.back().first];
    const Cluster& columns = clusters[open.back().second];
    open.pop_back();

    const double size = std::min(rows.box.diagonal().norm(), columns.box.diagonal().norm());
    const bool is_admissible = size < 8 * rows.box.exteriorDistance(columns.box);
    if (is_admissible || rows.first_child == no_index || columns.first_child == no_index) {
      pairs.push_back({&rows, &columns, is_admissible});
      continue;
    }
    for (int quarter = 0; quarter < 4; ++quarter) {
      open.emplace_back(rows.first_child + quarter / 2, columns.first_child + quarter % 2);
    }
  }
  return pairs;
}

/// Some rows of a matrix, and every row as a combination of them.
struct RowSkeleton {
  std::vector<Index> rows;
  Matrix combinations;
};

/// By Gauss-Jordan steps with complete pivoting, until no entry above `least` is left. Nothing if
/// that takes more than `most` rows.
std::optional<RowSkeleton> row_skeleton(Matrix rest, double least, Index most) {
  RowSkeleton skeleton;
  for (Index rank = 0; rank < rest.cols(); ++rank) {
    Index row = 0;
    Index column = 0;
    const Vector largest = rest.rightCols(rest.cols() - rank).cwiseAbs().colwise().maxCoeff();
    if (largest.maxCoeff(&column) <= least) {
      break;
    }
    if (rank == most) {
      return std::nullopt;
    }

    rest.col(rank).swap(rest.col(rank + column));
    rest.col(rank).cwiseAbs().maxCoeff(&row);
    const Vector unit = rest.col(rank) / rest(row, rank);
    add_product(rest, -1, unit, Matrix(rest.row(row)));
    rest.col(rank) = unit;
    skeleton.rows.push_back(row);
  }
  skeleton.combinations = rest.leftCols(std::ssize(skeleton.rows));
  return skeleton;
}

/// From more and more well-spread columns, until they are clearly more than the rank. Cross
/// approximation would be cheaper, but misses parts of blocks in which coplanar panels give zeros.
std::optional<RowSkeleton> sampled_skeleton(const InfluenceKernel& kernel,
                                            std::span<const Index> rows, const ClusterPair& pair,
                                            double tolerance) {
  const auto& samples = pair.columns->samples;
  const double uncancelled =
      std::pow(pair.rows->box.exteriorDistance(pair.columns->box), -kernel.decay);
  const auto worthwhile =
      static_cast<Index>(1 / (1.0 / pair.rows->items.size() + 1.0 / pair.columns->items.size()));

  for (std::size_t count = 24; true; count *= 2) {
    const bool is_last = count >= samples.size();
    const std::vector<Index> columns(
        samples.begin(), samples.begin() + std::min<std::ptrdiff_t>(count, std::ssize(samples)));
    Matrix sample =
        kernel.entries(rows, columns) * Vector(kernel.weights(columns)).cwiseInverse().asDiagonal();
    const double least = tolerance * std::max(sample.cwiseAbs().maxCoeff(), 1e-3 * uncancelled);

    const auto most = std::min(worthwhile, static_cast<Index>(2 * columns.size() / 3));
    if (auto skeleton = row_skeleton(std::move(sample), least, most);
        skeleton || is_last || most == worthwhile) {
      return skeleton;
    }
  }
}

/// The rows of a multivector that a cluster's items have, counted from its first.
std::vector<Index> rows_within(const ClusterTree& tree, const Cluster& cluster) {
  std::vector<Index> rows;
  for (Index item = cluster.items.begin; item < cluster.items.end; ++item) {
    rows.push_back(tree.multivector_rows()[item] - dofs_per_node * cluster.nodes.begin);
  }
  return rows;
}

Matrix with_filler_rows(const ClusterTree& tree, const Cluster& cluster, const Matrix& values) {
  Matrix filled = Matrix::Zero(dofs_per_node * cluster.nodes.size(), values.cols());
  filled(rows_within(tree, cluster), Eigen::indexing::all) = values;
  return filled;
}

Matrix with_filler_columns(const ClusterTree& tree, const Cluster& cluster, const Matrix& values) {
  Matrix filled = Matrix::Zero(values.rows(), dofs_per_node * cluster.nodes.size());
  filled(Eigen::indexing::all, rows_within(tree, cluster)) = values;
  return filled;
}

}  // namespace

HMatrix::HMatrix(const ClusterTree& tree, const InfluenceKernel& kernel, double tolerance,
                 Comm comm)
    : work_nodes_(2 * tree.clusters().front().nodes.end) {
  auto pairs = cluster_pairs(tree.clusters());
  std::ranges::stable_sort(pairs, std::greater(), [](const ClusterPair& pair) {
    return std::pair(pair.is_admissible, pair.rows->items.size() + pair.columns->items.size());
  });

  std::vector<ClusterPair> own;
  for (Index index = 0; index < std::ssize(pairs); ++index) {
    // Back and forth, so that no rank always gets the larger.
    const int turn = index % (2 * comm.size());
    if (std::min(turn, 2 * comm.size() - 1 - turn) == comm.rank()) {
      own.push_back(pairs[index]);
    }
  }
  // In this order, a product finds most of its vectors in the cache.
  std::ranges::sort(own, {}, [](const ClusterPair& pair) {
    return std::pair(pair.rows->items.begin, pair.columns->items.begin);
  });

  comm.together([&] {
    for (const ClusterPair& pair : own) {
      const auto rows = tree.items(*pair.rows);
      const auto entries_of = [&](std::span<const Index> some_rows) {
        return with_filler_columns(tree, *pair.columns,
                                   kernel.entries(some_rows, tree.items(*pair.columns)));
      };
      const Index target = tree.clusters().front().nodes.end + pair.rows->nodes.begin;
      const Index source = pair.columns->nodes.begin;

      auto skeleton =
          pair.is_admissible ? sampled_skeleton(kernel, rows, pair, tolerance) : std::nullopt;
      if (!skeleton) {
        rows_.append(
            BlockRows::dense(with_filler_rows(tree, *pair.rows, entries_of(rows)), target, source));
      } else if (auto& kept = skeleton->rows; !kept.empty()) {
        std::ranges::transform(kept, kept.begin(), [&](Index row) { return rows[row]; });
        rows_.append(BlockRows::dense(entries_of(kept), work_nodes_, source));
        rows_.append(BlockRows::dense(with_filler_rows(tree, *pair.rows, skeleton->combinations),
                                      target, work_nodes_));
        work_nodes_ += nodes_for(std::ssize(kept));
      }
      show_progress(fmt::format("block {} of {}", &pair - own.data(), own.size()));
    }
    rows_.close();
  });
}

Multivector HMatrix::partial_product(const Multivector& vectors, Transposed transposed) const {
  const auto size = vectors.rows();
  const bool plain = transposed == Transposed::no;
  Multivector work = zero_multivector(work_nodes_);
  work.middleRows(plain ? 0 : size, size) = vectors;
  rows_.apply(work, transposed);
  return work.middleRows(plain ? size : 0, size);
}

}  // namespace wetmodes

#pragma once

#include <span>
#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// Items in space, halved again and again along their longest extent.
class ClusterTree {
 public:
  struct Cluster {
    Slice items;  ///< in `order()`
    Slice nodes;  ///< in a multivector, where each leaf is filled up to whole nodes
    Eigen::AlignedBox3d box;
    Index first_child = no_index;  ///< the second follows it

    /// Some of its items, each as far as can be from those before.
    std::vector<Index> samples;
  };

  /// Two items with the same box stay together, among the samples too.
  explicit ClusterTree(std::span<const Eigen::AlignedBox3d> boxes);

  const std::vector<Index>& order() const { return order_; }
  const std::vector<Cluster>& clusters() const { return clusters_; }  ///< the whole comes first

  /// The row of a multivector for each entry of `order()`.
  const std::vector<Index>& multivector_rows() const { return multivector_rows_; }

  std::span<const Index> items(const Cluster& cluster) const {
    return std::span(order_).subspan(cluster.items.begin, cluster.items.size());
  }

 private:
  void number_nodes(Index cluster, Index first_node);

  std::vector<Index> order_;
  std::vector<Index> multivector_rows_;
  std::vector<Cluster> clusters_;
};

}  // namespace wetmodes

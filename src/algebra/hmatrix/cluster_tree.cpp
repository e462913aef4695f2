#include "algebra/hmatrix/cluster_tree.hpp"

#include <algorithm>
#include <numeric>

#include "algebra/sparse/block_rows.hpp"

namespace wetmodes {
namespace {

constexpr Index largest_leaf = 60;
constexpr std::size_t most_samples = 160;

std::vector<Index> spread_samples(std::span<const Index> items,
                                  std::span<const Eigen::AlignedBox3d> boxes) {
  const auto count = std::ssize(items);
  Eigen::ArrayX3d centres(count, 3);
  for (Index item = 0; item < count; ++item) {
    centres.row(item) = boxes[items[item]].center();
  }

  Eigen::ArrayXd gaps = Eigen::ArrayXd::Constant(count, HUGE_VAL);
  std::vector<Index> samples;
  while (samples.size() < most_samples && count > 0 && gaps.maxCoeff() > 0) {
    const auto next = std::find(gaps.data(), gaps.data() + count, gaps.maxCoeff()) - gaps.data();
    const Vec3 centre = centres.row(next);

    // The two sides of a plate have one centre, and are taken together.
    for (auto item = next; item < count; ++item) {
      if (gaps[item] == gaps[next] && Vec3(centres.row(item)) == centre) {
        samples.push_back(items[item]);
      }
    }
    gaps =
        gaps.min((centres.col(0) - centre.x()).square() + (centres.col(1) - centre.y()).square() +
                 (centres.col(2) - centre.z()).square());
  }
  return samples;
}

}  // namespace

ClusterTree::ClusterTree(std::span<const Eigen::AlignedBox3d> boxes)
    : order_(boxes.size()), clusters_{{.items = {0, static_cast<Index>(boxes.size())}}} {
  std::iota(order_.begin(), order_.end(), 0);

  for (std::size_t index = 0; index < clusters_.size(); ++index) {
    Cluster& cluster = clusters_[index];
    const Slice range = cluster.items;
    const auto own = std::span(order_).subspan(range.begin, range.size());
    for (const Index item : own) {
      cluster.box.extend(boxes[item]);
    }
    cluster.samples = spread_samples(own, boxes);
    if (range.size() <= largest_leaf) {
      continue;
    }

    int axis = 0;
    cluster.box.sizes().maxCoeff(&axis);
    std::ranges::stable_sort(own, {}, [&](Index item) { return boxes[item].center()[axis]; });
    Index half = dofs_per_node * ((range.size() + dofs_per_node) / (2 * dofs_per_node));
    half += static_cast<Index>(boxes[own[half]].center() == boxes[own[half - 1]].center());

    cluster.first_child = static_cast<Index>(clusters_.size());
    clusters_.push_back({.items = {range.begin, range.begin + half}});
    clusters_.push_back({.items = {range.begin + half, range.end}});
  }
  number_nodes(0, 0);
}

void ClusterTree::number_nodes(Index index, Index first_node) {
  Cluster& cluster = clusters_[index];
  if (const Index child = cluster.first_child; child != no_index) {
    number_nodes(child, first_node);
    number_nodes(child + 1, clusters_[child].nodes.end);
    cluster.nodes = {first_node, clusters_[child + 1].nodes.end};
    return;
  }
  cluster.nodes = {first_node, first_node + nodes_for(cluster.items.size())};
  for (Index item = 0; item < cluster.items.size(); ++item) {
    multivector_rows_.push_back(dofs_per_node * first_node + item);
  }
}

}  // namespace wetmodes

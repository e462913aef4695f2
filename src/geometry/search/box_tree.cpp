#include "geometry/search/box_tree.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <unsupported/Eigen/BVH>
#include <vector>

namespace wetmodes {

/// Eigen's tree, in single precision about the items' middle.
struct BoxTree::Hierarchy {
  using SmallBox = Eigen::AlignedBox3f;

  struct Item {
    SmallBox box;
    Index index;
  };

  struct Children {
    std::span<const int> volumes;
    std::span<const Item> items;
  };

  Vec3 middle = Vec3::Zero();
  Eigen::KdBVH<float, 3, Item> tree;

  Eigen::Vector3f local(const Vec3& point) const { return (point - middle).cast<float>(); }

  Children children(int volume) const {
    const int* volumes = nullptr;
    const int* volumes_end = nullptr;
    const Item* items = nullptr;
    const Item* items_end = nullptr;
    tree.getChildren(volume, volumes, volumes_end, items, items_end);
    return {{volumes, volumes_end}, {items, items_end}};
  }

  template <class Meets, class Visit>
  void search(int volume, const Meets& meets, const Visit& visit) const {
    const auto [volumes, items] = children(volume);
    for (const Item& item : items) {
      if (meets(item.box)) {
        visit(item.index);
      }
    }
    for (const int child : volumes) {
      if (meets(tree.getVolume(child))) {
        search(child, meets, visit);
      }
    }
  }

  using Hit = std::pair<double, Index>;

  /// `point` is from the middle. The nearer child comes first, so that the other is often left out.
  void approach(int volume, const Vec3& point, const std::function<double(Index)>& squared_distance,
                Hit& best) const {
    const auto [volumes, items] = children(volume);
    for (const Item& item : items) {
      best = std::min(best, Hit(squared_distance(item.index), item.index));
    }
    std::array<std::pair<double, int>, 2> order{{{HUGE_VAL, -1}, {HUGE_VAL, -1}}};
    std::ranges::transform(volumes, order.begin(), [&](int child) {
      return std::pair(tree.getVolume(child).cast<double>().squaredExteriorDistance(point), child);
    });
    for (const auto& [distance, child] :
         {std::min(order[0], order[1]), std::max(order[0], order[1])}) {
      if (child >= 0 && distance <= best.first) {
        approach(child, point, squared_distance, best);
      }
    }
  }

  using PairVisit = std::function<void(Index, Index)>;

  void pair_item(const Item& item, int volume, const PairVisit& visit) const {
    if (item.box.intersects(tree.getVolume(volume))) {
      search(
          volume, [&](const SmallBox& box) { return item.box.intersects(box); },
          [&](Index other) { visit(item.index, other); });
    }
  }

  /// Opens the first volume, and then the second in its turn.
  void pair_volumes(int first, int second, const PairVisit& visit) const {
    const auto [volumes, items] = children(first);
    for (const Item& item : items) {
      pair_item(item, second, visit);
    }
    for (const int child : volumes) {
      if (tree.getVolume(child).intersects(tree.getVolume(second))) {
        pair_volumes(second, child, visit);
      }
    }
  }

  void pair_within(int volume, const PairVisit& visit) const {
    const auto [volumes, items] = children(volume);
    for (const int child : volumes) {
      pair_within(child, visit);
    }
    if (volumes.size() == 2) {
      pair_volumes(volumes[0], volumes[1], visit);
    } else if (volumes.size() == 1) {
      pair_item(items[0], volumes[0], visit);
    } else if (items.size() == 2 && items[0].box.intersects(items[1].box)) {
      visit(items[0].index, items[1].index);
    }
  }
};

BoxTree::BoxTree(Index count, const std::function<Box(Index)>& box_of, double margin) {
  auto hierarchy = std::make_shared<Hierarchy>();
  Box whole;
  for (Index index = 0; index < count; ++index) {
    whole.extend(box_of(index));
  }

  if (count > 0) {
    hierarchy->middle = whole.center();
    const Vec3 widening = Vec3::Constant(margin + 1e-6 * whole.diagonal().norm());
    std::vector<Hierarchy::Item> items(count);
    std::vector<Hierarchy::SmallBox> boxes(count);
    for (Index index = 0; index < count; ++index) {
      const Box box = box_of(index);
      boxes[index] = {hierarchy->local(box.min() - widening),
                      hierarchy->local(box.max() + widening)};
      items[index] = {boxes[index], index};
    }
    hierarchy->tree.init(items.begin(), items.end(), boxes.begin(), boxes.end());
  }
  hierarchy_ = std::move(hierarchy);
}

void BoxTree::visit_near(const Box& box, const std::function<void(Index)>& visit) const {
  const Hierarchy::SmallBox wanted(hierarchy_->local(box.min()), hierarchy_->local(box.max()));
  hierarchy_->search(
      hierarchy_->tree.getRootIndex(),
      [&](const Hierarchy::SmallBox& other) { return wanted.intersects(other); }, visit);
}

void BoxTree::visit_pairs(const std::function<void(Index, Index)>& visit) const {
  hierarchy_->pair_within(hierarchy_->tree.getRootIndex(), visit);
}

void BoxTree::visit_along(const Vec3& start, const Vec3& direction, double reach,
                          const std::function<double(Index)>& visit) const {
  const Eigen::Array3d from = start - hierarchy_->middle;
  const Eigen::Array3d slowness =
      direction.unaryExpr([](double part) { return part == 0 ? 1e100 : 1 / part; });
  const auto meets = [&](const Hierarchy::SmallBox& box) {
    const Eigen::Array3d low = (box.min().cast<double>().array() - from) * slowness;
    const Eigen::Array3d high = (box.max().cast<double>().array() - from) * slowness;
    return std::max(low.min(high).maxCoeff(), 0.0) <= std::min(low.max(high).minCoeff(), reach);
  };
  hierarchy_->search(hierarchy_->tree.getRootIndex(), meets,
                     [&](Index index) { reach = visit(index); });
}

Index BoxTree::nearest(const Vec3& point,
                       const std::function<double(Index)>& squared_distance) const {
  Hierarchy::Hit best(HUGE_VAL, no_index);
  hierarchy_->approach(hierarchy_->tree.getRootIndex(), point - hierarchy_->middle,
                       squared_distance, best);
  return best.second;
}

std::vector<Index> nearest_points(const Eigen::Matrix3Xd& candidates,
                                  const Eigen::Matrix3Xd& points) {
  const BoxTree tree(
      static_cast<Index>(candidates.cols()),
      [&](Index item) { return BoxTree::Box(Vec3(candidates.col(item))); }, 0);
  std::vector<Index> nearest;
  nearest.reserve(points.cols());
  for (const auto& point : points.colwise()) {
    nearest.push_back(tree.nearest(
        point, [&](Index item) { return (candidates.col(item) - point).squaredNorm(); }));
  }
  return nearest;
}

}  // namespace wetmodes

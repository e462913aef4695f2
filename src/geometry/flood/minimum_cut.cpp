// The sides are the nodes of a network, and each edge carries as much as it is long. Dinic's method
// finds the greatest flow from the inner to the outer sides, which fills the shortest cut.

#include "geometry/flood/minimum_cut.hpp"

#include <cstdint>

namespace wetmodes {
namespace {

class SideNetwork {
 public:
  SideNetwork(const Flood& flood, std::span<const Side> inner,
              const std::function<bool(Side)>& is_outer)
      : flood_(flood),
        is_outer_(is_outer),
        node_of_(flood.walls().side_count(), no_index),
        inner_count_(static_cast<Index>(inner.size())) {
    for (const Side side : inner) {
      add_node(side, false);
    }
  }

  std::vector<Side> within_cut() {
    while (find_levels()) {
      for (Index node = 0; node < inner_count_; ++node) {
        while (push_from(node)) {
        }
      }
    }

    std::vector<Side> sides;
    sides.reserve(reached_.size());
    for (const Index node : reached_) {
      sides.push_back(nodes_[node].side);
    }
    std::ranges::sort(sides);
    return sides;
  }

 private:
  struct Arc {
    Index to = no_index;
    int back = 0;           ///< the arc of `to` that returns
    std::int64_t room = 0;  ///< in whole numbers, so that an arc fills exactly
  };

  struct Node {
    Side side = 0;
    bool is_outer = false;
    bool has_arcs = false;
    Index level = no_index;
    int next_arc = 0;
    std::array<Arc, 3> arcs;
  };

  Index add_node(Side side, bool is_outer) {
    nodes_.push_back({side, is_outer});
    return node_of_[side] = static_cast<Index>(nodes_.size()) - 1;
  }

  void add_arcs(Index node) {
    const Side side = nodes_[node].side;
    const Corners corners = flood_.walls().corners(side);
    nodes_[node].has_arcs = true;
    for (int corner = 0; corner < 3; ++corner) {
      const Side next = flood_.beyond(side, corner);
      if (next == no_index || nodes_[node].arcs[corner].to != no_index) {
        continue;
      }
      const Index to =
          node_of_[next] != no_index ? node_of_[next] : add_node(next, is_outer_(next));
      const Corners theirs = flood_.walls().corners(next);
      const auto back =
          static_cast<int>(std::ranges::find(theirs, corners[(corner + 1) % 3]) - theirs.begin());
      const auto room = static_cast<std::int64_t>(1 + flood_.triangle(side).edge(corner).norm() /
                                                          flood_.walls().tolerance());
      nodes_[node].arcs[corner] = {to, back, room};
      nodes_[to].arcs[back] = {node, corner, room};
    }
  }

  /// Each node's distance from the inner ones, over arcs with room. Returns whether an outer one
  /// was reached.
  bool find_levels() {
    for (const Index node : reached_) {
      nodes_[node].level = no_index;
      nodes_[node].next_arc = 0;
    }
    reached_.clear();
    for (Index node = 0; node < inner_count_; ++node) {
      nodes_[node].level = 0;
      reached_.push_back(node);
    }

    bool found = false;
    for (std::size_t done = 0; done < reached_.size(); ++done) {
      const Index node = reached_[done];
      if (nodes_[node].is_outer) {
        found = true;
        continue;
      }
      if (!nodes_[node].has_arcs) {
        add_arcs(node);
      }
      for (const Arc& arc : nodes_[node].arcs) {
        if (arc.room > 0 && nodes_[arc.to].level == no_index) {
          nodes_[arc.to].level = nodes_[node].level + 1;
          reached_.push_back(arc.to);
        }
      }
    }
    return found;
  }

  /// Fills one path of rising levels to an outer node. Returns whether there was one.
  bool push_from(Index start) {
    path_.assign(1, start);
    while (!path_.empty() && !nodes_[path_.back()].is_outer) {
      Node& node = nodes_[path_.back()];
      if (node.next_arc == 3) {
        path_.pop_back();
        continue;
      }
      const Arc& arc = node.arcs[node.next_arc];
      if (arc.room > 0 && nodes_[arc.to].level == node.level + 1 && nodes_[arc.to].next_arc < 3) {
        path_.push_back(arc.to);
      } else {
        ++node.next_arc;
      }
    }
    if (path_.empty()) {
      return false;
    }

    path_.pop_back();
    const auto arc_of = [&](Index node) -> Arc& {
      return nodes_[node].arcs[nodes_[node].next_arc];
    };
    const std::int64_t amount =
        arc_of(std::ranges::min(path_, {}, [&](Index node) { return arc_of(node).room; })).room;
    for (const Index node : path_) {
      Arc& arc = arc_of(node);
      arc.room -= amount;
      nodes_[arc.to].arcs[arc.back].room += amount;
    }
    return true;
  }

  const Flood& flood_;
  const std::function<bool(Side)>& is_outer_;
  std::vector<Index> node_of_;
  Index inner_count_;  ///< they are the first nodes
  std::vector<Node> nodes_;
  std::vector<Index> reached_;
  std::vector<Index> path_;
};

}  // namespace

std::vector<Side> sides_within_cut(const Flood& flood, std::span<const Side> inner,
                                   const std::function<bool(Side)>& is_outer) {
  return inner.empty() ? std::vector<Side>() : SideNetwork(flood, inner, is_outer).within_cut();
}

}  // namespace wetmodes

#include "model/refinement/nodes.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "model/shapes/shell_shape.hpp"
#include "model/shapes/solid_shape.hpp"

namespace wetmodes {
namespace {

constexpr std::array equal_shares{0.5, 0.5};

/// The mean of the parents' axes, or the first one's if they have none in common.
Mat3 axes_between(const Mesh& mesh, std::span<const Index> parents,
                  std::span<const double> shares) {
  const Mat3& first = mesh.nodes[parents[0]].axes;
  Eigen::Vector4d sum = Eigen::Vector4d::Zero();
  for (std::size_t parent = 0; parent < shares.size(); ++parent) {
    const Mat3& axes = mesh.nodes[parents[parent]].axes;
    if (!axes_correspond(first, axes)) {
      return first;
    }
    sum += shares[parent] * Eigen::Quaterniond(Mat3(first.transpose() * axes)).coeffs();
  }
  return first * Eigen::Quaterniond(sum.normalized()).toRotationMatrix();
}

}  // namespace

bool axes_correspond(const Mat3& first, const Mat3& second) {
  // Admits a ring of eight elements, and tells a system with its axes exchanged.
  constexpr double widest = 50 * std::numbers::pi / 180;
  return first.cwiseProduct(second).sum() > 1 + 2 * std::cos(widest);
}

NodeMaker::NodeMaker(const Mesh& coarse, std::vector<Node>& nodes)
    : coarse_(coarse), nodes_(nodes) {
  for (const Node& node : nodes) {
    last_id_ = std::max(last_id_, node.id);
  }

  // Curved shells go first, so that a side they share with a flat one keeps its curve.
  for (const bool curved : {true, false}) {
    for (Index shell = 0; shell < std::ssize(coarse.shells); ++shell) {
      const ShellShape shape = coarse.shells[shell].shape;
      for (int side = 0; is_curved(shape) == curved && side < corner_count(shape); ++side) {
        halve_side(shell, side);
      }
    }
  }
}

Index NodeMaker::in_shell(Index shell, const Vec2& place) {
  const Shell& parent = coarse_.shells[shell];
  const auto nodes = parent.nodes();
  const auto place_of = [&](int slot) { return node_place(parent.shape, slot); };
  for (int slot = 0; slot < std::ssize(nodes); ++slot) {
    if ((place_of(slot) - place).isZero(1e-9)) {
      return nodes[slot];
    }
  }

  for (int side = 0; side < corner_count(parent.shape); ++side) {
    const auto slots = side_slots(parent.shape, side);
    for (std::size_t next = 1; next < slots.size(); ++next) {
      if ((place_of(slots[next - 1]) + place_of(slots[next]) - 2 * place).isZero(1e-9)) {
        return on_side({nodes[slots[next - 1]], nodes[slots[next]]});
      }
    }
  }

  // Shells on the same corners, as a plate and its doubler, share their inner nodes too.
  const Vector weights = corner_values(parent.shape, place);
  const std::span shares(weights.data(), weights.size());
  const auto [entry, is_new] = shared_.try_emplace(key_of(nodes, shares));
  if (is_new) {
    const Vector values = shape_values(parent.shape, place);
    entry->second = add({NewNode::Kind::face,
                         0,
                         {nodes.begin(), nodes.end()},
                         {shell},
                         {values.begin(), values.end()}},
                        shell_point(coarse_, parent, place), shares);
  }
  return entry->second;
}

Index NodeMaker::in_solid(const Solid& solid, const Vec3& place) {
  const SolidLayout& layout = layout_of(solid.shape);
  const auto nodes = solid.nodes();
  const auto is_here = [&](const Vec3& other) { return (other - place).isZero(1e-9); };
  if (const auto old = std::ranges::find_if(layout.places, is_here); old != layout.places.end()) {
    return nodes[old - layout.places.begin()];
  }

  const Vector weights = solid_shapes(layout.linear, place).col(0);
  const auto make = [&] {
    const Vector values = solid_shapes(solid.shape, place).col(0);
    return add({NewNode::Kind::volume,
                0,
                {nodes.begin(), nodes.end()},
                {},
                {values.begin(), values.end()}},
               node_positions(coarse_, solid).lazyProduct(values),
               std::span(weights.data(), weights.size()));
  };
  std::vector<int> corners;
  std::vector<Index> around;
  std::vector<double> shares;
  for (int corner = 0; corner < weights.size(); ++corner) {
    if (weights[corner] > 1e-9) {
      corners.push_back(corner);
      around.push_back(nodes[corner]);
      shares.push_back(weights[corner]);
    }
  }

  // On an edge or a face it has the key that a shell would give it.
  if (corners.size() <= Key().size()) {
    if (corners.size() == 2 && solid.shape != layout.linear) {
      around[shares[0] < shares[1] ? 0 : 1] = nodes[layout.slot_between(corners)];
      shares = {0.5, 0.5};
    }
    const auto [entry, is_new] = shared_.try_emplace(key_of(around, shares));
    return entry->second = is_new ? make() : entry->second;
  }
  if (std::exchange(solid_, &solid) != &solid) {
    inner_.clear();
  }
  const auto found = std::ranges::find_if(inner_, is_here, &std::pair<Vec3, Index>::first);
  return found != inner_.end() ? found->second : inner_.emplace_back(place, make()).second;
}

Index NodeMaker::on_side(const std::array<Index, 2>& ends) const {
  const auto found = shared_.find(key_of(ends));
  return found == shared_.end() ? no_index : found->second;
}

Index NodeMaker::in_span(const std::array<Index, 2>& ends) {
  return add({NewNode::Kind::span, 0, {ends[0], ends[1]}, {}},
             (coarse_.position(ends[0]) + coarse_.position(ends[1])) / 2, equal_shares);
}

std::size_t NodeMaker::Hash::operator()(const Key& key) const {
  return std::hash<std::string_view>()({reinterpret_cast<const char*>(key.data()), sizeof(key)});
}

NodeMaker::Key NodeMaker::key_of(std::span<const Index> nodes, std::span<const double> shares) {
  // Shares are sixteenths or thirty-sixths.
  constexpr std::int64_t whole = 144;
  Key key{};
  for (std::size_t index = 0; index < shares.size(); ++index) {
    key[index] = whole * nodes[index] + std::llround(whole * shares[index]);
  }
  std::ranges::sort(key);
  return key;
}

NodeMaker::Key NodeMaker::key_of(const std::array<Index, 2>& ends) {
  return key_of(ends, equal_shares);
}

void NodeMaker::halve_side(Index shell, int side) {
  const Shell& parent = coarse_.shells[shell];
  const auto slots = side_slots(parent.shape, side);

  std::vector<Index> chain{parent.nodes()[slots[0]]};
  for (std::size_t next = 1; next < slots.size(); ++next) {
    const std::array ends{chain.back(), parent.nodes()[slots[next]]};
    const auto [entry, is_new] = shared_.try_emplace(key_of(ends));
    if (is_new) {
      const Vec2 place =
          (node_place(parent.shape, slots[next - 1]) + node_place(parent.shape, slots[next])) / 2;
      entry->second = add({NewNode::Kind::side, 0, {ends[0], ends[1]}, {}},
                          shell_point(coarse_, parent, place), equal_shares);
    }
    if (const auto index = entry->second - std::ssize(coarse_.nodes); index >= 0) {
      made_[index].shells.push_back(shell);
    }
    chain.insert(chain.end(), {entry->second, ends[1]});
  }

  // For an element that runs from corner to corner, past the nodes on a curved side.
  shared_.try_emplace(key_of({chain.front(), chain.back()}), chain[chain.size() / 2]);
}

Index NodeMaker::add(NewNode origin, const Vec3& position, std::span<const double> shares) {
  origin.node = static_cast<Index>(nodes_.size());
  nodes_.push_back({++last_id_, position, axes_between(coarse_, origin.parents, shares)});
  return made_.emplace_back(std::move(origin)).node;
}

}  // namespace wetmodes

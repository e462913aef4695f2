#include "geometry/cutting/triangulation.hpp"

#include <deque>

namespace wetmodes {

Triangulation::Triangulation(const Triangle& triangle)
    : points_{Point(0, 0), Point(lattice, 0), Point(0, lattice)} {
  const double base = triangle.edge(0).norm();
  to_plane_ << base, -triangle.edge(2).dot(triangle.edge(0)) / base, 0, 2 * triangle.area() / base;
  add(0, 1, 2);
}

int Triangulation::turn(int a, int b, int c) const {
  const Point first = points_[b] - points_[a];
  const Point second = points_[c] - points_[a];
  const std::int64_t area = first.x() * second.y() - first.y() * second.x();
  return static_cast<int>(area > 0) - static_cast<int>(area < 0);
}

bool Triangulation::cross(const Edge& first, const Edge& second) const {
  const auto [a, b] = first;
  const auto [c, d] = second;
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}

int Triangulation::apex(int from, int to) const {
  const auto found = apexes_.find({from, to});
  return found == apexes_.end() ? no_index : found->second;
}

void Triangulation::add(int a, int b, int c) {
  apexes_[{a, b}] = c;
  apexes_[{b, c}] = a;
  apexes_[{c, a}] = b;
}

void Triangulation::remove(int a, int b, int c) {
  apexes_.erase({a, b});
  apexes_.erase({b, c});
  apexes_.erase({c, a});
}

void Triangulation::split(int from, int to, int point) {
  std::vector<Edge> around;
  for (const auto& [a, b] : {Edge(from, to), Edge(to, from)}) {
    if (const int c = apex(a, b); c != no_index) {
      remove(a, b, c);
      add(a, point, c);
      add(point, b, c);
      around.insert(around.end(), {{b, c}, {c, a}});
    }
  }
  improve(std::move(around));
}

int Triangulation::add_on_side(int corner, double share) {
  const int end = (corner + 1) % 3;
  const std::int64_t steps = std::max<std::int64_t>(
      last_steps_[corner] + 1, std::llround(std::min(share, 1 - 1e-6) * lattice));
  const int point = static_cast<int>(points_.size());
  points_.emplace_back(points_[corner] + (points_[end] - points_[corner]) / lattice * steps);
  split(last_on_side_[corner], end, point);
  last_on_side_[corner] = point;
  last_steps_[corner] = steps;
  return point;
}

int Triangulation::add_inside(const Vec2& shares) {
  const Vec3 all = Vec3(shares.x(), shares.y(), 1 - shares.sum()).cwiseMax(4.0 / lattice);
  const Point place = (all.head<2>() / all.sum() * lattice).cast<std::int64_t>();
  if (const auto same = std::ranges::find(points_, place); same != points_.end()) {
    return static_cast<int>(same - points_.begin());
  }

  const int point = static_cast<int>(points_.size());
  points_.push_back(place);
  const auto holds_point = [&](const auto& entry) {
    const auto [a, b] = entry.first;
    return turn(a, b, point) >= 0 && turn(b, entry.second, point) > 0 &&
           turn(entry.second, a, point) > 0;
  };
  const auto [edge, c] = *std::ranges::find_if(apexes_, holds_point);
  const auto [a, b] = edge;
  if (turn(a, b, point) == 0) {
    split(a, b, point);
  } else {
    add(a, b, point);
    add(b, c, point);
    add(c, a, point);
    improve({{a, b}, {b, c}, {c, a}});
  }
  return point;
}

bool Triangulation::can_flip(const Edge& edge) const {
  const int left = apex(edge.first, edge.second);
  const int right = apex(edge.second, edge.first);
  return left != no_index && right != no_index && !fixed_.contains(edge) &&
         cross(edge, {left, right});
}

Triangulation::Edge Triangulation::flip(const Edge& edge) {
  const auto [a, b] = edge;
  const int left = apex(a, b);
  const int right = apex(b, a);
  remove(a, b, left);
  remove(b, a, right);
  add(left, a, right);
  add(right, b, left);
  return {left, right};
}

/// Lawson's flips, where the two angles opposite an edge add up to more than a straight one.
void Triangulation::improve(std::vector<Edge> edges) {
  const auto angle = [&](int at, int first, int second) {
    const Vec2 one = to_plane_ * (points_[first] - points_[at]).cast<double>();
    const Vec2 other = to_plane_ * (points_[second] - points_[at]).cast<double>();
    return std::atan2(std::abs(one.x() * other.y() - one.y() * other.x()), one.dot(other));
  };
  constexpr double straight = 3.14160;  // a little more, so that ties stay as they are

  while (!edges.empty()) {
    const auto [a, b] = edges.back();
    edges.pop_back();
    if (can_flip({a, b}) && angle(apex(a, b), a, b) + angle(apex(b, a), a, b) > straight) {
      const auto [left, right] = flip({a, b});
      edges.insert(edges.end(), {{a, left}, {left, b}, {b, right}, {right, a}});
    }
  }
}

/// By flips of the edges in the way (Sloan, 1993).
void Triangulation::constrain(int from, int to) {
  if (from == to) {
    return;
  }
  if (apex(from, to) == no_index && apex(to, from) == no_index) {
    for (int point = 0; point < std::ssize(points_); ++point) {
      if (turn(from, to, point) == 0 &&
          (points_[from] - points_[point]).dot(points_[to] - points_[point]) < 0) {
        constrain(from, point);
        constrain(point, to);
        return;
      }
    }

    std::deque<Edge> in_the_way;
    for (const auto& entry : apexes_) {
      if (const Edge& edge = entry.first; edge.first < edge.second && cross(edge, {from, to})) {
        if (fixed_.contains(edge)) {
          return;
        }
        in_the_way.push_back(edge);
      }
    }
    for (; !in_the_way.empty(); in_the_way.pop_front()) {
      const Edge edge = in_the_way.front();
      if (const Edge next = can_flip(edge) ? flip(edge) : edge; cross(next, {from, to})) {
        in_the_way.push_back(next);
      }
    }
  }
  fixed_.insert({{from, to}, {to, from}});
}

std::vector<std::array<int, 3>> Triangulation::finish() {
  std::vector<Edge> edges;
  edges.reserve(apexes_.size());
  for (const auto& entry : apexes_) {
    edges.push_back(entry.first);
  }
  improve(std::move(edges));

  std::vector<std::array<int, 3>> pieces;
  for (const auto& [edge, third] : apexes_) {
    if (edge.first < std::min(edge.second, third)) {
      pieces.push_back({edge.first, edge.second, third});
    }
  }
  return pieces;
}

}  // namespace wetmodes

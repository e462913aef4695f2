#include "cable/statics/network.hpp"

#include <algorithm>

#include "cable/water_loads.hpp"
#include "core/disjoint_sets.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

bool feels_current(const LineSystem& system, const LineType& type) {
  return !system.water.current.empty() &&
         system.water.density * type.diameter * (type.drag + type.axial_drag) > 0;
}

/// What a force loses as a point moves, by central differences.
template <class Force>
Mat3 loss_by_differences(const Force& force, const Vec3& point, double step) {
  Mat3 loss;
  for (int axis = 0; axis < 3; ++axis) {
    const Vec3 move = step * Vec3::Unit(axis);
    loss.col(axis) = (force(point - move) - force(point + move)) / (2 * step);
  }
  return loss;
}

}  // namespace

Network::Network(const LineSystem& system, bool cut)
    : system_(&system), strains_(std::make_shared<std::vector<Curve>>()) {
  for (const LineType& type : system.types) {
    strains_->push_back(type.load_strain.inverse());
  }

  const Water& water = system.water;
  double speed = 0;
  for (const auto& [height, velocity] : water.current) {
    speed = std::max(speed, velocity.norm());
  }
  const double pressure = water.density / 2 * speed * speed;

  Eigen::AlignedBox3d box;
  for (const LinePoint& point : system.points) {
    for (const bool held : point.held) {
      held_.push_back(held || point.kind != PointKind::free);
    }
    if (point.kind != PointKind::free) {
      box.extend(*point.position);
    } else {
      load_scale_ += point.force.norm() + pressure * point.drag_area +
                     system.gravity * std::abs(point.mass - water.density * point.volume);
    }
  }
  span_ = box.isEmpty() ? 0 : box.sizes().maxCoeff();

  for (Index index = 0; index < std::ssize(system.lines); ++index) {
    const Line& line = system.lines[index];
    const LineType& type = system.types[line.type];
    const bool is_cut = cut && !line.is_strut && (type.is_tabulated || feels_current(system, type));
    add_pieces(index, is_cut ? line.segments : 1);
    span_ = std::max(span_, line.length);
    load_scale_ +=
        line.length * (std::abs(system.weight_of(type)) + pressure * type.drag * type.diameter +
                       1e-12 * type.load_strain.slope_at(0));
  }
  refuse_loose_lines();
}

void Network::add_pieces(Index index, int count) {
  const Line& line = system_->lines[index];
  const LineType& type = system_->types[line.type];
  const Curve& strains = (*strains_)[line.type];
  Piece piece{
      index,
      {0, line.ends[0]},
      {line.length / count, system_->weight_of(type), strains.slope_at(0), system_->water.bed},
      type.is_tabulated ? &strains : nullptr,
      line.is_strut};

  for (int part = 1; part <= count; ++part) {
    piece.ends = {piece.ends[1], part < count ? joint_count() : line.ends[1]};
    held_.resize(held_.size() + (part < count ? 3 : 0));
    pieces_.push_back(piece);
  }
  first_pieces_.push_back(static_cast<Index>(pieces_.size()));
}

void Network::refuse_loose_lines() const {
  const auto& points = system_->points;
  const auto ground = static_cast<Index>(points.size());
  DisjointSets sets(points.size() + 1);
  for (const Line& line : system_->lines) {
    sets.join(line.ends[0], line.ends[1]);
  }
  for (Index point = 0; point < ground; ++point) {
    for (int axis = 0; axis < 3; ++axis) {
      if (held_[3 * point + axis] || points[point].springs[axis]) {
        sets.join(point, ground);
      }
    }
  }

  std::vector<Id> loose;
  for (const Line& line : system_->lines) {
    if (sets.find(line.ends[0]) != sets.find(ground)) {
      loose.push_back(line.id);
    }
  }
  if (!loose.empty()) {
    throw InputError("nothing holds lines {}; fix one of their points, or give it a spring",
                     list_ids(loose));
  }
}

void Network::soften(double compliance) {
  for (Piece& piece : pieces_) {
    piece.shape.compliance = (*strains_)[system_->lines[piece.line].type].slope_at(0) + compliance;
  }
}

void Network::set_least_lift(double force) {
  for (Piece& piece : pieces_) {
    piece.shape.least_lift = force;
  }
}

Vec3 Network::gap_of(const NetworkState& state, Index piece) const {
  const auto [a, b] = pieces_[piece].ends;
  return state.positions.col(b) - state.positions.col(a) - state.pieces[piece].reach;
}

Vec3 Network::half_drag(const Piece& piece, const Vec3& a, const Vec3& b) const {
  const Water& water = system_->water;
  const LineType& type = system_->types[system_->lines[piece.line].type];
  const double low = std::min(a.z(), b.z());
  const double high = std::max(a.z(), b.z());
  if (!feels_current(*system_, type) || low > water.surface) {
    return Vec3::Zero();
  }
  const double wet = high > water.surface ? (water.surface - low) / (high - low) : 1;
  const Vec3 flow = current_on_line(water, low + wet * (high - low) / 2, piece.shape.length);
  return wet * (b - a).norm() / 2 * line_drag(type, water.density, (b - a).normalized(), flow);
}

Vector Network::outer_forces(const Eigen::Matrix3Xd& positions) const {
  Vector sum = Vector::Zero(3 * joint_count());
  for (Index point = 0; point < std::ssize(system_->points); ++point) {
    if (const LinePoint& own = system_->points[point]; own.kind != PointKind::fixed) {
      sum.segment<3>(3 * point) = point_load(*system_, own, positions.col(point));
    }
  }
  for (const Piece& piece : pieces_) {
    const Vec3 drag = half_drag(piece, positions.col(piece.ends[0]), positions.col(piece.ends[1]));
    sum.segment<3>(3 * piece.ends[0]) += drag;
    sum.segment<3>(3 * piece.ends[1]) += drag;
  }
  return sum;
}

Vector Network::forces(const NetworkState& state) const {
  Vector sum = outer_forces(state.positions);
  for (std::size_t index = 0; index < pieces_.size(); ++index) {
    sum.segment<3>(3 * pieces_[index].ends[0]) += state.pieces[index].force_a;
    sum.segment<3>(3 * pieces_[index].ends[1]) += state.pieces[index].force_b;
  }
  return sum;
}

SerialMatrix Network::stiffness(const NetworkState& state, double slack_tension) const {
  SerialMatrix matrix;
  for (Index point = 0; point < std::ssize(system_->points); ++point) {
    const auto load = [&](const Vec3& at) {
      return point_load(*system_, system_->points[point], at);
    };
    const double faint = 1e-13 * load_scale_ / span_;
    matrix.add(point, point,
               loss_by_differences(load, state.positions.col(point), 1e-7 * span_) +
                   faint * Mat3::Identity());
  }

  for (std::size_t index = 0; index < pieces_.size(); ++index) {
    const Piece& piece = pieces_[index];
    Mat6 own = state.pieces[index].stiffness;
    if (state.pieces[index].is_slack) {
      own += between_ends(slack_tension / piece.shape.length * Mat3::Identity());
    }
    if (!system_->water.current.empty()) {
      const Vec3 a = state.positions.col(piece.ends[0]);
      const Vec3 b = state.positions.col(piece.ends[1]);
      const double step = 1e-6 * piece.shape.length;
      own.leftCols<3>() +=
          loss_by_differences([&](const Vec3& at) { return half_drag(piece, at, b); }, a, step)
              .replicate<2, 1>();
      own.rightCols<3>() +=
          loss_by_differences([&](const Vec3& at) { return half_drag(piece, a, at); }, b, step)
              .replicate<2, 1>();
    }
    for (int quarter = 0; quarter < 4; ++quarter) {
      matrix.add(piece.ends[quarter / 2], piece.ends[quarter % 2],
                 own.block<3, 3>(3 * (quarter / 2), 3 * (quarter % 2)));
    }
  }
  return matrix;
}

std::vector<bool> Network::carried(const NetworkState& state, const Vector& forces) const {
  std::vector<bool> rows = held_;
  const auto& bed = system_->water.bed;
  for (Index joint = 0; bed && joint < joint_count(); ++joint) {
    if (state.positions(2, joint) <= *bed && forces[3 * joint + 2] <= 0) {
      rows[3 * joint + 2] = true;
    }
  }
  return rows;
}

Vector Network::imbalance(const NetworkState& state) const {
  Vector rest = forces(state);
  const std::vector<bool> rows = carried(state, rest);
  for (Index row = 0; row < rest.size(); ++row) {
    rest[row] = rows[row] ? 0 : rest[row];
  }
  return rest;
}

NetworkState Network::closed_at(Eigen::Matrix3Xd positions) const {
  NetworkState state{std::move(positions)};
  state.pieces.reserve(pieces_.size());
  for (const Piece& piece : pieces_) {
    state.pieces.push_back(
        piece.between(state.positions.col(piece.ends[0]), state.positions.col(piece.ends[1])));
  }
  return state;
}

}  // namespace wetmodes

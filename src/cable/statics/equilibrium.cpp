#include "cable/statics/equilibrium.hpp"

#include <algorithm>

#include <utility>
#include "cable/statics/line_methods.hpp"
#include "cable/water_loads.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

Eigen::Matrix3Xd given_positions(const LineSystem& system) {
  Eigen::Matrix3Xd positions(3, std::ssize(system.points));
  for (Index point = 0; point < positions.cols(); ++point) {
    positions.col(point) = system.points[point].position.value_or(Vec3::Zero());
  }
  return positions;
}

/// The state of whole lines, for the same lines in pieces.
NetworkState cut_state(const Network& whole, const NetworkState& state, const Network& cut) {
  NetworkState next{state.positions};
  next.positions.conservativeResize(3, cut.joint_count());
  for (Index line = 0; line < std::ssize(state.pieces); ++line) {
    const Piece& own = whole.pieces()[line];
    const Slice parts = cut.pieces_of(line);
    for (Index part = 0; part < parts.size(); ++part) {
      const Piece& piece = cut.pieces()[parts.begin + part];
      const auto at = [&](double place) {
        return own.along(state.pieces[line], place * piece.shape.length);
      };
      if (part + 1 < parts.size()) {
        Vec3 joint = state.positions.col(own.ends[0]) + at(part + 1).first +
                     (part + 1.0) / parts.size() * whole.gap_of(state, line);
        if (const auto& bed = piece.shape.bed; bed && joint.z() < *bed + 1e-9 * whole.span()) {
          joint.z() = *bed;
        }
        next.positions.col(piece.ends[1]) = joint;
      }
      const Vec3 pull = (at(part).second + at(part + 1).second) / 2;
      next.pieces.push_back(parts.size() == 1 ? state.pieces[line]
                                              : piece.under(pull, next.positions.col(piece.ends[0]),
                                                            next.positions.col(piece.ends[1])));
    }
  }
  return next;
}

}  // namespace

Equilibrium::Equilibrium(const LineSystem& system)
    : network_(system, false), method_(system.method) {
  // Struts may have several equilibria, among which the given positions choose.
  const bool keep_given = std::ranges::any_of(system.lines, &Line::is_strut);
  state_ = starting_state(network_, given_positions(system), keep_given);

  // Whole lines, with their drag at their ends, give the shape from which the cut ones start.
  Network cut(system, true);
  if (cut.pieces().size() == network_.pieces().size()) {
    solve(system.tolerance, true);
    return;
  }
  NetworkState rough = state_;
  if (method_ != LineMethod::imaginary_reactions &&
      close_gaps(network_, rough, 1e-3, true, history_)) {
    state_ = std::move(rough);
    history_.pop_back();
  }
  state_ = cut_state(network_, state_, cut);
  network_ = std::move(cut);
  solve(system.tolerance, method_ == LineMethod::displacement);
}

void Equilibrium::solve(double tolerance, bool from_start) {
  const NetworkState start = state_;
  if (method_ == LineMethod::imaginary_reactions) {
    imagine_reactions(network_, state_, tolerance, history_);
    return;
  }
  if (method_ == LineMethod::gap && close_gaps(network_, state_, tolerance, from_start, history_)) {
    return;
  }

  // Lines that keep turning slack and taut can defeat the gaps, but not the search for least
  // energy.
  state_ = start;
  const bool is_fallback = method_ == LineMethod::gap;
  if (balance_joints(network_, state_, tolerance, from_start || is_fallback, history_) ||
      close_gaps(network_, state_, tolerance, false, history_)) {
    method_ = LineMethod::displacement;
    return;
  }

  const Misfit misfit(network_, state_);
  throw InputError(
      "no equilibrium was found: line {} stays out of balance. Check its length and weight, and "
      "that the loads on its points can be carried",
      system().lines[network_.pieces()[misfit.worst_piece].line].id);
}

void Equilibrium::move_held_points(const Eigen::Matrix3Xd& positions) {
  for (Index point = 0; point < positions.cols(); ++point) {
    if (network_.is_held(point)) {
      state_.positions.col(point) = positions.col(point);
    }
  }
  for (std::size_t index = 0; index < state_.pieces.size(); ++index) {
    const Piece& piece = network_.pieces()[index];
    const auto [a, b] = piece.ends;
    Balance& balance = state_.pieces[index];
    if (network_.is_held(a) && network_.is_held(b)) {
      balance = piece.between(state_.positions.col(a), state_.positions.col(b));
    } else if (balance.on_bed > 0 || balance.is_slack || piece.is_strut) {
      balance = piece.stepped_to(balance.pull(), balance, state_.positions.col(a),
                                 state_.positions.col(b));
    }
  }

  GapHistory first = std::exchange(history_, {});
  const LineMethod method = method_;
  solve(system().tolerance, false);
  history_ = std::move(first);
  method_ = method;
}

void Equilibrium::check_lines() const {
  constexpr double most_strain = 0.5;
  constexpr int samples = 16;
  const Water& water = system().water;
  std::vector<Id> in_air;

  for (Index index = 0; index < std::ssize(system().lines); ++index) {
    const Line& line = system().lines[index];
    const LineType& type = system().types[line.type];
    const auto [at_a, at_b] = end_forces(index);
    const double tension = std::max(at_a.norm(), at_b.norm());
    const double limit =
        type.is_tabulated ? type.load_strain.points.back().y() : type.load_strain.at(most_strain);
    if (tension > limit) {
      throw InputError(
          "line {} would carry {:.4g}, {}; check its length, its type and where its ends lie",
          line.id, tension,
          type.is_tabulated ? fmt::format("but its table ends at {:.4g}", limit)
                            : "which stretches it by more than half");
    }

    double lost_buoyancy = 0;
    for (int sample = 0; sample < samples && water.density * type.diameter > 0; ++sample) {
      if (place_on(index, (sample + 0.5) / samples * line.length).position.z() > water.surface) {
        lost_buoyancy += system().gravity * water.density * type.section() * line.length / samples;
      }
    }
    if (lost_buoyancy > 0.01 * tension) {
      in_air.push_back(line.id);
    }
  }
  if (!in_air.empty()) {
    warn(
        "lines {} rise above the surface, but are given their buoyancy all along; give the parts "
        "in the air a type of their own with no diameter",
        list_ids(in_air));
  }
}

Eigen::Matrix3Xd Equilibrium::loads() const {
  Eigen::Matrix3Xd sums = network_.forces(state_)
                              .head(3 * std::ssize(system().points))
                              .reshaped(3, system().points.size());
  for (Index point = 0; point < sums.cols(); ++point) {
    if (system().points[point].kind == PointKind::free) {
      sums.col(point) -= point_load(system(), system().points[point], state_.positions.col(point));
    }
  }
  return sums;
}

Matrix Equilibrium::stiffness_in(const Matrix& motions) const {
  Matrix given = Matrix::Zero(3 * network_.joint_count(), motions.cols());
  given.topRows(motions.rows()) = motions;
  const SerialMatrix stiffness =
      network_.stiffness(state_, 1e-12 * Misfit(network_, state_).tension);
  const auto all = stiffness.solve(Matrix::Zero(given.rows(), given.cols()),
                                   network_.carried(state_, network_.forces(state_)), given);
  if (!all) {
    throw InputError("the lines are a mechanism at their equilibrium; hold their free points");
  }
  return stiffness.times(*all).topRows(motions.rows());
}

std::array<Vec3, 2> Equilibrium::end_forces(Index line) const {
  const auto drag_of = [&](Index index) {
    const Piece& piece = network_.pieces()[index];
    return network_.half_drag(piece, state_.positions.col(piece.ends[0]),
                              state_.positions.col(piece.ends[1]));
  };
  const Slice parts = network_.pieces_of(line);
  return {state_.pieces[parts.begin].force_a + drag_of(parts.begin),
          state_.pieces[parts.end - 1].force_b + drag_of(parts.end - 1)};
}

LinePlace Equilibrium::place_on(Index line, double distance) const {
  const Slice parts = network_.pieces_of(line);
  const double each = system().lines[line].length / parts.size();
  const Index part = std::clamp(static_cast<Index>(distance / each), 0, parts.size() - 1);
  const Piece& piece = network_.pieces()[parts.begin + part];
  const Vec3 start = state_.positions.col(piece.ends[0]);
  const double within = distance - part * each;

  const auto [offset, tension] = piece.along(state_.pieces[parts.begin + part], within);
  const Vec3 drag = network_.half_drag(piece, start, state_.positions.col(piece.ends[1]));
  return {start + offset, tension + (1 - 2 * within / each) * drag};
}

double Equilibrium::length_on_bed(Index line) const {
  const Slice parts = network_.pieces_of(line);
  double sum = 0;
  for (Index piece = parts.begin; piece < parts.end; ++piece) {
    sum += state_.pieces[piece].on_bed;
  }
  return sum;
}

}  // namespace wetmodes

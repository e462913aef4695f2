#include "cable/dynamics/line_modes.hpp"

#include <numbers>

#include "algebra/eigen/spectrum_slicing.hpp"
#include "cable/dynamics/bar_cable.hpp"
#include "cable/water_loads.hpp"

namespace wetmodes {
namespace {

/// K and M in the blocks of the structures' solver, whose rotations stay empty. The system's points
/// come first.
class LinePencil {
 public:
  explicit LinePencil(const Equilibrium& rest) : rest_(rest) {
    const LineSystem& system = rest.system();
    const Eigen::Matrix3Xd positions = rest.positions();
    const Eigen::Matrix3Xd loads = rest.loads();
    for (const LinePoint& point : system.points) {
      const auto index = static_cast<Index>(free_.size());
      const Vec3 at = positions.col(index);
      const bool is_bedded = system.water.bed && at.z() <= *system.water.bed &&
                             (loads.col(index) + point_load(system, point, at)).z() <= 0;
      free_.push_back(point.kind == PointKind::free
                          ? Vec3(!point.held[0], !point.held[1], !point.held[2] && !is_bedded)
                          : Vec3::Zero());

      const double step = 1e-7 * rest.span();
      const Vec3 springs = Vec3::NullaryExpr([&](Eigen::Index axis) {
        const Vec3 move = step * Vec3::Unit(axis);
        return (point_load(system, point, at - move) - point_load(system, point, at + move))[axis] /
               (2 * step);
      });
      add(index, index, springs.asDiagonal(),
          point_mass(system.water, point, at.z()) * Mat3::Identity());
    }
  }

  void add_line(Index index, int fineness) {
    const Line& line = rest_.system().lines[index];
    BarCable cable(rest_, index, line.segments * fineness / 2, {.bar_nodes = 3});
    const BandMatrix stiffness = cable.stiffness_at_rest();
    const BandMatrix mass = cable.mass_at_rest();

    const Index last = mass.size() / 3 - 1;
    const auto first = static_cast<Index>(shown_.size());
    for (Index node = 0; node <= last; ++node) {
      shown_.push_back(node % last == 0 ? line.ends[node / last]
                                        : static_cast<Index>(free_.size()));
      free_.resize(free_.size() + (node % last == 0 ? 0 : 1), Vec3::Ones());
    }
    const Index reach = cable.nodes_per_element() - 1;
    for (Index row = 0; row <= last; ++row) {
      for (Index column = std::max(row - reach, 0); column <= std::min(row + reach, last);
           ++column) {
        add(shown_[first + row], shown_[first + column], stiffness.block(row, column),
            mass.block(row, column));
      }
    }
  }

  std::pair<Vector, Matrix> lowest(int count) && {
    const Slice all{0, static_cast<Index>(free_.size())};
    for (Index node = 0; node < all.end; ++node) {
      Vec6 springs = Vec6::Ones();
      springs.head<3>() += (1e-15 - 1) * free_[node];
      stiffness_.add(node, node, Mat6(largest_stiffness_ * springs.asDiagonal()));
    }
    const SparseMatrix stiffness(Comm::self(), all, all, std::move(stiffness_));
    const SparseMatrix mass(Comm::self(), all, all, std::move(mass_));
    SparseFactor factor(stiffness, mass);
    Pencil pencil(
        {stiffness, mass, factor, 1e-10 * largest_stiffness_ / std::max(largest_mass_, 1e-300)});
    Eigenpairs pairs = slice_spectrum(pencil, {.band = {.count = count}});
    pairs.keep(first_numbers(std::min(count, pairs.size())));

    Matrix shapes(3 * shown_.size(), pairs.values.size());
    for (Index node = 0; node < std::ssize(shown_); ++node) {
      shapes.middleRows<3>(3 * node) = pairs.vectors.middleRows<3>(dofs_per_node * shown_[node]);
    }
    return {pairs.values.cwiseMax(0).cwiseSqrt() / (2 * std::numbers::pi), shapes};
  }

 private:
  void add(Index row, Index column, const Mat3& stiffness, const Mat3& mass) {
    for (const auto& [blocks, values] :
         {std::pair(&stiffness_, &stiffness), std::pair(&mass_, &mass)}) {
      Mat6 block = Mat6::Zero();
      block.topLeftCorner<3, 3>() = free_[row].asDiagonal() * *values * free_[column].asDiagonal();
      blocks->add(row, column, block);
    }
    largest_stiffness_ = std::max(largest_stiffness_, stiffness.maxCoeff());
    largest_mass_ = std::max(largest_mass_, mass.maxCoeff());
  }

  const Equilibrium& rest_;
  std::vector<Vec3> free_;    ///< by node: 1 for each axis along which it moves
  std::vector<Index> shown_;  ///< the nodes along each line in turn
  SparseBlocks stiffness_;
  SparseBlocks mass_;
  double largest_stiffness_ = 0;
  double largest_mass_ = 0;
};

}  // namespace

int fineness_for_modes(const LineSystem& system, int count) {
  double total = 0;
  double longest = 0;
  for (const Line& line : system.lines) {
    total += line.length;
    longest = std::max(longest, line.is_strut ? 0 : line.length / line.segments);
  }
  // Three elements of three nodes for each mode.
  return 2 * std::max(1, static_cast<int>(std::ceil(longest * (3 * count + 8) / total)));
}

std::pair<Vector, Matrix> line_modes(const Equilibrium& rest, int count, int fineness) {
  LinePencil pencil(rest);
  for (Index line = 0; line < std::ssize(rest.system().lines); ++line) {
    pencil.add_line(line, fineness);
  }
  return std::move(pencil).lowest(count);
}

}  // namespace wetmodes

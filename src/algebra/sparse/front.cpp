#include "algebra/sparse/front.hpp"

#include <algorithm>

namespace wetmodes {
namespace {

constexpr Index panel_nodes = 20;

/// L D Lᵀ in place, in the lower triangle.
void factor_square(Eigen::Ref<Matrix> square) {
  for (Eigen::Index column = 0; column < square.cols(); ++column) {
    const auto below = square.rows() - column;
    const Vector scaled =
        square.row(column).head(column).transpose().cwiseProduct(square.diagonal().head(column));
    square.col(column).tail(below).noalias() -= square.block(column, 0, below, column) * scaled;
    square.col(column).tail(below - 1) /= square(column, column);
  }
}

}  // namespace

Front::Front(Index pivots, Index size)
    : pivots_(pivots), size_(size), pivot_panels_((pivots + panel_nodes - 1) / panel_nodes) {
  for (Index first = 0; first < size;) {
    const Index width = std::min(panel_nodes, (first < pivots ? pivots : size) - first);
    panels_.emplace_back(Matrix::Zero(6 * (size - first), 6 * width));
    first += width;
  }
}

Matrix& Front::panel_of(Index column) {
  return panels_[column < pivots_ ? column / panel_nodes
                                  : pivot_panels_ + (column - pivots_) / panel_nodes];
}

void Front::add(Index row, Index column, const Mat6& block) {
  const auto [left, low] = std::minmax(row, column);
  Matrix& panel = panel_of(left);
  panel.block<6, 6>(6 * (low - first_of(panel)), 6 * (left - first_of(panel))) +=
      row >= column ? block : Mat6(block.transpose());
}

void Front::add(const Panels& contribution_block, std::span<const Index> parent_rows) {
  const auto count = static_cast<Index>(parent_rows.size());
  for (const Matrix& from : contribution_block) {
    const Index first = count - nodes_for(from.rows());
    for (Index column = first; column < first + nodes_for(from.cols()); ++column) {
      Matrix& to = panel_of(parent_rows[column]);
      const Index origin = first_of(to);
      for (Index row = column; row < count; ++row) {
        to.block<6, 6>(6 * (parent_rows[row] - origin), 6 * (parent_rows[column] - origin)) +=
            from.block<6, 6>(6 * (row - first), 6 * (column - first));
      }
    }
  }
}

Vector Front::eliminate() {
  Vector diagonal(6 * pivots_);
  for (auto panel = panels_.begin(); panel != panels_.begin() + pivot_panels_; ++panel) {
    const auto width = panel->cols();
    auto square = panel->topRows(width);
    auto below = panel->bottomRows(panel->rows() - width);
    factor_square(square);
    diagonal.segment(6 * first_of(*panel), width) = square.diagonal();

    divide_by_unit_upper(below, square);
    const Matrix unscaled = below;
    below *= square.diagonal().cwiseInverse().asDiagonal();
    for (auto later = panel + 1; later != panels_.end(); ++later) {
      subtract_outer_product(*later, below.bottomRows(later->rows()),
                             unscaled.bottomRows(later->rows()).topRows(later->cols()));
    }
  }
  return diagonal;
}

BlockRows Front::substitution(std::span<const Index> slots) const {
  const Eigen::Index count = Eigen::Index{pivots_} * (2 * size_ - pivots_ + 1) / 2;
  BlockRows rows{{}, Matrix(6, 6 * count)};
  rows.pattern.sources.reserve(count);

  for (const Matrix& panel : std::span(panels_).first(pivot_panels_)) {
    const Index first = first_of(panel);
    const Index width = nodes_for(panel.cols());
    for (Index row = 0; row < size_ - first; ++row) {
      const Index length = std::min(row + 1, width);
      Eigen::Map<Eigen::Matrix<double, 6, Eigen::Dynamic>> blocks(
          rows.blocks.col(Eigen::Index{6} * rows.pattern.starts.back()).data(), 6, 6 * length);
      blocks = -panel.middleRows<6>(6 * row).leftCols(6 * length);
      if (row < width) {
        // x ← N (x − Σ L y), with N the inverse of the node's own triangle.
        const Mat6 own = panel.block<6, 6>(6 * row, 6 * row);
        const Mat6 inverse = own.triangularView<Eigen::UnitLower>().solve(Mat6::Identity());
        for (Index block = 0; block < row; ++block) {
          blocks.middleCols<6>(6 * block) = inverse * blocks.middleCols<6>(6 * block);
        }
        blocks.rightCols<6>() = inverse - Mat6::Identity();
      }
      rows.pattern.add_row(slots[first + row], slots.subspan(first, length));
    }
  }
  return rows;
}

Panels Front::contribution_block() && {
  panels_.erase(panels_.begin(), panels_.begin() + pivot_panels_);
  return std::move(panels_);
}

}  // namespace wetmodes

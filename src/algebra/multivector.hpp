#pragma once

#include <algorithm>

#include "algebra/dense/blas.hpp"

namespace wetmodes {

inline constexpr Index multivector_width = 16;

/// Sixteen vectors stored row by row, so that one entry of a matrix meets them all in a few vector
/// instructions. Six rows make a "node".
using Multivector = Eigen::Matrix<double, Eigen::Dynamic, multivector_width, Eigen::RowMajor>;

inline constexpr Index node_values = dofs_per_node * multivector_width;

inline Multivector zero_multivector(Index nodes) {
  return Multivector::Zero(Eigen::Index{dofs_per_node} * nodes, multivector_width);
}

/// Applies a linear map from Multivector to Multivector, whose result has `rows` rows, to any
/// number of vectors.
template <class Map>
Matrix by_multivectors(const MatrixView& vectors, Eigen::Index rows, const Map& map) {
  // Turned in pieces that stay in the cache.
  const auto copy = [](const auto& from, auto to) {
    constexpr Eigen::Index piece = 128;
    for (Eigen::Index row = 0; row < to.rows(); row += piece) {
      const auto count = std::min(piece, to.rows() - row);
      to.middleRows(row, count) = from.middleRows(row, count);
    }
  };

  Matrix result(rows, vectors.cols());
  Multivector multivector(vectors.rows(), multivector_width);
  for (Eigen::Index first = 0; first < vectors.cols(); first += multivector_width) {
    const auto count = std::min<Eigen::Index>(multivector_width, vectors.cols() - first);
    copy(vectors.middleCols(first, count), multivector.leftCols(count));
    multivector.rightCols(multivector_width - count).setZero();
    const Multivector mapped = map(multivector);
    copy(mapped.leftCols(count), result.middleCols(first, count));
  }
  return result;
}

}  // namespace wetmodes

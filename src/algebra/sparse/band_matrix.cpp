#include "algebra/sparse/band_matrix.hpp"

#include <algorithm>

namespace wetmodes {

Mat3 BandMatrix::block(Index row, Index column) const {
  return Mat3::NullaryExpr([&](Eigen::Index i, Eigen::Index j) {
    return at(3 * row + static_cast<Index>(i), 3 * column + static_cast<Index>(j));
  });
}

void BandMatrix::hold_block(Index row) {
  for (Index own = 3 * row; own < 3 * row + 3; ++own) {
    for (Index column = std::max(own - width_, 0); column < std::min(own + width_ + 1, size());
         ++column) {
      at(own, column) = column == own ? 1 : 0;
    }
  }
}

Vector BandMatrix::times(const Vector& vector) const {
  Vector result = Vector::Zero(size());
  for (Index column = 0; column < size(); ++column) {
    const Index first = std::max(column - width_, 0);
    const Index count = std::min(column + width_ + 1, size()) - first;
    result.segment(first, count) +=
        vector[column] * entries_.col(column).segment(width_ + first - column, count);
  }
  return result;
}

bool BandMatrix::factorise() {
  for (Index pivot = 0; pivot < size(); ++pivot) {
    double* const below = &at(pivot, pivot);
    if (*below == 0) {
      return false;
    }
    *below = 1 / *below;
    const Index count = std::min(width_, size() - 1 - pivot);
    for (Index column = 1; column <= count; ++column) {
      double* const target = &at(pivot, pivot + column);
      const double share = *target *= *below;
      for (Index row = 1; row <= count && share != 0; ++row) {
        target[row] -= share * below[row];
      }
    }
  }
  return true;
}

void BandMatrix::solve(Eigen::Ref<Vector> vector) const {
  for (Index column = 0; column < size(); ++column) {
    const double value = vector[column] *= at(column, column);
    for (Index row = column + 1; row < std::min(column + width_ + 1, size()); ++row) {
      vector[row] -= value * at(row, column);
    }
  }
  for (Index column = size() - 1; column > 0; --column) {
    const double value = vector[column];
    for (Index row = std::max(column - width_, 0); row < column; ++row) {
      vector[row] -= value * at(row, column);
    }
  }
}

}  // namespace wetmodes

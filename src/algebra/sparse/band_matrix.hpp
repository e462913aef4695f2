#pragma once

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// A square matrix with entries only near its diagonal, on one rank. Its LU does not pivot, and so
/// is for matrices near to positive definite ones. On bands this narrow, LAPACK's spends most of
/// its time in calls.
class BandMatrix {
 public:
  BandMatrix() = default;
  /// `width` diagonals lie on each side of the main one.
  BandMatrix(Index size, Index width)
      : width_(width), entries_(Matrix::Zero(2 * width + 1, size)) {}

  Index size() const { return static_cast<Index>(entries_.cols()); }
  double& at(Index row, Index column) { return entries_(width_ + row - column, column); }
  double at(Index row, Index column) const { return entries_(width_ + row - column, column); }

  void clear() { entries_.setZero(); }
  /// Rows and columns count blocks here.
  void add_block(Index row, Index column, const Mat3& values) {
    for (int axis = 0; axis < 3; ++axis) {
      entries_.block<3, 1>(width_ + 3 * (row - column) - axis, 3 * column + axis) +=
          values.col(axis);
    }
  }
  Mat3 block(Index row, Index column) const;
  void add(double factor, const BandMatrix& other) { entries_ += factor * other.entries_; }

  /// Makes a block's three rows those of the identity.
  void hold_block(Index row);

  Vector times(const Vector& vector) const;

  /// In place. False if a pivot is zero.
  bool factorise();
  void solve(Eigen::Ref<Vector> vector) const;

 private:
  Index width_ = 0;
  Matrix entries_;
};

}  // namespace wetmodes

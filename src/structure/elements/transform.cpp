#include "structure/elements/transform.hpp"

namespace wetmodes {

void turn_to_basic(Matrix& matrix, const Mat3& axes) {
  for (Index column = 0; column < matrix.cols(); column += 3) {
    for (Index row = 0; row <= column; row += 3) {
      const Mat3 local = matrix.block<3, 3>(row, column);
      if (local.isZero(0)) {
        continue;
      }

      Mat3 basic = axes * local * axes.transpose();
      if (row == column) {
        basic = Mat3(basic + basic.transpose()) / 2;
      }
      matrix.block<3, 3>(row, column) = basic;
      matrix.block<3, 3>(column, row) = basic.transpose();
    }
  }
}

void link_to_node(Matrix& matrix, int slot, const Vec3& arm) {
  if (arm.isZero(0)) {
    return;
  }

  const Index moves = dofs_per_node * slot;
  const Index turns = moves + 3;
  const Mat3 lever = -cross_matrix(arm);

  for (Index row = 0; row < matrix.rows(); row += 3) {
    matrix.block<3, 3>(row, turns) += matrix.block<3, 3>(row, moves) * lever;
  }
  for (Index column = 0; column < matrix.cols(); column += 3) {
    matrix.block<3, 3>(turns, column) += lever.transpose() * matrix.block<3, 3>(moves, column);
  }
}

Matrix times(const Matrix& left, const Matrix& right) {
  return left * right;
}

Matrix congruent(const Matrix& matrix, const Matrix& map) {
  return times(map.transpose(), times(matrix, map));
}

}  // namespace wetmodes

#include "structure/elements/shell/facet_matrix.hpp"

namespace wetmodes {
namespace {

void add_outer_product(Eigen::Matrix<double, 12, 12>& sum, const FacetRow& left,
                       const FacetRow& right) {
  for (int column = 0; column < 12; ++column) {
    sum.col(column) += right[column] * left.transpose();
  }
}

Index element_row(const FacetDofs& dofs, Index index) {
  return dofs_per_node * (index / 3) + dofs[index % 3];
}

}  // namespace

Eigen::Matrix<double, 12, 1> gather(const FacetDofs& dofs, const Vector& motion) {
  Eigen::Matrix<double, 12, 1> part = Eigen::Matrix<double, 12, 1>::Zero();
  for (Index index = 0; index < motion.size() / 2; ++index) {
    part[index] = motion[element_row(dofs, index)];
  }
  return part;
}

void FacetMatrix::add(const FacetRow& row, double modulus) {
  add_outer_product(sum_, row, modulus * row);
}

void FacetMatrix::add(const FacetRows2& rows, const Mat2& modulus) {
  const FacetRows2 weighted = modulus.lazyProduct(rows);
  for (int row = 0; row < 2; ++row) {
    add_outer_product(sum_, rows.row(row), weighted.row(row));
  }
}

void FacetMatrix::add(const FacetRows3& rows, const Mat3& modulus) {
  add(rows, modulus, rows);
}

void FacetMatrix::add(const FacetRows3& left, const Mat3& modulus, const FacetRows3& right) {
  const FacetRows3 weighted = modulus.lazyProduct(right);
  for (int row = 0; row < 3; ++row) {
    add_outer_product(sum_, left.row(row), weighted.row(row));
  }
}

void FacetMatrix::scatter(const FacetDofs& dofs, Matrix& element) const {
  scatter(dofs, dofs, element);
}

void FacetMatrix::scatter(const FacetDofs& left, const FacetDofs& right, Matrix& element) const {
  const bool mirrored = left != right;
  const auto size = static_cast<Index>(element.rows() / 2);
  for (Index column = 0; column < size; ++column) {
    for (Index row = 0; row < size; ++row) {
      element(element_row(left, row), element_row(right, column)) += sum_(row, column);
      if (mirrored) {
        element(element_row(right, column), element_row(left, row)) += sum_(row, column);
      }
    }
  }
}

}  // namespace wetmodes

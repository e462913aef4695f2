#include "algebra/eigen/bordered_inverse.hpp"

#include "algebra/dense/small_eigen.hpp"
#include "core/messages.hpp"

namespace wetmodes {

void BorderedInverse::extend(const MatrixView& columns) {
  const auto added = columns.cols();
  Matrix vectors(size_ + added, added);
  vectors << -times(columns.topRows(size_)), Matrix::Identity(added, added);

  // The Schur complement, which has the rest of the matrix's inertia.
  const Spectrum corner = from_root(
      comm_, [&] { return symmetric_spectrum(product(vectors, columns, Transposed::yes)); });
  negative_ += static_cast<int>((corner.values.array() < 0).count());
  if (blocks_++ % comm_.size() == comm_.rank()) {
    own_.push_back({product(vectors, corner.vectors), corner.values.cwiseInverse()});
  }
  size_ += added;
}

Matrix BorderedInverse::times(const MatrixView& loads) const {
  Matrix result = Matrix::Zero(size_, loads.cols());
  for (const auto& [vectors, inverses] : own_) {
    add_product(
        result.topRows(vectors.rows()), 1, vectors,
        inverses.asDiagonal() * product(vectors, loads.topRows(vectors.rows()), Transposed::yes));
  }
  comm_.sum_in_place(result);
  return result;
}

}  // namespace wetmodes

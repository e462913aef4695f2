#include "algebra/dense/dense_cholesky.hpp"

#include "algebra/dense/saved_factor.hpp"
#include "algebra/dense/scalapack.hpp"

namespace wetmodes {
namespace {

DenseMatrix lower_factor(DenseMatrix matrix, const Checkpoint& checkpoint) {
  const std::string name = "Cholesky factor";
  const auto multiply_out = [](const Vector& column) -> Vector { return column[0] * column; };
  if (take_saved_factor(checkpoint, name, matrix, multiply_out)) {
    return matrix;
  }

  const int size = matrix.rows();
  const int first = 1;
  int info = 0;
  pdpotrf_("L", &size, matrix.local().data(), &first, &first, matrix.descriptor(), &info);
  if (matrix.grid()->comm().any(info != 0)) {
    throw IndefiniteMatrix();
  }

  if (checkpoint.is_due()) {
    checkpoint.save(name, matrix.part(), matrix.local());
  }
  checkpoint.stop_if_asked();
  return matrix;
}

}  // namespace

DenseCholesky::DenseCholesky(DenseMatrix matrix, const Checkpoint& checkpoint)
    : triangle_(lower_factor(std::move(matrix), checkpoint)) {}

Matrix DenseCholesky::solve(Matrix vectors) const {
  triangle_.solve(Triangular::lower, Transposed::no, vectors);
  triangle_.solve(Triangular::lower, Transposed::yes, vectors);
  return vectors;
}

}  // namespace wetmodes

#include "algebra/dense/saved_factor.hpp"

#include "wetmodes/core/log.hpp"

namespace wetmodes {

bool take_saved_factor(const Checkpoint& checkpoint, const std::string& name, DenseMatrix& matrix,
                       const std::function<Vector(const Vector&)>& multiply_out) {
  const Index size = checkpoint.column_count(name);
  if (size == 0) {
    return false;
  }

  if (size == matrix.rows()) {
    const Comm comm = matrix.grid()->comm();
    Vector own = Vector::Zero(size);
    if (!matrix.own_columns().empty() && matrix.own_columns().front() == 0) {
      own(matrix.own_rows()) = matrix.local().col(0);
    }
    MPI_Allreduce(MPI_IN_PLACE, own.data(), size, MPI_DOUBLE, MPI_SUM, comm.handle());

    Matrix saved(size, 1);
    checkpoint.peek(name, {first_numbers(size), first_numbers(1)}, saved);
    if (!comm.any(!multiply_out(saved).isApprox(own, 1e-7))) {
      checkpoint.load(name, matrix.part(), matrix.local());
      return true;
    }
  }
  note("the checkpoint's {} is of other panels than this release makes, and is computed anew",
       name);
  return false;
}

}  // namespace wetmodes

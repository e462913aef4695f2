#include "algebra/sparse/serial_matrix.hpp"

#include "algebra/petsc_callbacks.hpp"

namespace wetmodes {
namespace {

/// `places` has each row's place among those that stay, or −1, which PETSc skips.
OwnedMat part_among(const std::vector<SerialMatrix::Block>& blocks,
                    const std::vector<PetscInt>& places, PetscInt size) {
  std::vector<PetscInt> counts(size, 1);
  for (const auto& block : blocks) {
    for (int axis = 0; axis < 3; ++axis) {
      if (const PetscInt row = places[3 * block.row + axis]; row >= 0) {
        counts[row] = std::min(counts[row] + 3, size);
      }
    }
  }

  OwnedMat matrix;
  check_petsc(MatCreateSeqAIJ(PETSC_COMM_SELF, size, size, 0, counts.data(), matrix.out()));
  for (PetscInt row = 0; row < size; ++row) {
    check_petsc(MatSetValue(matrix, row, row, 0, ADD_VALUES));
  }
  for (const auto& [row, column, values] : blocks) {
    const Mat3 by_rows = values.transpose();
    check_petsc(MatSetValues(matrix, 3, &places[3 * row], 3, &places[3 * column], by_rows.data(),
                             ADD_VALUES));
  }
  check_petsc(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  check_petsc(MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY));
  return matrix;
}

/// Null if a pivot is zero.
OwnedMat serial_lu(Mat matrix, PetscInt size) {
  constexpr PetscInt smallest_for_mumps = 5000;
  PetscBool has_mumps = PETSC_FALSE;
  check_petsc(MatGetFactorAvailable(matrix, MATSOLVERMUMPS, MAT_FACTOR_LU, &has_mumps));
  const bool by_mumps = has_mumps == PETSC_TRUE && size >= smallest_for_mumps;

  PetscOwner<IS, ISDestroy> rows;
  PetscOwner<IS, ISDestroy> columns;
  if (!by_mumps) {
    check_petsc(MatGetOrdering(matrix, MATORDERINGND, rows.out(), columns.out()));
  }
  MatFactorInfo options;
  check_petsc(MatFactorInfoInitialize(&options));
  options.fill = 5;

  OwnedMat factor;
  MatFactorError failure = MAT_FACTOR_NOERROR;
  check_petsc(MatGetFactor(matrix, by_mumps ? MATSOLVERMUMPS : MATSOLVERPETSC, MAT_FACTOR_LU,
                           factor.out()));
  check_petsc(MatLUFactorSymbolic(factor, matrix, rows, columns, &options));
  check_petsc(MatLUFactorNumeric(factor, matrix, &options));
  check_petsc(MatFactorGetError(factor, &failure));
  return failure == MAT_FACTOR_NOERROR ? std::move(factor) : OwnedMat();
}

}  // namespace

Matrix SerialMatrix::times(const Matrix& vectors) const {
  Matrix result = Matrix::Zero(vectors.rows(), vectors.cols());
  for (Index vector = 0; vector < vectors.cols(); ++vector) {
    for (const auto& [row, column, values] : blocks_) {
      result.block<3, 1>(3 * row, vector) += values * vectors.block<3, 1>(3 * column, vector);
    }
  }
  return result;
}

std::optional<Matrix> SerialMatrix::solve(const Matrix& loads, const std::vector<bool>& known,
                                          Matrix given) const {
  std::vector<PetscInt> places(known.size(), -1);
  std::vector<Index> unknown;
  for (Index row = 0; row < std::ssize(known); ++row) {
    if (!known[row]) {
      places[row] = static_cast<PetscInt>(unknown.size());
      unknown.push_back(row);
      given.row(row).setZero();
    }
  }
  if (unknown.empty()) {
    return given;
  }

  const auto size = static_cast<PetscInt>(unknown.size());
  const OwnedMat matrix = part_among(blocks_, places, size);
  const OwnedMat factor = serial_lu(matrix, size);
  if (static_cast<Mat>(factor) == nullptr) {
    return std::nullopt;
  }

  const Matrix rest = (loads - times(given))(unknown, Eigen::indexing::all);
  OwnedVec right;
  OwnedVec solution;
  check_petsc(MatCreateVecs(matrix, solution.out(), right.out()));
  for (Index column = 0; column < rest.cols(); ++column) {
    write_vec(right, rest.col(column));
    check_petsc(MatSolve(factor, right, solution));
    given(unknown, column) = read_vec(solution);
  }
  return given.allFinite() ? std::optional(std::move(given)) : std::nullopt;
}

}  // namespace wetmodes

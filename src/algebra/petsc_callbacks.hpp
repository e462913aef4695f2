#pragma once

#include "algebra/sparse/sparse_matrix.hpp"

/// The glue between C++ and the functions that PETSc calls back.
namespace wetmodes {

/// A square PETSc matrix that stands for an operator, which must outlive it.
OwnedMat shell_matrix(Comm comm, Index own_rows, const BlockOperator& apply);

PetscErrorCode apply_to_vec(const BlockOperator& apply, Vec in, Vec out);

/// Runs `work` inside a callback. An exception waits there for `rethrow_from_petsc`.
PetscErrorCode catch_for_petsc(const std::function<void()>& work) noexcept;
void rethrow_from_petsc(PetscErrorCode code);

/// This rank's entries.
Vector read_vec(Vec vector);
void write_vec(Vec vector, const MatrixView& values);

}  // namespace wetmodes

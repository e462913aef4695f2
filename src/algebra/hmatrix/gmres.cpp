#include "algebra/hmatrix/gmres.hpp"

#include <petscksp.h>

#include "algebra/petsc_callbacks.hpp"

namespace wetmodes {

std::optional<Vector> gmres(const BlockOperator& apply, const MatrixView& loads, double tolerance,
                            Comm comm) {
  const OwnedMat matrix = shell_matrix(comm, static_cast<Index>(loads.rows()), apply);

  constexpr int restart = 40;
  constexpr int most_steps = 1000;
  PetscOwner<KSP, KSPDestroy> solver;
  PC preconditioner = nullptr;
  check_petsc(KSPCreate(comm.handle(), solver.out()));
  check_petsc(KSPSetOptionsPrefix(solver, "fluid_"));
  check_petsc(KSPSetOperators(solver, matrix, matrix));
  check_petsc(KSPSetType(solver, KSPGMRES));
  check_petsc(KSPGMRESSetRestart(solver, restart));
  check_petsc(KSPGetPC(solver, &preconditioner));
  check_petsc(PCSetType(preconditioner, PCNONE));
  check_petsc(KSPSetTolerances(solver, tolerance, 1e-50, 1e10, most_steps));
  check_petsc(KSPSetFromOptions(solver));

  OwnedVec right;
  OwnedVec solution;
  check_petsc(MatCreateVecs(matrix, solution.out(), right.out()));
  write_vec(right, loads);
  rethrow_from_petsc(KSPSolve(solver, right, solution));

  KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
  check_petsc(KSPGetConvergedReason(solver, &reason));
  if (reason < 0) {
    return std::nullopt;
  }
  return read_vec(solution);
}

}  // namespace wetmodes

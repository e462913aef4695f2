#include "algebra/eigen/slepc_solver.hpp"

#include <slepceps.h>

#include <array>

#include "algebra/petsc_callbacks.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

using OwnedEps = PetscOwner<EPS, EPSDestroy>;

/// An interval that holds the band, with the number of its eigenvalues.
struct CountedInterval {
  double lower = 0;
  double upper = 0;
  int count = 0;
};

CountedInterval enclose(Pencil& pencil, const Band& band) {
  const double small = pencil.parts().small_shift;
  const int below = band.lower > 0 ? pencil.count_below(std::max(band.lower, small)) : 0;
  const double wanted = static_cast<double>(below) + band.count;

  auto [high, count] = band.upper < HUGE_VAL ? std::pair(band.upper, pencil.count_below(band.upper))
                                             : pencil.count_all();
  double low = std::max(band.lower, small);
  while (count > 1.05 * wanted + 2 && high > 1.01 * low) {
    const double middle = std::sqrt(low * high);
    const int there = pencil.count_below(middle);
    (there < wanted ? low : high) = middle;
    count = there < wanted ? count : there;
  }
  return band.skips_lower ? CountedInterval{band.lower, high, count - below}
                          : CountedInterval{-1e-2 * std::min(high, 1e12 * small), high, count};
}

/// In the form that PETSc hands to MUMPS, without the zeros within the blocks.
OwnedMat by_entries(const SparseMatrix& matrix) {
  const Index first = dofs_per_node * matrix.block_rows().begin;
  const auto for_each_kept = [&](const auto& visit) {
    matrix.for_each_entry([&](Index row, Index column, double value) {
      if (value != 0 || row == column) {
        visit(row, column, value);
      }
    });
  };
  std::vector<PetscInt> inside(matrix.local_size());
  std::vector<PetscInt> outside(matrix.local_size());
  for_each_kept([&](Index row, Index column, double) {
    ++(matrix.block_rows().contains(column / dofs_per_node) ? inside : outside)[row - first];
  });

  OwnedMat copy;
  check_petsc(MatCreateAIJ(matrix.comm().handle(), matrix.local_size(), matrix.local_size(),
                           PETSC_DETERMINE, PETSC_DETERMINE, 0, inside.data(), 0, outside.data(),
                           copy.out()));
  for_each_kept([&](Index row, Index column, double value) {
    check_petsc(MatSetValue(copy, row, column, value, INSERT_VALUES));
  });
  check_petsc(MatAssemblyBegin(copy, MAT_FINAL_ASSEMBLY));
  check_petsc(MatAssemblyEnd(copy, MAT_FINAL_ASSEMBLY));
  check_petsc(MatSetOption(copy, MAT_SYMMETRIC, PETSC_TRUE));
  return copy;
}

/// As SLEPc's manual asks for spectrum slicing, unless the user says otherwise.
void set_mumps_defaults() {
  for (const auto& [name, value] :
       {std::pair("icntl_13", "1"), {"icntl_14", "100"}, {"icntl_24", "1"}}) {
    // PETSc's versions differ in whether the prefix applies.
    for (const char* prefix : {"", "st_"}) {
      const auto option = fmt::format("-{}mat_mumps_{}", prefix, name);
      PetscBool is_given = PETSC_FALSE;
      check_petsc(PetscOptionsHasName(nullptr, nullptr, option.c_str(), &is_given));
      if (is_given == PETSC_FALSE) {
        check_petsc(PetscOptionsSetValue(nullptr, option.c_str(), value));
      }
    }
  }
}

Matrix solve_for_vectors(EPS eps, Index rows) {
  const Phase phase("SLEPc");
  check_petsc(EPSSetFromOptions(eps));
  rethrow_from_petsc(EPSSolve(eps));

  PetscInt count = 0;
  Mat stiffness = nullptr;
  OwnedVec vector;
  check_petsc(EPSGetConverged(eps, &count));
  check_petsc(EPSGetOperators(eps, &stiffness, nullptr));
  check_petsc(MatCreateVecs(stiffness, vector.out(), nullptr));
  Matrix vectors(rows, count);
  for (PetscInt pair = 0; pair < count; ++pair) {
    check_petsc(EPSGetEigenvector(eps, pair, vector, nullptr));
    vectors.col(pair) = read_vec(vector);
  }
  return vectors;
}

Matrix by_slicing(EPS eps, const Pencil& pencil, const CountedInterval& interval) {
  const OwnedMat stiffness = by_entries(pencil.parts().stiffness);
  const OwnedMat mass = by_entries(pencil.parts().mass);
  check_petsc(EPSSetOperators(eps, stiffness, mass));
  check_petsc(EPSSetWhichEigenpairs(eps, EPS_ALL));
  check_petsc(EPSSetInterval(eps, interval.lower, interval.upper));

  ST transform = nullptr;
  check_petsc(EPSGetST(eps, &transform));
  check_petsc(STSetType(transform, STSINVERT));
  set_mumps_defaults();
  for (const auto& [option, value] : {std::pair("-st_ksp_type", "preonly"),
                                      {"-st_pc_type", "cholesky"},
                                      {"-st_pc_factor_mat_solver_type", "mumps"}}) {
    check_petsc(PetscOptionsSetValue(nullptr, option, value));
  }
  Matrix vectors = solve_for_vectors(eps, pencil.rows());
  for (const char* option : {"-st_ksp_type", "-st_pc_type", "-st_pc_factor_mat_solver_type"}) {
    check_petsc(PetscOptionsClearValue(nullptr, option));
  }
  return vectors;
}

/// With B and the solve of a spectral transformation as operators.
Matrix by_operators(EPS eps, const Pencil& pencil, STType type, const BlockOperator& mass,
                    BlockOperator solve) {
  const OwnedMat shell = shell_matrix(pencil.comm(), pencil.rows(), mass);
  check_petsc(EPSSetOperators(eps, pencil.parts().stiffness.handle(), shell));

  ST transform = nullptr;
  KSP linear_solver = nullptr;
  PC preconditioner = nullptr;
  check_petsc(EPSGetST(eps, &transform));
  check_petsc(STSetType(transform, type));
  check_petsc(STSetMatMode(transform, ST_MATMODE_SHELL));
  check_petsc(STGetKSP(transform, &linear_solver));
  check_petsc(KSPSetType(linear_solver, KSPPREONLY));
  check_petsc(KSPGetPC(linear_solver, &preconditioner));
  check_petsc(PCSetType(preconditioner, PCSHELL));
  check_petsc(PCShellSetContext(preconditioner, &solve));
  check_petsc(PCShellSetApply(preconditioner, [](PC self, Vec in, Vec out) {
    BlockOperator* context = nullptr;
    static_cast<void>(PCShellGetContext(self, &context));
    return apply_to_vec(*context, in, out);
  }));
  return solve_for_vectors(eps, pencil.rows());
}

Matrix by_shift_and_invert(EPS eps, Pencil& pencil, const CountedInterval& interval) {
  pencil.shift_to(interval.lower > 0 ? (interval.lower + interval.upper) / 2 : interval.lower);
  check_petsc(EPSSetWhichEigenpairs(eps, EPS_TARGET_MAGNITUDE));
  check_petsc(EPSSetTarget(eps, pencil.shift()));
  // Our residual weighs what is left along the zero modes far more than SLEPc's does.
  check_petsc(EPSSetTolerances(eps, 1e-11, PETSC_DEFAULT));
  check_petsc(EPSSetDimensions(eps, interval.count, PETSC_DECIDE, PETSC_DECIDE));
  return by_operators(
      eps, pencil, STSINVERT, [&](const MatrixView& x) { return pencil.mass(x); },
      [&](const MatrixView& loads) { return pencil.solve(loads); });
}

Matrix by_preconditioning(EPS eps, Pencil& pencil, const CountedInterval& interval) {
  if (pencil.parts().constraints.cols() > 0 || interval.lower > 0) {
    throw InputError(
        "this solver of SLEPc's cannot keep the volume of a sealed tank, or skip the modes below a "
        "band; use -eps_type krylovschur");
  }
  pencil.shift_to(interval.lower);
  check_petsc(EPSSetWhichEigenpairs(eps, EPS_SMALLEST_REAL));
  check_petsc(EPSSetDimensions(eps, interval.count, PETSC_DECIDE, PETSC_DECIDE));
  return by_operators(
      eps, pencil, STPRECOND, [&](const MatrixView& x) { return pencil.mass(x); },
      [&](const MatrixView& loads) { return pencil.factor().solve(loads); });
}

std::string chosen_type() {
  std::array<char, 64> type{};
  check_petsc(
      PetscOptionsGetString(nullptr, nullptr, "-eps_type", type.data(), type.size(), nullptr));
  return type.data();
}

}  // namespace

bool is_slepc_chosen() {
  // The first release registered its own solver under the second name.
  const std::string type = chosen_type();
  return !type.empty() && type != "blockdavidson";
}

Matrix slepc_eigenvectors(Pencil& pencil, const Band& band) {
  const CountedInterval interval = timed("Sturm counts", [&] { return enclose(pencil, band); });
  if (interval.count == 0) {
    return Matrix(pencil.rows(), 0);
  }

  const std::string type = chosen_type();
  OwnedEps eps;
  check_petsc(EPSCreate(pencil.comm().handle(), eps.out()));
  if (EPSSetType(eps, type.c_str()) != 0) {
    throw InputError("SLEPc has no solver \"{}\"; use -eps_type krylovschur", type);
  }
  check_petsc(EPSSetProblemType(eps, EPS_GHEP));

  if (type == EPSGD || type == EPSJD || type == EPSLOBPCG || type == EPSRQCG) {
    return by_preconditioning(eps, pencil, interval);
  }
  const bool is_sparse = pencil.parts().surface == nullptr && pencil.null_vectors().cols() == 0;
  return is_sparse && type == EPSKRYLOVSCHUR ? by_slicing(eps, pencil, interval)
                                             : by_shift_and_invert(eps, pencil, interval);
}

}  // namespace wetmodes

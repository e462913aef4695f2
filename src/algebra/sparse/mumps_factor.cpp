#include <dmumps_c.h>
#include <petscsf.h>

#include <algorithm>
#include <numeric>

#include "algebra/sparse/factor_method.hpp"
#include "algebra/sparse/sparse_factor.hpp"

namespace wetmodes {
namespace {

/// One MUMPS instance. Controls and results are numbered from 1, as in its manual.
///
/// It is called directly, with right-hand sides and solutions distributed. PETSc's wrapper gathers
/// a block of right-hand sides on one rank, so that a second rank slows the solve down.
class Mumps : public FactorMethod {
 public:
  Mumps(const SparseMatrix& stiffness, const SparseMatrix& mass,
        const std::vector<Index>& permutation)
      : comm_(stiffness.comm()), own_rows_(stiffness.local_size()) {
    state_.sym = 2;  // symmetric, perhaps indefinite
    state_.par = 1;  // the first rank works too
    state_.comm_fortran = static_cast<MUMPS_INT>(MPI_Comm_c2f(comm_.handle()));
    run(Job::start);

    control(1) = control(2) = control(3) = control(4) = 0;  // silence
    control(7) = 1;                                         // our order
    control(12) = 1;                                        // and no other
    control(13) = 1;                                        // a last front whose inertia is known
    control(15) = -dofs_per_node;                           // analysis by blocks
    control(18) = 3;                                        // distributed matrix
    control(20) = 10;                                       // distributed right-hand sides
    control(21) = 1;                                        // distributed solutions
    control(27) = 64;                                       // right-hand sides at a time

    std::iota(own_rows_.begin(), own_rows_.end(), dofs_per_node * stiffness.block_rows().begin + 1);
    analyse(stiffness, mass, permutation);
  }

  ~Mumps() override {
    if (std::uncaught_exceptions() == 0) {  // ending is collective
      state_.job = static_cast<MUMPS_INT>(Job::end);
      dmumps_c(&state_);
    }
  }

  Mumps(const Mumps&) = delete;
  Mumps& operator=(const Mumps&) = delete;

  int factorise(double shift, const Vector& added) override {
    factorise(shift, added, shift >= 0);
    return result(12);
  }

  std::optional<int> count_negative(double /*shift*/, const Vector& /*added*/) override {
    return std::nullopt;
  }

  Matrix solve(const MatrixView& loads, Pruning /*pruning*/) override {
    Matrix solution(loads.rows(), loads.cols());
    if (loads.cols() == 0) {
      return solution;
    }
    const MUMPS_INT held_here = state_.info[22];
    Matrix scattered(std::max(held_here, 1), loads.cols());
    std::vector<MUMPS_INT> scattered_rows(scattered.rows());
    double nothing = 0;
    MUMPS_INT no_row = 0;

    state_.nrhs = static_cast<MUMPS_INT>(loads.cols());
    state_.nloc_rhs = static_cast<MUMPS_INT>(loads.rows());
    state_.lrhs_loc = std::max(static_cast<MUMPS_INT>(loads.outerStride()), 1);
    state_.irhs_loc = own_rows_.empty() ? &no_row : own_rows_.data();
    state_.rhs_loc = own_rows_.empty() ? &nothing : const_cast<double*>(loads.data());
    state_.lsol_loc = static_cast<MUMPS_INT>(scattered.rows());
    state_.isol_loc = scattered_rows.data();
    state_.sol_loc = scattered.data();
    run(Job::solve);

    if (to_owners_ == nullptr) {
      plan_return(std::span(scattered_rows).first(held_here));
    }
    for (Eigen::Index column = 0; column < loads.cols(); ++column) {
      const double* from = scattered.col(column).data();
      double* to = solution.col(column).data();
      check_petsc(PetscSFReduceBegin(to_owners_, MPI_DOUBLE, from, to, MPI_REPLACE));
      check_petsc(PetscSFReduceEnd(to_owners_, MPI_DOUBLE, from, to, MPI_REPLACE));
    }
    return solution;
  }

 private:
  enum class Job { start = -1, end = -2, analyse = 1, factorise = 2, solve = 3 };

  MUMPS_INT& control(int number) { return state_.icntl[number - 1]; }
  MUMPS_INT result(int number) const { return state_.infog[number - 1]; }

  bool attempt(Job job) {
    state_.job = static_cast<MUMPS_INT>(job);
    dmumps_c(&state_);
    return result(1) >= 0;
  }

  void run(Job job) {
    if (!attempt(job)) {
      fail();
    }
  }

  [[noreturn]] void fail() const {
    if (result(1) == -5 || result(1) == -7 || result(1) == -13) {
      throw Error("the sparse factor does not fit in memory; ask for more, or for more nodes");
    }
    if (result(1) == -6 || result(1) == -10) {
      throw SingularMatrix();
    }
    throw Error("MUMPS failed with INFOG(1) = {}, INFOG(2) = {}", result(1), result(2));
  }

  void factorise(double shift, const Vector& added, bool definite) {
    std::ranges::copy(added, values_.begin());
    std::ranges::transform(mass_values_, values_.end() - std::ssize(mass_values_),
                           [&](double value) { return shift * value; });
    state_.cntl[0] = definite ? 0 : 0.01;  // the pivot threshold
    control(8) = definite ? 0 : 7;         // scaling, which makes that threshold free of units

    // Delayed pivots need more work space than the analysis foresaw.
    for (control(14) = 20; !attempt(Job::factorise); control(14) *= 2) {
      const bool short_of_space =
          result(1) == -8 || result(1) == -9 || result(1) == -17 || result(1) == -20;
      if (!short_of_space || control(14) > 2000) {
        fail();
      }
    }
    to_owners_ = {};
  }

  /// Stores a diagonal, and the lower triangles of K and M; MUMPS adds entries that share a place.
  void analyse(const SparseMatrix& stiffness, const SparseMatrix& mass,
               const std::vector<Index>& node_places) {
    const auto collect = [&](const SparseMatrix& matrix, std::vector<double>& values) {
      matrix.for_each_entry([&](Index row, Index column, double value) {
        if (column <= row && value != 0) {
          rows_.push_back(row + 1);
          columns_.push_back(column + 1);
          values.push_back(value);
        }
      });
    };
    rows_ = columns_ = own_rows_;
    values_.resize(rows_.size());
    collect(stiffness, values_);
    collect(mass, mass_values_);
    values_.resize(rows_.size());

    std::vector<MUMPS_INT> permutation;
    for (const Index place : node_places) {
      for (int component = 1; component <= dofs_per_node; ++component) {
        permutation.push_back(dofs_per_node * place + component);
      }
    }

    state_.n = stiffness.size();
    state_.nnz_loc = std::ssize(values_);
    state_.irn_loc = rows_.data();
    state_.jcn_loc = columns_.data();
    state_.a_loc = values_.data();
    state_.perm_in = permutation.data();
    run(Job::analyse);
    state_.perm_in = nullptr;
  }

  /// MUMPS leaves each row of a solution on the rank that eliminated it.
  void plan_return(std::span<const MUMPS_INT> scattered_rows) {
    std::vector<PetscInt> rows(scattered_rows.size());
    std::ranges::transform(scattered_rows, rows.begin(), [](MUMPS_INT row) { return row - 1; });

    PetscOwner<PetscLayout, PetscLayoutDestroy> layout;
    check_petsc(PetscLayoutCreateFromSizes(comm_.handle(), static_cast<PetscInt>(own_rows_.size()),
                                           state_.n, 1, layout.out()));
    check_petsc(PetscSFCreate(comm_.handle(), to_owners_.out()));
    check_petsc(PetscSFSetGraphLayout(to_owners_, layout, static_cast<PetscInt>(rows.size()),
                                      nullptr, PETSC_COPY_VALUES, rows.data()));
  }

  Comm comm_;
  DMUMPS_STRUC_C state_{};
  std::vector<MUMPS_INT> own_rows_;
  std::vector<MUMPS_INT> rows_;
  std::vector<MUMPS_INT> columns_;
  std::vector<double> values_;
  std::vector<double> mass_values_;
  PetscOwner<PetscSF, PetscSFDestroy> to_owners_;
};

}  // namespace

std::unique_ptr<FactorMethod> mumps_factor(const SparseMatrix& stiffness, const SparseMatrix& mass,
                                           const std::vector<Index>& permutation) {
  return std::make_unique<Mumps>(stiffness, mass, permutation);
}

}  // namespace wetmodes

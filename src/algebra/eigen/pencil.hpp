#pragma once

#include <memory>
#include <optional>

#include "algebra/eigen/surface_mass.hpp"
#include "algebra/sparse/constrained_factor.hpp"

namespace wetmodes {

class SurfaceSpace;

/// Eigenpairs of a pencil. All but `vectors` is the same on every rank.
struct Eigenpairs {
  Vector values;   ///< ascending; exactly zero where the strain energy is below rounding error
  Matrix vectors;  ///< this rank's rows; xᵀ B x = 1
  Vector residuals;
  /// The surface's impulses in each vector, which are costly to make again. No rows if dry.
  Matrix impulses;
  int iterations = 0;

  Index size() const { return static_cast<Index>(values.size()); }

  /// Keeps these pairs, in this order, without a second copy of the vectors.
  void keep(std::span<const Index> pairs);
};

/// The eigenproblem K x = λ B x with B = M + F, and its shifted matrix K − σ B. K and M are
/// symmetric and may both be singular, though not in the same direction. All calls are collective,
/// and vectors have this rank's rows.
class Pencil {
 public:
  /// What is referred to must outlive the pencil. Pencils may take turns with one factor, each
  /// starting with `shift_to`.
  struct Parts {
    const SparseMatrix& stiffness;
    const SparseMatrix& mass;
    SparseFactor& factor;
    /// Positive and far above the rounding error of K, but as a rule below the first elastic
    /// eigenvalue.
    double small_shift = 0;

    /// F; null for none.
    const SurfaceMass* surface = nullptr;
    /// Columns to which every motion is orthogonal.
    Matrix constraints;
    /// Motions without strain and with so little mass that no shift lifts them out of rounding
    /// error. They are eigenvectors, which solves keep clear of.
    Matrix light_mechanisms;
    /// The residual that solves with F must allow eigenvectors to reach.
    double tolerance = 1e-6;
  };

  explicit Pencil(Parts parts);
  ~Pencil();

  Pencil(const Pencil&) = delete;
  Pencil& operator=(const Pencil&) = delete;

  const Parts& parts() const { return parts_; }
  Comm comm() const { return parts_.stiffness.comm(); }
  Index rows() const { return parts_.stiffness.local_size(); }
  const Vector& stiffness_diagonal() const { return stiffness_diagonal_; }

  /// The light mechanisms that meet the constraints, orthonormal in B.
  const Matrix& null_vectors() const { return null_vectors_; }

  /// G P x, for `mass`.
  Matrix impulses(const MatrixView& vectors) const;
  Matrix mass(const MatrixView& vectors, const MatrixView& impulses) const;
  Matrix mass(const MatrixView& vectors) const { return mass(vectors, impulses(vectors)); }
  Matrix mass(const Eigenpairs& pairs, Slice some) const;

  /// Factors K − σ M, unless that factor is at hand.
  void shift_to(double shift);
  double shift() const { return shift_; }

  /// The Sturm count: how many eigenvalues lie below the shift. With F, it may fall short after a
  /// solve.
  int count();

  /// The count for any bound, as a proof. `shift_to` must follow before a solve.
  int count_below(double bound);

  /// A bound above all eigenvalues but those that only rounding error makes finite, and their
  /// number. `shift_to` must follow before a solve.
  std::pair<double, int> count_all();

  /// (K − σ B)⁻¹ · loads, among the vectors that meet the constraints.
  Matrix solve(const MatrixView& loads);

  /// B times results of `solve` at the present shift, which needs no flow to be solved.
  Matrix mass_of_solutions(const MatrixView& vectors) const;

  /// Of K − σ M alone, with the constraints.
  const ConstrainedFactor& factor() const { return *factor_; }

 private:
  void find_null_vectors();

  Parts parts_;
  Vector stiffness_diagonal_;
  Matrix null_vectors_;
  Matrix mass_times_null_;

  double shift_ = 0;
  std::optional<ConstrainedFactor> factor_;
  std::unique_ptr<SurfaceSpace> space_;
};

}  // namespace wetmodes

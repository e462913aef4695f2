#pragma once

#include <optional>

#include "wetmodes/core/comm.hpp"

namespace wetmodes {

struct Spectrum {
  Vector values;  ///< ascending
  Matrix vectors;
};

/// All eigenpairs of a small symmetric matrix, by LAPACK.
Spectrum symmetric_spectrum(Matrix matrix);

/// Those of matrix · x = value · metric · x, or nothing if the metric is not positive definite.
std::optional<Spectrum> symmetric_spectrum(Matrix matrix, Matrix metric);

/// The same by Jacobi's rotations, for a nearly diagonal matrix whose entries differ by many orders
/// of magnitude. The small eigenvalues come out as accurately as the large ones.
Spectrum graded_spectrum(Matrix matrix);

/// L in matrix = L Lᵀ, or nothing if the matrix is not positive definite.
std::optional<Matrix> cholesky_factor(Matrix matrix);

/// The combinations of some vectors that are orthonormal, from their Gram matrix (Stathopoulos
/// and Wu's SVQB). Combinations whose squared length is below `least` are left out.
Matrix orthonormal_combinations(const Matrix& gram, double least);

/// The same for vectors of very different sizes, of which only dependent ones are left out.
Matrix unit_combinations(const Matrix& gram);

/// The same by Gram and Schmidt, so that each combination holds only the vectors up to its own.
Matrix gram_schmidt_combinations(const Matrix& gram);

/// matrix⁻¹ · loads, by LU with pivoting.
Matrix solve_linear(Matrix matrix, Matrix loads);

inline auto members(Spectrum& spectrum) {
  auto& [values, vectors] = spectrum;
  return std::tie(values, vectors);
}

}  // namespace wetmodes

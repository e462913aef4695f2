#include "algebra/nonlinear/small_newton.hpp"

extern "C" {
void dgetrf_(const int* m, const int* n, double* a, const int* lda, int* pivots, int* info);
void dgetrs_(const char* transposed, const int* n, const int* columns, const double* a,
             const int* lda, const int* pivots, double* b, const int* ldb, int* info);
}

namespace wetmodes {

bool SmallNewton::renew(const Residual& residual, const Vector& unknowns, const Vector& rest,
                        const Vector& steps) {
  const auto size = static_cast<int>(unknowns.size());
  factor_.resize(size, size);
  for (int column = 0; column < size; ++column) {
    factor_.col(column) = residual(unknowns + steps[column] * Vector::Unit(size, column)) - rest;
  }
  int info = 0;
  pivots_.resize(size);
  dgetrf_(&size, &size, factor_.data(), &size, pivots_.data(), &info);
  return info == 0;
}

bool SmallNewton::solve(const Residual& residual, Vector& unknowns, const Vector& steps) {
  constexpr double tolerance = 1e-9;
  constexpr double rounding = 1e-6;
  const auto size = static_cast<int>(unknowns.size());
  Vector rest = residual(unknowns);

  for (int iteration = 0; iteration < 60 && size > 0 && !(rest.norm() <= tolerance); ++iteration) {
    const bool is_fresh = factor_.rows() != size;
    if (is_fresh && !renew(residual, unknowns, rest, steps)) {
      forget();
      return false;
    }
    const int one = 1;
    int info = 0;
    Vector move = -rest;
    dgetrs_("N", &size, &one, factor_.data(), &size, pivots_.data(), move.data(), &size, &info);
    move = move.cwiseProduct(steps);

    const double before = rest.norm();
    rest = residual(unknowns + move);
    for (int halving = 0; halving < 12 && before > rounding && !(rest.norm() < before); ++halving) {
      move /= is_fresh ? 2 : 1e3;
      rest = residual(unknowns + move);
    }
    unknowns += move;

    if (!(rest.norm() < before / 5)) {
      if (rest.norm() <= rounding && (is_fresh || rest.norm() <= 30 * tolerance)) {
        return true;
      }
      forget();
    }
  }
  return size == 0 || rest.norm() <= rounding;
}

}  // namespace wetmodes

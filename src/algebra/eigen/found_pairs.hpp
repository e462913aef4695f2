#pragma once

#include "algebra/eigen/pencil.hpp"

namespace wetmodes {

/// Vectors that may be eigenvectors, with what the pencil itself says of them.
struct Candidates {
  Eigenpairs pairs;  ///< in no order; the values are Rayleigh quotients
  Vector rounding;   ///< what rounding error in K can add to each value

  /// Scales the vectors to unit mass, and measures their residuals with the pencil's present
  /// factor. `impulses` has no columns if they are not known. Collective.
  ///
  /// The residual is e = (K − σ M)⁻¹ (K x − λ B x) in the norm of K + |σ| M, over the root of λ. It
  /// does not depend on units, and the error of λ is about its square.
  Candidates(const Pencil& pencil, Matrix vectors, Matrix impulses = {});

  void keep(std::span<const Index> kept);

  /// Leaves an orthonormal basis of each repeated eigenvalue's vectors, without doubles.
  /// Collective.
  void remove_doubles(const Pencil& pencil);
};

/// One step of inverse iteration, orthogonal in B to `others`. Taken as a correction, it also mends
/// the factor's rounding errors. Collective.
Candidates improve(Pencil& pencil, const Eigenpairs& pairs, const Matrix& others,
                   bool as_correction);

/// The eigenpairs that a search has accepted so far.
class FoundPairs {
 public:
  explicit FoundPairs(const Pencil& pencil);

  void add(Candidates candidates);

  Index size() const { return pairs_.size(); }
  /// In the order of their finding.
  const Matrix& vectors() const { return pairs_.vectors; }

  /// Of the pair at a place in the ascending order.
  Index column(Index place) const { return order_[place]; }
  double value(Index place) const { return pairs_.values[order_[place]]; }
  /// How far from that value a factor's inertia may see it.
  double doubt(Index place) const;

  /// The number of values below a bound.
  Index place_of(double bound) const;

  /// The fewest and the most that a Sturm count can see between two bounds.
  std::pair<int, int> seen_between(double lower, double upper) const;

  /// Ascending.
  Eigenpairs take() &&;

 private:
  Eigenpairs pairs_;
  Vector rounding_;
  std::vector<Index> order_;
};

}  // namespace wetmodes

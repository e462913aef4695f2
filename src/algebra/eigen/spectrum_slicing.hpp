#pragma once

#include <limits>
#include <map>

#include "algebra/eigen/pencil.hpp"

namespace wetmodes {

/// The lowest `count` eigenvalues from `lower` on, as far as they lie below `upper`.
struct Band {
  static constexpr int all = std::numeric_limits<int>::max();

  int count = all;
  double lower = -HUGE_VAL;
  double upper = HUGE_VAL;
  /// Whether the pairs below `lower` are left out. It must then be clear of the zero modes.
  bool skips_lower = false;
};

/// For some bounds, the number of eigenvalues below.
using SturmCounts = std::map<double, int>;

struct EigenRequest {
  Band band;
  double tolerance = 1e-6;

  /// Vectors that may be eigenvectors already, and their impulses if those are at hand.
  Matrix known;
  Matrix known_impulses;
  /// Motions among whose combinations the zero modes may be.
  Matrix rigid_motions;
  SturmCounts counts;
  /// The eigenvalues without the surface's mass, ascending. They place the first shift, and shifts
  /// keep clear of them, since the factor is singular there.
  Vector guide;

  /// Gets the accepted vectors in the order of their finding: when the known ones are checked,
  /// after each step, and a last time. It may throw on all ranks.
  std::function<void(const Matrix& found)> on_progress;

  /// About so many pairs are sought at one shift.
  int slice_size = 160;
};

/// No shift gave a pair that a count shows to exist. Thrown on all ranks.
class UnresolvedSpectrum : public Error {
 public:
  /// `vector` is this rank's rows of the best attempt, or empty.
  UnresolvedSpectrum(double value, Vector vector)
      : Error("the eigenvalues near {:.6g} cannot be resolved in double precision", value),
        value_(value),
        vector_(std::move(vector)) {}

  double value() const { return value_; }
  const Vector& vector() const { return vector_; }

 private:
  double value_;
  Vector vector_;
};

/// The band's eigenpairs, with any that follow it and were found on the way. Collective.
///
/// Sturm counts show where pairs are missing, and block Lanczos runs at shifts there find them,
/// until the counts prove the band complete. Every pair passes a check of its true residual.
Eigenpairs slice_spectrum(Pencil& pencil, EigenRequest request);

}  // namespace wetmodes

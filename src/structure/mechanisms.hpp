#pragma once

#include "algebra/sparse/sparse_factor.hpp"
#include "structure/structure.hpp"

/// Motions without strain energy. The measure of a motion's energy is what it would have if nothing
/// in K cancelled: xᵀ D x, with D the diagonal. All calls are collective.
namespace wetmodes {

/// With its diagonal raised by this share, any K can be factored.
inline constexpr double diagonal_regularisation = 1e-14;

/// Less energy than this share is none. Rounding error leaves about 1e-16.
inline constexpr double mechanism_share = 2e-15;

/// D, with ones in place of zeros.
Vector energy_weights(const SparseMatrix& stiffness);

/// Some of the softest motions, at xᵀ D x = 1, by inverse iteration with a regularised factor.
Matrix softest_motions(const Structure& structure, const Vector& weights,
                       const BlockOperator& solve, int count);

/// The ids of the nodes that take part in a motion, on all ranks.
std::vector<Id> moving_nodes(const Structure& structure, const Vector& weights,
                             const Vector& motion);

/// What an eigen-solve must know of them.
struct Mechanisms {
  /// Far above the rounding error of K, so that a free structure can be factored, and as a rule
  /// below its first elastic eigenvalue.
  double small_shift = 0;
  /// Those whose mass is too small for that shift to lift them out of rounding error, such as the
  /// roll of a beam with placeholders for rotary inertias.
  Matrix light;
};

/// Factors K + small_shift · M. A motion with neither stiffness nor mass, such as the twist of a
/// free beam, gets a spring in K and in the factor, which changes no frequency.
Mechanisms hold_mechanisms(Structure& structure, SparseFactor& factor);

}  // namespace wetmodes

#pragma once

#include "wetmodes/core/types.hpp"

/// Changes of DOFs for element matrices with six rows a node.
namespace wetmodes {

/// Turns a symmetric matrix from local to basic axes. The columns of `axes` are the local ones.
void turn_to_basic(Matrix& matrix, const Mat3& axes);

/// Hands the DOFs of the element's point `slot` to a node. The point lies at `arm` from the
/// node, on a rigid link.
void link_to_node(Matrix& matrix, int slot, const Vec3& arm);

/// left · right, and mapᵀ · matrix · map. Eigen's general product is slow to compile, so the
/// elements share these.
Matrix times(const Matrix& left, const Matrix& right);
Matrix congruent(const Matrix& matrix, const Matrix& map);

}  // namespace wetmodes

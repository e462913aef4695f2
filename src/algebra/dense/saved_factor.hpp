#pragma once

#include <functional>

#include "algebra/dense/dense_matrix.hpp"

namespace wetmodes {

/// Puts a checkpoint's factor in the matrix's place, and returns whether it did. Another release
/// may have made other panels from the same inputs, so the factor must give back the matrix's first
/// column, in which every panel has a part. `multiply_out` makes that from the factor's own first
/// column. Collective.
bool take_saved_factor(const Checkpoint& checkpoint, const std::string& name, DenseMatrix& matrix,
                       const std::function<Vector(const Vector&)>& multiply_out);

}  // namespace wetmodes

#pragma once

#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// Shells that hang together between stiffeners, webs, knuckles and supports.
struct PlatingField {
  std::vector<Index> shells;  ///< ascending
  double held_length = 0;     ///< of its outline
  double free_length = 0;
  /// The planes of symmetry on which it ends, each by a point and its normal.
  std::vector<std::pair<Vec3, Vec3>> mirrors;
  bool has_inner_node = false;
};

/// Among the shells that bend.
std::vector<PlatingField> find_plating_fields(const Model& model);

}  // namespace wetmodes

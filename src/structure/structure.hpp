#pragma once

#include "algebra/sparse/sparse_matrix.hpp"
#include "structure/assembly/part.hpp"

namespace wetmodes {

/// A model's K and M over the ranks, in terms of the unknowns of dof_map.hpp.
struct Structure {
  Part part;
  SparseMatrix stiffness;
  SparseMatrix mass;

  /// T: from the unknowns to the motion of `part.result_nodes` along the basic axes.
  SparseMatrix expansion;

  /// The unknowns in the six rigid motions about `middle`, as far as the supports let them follow.
  Matrix rigid_motions;
  Vec3 middle;
  Mat6 rigid_mass;  ///< about the origin

  std::int64_t free_count = 0;
  std::int64_t removed_count = 0;     ///< for want of stiffness
  std::vector<SingularDofs> removed;  ///< on the first rank
};

/// Collective; the model and the load case, which adds its supports and constraints, count on the
/// first rank only.
Structure assemble_structure(const Model& model, Comm comm, const LoadCase& load_case = {});

}  // namespace wetmodes

#pragma once

#include <variant>
#include <vector>

#include "input/draft.hpp"
#include "input/gmsh/msh_file.hpp"

namespace wetmodes::gmsh {

/// An element that lacks only its id and nodes.
using Pattern = std::variant<Shell, Beam, Rod, PointMass, Solid>;

struct Assignments {
  std::vector<Pattern> patterns;
  /// For each element of the file, a pattern of its dimension or `no_index`.
  std::vector<Index> pattern_of;
};

/// Gives a draft that has only sections its nodes, elements and groups. Nodes that no element with
/// a section uses are left out.
void build_structure(const MshFile& file, const Assignments& assignments, Draft& draft);

}  // namespace wetmodes::gmsh

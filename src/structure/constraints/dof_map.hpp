#pragma once

#include <vector>

#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// One term of a node's motion along the basic axes: `map` times the six unknowns of `master`.
struct Link {
  Index master = 0;
  Mat6 map = Mat6::Identity();
};

/// The motion of the nodes in terms of the unknowns, u = T q.
///
/// Every node has six unknowns along its own axes, so that the matrices consist of 6×6 blocks. An
/// unknown that is eliminated has a zero column in T; it gets a stiffness of its own, no mass, and
/// stays at zero.
struct DofMap {
  /// By node. No links stand for the usual case: the node's motion is its own unknowns.
  std::vector<std::vector<Link>> links;
  std::vector<Components> eliminated;
};

/// By node: what the model's supports and a load case's hold.
std::vector<Components> held_components(const Model& model, const LoadCase& load_case);

/// With the constraints of the model and of a load case eliminated, but nothing held yet.
DofMap constraint_map(const Model& model, const LoadCase& load_case);

void hold_dofs(DofMap& map, const std::vector<Components>& held);

/// The projector on the components that are not in `eliminated`.
Mat6 kept_components(Components eliminated);

/// Combinations of one node's unknowns that are taken out after assembly.
struct SingularDofs {
  Index node = 0;
  int count = 0;
  Mat6 projector = Mat6::Zero();
  bool had_mass = false;
};

void remove_dofs(DofMap& map, const std::vector<SingularDofs>& singular);

}  // namespace wetmodes

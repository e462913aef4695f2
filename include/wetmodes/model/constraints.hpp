#pragma once

/// \file
/// Supports and constraints. Nodes are indices into the mesh. These are plain values that own all
/// they hold. Nothing here is collective.
///
/// Components are along each node's own axes. A constraint's `origin` starts the messages about
/// it, as in "hull.bdf:120: RBE2 7".

#include <string>
#include <vector>

#include "wetmodes/model/mesh.hpp"

namespace wetmodes {

struct Support {
  Index node = 0;
  Components fixed;
};

struct NodeComponents {
  Index node = 0;
  Components components;
};

/// DOFs on one rigid body, whose motion six independent ones fix: RBE2, RBAR and RBE1.
struct RigidElement {
  std::string origin;
  std::vector<NodeComponents> independent;
  std::vector<NodeComponents> dependent;
};

/// Some DOFs of a reference node follow the rigid motion that best fits others: RBE3.
struct AveragingElement {
  struct Source {
    Index node = 0;
    Components components;
    double weight = 1;
  };

  std::string origin;
  NodeComponents reference;
  std::vector<Source> sources;
  /// The DOFs to eliminate in place of the reference's, if any: Nastran's UM.
  std::vector<NodeComponents> dependent;
};

/// Σ factor · DOF = 0, solved for the first DOF: MPC.
struct LinearConstraint {
  struct Term {
    Freedom freedom;
    double factor = 0;

    bool operator==(const Term&) const = default;
  };

  std::string origin;
  std::vector<Term> terms;
};

}  // namespace wetmodes

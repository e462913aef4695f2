#pragma once

#include "fluid/added_mass.hpp"
#include "structure/assembly/part.hpp"

namespace wetmodes {

/// P = B T: from a structure's unknowns straight to a surface's panel velocities. Each rank holds
/// the columns of its own unknowns, so a product touches only wet nodes and needs no exchange of
/// them.
class PanelLinks {
 public:
  /// Collective.
  PanelLinks(const PanelMotion& motion, const Part& part, Comm comm);

  Index panels() const { return panels_; }

  /// velocities += this rank's share of P · unknowns
  void add_velocities(const MatrixView& unknowns, Eigen::Ref<Matrix> velocities) const;

  /// forces += this rank's rows of Pᵀ · impulses
  void add_forces(const MatrixView& impulses, Eigen::Ref<Matrix> forces) const;

 private:
  /// A 1×3 block of P.
  struct Link {
    Index panel = 0;
    Index first_row = 0;
    std::array<double, 3> weights{};
  };

  Index panels_;
  std::vector<Link> links_;
};

}  // namespace wetmodes

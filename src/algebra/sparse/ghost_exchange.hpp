#pragma once

#include <petscsf.h>

#include <span>

#include "algebra/multivector.hpp"
#include "core/petsc.hpp"

namespace wetmodes {

/// Copies of some nodes of a multivector that is spread over the ranks in consecutive runs. The
/// pointers are to the first own node and the first copy. All calls are collective.
class GhostExchange {
 public:
  GhostExchange() = default;

  /// `copied` are numbers in the whole multivector.
  GhostExchange(Comm comm, Index own_nodes, std::span<const Index> ghost_nodes);

  void fetch(const double* own, double* ghosts) const;
  void add_back(const double* ghosts, double* own) const;

 private:
  PetscOwner<PetscSF, PetscSFDestroy> forest_;
};

}  // namespace wetmodes

#include "algebra/sparse/ghost_exchange.hpp"

#include <vector>

namespace wetmodes {
namespace {

MPI_Datatype node_type() {
  static MPI_Datatype type = MPI_DATATYPE_NULL;
  if (type == MPI_DATATYPE_NULL) {
    MPI_Type_contiguous(node_values, MPI_DOUBLE, &type);
    MPI_Type_commit(&type);
  }
  return type;
}

}  // namespace

GhostExchange::GhostExchange(Comm comm, Index own_nodes, std::span<const Index> ghost_nodes) {
  const std::vector<PetscInt> numbers(ghost_nodes.begin(), ghost_nodes.end());
  PetscOwner<PetscLayout, PetscLayoutDestroy> layout;
  check_petsc(PetscLayoutCreateFromSizes(comm.handle(), own_nodes, PETSC_DECIDE, 1, layout.out()));
  check_petsc(PetscSFCreate(comm.handle(), forest_.out()));
  check_petsc(PetscSFSetGraphLayout(forest_, layout, static_cast<PetscInt>(numbers.size()), nullptr,
                                    PETSC_COPY_VALUES, numbers.data()));
}

void GhostExchange::fetch(const double* own, double* ghosts) const {
  check_petsc(PetscSFBcastBegin(forest_, node_type(), own, ghosts, MPI_REPLACE));
  check_petsc(PetscSFBcastEnd(forest_, node_type(), own, ghosts, MPI_REPLACE));
}

void GhostExchange::add_back(const double* ghosts, double* own) const {
  check_petsc(PetscSFReduceBegin(forest_, node_type(), ghosts, own, MPI_SUM));
  check_petsc(PetscSFReduceEnd(forest_, node_type(), ghosts, own, MPI_SUM));
}

}  // namespace wetmodes

#include "structure/elements/element.hpp"

namespace wetmodes {

ElementMatrices element_matrices(const Mesh& /*mesh*/, const PointMass& mass, MassForm /*form*/) {
  return {Matrix::Zero(dofs_per_node, dofs_per_node), mass.matrix};
}

}  // namespace wetmodes

#pragma once

#include "wetmodes/model/mesh.hpp"

namespace wetmodes {

/// Thermal loads on a solid and stresses in it. Nodal vectors are laid out as in element.hpp. The
/// free strains have a column for each node, or none.
Vector equivalent_loads(const Mesh& mesh, const Solid& solid, const Matrix& free_strains);

/// At the centre, in the order of SolidSection.
Vec6 solid_stress(const Mesh& mesh, const Solid& solid, const Vector& motion,
                  const Matrix& free_strains = {});

}  // namespace wetmodes

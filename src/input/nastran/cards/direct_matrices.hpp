#pragma once

#include "input/nastran/control/case_control.hpp"
#include "input/nastran/deck.hpp"

namespace wetmodes::nastran {

/// Adds the DMIG matrices that K2GG and M2GG select to the mesh, and the columns of those that P2G
/// selects to the load cases in turn.
void add_direct_matrices(const Source& source, const Bulk& bulk, const CaseControl& control,
                         Deck& deck);

}  // namespace wetmodes::nastran

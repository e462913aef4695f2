#pragma once

#include "input/nastran/control/case_control.hpp"
#include "input/nastran/deck.hpp"

namespace wetmodes::nastran {

/// Tells `omissions` of the parts that are more than a partition of one model.
void refuse_other_parts(const Source& source, const Bulk& bulk, Omissions& omissions);

/// Makes one model of the superelements, once the points are read: GRIDs of two parts that coincide
/// are tied, as Nastran's search for boundaries does. Notes that reductions are not applied.
void join_superelements(const Source& source, const Bulk& bulk, const CaseControl& control,
                        Purpose purpose, Deck& deck);

}  // namespace wetmodes::nastran

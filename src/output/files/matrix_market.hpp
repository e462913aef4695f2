#pragma once

#include "wetmodes/analysis/modes.hpp"
#include "wetmodes/output/result_folder.hpp"

namespace wetmodes {

/// Drafts K.mtx, M.mtx, F.mtx, freedoms.csv, and sealed.mtx if there are sealed tanks. Collective.
void write_matrix_market(const ResultFolder& folder, const ExportedMatrices& matrices);

}  // namespace wetmodes

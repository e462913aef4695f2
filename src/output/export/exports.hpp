#pragma once

#include "wetmodes/analysis/modes.hpp"
#include "wetmodes/analysis/statics.hpp"
#include "wetmodes/output/result_folder.hpp"

namespace wetmodes {

/// The names of the files that these exports always have.
std::vector<std::string> export_files(const ResultExports& exports);

/// Drafts the files of `model.exports`. Mode shapes are read one by one from the draft of
/// results.h5, which must be closed. Collective; the model counts on the first rank only.
void write_exports(const ResultFolder& folder, const Model& model, const ModesResult& result);
void write_exports(const ResultFolder& folder, const Model& model, const StaticResult& result);

}  // namespace wetmodes

#pragma once

/// \file
/// The result files, in the model's units. The functions that give text or read a summary are not
/// collective, and need the first rank's result. Nothing here keeps a reference to its arguments.

#include <string>
#include <vector>

#include "wetmodes/analysis/check.hpp"
#include "wetmodes/analysis/modes.hpp"
#include "wetmodes/analysis/statics.hpp"
#include "wetmodes/analysis/transient.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/core/phase.hpp"
#include "wetmodes/output/result_folder.hpp"

namespace wetmodes {

/// The format of results.h5 and summary.json. Later releases open every earlier one.
inline constexpr int results_format = 1;

/// Raised whenever a release may give other results for the same inputs. A study then solves its
/// stored runs again, so that no table mixes two methods.
inline constexpr int method_revision = 4;

/// Drafts results.h5, results.xdmf and any tables. Collective; the model counts on the first rank
/// only.
void write_fields(const ResultFolder& folder, const Model& model, const ModesResult& result);
void write_fields(const ResultFolder& folder, const Model& model, const StaticResult& result);
void write_fields(const ResultFolder& folder, const Model& model, const CheckResult& result);
void write_fields(const ResultFolder& folder, const Model& model, const AddedMassResult& result);
void write_fields(const ResultFolder& folder, const Model& model, const MooringResult& result);
void write_fields(const ResultFolder& folder, const Model& model, const TransientResult& result);

/// What the summary tells about the run itself.
struct RunRecord {
  std::string title;
  std::vector<Remark> remarks;
  RunCost cost;
  std::string fingerprint;              ///< of the inputs
  std::vector<std::string> conditions;  ///< the case's, for a check
  std::string modes_fingerprint;
  UpAxis up = UpAxis::z;
};

/// The fingerprint in a folder's summary.json; empty if there is none.
std::string stored_fingerprint(const std::filesystem::path& folder);

/// Whether a folder's summary.json is from a release whose methods may give other results.
bool is_outdated(const std::filesystem::path& folder);

/// For RunControl::stored_shapes: the modes in a folder, if they are of this fingerprint and can be
/// read. Otherwise it is empty. Collective.
decltype(RunControl::stored_shapes) stored_shapes(const std::filesystem::path& folder,
                                                  const std::string& modes_fingerprint, Comm comm);

/// The text of summary.json.
std::string summary_json(const ModesResult& result, const RunRecord& run);
std::string summary_json(const StaticResult& result, const RunRecord& run);
std::string summary_json(const CheckResult& result, const RunRecord& run);
std::string summary_json(const AddedMassResult& result, const RunRecord& run);
std::string summary_json(const MooringResult& result, const RunRecord& run);
std::string summary_json(const TransientResult& result, const RunRecord& run);

/// The tables that end a run in the terminal.
std::string summary_text(const ModesResult& result, const RunRecord& run);
std::string summary_text(const StaticResult& result, const RunRecord& run);
std::string summary_text(const CheckResult& result, const RunRecord& run);
std::string summary_text(const AddedMassResult& result, const RunRecord& run);
std::string summary_text(const MooringResult& result, const RunRecord& run);
std::string summary_text(const TransientResult& result, const RunRecord& run);

}  // namespace wetmodes

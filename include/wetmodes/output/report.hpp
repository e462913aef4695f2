#pragma once

/// \file
/// The report for a browser. Its figures are in the model's units. Nothing here keeps a reference
/// to its arguments.

#include <filesystem>
#include <string>

#include "wetmodes/output/result_folder.hpp"

namespace wetmodes {

/// Drafts summary.json from the first rank's text, and report.html from that and from the drafted
/// results.h5, if there is one. That file gets a copy of the summary, unless it has one.
/// Collective.
void write_summary_and_report(const ResultFolder& folder, const std::string& summary);

/// The text of report.html, from a results.h5 or the folder of a run. Throws an InputError if that
/// cannot be read. For one rank.
std::string stored_report(const std::filesystem::path& results);

}  // namespace wetmodes

#pragma once

#include "cli/arguments.hpp"
#include "core/status_line.hpp"
#include "wetmodes/output/report.hpp"
#include "wetmodes/output/results.hpp"

/// The steps that all commands share. They are collective, and a Case counts on the first rank
/// only.
namespace wetmodes {

/// With a condition's number turned into its name.
Case read_input(const std::filesystem::path& path, Overrides overrides, Purpose purpose, Comm comm);

/// The name of the condition that the user gave by name or number.
std::string condition_name(const std::string& choice, const std::vector<std::string>& names);

RunRecord record_run(const Case& input, Comm comm);

/// Shows a result, and publishes it if there is a folder, which has the drafts of its fields.
template <class Result>
void publish(const Case& input, const Result& result, const ResultFolder* folder, Comm comm) {
  const RunRecord run = record_run(input, comm);
  print_line(summary_text(result, run));
  if (folder != nullptr) {
    folder->write_text("resolved-case.toml", input.resolved);
    write_summary_and_report(*folder, comm.is_root() ? summary_json(result, run) : "");
    folder->publish();
    print_line("Results are in " + folder->path().string() + "; open report.html");
  }
}

/// Solves a case's modes into a folder, from its checkpoint if it has one.
void run_modes(const Arguments& arguments, const Case& input, const std::filesystem::path& path,
               ModesSolver& solver, Comm comm);

}  // namespace wetmodes

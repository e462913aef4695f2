#include "cli/commands.hpp"

#include <map>

#include "cli/runs.hpp"
#include "cli/studies.hpp"
#include "output/files/leak_file.hpp"

namespace wetmodes {
namespace {

template <class Analysis>
void run_analysis(const Arguments& arguments, const Case& input, Comm comm, Analysis analyse) {
  if (!input.conditions.empty() && !arguments.overrides.condition) {
    note(
        "these figures are of the case without its loading conditions; choose one with "
        "--condition");
  }
  std::optional<ResultFolder> folder;
  if (!arguments.output.empty()) {
    folder.emplace(arguments.output, comm);
  }
  const auto result = analyse();
  if (folder) {
    write_fields(*folder, input.model, result);
  }
  publish(input, result, folder ? &*folder : nullptr, comm);
}

void run_single(const Arguments& arguments, Purpose purpose, Comm comm) {
  const Case input = read_input(arguments.case_file, arguments.overrides, purpose, comm);
  const Model& model = input.model;
  const auto run = [&](auto analyse) { run_analysis(arguments, input, comm, analyse); };
  const LineSystem no_lines;
  const LineSystem& lines = model.mooring ? *model.mooring : no_lines;

  if (purpose == Purpose::transient) {
    const TransientSettings none;
    run([&] { return solve_transient(lines, input.transient ? *input.transient : none, comm); });
  } else if (purpose == Purpose::mooring || comm.any(model.mooring && model.mesh.nodes.empty())) {
    run([&] { return solve_mooring(lines, comm); });  // lines alone are checked by solving them
  } else if (purpose == Purpose::statics) {
    run([&] { return solve_statics(model, comm); });
  } else if (purpose == Purpose::added_mass) {
    run([&] { return solve_added_mass(model, comm, arguments.control); });
  } else {
    run([&] {
      auto result = check_model(model, comm, arguments.ranks, arguments.control.storage);
      check_conditions(arguments, input, comm);
      return result;
    });
  }
}

void run_report(const Arguments& arguments, Comm comm) {
  const auto& results = arguments.case_file;
  std::string page;
  comm.on_root([&] { page = stored_report(results); });

  const auto beside = std::filesystem::is_directory(results)
                          ? results
                          : std::filesystem::absolute(results).parent_path();
  const ResultFolder folder(arguments.output.empty() ? beside : arguments.output, comm);
  folder.write_text("report.html", page);
  folder.publish();
  print_line("The report is " + (folder.path() / "report.html").string());
}

/// Leaves a picture of the leak among the results, and says so.
[[noreturn]] void show_leak(const LeakError& leak, const std::filesystem::path& folder) {
  if (folder.empty()) {
    throw InputError("{}. With -o DIR, the place is written for ParaView", leak.what());
  }
  try {
    std::filesystem::create_directories(folder);
    write_leak_file(folder / leak_file_name, leak.picture());
  } catch (const std::exception& failure) {
    throw InputError("{}. No picture of it could be written: {}", leak.what(), failure.what());
  }
  throw InputError("{}. Open {} in ParaView to see the place", leak.what(),
                   (folder / leak_file_name).string());
}

}  // namespace

void run_command(const Arguments& arguments, Comm comm) try {
  if (arguments.command == "modes" || arguments.command == "response") {
    run_conditions(arguments, comm);
  } else if (arguments.command == "report") {
    run_report(arguments, comm);
  } else if (arguments.command == "converge") {
    run_convergence(arguments, comm);
  } else {
    const std::map<std::string, Purpose> purposes{{"static", Purpose::statics},
                                                  {"added-mass", Purpose::added_mass},
                                                  {"mooring", Purpose::mooring},
                                                  {"transient", Purpose::transient},
                                                  {"check", Purpose::check}};
    run_single(arguments, purposes.at(arguments.command), comm);
  }
} catch (const LeakError& leak) {
  show_leak(leak, arguments.output);  // only the first rank has one; the others have its message
}

}  // namespace wetmodes

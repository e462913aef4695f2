#include "cli/commands.hpp"

#include <map>

#include "cli/runs.hpp"
#include "cli/studies.hpp"

namespace wetmodes {
namespace {

template <class Analysis>
void run_analysis(const Arguments& arguments, const Case& input, Comm comm, Analysis analyse) {
  if (!input.conditions.empty() && !arguments.overrides.condition) {
    note("this is the case without its loading conditions; choose one with --condition");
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
    run([&] { return check_model(model, comm, arguments.ranks, arguments.control.storage); });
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

}  // namespace

void run_command(const Arguments& arguments, Comm comm) {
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
}

}  // namespace wetmodes

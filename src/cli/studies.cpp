#include "cli/studies.hpp"

#include <utility>
#include "cli/runs.hpp"
#include "core/messages.hpp"
#include "fluid/surface/openings.hpp"
#include "output/export/exports.hpp"
#include "wetmodes/model/refinement.hpp"
#include "wetmodes/output/studies.hpp"

namespace wetmodes {
namespace {

struct StudyRun {
  std::string name;
  std::function<Case()> read;
  /// What is done to the model before it is solved, on the first rank.
  std::function<void(Model&)> prepare;
};

using Gatherer = std::function<std::string(const ResultFolder&, const std::vector<StoredRun>&,
                                           const RunRecord&)>;

/// The first of the wanted exports that a stored run lacks; empty if it has them all.
std::string missing_export(const ResultExports& exports, const std::filesystem::path& path) {
  for (const auto& name : export_files(exports)) {
    if (!std::filesystem::exists(path / name)) {
      return name;
    }
  }
  return "";
}

void bring_up_to_date(const Arguments& arguments, const StudyRun& run, ModesSolver& solver,
                      Comm comm) {
  const auto path = arguments.output / run.name;
  print_line("\n== " + run.name);
  restart_cost();
  Case input = run.read();

  const bool is_done =
      from_root(comm, [&] { return stored_fingerprint(path) == input.fingerprint; });
  const bool is_old = is_done && from_root(comm, [&] { return is_outdated(path); });
  const std::string missing =
      is_done ? from_root(comm, [&] { return missing_export(input.model.exports, path); }) : "";
  if (!missing.empty()) {
    if (arguments.gather) {
      throw InputError("{} has no {}; leave out --gather to solve it again, or give --export none",
                       path.string(), missing);
    }
    print_line("The results in " + path.string() + " lack " + missing + ", and are solved again");
  } else if (is_done && (arguments.gather || (!arguments.fresh && !is_old))) {
    take_remarks();
    print_line("The results in " + path.string() + " are of these inputs, and are kept");
    return;
  }
  if (arguments.gather) {
    throw InputError("{} holds no results of these inputs; solve it before --gather",
                     path.string());
  }

  if (run.prepare) {
    comm.on_root([&] { run.prepare(input.model); });
  }
  run_modes(arguments, input, path, solver, comm);
}

/// `only`, if not empty, names the one run to solve, with no table.
void run_study(const Arguments& arguments, const Case& whole, const std::vector<StudyRun>& runs,
               const std::string& only, const Gatherer& gather_runs, Comm comm) {
  std::optional<ResultFolder> folder;
  if (only.empty()) {
    folder.emplace(arguments.output, comm);
  }

  std::vector<StoredRun> stored;
  std::optional<ModesSolver> solver(std::in_place, comm);
  for (const StudyRun& run : runs) {
    if (only.empty() || only == run.name) {
      bring_up_to_date(arguments, run, *solver, comm);
      stored.push_back({run.name, arguments.output / run.name});
    }
  }
  solver.reset();

  if (folder) {
    restart_cost();
    for (const auto& [name, path] : stored) {
      if (from_root(comm, [&path = path] { return is_outdated(path); })) {
        warn(
            "the results of '{}' are from a release with other methods; to solve it again, leave "
            "out --gather",
            name);
      }
    }
    const std::string table = gather_runs(*folder, stored, record_run(whole, comm));
    folder->write_text("resolved-case.toml", whole.resolved);
    folder->publish();
    print_line(table + "\nResults are in " + arguments.output.string());
  }
}

int level_count(const Arguments& arguments, const Case& input) {
  if (arguments.panels_only && input.model.fluids.empty()) {
    throw InputError("--refine panels needs a fluid; give the case one");
  }
  const int own = arguments.panels_only ? 0 : input.mesh_count;
  const int count = arguments.levels > 0 ? arguments.levels : own > 0 ? own : arguments.level;
  if (count == 0) {
    throw InputError("give --levels N, or list meshes under [converge] in a case");
  }
  if (own > 0 && count > own) {
    throw InputError("--levels is {}, but the case lists only {} meshes", count, own);
  }
  if (arguments.level > count) {
    throw InputError("--level is {}, but the study has only {} levels", arguments.level, count);
  }
  return count;
}

void halve_edges(Model& model, int times, bool panels_only) {
  if (panels_only) {
    for (auto& fluid : model.fluids) {
      fluid.panel_halvings += times;
    }
    return;
  }
  for (int step = 0; step < times; ++step) {
    model = refined(model);
  }
}

}  // namespace

void run_conditions(const Arguments& arguments, Comm comm) {
  const Purpose purpose = arguments.command == "response" ? Purpose::response : Purpose::modes;
  Overrides overrides = arguments.overrides;
  const auto choice = std::exchange(overrides.condition, std::nullopt);
  const Case whole = read_input(arguments.case_file, overrides, purpose, comm);
  const auto names = from_root(comm, [&] { return whole.conditions; });
  const std::string only = choice ? condition_name(*choice, names) : "";

  if (names.empty()) {
    if (arguments.gather) {
      throw InputError("--gather makes a table of loading conditions, but the case has none");
    }
    ModesSolver solver(comm);
    run_modes(arguments, whole, arguments.output, solver, comm);
    return;
  }

  std::vector<StudyRun> runs;
  for (const auto& name : names) {
    overrides.condition = name;
    runs.push_back({name, [&, overrides] {
                      return read_input(arguments.case_file, overrides, purpose, comm);
                    }});
  }
  run_study(arguments, whole, runs, only, gather_conditions, comm);
}

void check_conditions(const Arguments& arguments, const Case& whole, Comm comm) {
  if (arguments.overrides.condition) {
    return;
  }
  for (const auto& name : from_root(comm, [&] { return whole.conditions; })) {
    Overrides overrides = arguments.overrides;
    overrides.condition = name;
    const std::string preface = fmt::format("condition '{}': ", name);
    std::vector<Remark> remarks;
    try {
      remarks = remarks_of([&] {
        check_fluids(read_input(arguments.case_file, overrides, Purpose::check, comm).model, comm);
      });
    } catch (const LeakError& leak) {
      throw LeakError(preface, leak);
    } catch (const InputError& error) {
      throw InputError("{}{}", preface, error.what());
    }
    for (const auto& [kind, text] : remarks) {
      remark(kind, preface + text);
    }
    print_line(preface + "checked");
  }
}

void run_convergence(const Arguments& arguments, Comm comm) {
  const Case whole = read_input(arguments.case_file, arguments.overrides, Purpose::modes, comm);
  const int count = from_root(comm, [&] { return level_count(arguments, whole); });
  const bool halved = arguments.panels_only || !comm.any(whole.mesh_count > 0);
  const auto name_of = [](int level) { return fmt::format("level-{}", level); };

  std::vector<StudyRun> runs;
  for (int level = 1; level <= count; ++level) {
    const auto read = [&, level] {
      Overrides overrides = arguments.overrides;
      if (!halved) {
        overrides.mesh = level;
      }
      Case input = read_input(arguments.case_file, overrides, Purpose::modes, comm);
      input.fingerprint += fmt::format("-{}-{}", arguments.panels_only ? "panels" : "mesh", level);
      return input;
    };
    runs.push_back({name_of(level), read, [&, level](Model& model) {
                      halve_edges(model, halved ? level - 1 : 0, arguments.panels_only);
                    }});
  }

  const auto gather_runs = [&](const auto& folder, const auto& stored, const auto& record) {
    return gather_levels(folder, stored, halved, record);
  };
  run_study(arguments, whole, runs, arguments.level > 0 ? name_of(arguments.level) : "",
            gather_runs, comm);
}

}  // namespace wetmodes

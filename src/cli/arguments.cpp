#include "cli/arguments.hpp"

#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cmath>

#include "input/draft.hpp"
#include "input/export_formats.hpp"
#include "input/text/words.hpp"
#include "model/line_names.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/runtime.hpp"

namespace wetmodes {
namespace {

constexpr const char* help_footer =
    R"(CASE is a Nastran deck, or a TOML case that names a mesh. For added-mass it may
also be a surface: STL, WAMIT .gdf, Nemoh or Gmsh. For mooring it is a case or a
MoorDyn file.
Arguments after -- go to PETSc. Exit status: 0 done, 2 bad input, 1 any other failure.

Example: mpirun -n 8 wetmodes modes ship.bdf --modes 30 -o results)";

void add_fluid_options(CLI::App& command, Arguments& arguments) {
  Overrides& overrides = arguments.overrides;
  const auto choose_waterline = [&overrides](const std::string& text) {
    overrides.floats = text == "float";
    if (double height = 0; CLI::detail::lexical_cast(text, height)) {
      overrides.waterline = height;
    } else if (!overrides.floats) {
      throw InputError("--waterline is \"{}\", but must be a number or float", text);
    }
  };
  command
      .add_option_function<std::string>("--waterline", choose_waterline,
                                        "Wet the outer skin below this coordinate, or float")
      ->type_name("Z");
  const auto choose_up = [&overrides](const std::string& name) {
    overrides.up =
        static_cast<UpAxis>(std::ranges::find(up_axis_names, name) - up_axis_names.begin());
  };
  command.add_option_function<std::string>("--up", choose_up, "The model's upward axis [z]")
      ->check(CLI::IsMember(std::vector<std::string>(up_axis_names.begin(), up_axis_names.end())));
  command.add_option("--close-openings", overrides.close_openings, "Close leaks up to this width")
      ->type_name("WIDTH")
      ->check(CLI::Range(0.0, 1e100).description(""));
  command
      .add_option("--panel-halvings", overrides.panel_halvings, "Halve the panels' edges so often")
      ->type_name("N")
      ->check(CLI::Range(0, most_panel_halvings).description(""));
  command.add_option("--fluid-density", overrides.fluid_density, "In the model's units")
      ->type_name("RHO");
  const auto choose_method = [&overrides](const std::string& name) {
    overrides.compare_methods = name == "both";
    if (name != "both") {
      overrides.fluid_method = name == "source" ? FluidMethod::source : FluidMethod::galerkin;
    }
  };
  command
      .add_option_function<std::string>("--fluid-method", choose_method,
                                        "For open water; both shows their spread")
      ->check(CLI::IsMember({"source", "galerkin", "both"}));
  const auto choose_storage = [&arguments](const std::string& name) {
    arguments.control.storage = name == "dense" ? FluidStorage::dense : FluidStorage::compressed;
  };
  command
      .add_option_function<std::string>("--fluid-storage", choose_storage,
                                        "By default the faster, or the one that fits")
      ->check(CLI::IsMember({"dense", "compressed"}));
}

void add_long_run_options(CLI::App& command, Arguments& arguments) {
  command.add_flag("--gather", arguments.gather, "Solve nothing; make the table from stored runs");
  command.add_flag("--fresh", arguments.fresh, "Discard checkpoints, and solve everything again");
  command
      .add_option("--checkpoint-after", arguments.control.checkpoint_seconds,
                  "Save a phase after this much work [60]")
      ->type_name("SECONDS")
      ->check(CLI::Range(0.0, 1e9).description(""));
}

void add_shapes_option(CLI::App& command, Overrides& overrides) {
  const auto choose = [&overrides](const std::string& text) {
    overrides.shapes = ShapeChoice::parse(text);
    if (!overrides.shapes) {
      throw InputError(
          "--shapes is \"{}\", but must be all, none, or a list such as global,1-50,72", text);
    }
  };
  command
      .add_option_function<std::string>("--shapes", choose,
                                        "Those to store: none, or as global,1-50 [all]")
      ->type_name("LIST");
}

void add_export_option(CLI::App& command, Overrides& overrides) {
  const auto choose = [&overrides](const std::string& text) {
    ResultExports& exports = overrides.exports.emplace();
    const auto refuse = [&] {
      throw InputError("--export is \"{}\", but must be none, or a list of these formats: {}", text,
                       fmt::join(export_format_names, ", "));
    };
    if (text == "none") {
      return;
    }
    const auto names = split_words(text, ", ");
    if (names.empty()) {
      refuse();
    }
    for (const auto name : names) {
      const auto known = std::ranges::find(export_format_names, name);
      if (known == export_format_names.end()) {
        refuse();
      }
      exports.*export_format_flags[known - export_format_names.begin()] = true;
    }
  };
  command
      .add_option_function<std::string>("--export", choose,
                                        "Also write results for other programs: op2,uff")
      ->type_name("LIST");
}

void add_converge_options(CLI::App& command, Arguments& arguments) {
  constexpr int most_levels = 12;
  command.add_option("--levels", arguments.levels, "Each after the first halves the edges")
      ->type_name("N")
      ->check(CLI::Range(1, most_levels).description(""));
  command.add_option("--level", arguments.level, "Solve only this one")
      ->type_name("K")
      ->check(CLI::Range(1, most_levels).description(""))
      ->excludes("--gather");
  command
      .add_option_function<std::string>(
          "--refine", [&](const std::string& what) { arguments.panels_only = what == "panels"; },
          "What to refine [mesh]")
      ->check(CLI::IsMember({"mesh", "panels"}));
}

CLI::App* add_bare_command(CLI::App& app, Arguments& arguments, const std::string& name,
                           const std::string& description) {
  const bool has_case = name != "report";
  CLI::App* command = app.add_subcommand(name, description);
  command
      ->add_option(has_case ? "CASE" : "RESULTS", arguments.case_file,
                   has_case ? "The model" : "A results.h5, or the folder of a run")
      ->required()
      ->type_name("FILE");
  command
      ->add_option(
          "-o,--output", arguments.output,
          has_case ? "Folder for the results [results/CASE]" : "Folder for the report [theirs]")
      ->type_name("DIR");
  command->callback([&arguments, name] { arguments.command = name; });
  return command;
}

void add_command(CLI::App& app, Arguments& arguments, const std::string& name,
                 const std::string& description) {
  CLI::App* command = add_bare_command(app, arguments, name, description);
  command
      ->add_option("--condition", arguments.overrides.condition,
                   "Only this loading condition, by name or number")
      ->type_name("NAME");

  const bool finds_modes = name == "modes" || name == "converge" || name == "response";
  if (finds_modes || name == "check") {
    command
        ->add_option("--modes", arguments.overrides.modes, "The N lowest, rigid-body modes counted")
        ->type_name("N");
    command->add_option("--up-to", arguments.overrides.up_to_hz, "Every mode up to this frequency")
        ->type_name("HZ");
  }
  if (finds_modes) {
    add_shapes_option(*command, arguments.overrides);
    command->add_flag("--no-error-estimates", arguments.overrides.no_error_estimates,
                      "Save the time and memory of the error estimates");
  }
  if (finds_modes || name == "static") {
    add_export_option(*command, arguments.overrides);
  }
  if (name == "modes") {
    command->add_flag("--lewis", arguments.overrides.lewis, "Also wet modes by Lewis's strips");
    command->add_flag("--export-matrices", arguments.overrides.export_matrices,
                      "Write K, M and F in Matrix Market form");
  }
  if (finds_modes) {
    add_long_run_options(*command, arguments);
  }
  if (finds_modes || name == "added-mass") {
    command
        ->add_option_function<double>(
            "--memory", [&](double size) { arguments.control.node_bytes = std::ldexp(size, 30); },
            "Of each node, in place of the limit that is found")
        ->type_name("GIB")
        ->check(CLI::Range(1e-3, 1e9).description(""));
  }
  if (name == "converge") {
    add_converge_options(*command, arguments);
  }
  if (name == "check") {
    command->add_option("--ranks", arguments.ranks, "Estimate memory and time for this many")
        ->type_name("N")
        ->check(CLI::Range(1, 1 << 20).description(""));
  }
  if (name == "response") {
    command
        ->add_option("--modes-from", arguments.modes_folder,
                     "The folder of a run whose modes are reused [the results' own]")
        ->type_name("DIR")
        ->excludes("--fresh");
  }
  add_fluid_options(*command, arguments);
}

void add_mooring_options(CLI::App& command, Overrides& overrides) {
  command.add_option("--modes", overrides.modes, "Also the N lowest natural modes of the lines")
      ->type_name("N");
  const auto choose_method = [&overrides](const std::string& name) {
    overrides.line_method = static_cast<LineMethod>(std::ranges::find(line_method_names, name) -
                                                    line_method_names.begin());
  };
  command
      .add_option_function<std::string>("--method", choose_method,
                                        "The gap method, or one of its special cases")
      ->check(CLI::IsMember(
          std::vector<std::string>(line_method_names.begin(), line_method_names.end())));
}

}  // namespace

Arguments parse_arguments(std::span<const std::string> words) {
  Arguments arguments;
  CLI::App app("Natural modes of ships and other structures, dry and in water.", "wetmodes");
  app.footer(help_footer);
  app.set_version_flag("--version", "wetmodes " + version());
  app.require_subcommand(0, 1);

  add_command(app, arguments, "modes", "Dry modes, and wet modes if the case has a fluid");
  add_command(app, arguments, "static", "Displacements, reactions, section forces and stresses");
  add_command(app, arguments, "added-mass", "The 6x6 added mass of a rigid surface");
  add_command(app, arguments, "response", "Steady vibration under engine and propeller loads");
  add_command(app, arguments, "converge", "Modes on finer and finer meshes, with their errors");
  add_mooring_options(*add_bare_command(app, arguments, "mooring", "Equilibrium of lines and nets"),
                      arguments.overrides);
  add_bare_command(app, arguments, "transient", "Cables and linkages in time, as when one breaks");
  add_command(app, arguments, "check",
              "Validate, show facts and estimate the cost; files only with -o");
  add_bare_command(app, arguments, "report", "Write report.html again from stored results");

  try {
    app.parse(std::vector(words.rbegin(), words.rend()));
  } catch (const CLI::CallForVersion& request) {
    arguments.message = std::string(request.what()) + "\n";
  } catch (const CLI::Success&) {
    arguments.message = app.help();
  } catch (const CLI::ParseError& error) {
    throw InputError("{}; see wetmodes --help", error.what());
  }

  if (arguments.command.empty() && arguments.message.empty()) {
    throw InputError("no command given\n\n{}", app.help());
  }
  // A check must not replace the summary of an earlier run unasked.
  if (arguments.output.empty() && arguments.command != "check" && arguments.command != "report") {
    arguments.output =
        "results" / (arguments.case_file.extension() == ".gz" ? arguments.case_file.stem().stem()
                                                              : arguments.case_file.stem());
  }
  return arguments;
}

}  // namespace wetmodes

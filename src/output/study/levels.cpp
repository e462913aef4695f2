#include <algorithm>
#include <cmath>

#include "output/study/convergence_chart.hpp"
#include "output/study/stored_run.hpp"
#include "wetmodes/output/report.hpp"

namespace wetmodes {
namespace {

double or_nan(std::optional<double> value) {
  return value.value_or(std::nan(""));
}

Json convergence_json(const std::vector<ModeHistory>& modes, const PairedModes& paired) {
  Json entry;
  for (const char* key : {"extrapolated_hz", "order", "error", "verdict"}) {
    entry[key] = Json::array();
  }
  for (const auto& mode : modes) {
    entry["extrapolated_hz"].push_back(or_nan(mode.outcome.limit));
    entry["order"].push_back(or_nan(mode.outcome.order));
    entry["error"].push_back(or_nan(mode.outcome.error));
    entry["verdict"].push_back(name_of(mode.outcome.verdict));
  }
  entry.update(paired_json(paired));
  return entry;
}

Json level_json(const RunReader& run, double size) {
  std::int64_t panels = 0;
  for (const auto& fluid : run.summary().at("fluids")) {
    panels += fluid.value("panels", 0);
  }
  return {{"name", run.name()},
          {"size", size},
          {"freedoms", run.summary().value("freedoms", 0)},
          {"panels", panels}};
}

std::string convergence_csv(const std::vector<StoredRun>& levels,
                            const std::vector<ModeHistory>& modes) {
  std::string csv = "kind,mode";
  for (const auto& level : levels) {
    csv += "," + csv_label(level.name);
  }
  csv += ",order,extrapolated_hz,error,verdict\n";
  for (const auto& mode : modes) {
    csv += fmt::format("{},{}", mode.kind, mode.number);
    for (const auto& level : mode.levels) {
      csv += "," + csv_figure(level.hz);
    }
    const auto& [verdict, order, limit, error] = mode.outcome;
    csv += fmt::format(",{},{},{},{}\n", csv_figure(or_nan(order)), csv_figure(or_nan(limit)),
                       csv_figure(or_nan(error)), name_of(verdict));
  }
  return csv;
}

std::string levels_text(const Json& levels) {
  std::string text = fmt::format("\n  level{:>10}{:>12}{:>10}\n", "size", "DOFs", "panels");
  int number = 0;
  for (const auto& level : levels) {
    text += fmt::format("{:7}{:10.4g}{:12}{:10}\n", ++number, level["size"].get<double>(),
                        level["freedoms"].get<std::int64_t>(), level["panels"].get<std::int64_t>());
  }
  if (number > 1 && levels.front()["freedoms"] == levels.back()["freedoms"]) {
    text += "\n  The structure's mesh is the same on every level: its error is not counted.\n";
  }
  return text;
}

std::string histories_text(const std::vector<ModeHistory>& modes) {
  std::string text;
  for (const auto& mode : modes) {
    if (mode.number == 1) {
      text += fmt::format("\n  {} Hz", mode.kind);
      for (std::size_t level = 1; level <= mode.levels.size(); ++level) {
        text += fmt::format("{:>11}", fmt::format("level {}", level));
      }
      text += fmt::format("{:>7}{:>11}{:>11}\n", "order", "limit", "error");
    }

    text += fmt::format("{:8}", mode.number);
    for (const auto& [size, hz] : mode.levels) {
      text += std::isnan(hz) ? "  not found" : fmt::format("{:#11.6g}", hz);
    }
    const auto& [verdict, order, limit, error] = mode.outcome;
    text += fmt::format("{:>7}{:>11}{:>11}  {}{}\n", order ? fmt::format("{:.2f}", *order) : "",
                        limit ? fmt::format("{:#.6g}", *limit) : "",
                        error > 0.0 ? fmt::format("{:.3g} %", 100 * *error) : "", name_of(verdict),
                        verdict == Verdict::too_few_levels && limit ? ": order 1 assumed" : "");
  }
  return text;
}

void link_or_copy(const std::filesystem::path& from, const std::filesystem::path& to) {
  std::error_code failure;
  std::filesystem::create_hard_link(from, to, failure);
  if (failure && !std::filesystem::copy_file(from, to, failure)) {
    throw Error("cannot copy {}: {}", from.string(), failure.message());
  }
}

}  // namespace

std::string gather_levels(const ResultFolder& folder, const std::vector<StoredRun>& levels,
                          bool halved, const RunRecord& run) {
  std::vector<ModeHistory> modes;
  std::string summary_file;
  std::string text;
  folder.comm().on_root([&] {
    const std::vector<RunReader> runs(levels.begin(), levels.end());
    const auto sizes = level_sizes(as_studied(runs), halved);
    Json convergence;
    for (std::size_t level = 0; level < runs.size(); ++level) {
      convergence["levels"].push_back(level_json(runs[level], sizes[level]));
    }
    for (const char* kind : {"dry", "wet"}) {
      if (runs.back().has(kind)) {
        const auto paired = pair_runs(as_studied(runs), runs.size() - 1, kind);
        const auto histories = mode_histories(kind, paired.hz, sizes);
        convergence[kind] = convergence_json(histories, paired);
        modes.insert(modes.end(), histories.begin(), histories.end());
      }
    }

    Json summary = runs.back().summary();
    summary["analysis"] = "converge";
    summary["convergence"] = convergence;
    summary_file = study_summary(std::move(summary), run);
    text = fmt::format("\n{}\n", run.title.empty() ? "Convergence" : run.title) +
           levels_text(convergence["levels"]) + histories_text(modes);
    for (const char* name : {"results.h5", "results.xdmf"}) {
      link_or_copy(levels.back().folder / name, folder.draft(name));
    }
  });

  folder.write_text("convergence.csv", convergence_csv(levels, modes));
  folder.write_text("convergence.svg", convergence_svg(run.title, modes));
  write_summary_and_report(folder, summary_file);
  return text;
}

}  // namespace wetmodes

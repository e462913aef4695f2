#include <algorithm>
#include <cmath>

#include "output/study/condition_verdicts.hpp"
#include "output/study/stored_run.hpp"
#include "output/summary/names.hpp"
#include "wetmodes/core/runtime.hpp"
#include "wetmodes/output/report.hpp"

namespace wetmodes {
namespace {

/// A figure in every condition; NaN where there is none.
struct ConditionRow {
  std::string quantity;
  int mode = 0;  ///< from 1, or 0 if the figure is no frequency
  Vector values;
};

Json condition_json(const RunReader& run) {
  const Json& summary = run.summary();
  Json entry{{"name", run.name()},
             {"mass", summary.at("mass").at("total")},
             {"tank_mass", 0.0},
             {"displacement", nullptr},
             {"waterline", nullptr}};
  for (const auto& fluid : summary.at("fluids")) {
    const double mass = fluid.value("mass", 0.0);
    if (fluid.value("kind", "") != name_of(FluidFacts::Kind::open_water)) {
      entry["tank_mass"] = entry["tank_mass"].get<double>() + mass;
    } else if (entry["displacement"].is_null()) {
      entry["displacement"] = mass;
      entry["waterline"] = fluid.value("waterline", Json());
    }
  }
  return entry;
}

std::vector<ConditionRow> loading_rows(const Json& conditions) {
  std::vector<ConditionRow> rows;
  for (const char* key : {"mass", "tank_mass", "displacement", "waterline"}) {
    Vector values(conditions.size());
    std::transform(conditions.begin(), conditions.end(), values.begin(), [&](const auto& entry) {
      return entry[key].is_number() ? entry[key].template get<double>() : std::nan("");
    });
    rows.push_back({key, 0, values});
  }
  return rows;
}

std::string conditions_csv(const std::vector<StoredRun>& conditions,
                           const std::vector<ConditionRow>& rows) {
  std::string csv = "quantity,mode";
  for (const auto& condition : conditions) {
    csv += "," + csv_label(condition.name);
  }
  for (const auto& [quantity, mode, values] : rows) {
    csv += fmt::format("\n{},{}", quantity, mode > 0 ? std::to_string(mode) : "");
    csv += csv_figures(values);
  }
  return csv + "\n";
}

std::string conditions_text(const std::vector<StoredRun>& conditions,
                            const std::vector<ConditionRow>& rows) {
  const auto cell = [&](std::size_t column, const std::string& text) {
    return fmt::format("  {:>{}}", text, std::max<std::size_t>(conditions[column].name.size(), 11));
  };
  std::string text = fmt::format("\n  {:<12}", "condition");
  for (std::size_t column = 0; column < conditions.size(); ++column) {
    text += cell(column, conditions[column].name);
  }

  for (const auto& [quantity, mode, values] : rows) {
    std::string label = mode > 0 ? fmt::format("{} {} Hz", quantity.substr(0, 3), mode) : quantity;
    std::ranges::replace(label, '_', ' ');
    text += fmt::format("{}\n  {:<12}", mode == 1 ? "\n" : "", label);
    for (Index column = 0; column < values.size(); ++column) {
      const char* missing = mode > 0 ? "not found" : "none";
      text += cell(column,
                   std::isnan(values[column]) ? missing : fmt::format("{:#.6g}", values[column]));
    }
  }
  return text + "\n";
}

}  // namespace

std::string gather_conditions(const ResultFolder& folder, const std::vector<StoredRun>& conditions,
                              const RunRecord& run) {
  std::vector<ConditionRow> rows;
  std::string summary_file;
  std::string verdicts;
  folder.comm().on_root([&] {
    const std::vector<RunReader> runs(conditions.begin(), conditions.end());
    Json summary{{"format", results_format},
                 {"program", "wetmodes " + version()},
                 {"analysis", "conditions"},
                 {"title", run.title}};
    for (const auto& condition : runs) {
      summary["conditions"].push_back(condition_json(condition));
    }
    rows = loading_rows(summary["conditions"]);

    for (const std::string kind : {"dry", "wet"}) {
      const auto first = std::ranges::find_if(runs, [&](const auto& one) { return one.has(kind); });
      if (first != runs.end()) {
        const auto paired = pair_runs(as_studied(runs), first - runs.begin(), kind);
        summary["paired"][kind] = paired_json(paired);
        summary["paired"][kind]["name"] = first->summary().at(kind).value("name", Json::array());
        for (int mode = 0; mode < paired.hz.rows(); ++mode) {
          rows.push_back({kind + "_hz", mode + 1, paired.hz.row(mode).transpose()});
        }
      }
    }

    summary["notes"] = summary["warnings"] = Json::array();
    add_condition_verdicts(runs, summary);
    verdicts = condition_verdicts_text(summary);
    summary["timing_s"]["total"] = run.cost.seconds;
    summary_file = study_summary(std::move(summary), run);
  });

  folder.write_text("conditions.csv", conditions_csv(conditions, rows));
  write_summary_and_report(folder, summary_file);
  if (!folder.comm().is_root()) {
    return {};
  }
  return fmt::format("\n{}\n", run.title.empty() ? "Conditions" : run.title) +
         conditions_text(conditions, rows) + verdicts;
}

}  // namespace wetmodes

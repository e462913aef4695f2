#include "output/study/condition_verdicts.hpp"

#include <fmt/format.h>

namespace wetmodes {
namespace {

double share_of_limit(const Json& verdict) {
  return verdict["weighted_velocity"].get<double>() / verdict["limit"].get<double>();
}

/// Null if no point has a limit.
Json verdict_of_worst_point(const Json& run) {
  Json worst;
  if (!run.contains("response")) {
    return worst;
  }
  for (const auto& point : run["response"].at("points")) {
    if (const Json& limit = point.at("limit"); limit.is_number()) {
      const Json verdict{{"point", point.at("name")},
                         {"weighted_velocity", point.at("worst").at("weighted_velocity")},
                         {"limit", limit},
                         {"within_limits", point.at("above_limit").empty()}};
      if (worst.is_null() || share_of_limit(verdict) > share_of_limit(worst)) {
        worst = verdict;
      }
    }
  }
  return worst;
}

}  // namespace

void add_condition_verdicts(const std::vector<RunReader>& runs, Json& summary) {
  double worst_share = -1;
  for (std::size_t index = 0; index < runs.size(); ++index) {
    const RunReader& run = runs[index];
    const Json verdict = verdict_of_worst_point(run.summary());
    if (verdict.is_null()) {
      continue;
    }
    summary["conditions"][index]["verdict"] = verdict;
    if (share_of_limit(verdict) > worst_share) {
      worst_share = share_of_limit(verdict);
      summary["verdict"] = {{"condition", run.name()}, {"within_limits", verdict["within_limits"]}};
    }

    const auto add_warning = [&](const std::string& text) {
      summary["warnings"].push_back(fmt::format("condition '{}': {}", run.name(), text));
    };
    if (share_of_limit(verdict) > 1) {
      add_warning(fmt::format("{} is above its limit, at {:.3g} times that",
                              verdict["point"].get<std::string>(), share_of_limit(verdict)));
    }
    for (const auto& warning : run.summary().value("warnings", Json::array())) {
      add_warning(warning.get<std::string>());
    }
  }
}

std::string condition_verdicts_text(const Json& summary) {
  if (!summary.contains("verdict")) {
    return "";
  }
  std::string text =
      fmt::format("\n  {:<20}{:<26}{:>12}\n", "condition", "worst point", "velocity");
  for (const auto& condition : summary["conditions"]) {
    if (const Json verdict = condition.value("verdict", Json()); !verdict.is_null()) {
      text += fmt::format(
          "  {:<19} {:<26}{:12.3g}: {} the limit of {:g}{}\n", condition["name"].get<std::string>(),
          verdict["point"].get<std::string>(), verdict["weighted_velocity"].get<double>(),
          verdict["within_limits"].get<bool>() ? "within" : "ABOVE", verdict["limit"].get<double>(),
          condition["name"] == summary["verdict"]["condition"] ? " (the worst)" : "");
    }
  }
  return text;
}

}  // namespace wetmodes

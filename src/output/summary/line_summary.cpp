#include <algorithm>
#include <numbers>

#include "model/line_names.hpp"
#include "output/summary/json.hpp"
#include "output/summary/text.hpp"

namespace wetmodes {
namespace {

std::string line_method_name(LineMethod method) {
  return std::string(line_method_names[static_cast<int>(method)]);
}

std::string point_kind_name(PointKind kind) {
  return std::string(point_kind_names[static_cast<int>(kind)]);
}

Vec6 with_degrees(const Vec6& offset) {
  return (Vec6() << offset.head<3>(), offset.tail<3>() * 180 / std::numbers::pi).finished();
}

constexpr std::size_t most_rows_shown = 24;

std::string line_rows(std::vector<LineResult> lines) {
  std::string text = fmt::format("\n  {:>6}{:>14}{:>14}{:>14}", "line", "tension at A",
                                 "tension at B", "on the bed");
  if (lines.size() > most_rows_shown) {
    text += fmt::format("   the most loaded of {}", lines.size());
    std::ranges::stable_sort(lines, std::greater(),
                             [](const LineResult& line) { return line.tension.maxCoeff(); });
    lines.resize(most_rows_shown / 2);
  }
  for (const LineResult& line : lines) {
    text += fmt::format("\n  {:6}{:14.6g}{:14.6g}{:14.6g}", line.id, line.tensions[0],
                        line.tensions[1], line.length_on_bed);
  }
  return text + "\n";
}

std::string point_rows(const std::vector<PointResult>& points) {
  std::string text;
  std::size_t shown = 0;
  for (const auto& [id, kind, position, load] : points) {
    if ((kind != PointKind::free || points.size() <= most_rows_shown) &&
        ++shown <= most_rows_shown) {
      text += fact_line(
          fmt::format("{} point {}", point_kind_name(kind), id),
          kind == PointKind::free ? "at " + point_text(position) : "load " + point_text(load));
    }
  }
  return "\n" + text;
}

}  // namespace

void add_mooring(Json& summary, const MooringResult& result) {
  if (result.lines.empty()) {
    return;
  }
  summary["equilibrium"] = {{"method", line_method_name(result.method)},
                            {"span", result.span},
                            {"iterations", result.gaps.size() - 1}};
  for (const Vec2& step : result.gaps) {
    summary["equilibrium"]["gap"].push_back(step[0]);
    summary["equilibrium"]["imbalance"].push_back(step[1]);
  }
  if (result.water.density > 0) {
    summary["surface"] = {{"up", {0, 0, 1}},
                          {"level", result.water.surface},
                          {"bed", json_or_null(result.water.bed)}};
  }

  for (const LineResult& line : result.lines) {
    summary["lines"].push_back({{"id", line.id},
                                {"tension_a", line.tensions[0]},
                                {"tension_b", line.tensions[1]},
                                {"force_a", json_list(line.forces[0])},
                                {"force_b", json_list(line.forces[1])},
                                {"length_on_bed", line.length_on_bed}});
  }
  for (const auto& [id, kind, position, load] : result.points) {
    summary["points"].push_back({{"id", id},
                                 {"kind", point_kind_name(kind)},
                                 {"position", json_list(position)},
                                 {"load", json_list(load)}});
  }
  if (const auto& vessel = result.vessel) {
    summary["vessel"] = {{"offset", json_list(with_degrees(vessel->offset))},
                         {"force", json_list(vessel->force)},
                         {"stiffness", json_rows(vessel->stiffness)}};
  }
  if (result.modes) {
    summary["modes"]["frequency_hz"] = json_list(result.modes->frequency_hz);
  }
}

std::string mooring_text(const MooringResult& result) {
  if (result.lines.empty()) {
    return "";
  }
  std::string text =
      fmt::format("\nLines: {} method, {} steps, largest gap {:.1e} of the span\n",
                  line_method_name(result.method), result.gaps.size() - 1, result.gaps.back()[0]) +
      line_rows(result.lines) + point_rows(result.points);
  if (const auto& vessel = result.vessel) {
    const auto six = [](const Vec6& values) {
      return point_text(values.head<3>()) + "  " + point_text(values.tail<3>());
    };
    text += "\nVessel\n" + fact_line("force, moment", six(vessel->force));
    if (!vessel->offset.isZero(0)) {
      text += fact_line("offset, in degrees", six(with_degrees(vessel->offset)));
    }
    text += matrix_text("stiffness about its origin", vessel->stiffness);
  }
  for (Index mode = 0; result.modes && mode < result.modes->frequency_hz.size(); ++mode) {
    text += fmt::format("{}{:6}{:#14.6g}\n", mode == 0 ? "\n  mode            Hz\n" : "", mode + 1,
                        result.modes->frequency_hz[mode]);
  }
  return text;
}

std::string summary_json(const MooringResult& result, const RunRecord& run) {
  Json summary = json_head("mooring", run);
  add_mooring(summary, result);
  return json_text(std::move(summary), run);
}

std::string summary_text(const MooringResult& result, const RunRecord& run) {
  return (run.title.empty() ? "" : "\n" + run.title + "\n") + mooring_text(result) +
         closing_text(run);
}

}  // namespace wetmodes

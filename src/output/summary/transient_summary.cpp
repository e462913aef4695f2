#include "analysis/lines/channels.hpp"
#include "output/summary/json.hpp"
#include "output/summary/text.hpp"

namespace wetmodes {
namespace {

std::string cable_name(const TransientRun& run) {
  return std::string(cable_kind_names[static_cast<int>(run.kind)]);
}

Json json_channel(const Channel& channel) {
  Json entry{{"owner", channel.owner},
             {"quantity", channel.quantity},
             {"at_rest", channel.at_rest},
             {"peak", channel.peak},
             {"peak_time", channel.peak_time}};
  if (is_load(channel)) {
    entry["peak_over_static"] = peak_over_static(channel);
  }
  return entry;
}

}  // namespace

std::string summary_json(const TransientResult& result, const RunRecord& run) {
  Json summary = json_head("transient", run);
  add_mooring(summary, result.at_rest);
  const TransientRun& first = result.runs.front();
  Json entry{{"model", cable_name(first)},
             {"echo_time", result.echo_time},
             {"rayleigh", {{"alpha", result.damping.alpha}, {"beta", result.damping.beta}}},
             {"energy_error", first.energy_error},
             {"frame_times", json_list(result.frame_times)},
             {"links", Json::array()}};
  for (const Channel& channel : first.channels) {
    entry["channels"].push_back(json_channel(channel));
  }
  for (const auto& [name, sections] : first.links) {
    const Vector largest = sections.colwise().maxCoeff();
    entry["links"].push_back({{"name", name},
                              {"force", largest[1]},
                              {"shear", largest[2]},
                              {"moment", largest[3]},
                              {"strain", largest[4]}});
  }
  for (const TransientRun& other : std::span(result.runs).subspan(1)) {
    entry["comparison"].push_back({{"model", cable_name(other)},
                                   {"until_echo", other.difference[0]},
                                   {"overall", other.difference[1]},
                                   {"energy_error", other.energy_error}});
  }

  Eigen::AlignedBox3d box;
  for (const Eigen::Matrix3Xd& outline : result.outlines) {
    box.extend(Vec3(outline.rowwise().minCoeff())).extend(Vec3(outline.rowwise().maxCoeff()));
    entry["linkage_box"] = {json_list(box.min()), json_list(box.max())};
  }
  summary["transient"] = entry;
  return json_text(std::move(summary), run);
}

std::string summary_text(const TransientResult& result, const RunRecord& run) {
  if (result.runs.empty()) {
    return "";
  }
  const TransientRun& first = result.runs.front();
  std::string text =
      fmt::format("\n{}\n", run.title.empty() ? "Motion in time" : run.title) +
      fact_line("energy balance", fmt::format("within {:.2g} %", 100 * first.energy_error));
  if (std::isfinite(result.echo_time)) {
    text += fact_line("cable model", cable_name(first)) +
            fact_line("first echo", fmt::format("{:.4g} s", result.echo_time)) +
            fact_line("Rayleigh's α, β",
                      fmt::format("{:.6g}, {:.6g}", result.damping.alpha, result.damping.beta));
  }

  text += fmt::format("\n  {:<34}{:>12}{:>12}{:>10}{:>14}\n", "", "at rest", "peak", "at s",
                      "over static");
  constexpr int most_rows = 60;
  int rows = 0;
  for (const Channel& channel : first.channels) {
    const bool is_shown =
        is_load(channel) ||
        ((channel.quantity == "strain" || channel.owner == "vessel") && channel.peak != 0);
    if (is_shown && ++rows <= most_rows) {
      const double ratio = is_load(channel) ? peak_over_static(channel) : NAN;
      text +=
          fmt::format("  {:<34}{:12.5g}{:12.5g}{:10.4g}{}\n",
                      channel.owner + " " + channel.quantity, channel.at_rest, channel.peak,
                      channel.peak_time, std::isnan(ratio) ? "" : fmt::format("{:14.3f}", ratio));
    }
  }

  if (result.runs.size() > 1) {
    text += fmt::format("\n  {:<34}{:>16}{:>12}\n", "end forces against " + cable_name(first),
                        "until the echo", "overall");
  }
  for (const TransientRun& other : std::span(result.runs).subspan(1)) {
    text += fmt::format("  {:<34}{:14.2f} %{:10.2f} %\n", cable_name(other),
                        100 * other.difference[0], 100 * other.difference[1]);
  }
  return text + closing_text(run);
}

}  // namespace wetmodes

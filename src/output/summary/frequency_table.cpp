#include "output/summary/frequency_table.hpp"

#include <algorithm>
#include <cmath>

#include "output/summary/names.hpp"

namespace wetmodes {
namespace {

/// A longer table is cut to its first rows and the girder's modes.
constexpr Eigen::Index most_rows = 60;
constexpr Eigen::Index first_rows = 20;

/// The paired frequency, and the change to it from the wet one or, `backwards`, from it.
std::string paired_columns(const Vector& paired_hz, const Vector& wet_hz, Eigen::Index mode,
                           bool backwards = false) {
  if (mode >= wet_hz.size() || wet_hz[mode] == 0 || std::isnan(paired_hz[mode])) {
    return fmt::format("{:24}", "");
  }
  const double ratio = paired_hz[mode] / wet_hz[mode];
  return fmt::format("{:#14.6g}{:+8.2f} %", paired_hz[mode],
                     100 * ((backwards ? 1 / ratio : ratio) - 1));
}

std::string frequency_column(const ModeSet& modes, Eigen::Index mode) {
  return mode < modes.frequency_hz.size() ? fmt::format("{:#14.6g}", modes.frequency_hz[mode])
                                          : fmt::format("{:14}", "");
}

std::string error_column(const ModeSet& modes, Eigen::Index mode) {
  return mode < modes.error_estimate.size() && !std::isnan(modes.error_estimate[mode])
             ? fmt::format("{:8.2f} %", 100 * modes.error_estimate[mode])
             : fmt::format("{:10}", "");
}

std::string name_column(const ModeSet& modes, Eigen::Index mode) {
  if (mode >= std::ssize(modes.traits)) {
    return "";
  }
  const ModeTraits& traits = modes.traits[mode];
  std::string text = fmt::format("{:10.0e}  {}", modes.residual[mode], traits.name);
  const std::string property = name_at(modes.property_names, mode);
  const std::string group = name_at(modes.group_names, mode);
  if (traits.name == "local" || (traits.name == "elastic" && !(property + group).empty())) {
    text += fmt::format(": property {}{}, node {}{}", traits.region.property,
                        property.empty() ? "" : " (" + property + ")", traits.region.node,
                        group.empty() ? "" : " in " + group);
  }
  return traits.coupled_with.empty() ? text : text + ", with " + traits.coupled_with;
}

bool is_girder_mode(const ModeSet& modes, Eigen::Index mode) {
  return mode < std::ssize(modes.traits) && modes.traits[mode].name.ends_with("-node");
}

/// 1, 2 or 5 times a power of ten, so that at most ten steps cover the span.
double round_step(double span) {
  const double unit = std::pow(10, std::floor(std::log10(span / 10)));
  for (const double factor : {1, 2, 5}) {
    if (10 * factor * unit >= span) {
      return factor * unit;
    }
  }
  return 10 * unit;
}

std::string counts_by_frequency(const ModesResult& result) {
  std::vector<const Vector*> sets{&result.dry.frequency_hz};
  if (result.wet) {
    sets.push_back(&result.wet->frequency_hz);
  }
  double lowest = HUGE_VAL;
  double highest = 0;
  for (const Vector* hertz : sets) {
    lowest = hertz->size() > 0 ? std::min(lowest, hertz->minCoeff()) : lowest;
    highest = hertz->size() > 0 ? std::max(highest, hertz->maxCoeff()) : highest;
  }
  const auto row = [&](const std::string& label, double from, double to) {
    std::string text = fmt::format("\n{:>20}", label);
    for (const Vector* hertz : sets) {
      text += fmt::format("{:14}", (hertz->array() >= from && hertz->array() < to).count());
    }
    return text;
  };

  std::string text =
      fmt::format("\n{:>20}{:>14}{}", "Hz", "dry modes", result.wet ? "     wet modes" : "");
  if (highest > lowest) {
    const double step = round_step(highest - lowest);
    const double first = std::floor(lowest / step);
    for (int bin = 0; (first + bin) * step <= highest; ++bin) {
      const double from = (first + bin) * step;
      const double to = (first + bin + 1) * step;
      text += row(fmt::format("{:g} to {:g}", from, to), from, to);
    }
  }
  return text + row("all", 0, HUGE_VAL);
}

}  // namespace

std::string frequency_table(const ModesResult& result) {
  std::string text = fmt::format("\n  mode{:>14}", "dry Hz");
  auto count = result.dry.frequency_hz.size();
  if (result.wet) {
    text += fmt::format("{:>14}{:>14}{:>10}", "wet Hz", "its dry Hz", "change");
    count = std::max(count, result.wet->frequency_hz.size());
  }
  for (const auto& other : result.comparisons) {
    text += fmt::format("{:>14}{:>10}", other.name + " Hz",
                        other.name == "lewis" ? fmt::format("J {:.3f}", other.factor) : "spread");
  }
  const bool has_estimates = result.dry.error_estimate.size() > 0;
  if (has_estimates) {
    text += fmt::format("{:>10}{}", "dry error", result.wet ? " wet error" : "");
  }
  text += fmt::format("{:>10}  {}name", "residual", result.wet ? "wet " : "");
  const bool is_long = count > most_rows;
  for (Eigen::Index mode = 0; mode < count; ++mode) {
    if (is_long && mode >= first_rows &&
        !is_girder_mode(result.wet ? *result.wet : result.dry, mode)) {
      continue;
    }
    text += fmt::format("\n{:6}{}{}", mode + 1, frequency_column(result.dry, mode),
                        result.wet ? frequency_column(*result.wet, mode) : "");
    if (result.wet) {
      text += paired_columns(result.wet_to_dry.frequency_hz, result.wet->frequency_hz, mode, true);
    }
    for (const auto& other : result.comparisons) {
      text += paired_columns(other.paired_hz, result.wet->frequency_hz, mode);
    }
    if (has_estimates) {
      text += error_column(result.dry, mode) + (result.wet ? error_column(*result.wet, mode) : "");
    }
    text += name_column(result.wet ? *result.wet : result.dry, mode);
    text.erase(text.find_last_not_of(' ') + 1);
  }
  if (is_long) {
    text += fmt::format(
                "\n  These are the first {} modes and any later ones of the hull girder; modes.csv "
                "has all.\n",
                first_rows) +
            counts_by_frequency(result);
  }
  return text + "\n";
}

}  // namespace wetmodes

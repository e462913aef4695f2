#include <algorithm>

#include "output/summary/frequency_table.hpp"
#include "output/summary/names.hpp"
#include "output/summary/text.hpp"

namespace wetmodes {
namespace {

std::string facts_text(const ModelFacts& facts, const RunRecord& run) {
  return fmt::format("\n{}\n", run.title.empty() ? "Model" : run.title) +
         fact_line("nodes, elements", fmt::format("{}, {}", facts.nodes, facts.elements)) +
         fact_line("DOFs", fmt::format("{} ({} more removed for want of stiffness)", facts.freedoms,
                                       facts.removed_freedoms)) +
         fact_line("mass", fmt::format("{:.6g}", facts.mass.total)) +
         fact_line("centre of gravity", point_text(facts.mass.centre));
}

std::string fluid_text(const FluidFacts& fluid) {
  std::string text = fmt::format("\nFluid {}: {}, {} method, {}\n", fluid.name, name_of(fluid.kind),
                                 name_of(fluid.method), fluid.compressed ? "compressed" : "dense") +
                     fact_line("panels, area, density",
                               fmt::format("{}, {:.6g}, {:.6g}", fluid.panel_elements.size(),
                                           fluid.wetted_area, fluid.density));
  const bool open = fluid.kind == FluidFacts::Kind::open_water;
  if (fluid.waterline && open) {
    text +=
        fact_line("waterline, trim, heel", fmt::format("{:.6g}, {:.4f}°, {:.4f}°", *fluid.waterline,
                                                       std::round(1e4 * fluid.trim) / 1e4 + 0.0,
                                                       std::round(1e4 * fluid.heel) / 1e4 + 0.0));
  }
  if (fluid.volume > 0) {
    text += fact_line(open ? "displacement" : "mass",
                      fmt::format("{:.6g}", fluid.density * fluid.volume)) +
            fact_line(open ? "centre of buoyancy" : "centre of gravity", point_text(fluid.centre));
  }
  return text;
}

std::string estimate_text(const CostEstimate& estimate) {
  constexpr double mebibyte = 1024.0 * 1024.0;
  std::string text =
      fmt::format("\nEstimate for modes on {} rank{} like this one\n", estimate.ranks,
                  estimate.ranks > 1 ? "s" : "") +
      fact_line("memory",
                fmt::format("{:.0f} MiB, and {:.0f} MiB on the largest rank",
                            estimate.bytes / mebibyte, estimate.largest_rank_bytes / mebibyte));
  for (const auto& [name, seconds] : estimate.phase_seconds) {
    text += fact_line(name, fmt::format("{:.1f} s", seconds));
  }
  return text + fact_line("in all", fmt::format("{:.1f} s", estimate.seconds)) +
         fact_line("request", "sbatch " + estimate.slurm_request);
}

std::string load_case_text(const LoadCaseResult& result) {
  const auto six = [](const std::string& name, const Vec6& values) {
    return fact_line(name, point_text(values.head<3>()) + "  " + point_text(values.tail<3>()));
  };
  std::string text = fmt::format("\nLoad case {}  {}\n", result.id, result.title) +
                     six("load, its moment", result.load_sum) +
                     six("reaction, its moment", result.reaction_sum);
  if (!result.acceleration.isZero(0)) {
    text += six("acceleration, angular", result.acceleration);
  }

  const auto [translation, node] = result.largest_translation;
  text += fact_line("largest translation", fmt::format("{:.6g} at node {}", translation, node));
  if (const auto [stress, element] = result.largest_stress; element != 0) {
    text += fact_line("largest von Mises", fmt::format("{:.6g} in element {}", stress, element));
  }
  return text;
}

std::string shape_text(const ShapeMeasure& shape) {
  const auto beyond = shape.beyond_limit.empty() ? "none" : list_ids(shape.beyond_limit);
  return fact_line(shape.name, fmt::format("worst {:.3g} in element {}; above {:g}: {}",
                                           shape.worst, shape.worst_element, shape.limit, beyond));
}

}  // namespace

std::string summary_text(const ModesResult& result, const RunRecord& run) {
  std::string text = facts_text(result.facts, run);
  for (const auto& fluid : result.fluids) {
    text += fluid_text(fluid) +
            fact_line("added mass x, y, z", point_text(fluid.added_mass.diagonal().head<3>()));
  }
  text += mooring_text(lines_of(result.mooring));
  text +=
      result.slow_modes.empty() ? "" : "\nSlow periods, with the added mass under a rigid lid\n";
  for (const auto& [name, period] : result.slow_modes) {
    text += fact_line(name, fmt::format("{:.5g} s", period));
  }
  if (const auto& fields = result.plate_fields.fields; !fields.empty()) {
    text += "\nPlate fields, by formula\n" + fact_line("count", std::to_string(fields.size())) +
            fact_line("lowest",
                      fmt::format("{:.3g} Hz at element {}", fields[0].wet_hz, fields[0].element));
  }
  return text + frequency_table(result) + (result.response ? response_text(*result.response) : "") +
         closing_text(run);
}

std::string summary_text(const StaticResult& result, const RunRecord& run) {
  std::string text = facts_text(result.facts, run) + mooring_text(lines_of(result.mooring));
  for (const auto& load_case : result.cases) {
    text += load_case_text(load_case);
  }
  return text + closing_text(run);
}

std::string summary_text(const CheckResult& result, const RunRecord& run) {
  const Mat3& inertia = result.facts.mass.inertia;
  std::string text =
      facts_text(result.facts, run) +
      fact_line("inertia xx, yy, zz", point_text(inertia.diagonal())) +
      fact_line("        xy, yz, zx", point_text({inertia(0, 1), inertia(1, 2), inertia(2, 0)}));
  for (const auto& [name, count] : result.counts) {
    text += fact_line(name, std::to_string(count));
  }
  if (!run.conditions.empty()) {
    text += fact_line("conditions", std::to_string(run.conditions.size()));
  }
  text += fact_line("connected parts", std::to_string(result.parts.size()));
  if (!result.unused_nodes.empty()) {
    text += fact_line("unused nodes", list_ids(result.unused_nodes));
  }
  for (const auto& shape : result.shapes) {
    text += shape_text(shape);
  }
  for (const auto& fluid : result.fluids) {
    text += fluid_text(fluid);
  }
  if (result.dry_modes_in_band) {
    text += "\nBand\n" + fact_line("dry modes", std::to_string(*result.dry_modes_in_band));
  }
  return text + estimate_text(result.estimate) + closing_text(run);
}

std::string summary_text(const AddedMassResult& result, const RunRecord& run) {
  std::string text;
  for (const auto& fluid : result.fluids) {
    text += fluid_text(fluid) + matrix_text("added mass about the origin", fluid.added_mass);
    if (fluid.other_added_mass) {
      text += matrix_text("by the other method", *fluid.other_added_mass);
    }
  }
  return text + closing_text(run);
}

}  // namespace wetmodes

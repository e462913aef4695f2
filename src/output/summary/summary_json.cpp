#include "output/summary/json.hpp"
#include "output/summary/names.hpp"

namespace wetmodes {
namespace {

void add_facts(Json& summary, const ModelFacts& facts) {
  summary["nodes"] = facts.nodes;
  summary["elements"] = facts.elements;
  summary["freedoms"] = facts.freedoms;
  summary["removed_freedoms"] = facts.removed_freedoms;
  summary["mass"] = {{"total", facts.mass.total},
                     {"centre", json_list(facts.mass.centre)},
                     {"inertia", json_rows(facts.mass.inertia)}};
}

Json json_modes(const ModeSet& modes) {
  Json entry{{"frequency_hz", json_list(modes.frequency_hz)},
             {"residual", json_list(modes.residual)},
             {"iterations", modes.iterations}};
  const auto or_nulls = [&](const Vector& values) {
    return json_list(values.size() > 0 ? values : Vector::Constant(modes.frequency_hz.size(), NAN));
  };
  entry["error_estimate"] = or_nulls(modes.error_estimate);
  entry["mesh_error"] = or_nulls(modes.mesh_error);
  entry["panel_error"] = or_nulls(modes.panel_error);
  for (const char* key :
       {"name", "confidence", "coupled_with", "region", "effective_mass", "fluid_share"}) {
    entry[key] = Json::array();
  }
  const auto or_null = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  for (Index mode = 0; mode < std::ssize(modes.traits); ++mode) {
    const auto& [name, confidence, coupled, region, masses, fluid_share] = modes.traits[mode];
    entry["name"].push_back(name);
    entry["confidence"].push_back(confidence);
    entry["coupled_with"].push_back(or_null(coupled));
    entry["region"].push_back({{"property", region.property},
                               {"share", region.property_share},
                               {"node", region.node},
                               {"centre", json_list(region.centre)},
                               {"spread", json_list(region.spread)},
                               {"property_name", or_null(name_at(modes.property_names, mode))},
                               {"group_name", or_null(name_at(modes.group_names, mode))}});
    entry["effective_mass"].push_back(json_list(masses));
    entry["fluid_share"].push_back(fluid_share);
  }
  return entry;
}

/// plate-fields.csv has them all.
Json json_plate_fields(const std::vector<PlateFieldMode>& fields) {
  constexpr std::size_t most_listed = 200;
  Json lowest = Json::array();
  for (const PlateFieldMode& field :
       std::span(fields).first(std::min(fields.size(), most_listed))) {
    lowest.push_back({{"element", field.element},
                      {"centre", json_list(field.centre)},
                      {"length", field.length},
                      {"width", field.width},
                      {"thickness", field.thickness},
                      {"wet_sides", field.wet_sides},
                      {"dry_hz", field.dry_hz},
                      {"wet_hz", field.wet_hz},
                      {"has_inner_node", field.has_inner_node}});
  }
  return {{"count", fields.size()}, {"lowest", lowest}};
}

Json json_fluid(const FluidFacts& fluid) {
  return {{"name", fluid.name},
          {"kind", name_of(fluid.kind)},
          {"method", name_of(fluid.method)},
          {"storage", fluid.compressed ? "compressed" : "dense"},
          {"density", fluid.density},
          {"panels", fluid.panel_elements.size()},
          {"wetted_area", fluid.wetted_area},
          {"waterline", json_or_null(fluid.waterline)},
          {"up", json_list(fluid.up)},
          {"level", fluid.level},
          {"trim", fluid.trim},
          {"heel", fluid.heel},
          {"volume", fluid.volume},
          {"mass", fluid.density * fluid.volume},
          {"centre", json_list(fluid.centre)}};
}

Json json_fluid(const RigidAddedMass& fluid) {
  Json entry = json_fluid(static_cast<const FluidFacts&>(fluid));
  entry["added_mass"] = json_rows(fluid.added_mass);
  if (fluid.other_added_mass) {
    entry["other_added_mass"] = json_rows(*fluid.other_added_mass);
  }
  return entry;
}

template <class Facts>
Json json_fluids(const std::vector<Facts>& fluids) {
  Json list = Json::array();
  for (const auto& fluid : fluids) {
    list.push_back(json_fluid(fluid));
  }
  return list;
}

Json json_comparison(const Comparison& other, const Vector& wet_hz) {
  const Vector spread =
      (wet_hz.array() > 0).select(other.paired_hz.array() / wet_hz.array() - 1, 0);
  Json entry{{"frequency_hz", json_list(other.frequency_hz)},
             {"paired_hz", json_list(other.paired_hz)},
             {"spread", json_list(spread)}};
  if (other.name == "lewis") {
    entry["factor"] = other.factor;
  }
  return entry;
}

Json json_load_case(const LoadCaseResult& result) {
  return {
      {"id", result.id},
      {"title", result.title},
      {"load", json_list(result.load_sum)},
      {"reaction", json_list(result.reaction_sum)},
      {"acceleration", json_list(result.acceleration)},
      {"largest_translation",
       {{"value", result.largest_translation.first}, {"node", result.largest_translation.second}}},
      {"largest_von_mises",
       {{"value", result.largest_stress.first}, {"element", result.largest_stress.second}}}};
}

}  // namespace

std::string summary_json(const ModesResult& result, const RunRecord& run) {
  Json summary = json_head(result.response ? "response" : "modes", run);
  add_facts(summary, result.facts);
  summary["dry"] = json_modes(result.dry);
  if (result.wet) {
    summary["wet"] = json_modes(*result.wet);
    const Vector& dry_hz = result.wet_to_dry.frequency_hz;
    summary["wet"]["dry_hz"] = json_list(dry_hz);
    summary["wet"]["drop"] = json_list(
        (dry_hz.array() == 0).select(0, 1 - result.wet->frequency_hz.array() / dry_hz.array()));
    summary["wet"]["mac"] = json_list(result.wet_to_dry.likeness);
  }
  summary["fluids"] = json_fluids(result.fluids);
  summary["plate_fields"] = json_plate_fields(result.plate_fields.fields);
  for (const auto& other : result.comparisons) {
    summary["comparisons"][other.name] = json_comparison(other, result.wet->frequency_hz);
  }
  if (result.response) {
    summary["response"] = json_response(*result.response);
  }
  add_mooring(summary, lines_of(result.mooring));
  for (const auto& [name, period] : result.slow_modes) {
    summary["slow"]["name"].push_back(name);
    summary["slow"]["period_s"].push_back(period);
  }
  return json_text(std::move(summary), run);
}

std::string summary_json(const StaticResult& result, const RunRecord& run) {
  Json summary = json_head("static", run);
  add_facts(summary, result.facts);
  for (const auto& load_case : result.cases) {
    summary["load_cases"].push_back(json_load_case(load_case));
  }
  add_mooring(summary, lines_of(result.mooring));
  return json_text(std::move(summary), run);
}

std::string summary_json(const CheckResult& result, const RunRecord& run) {
  Json summary = json_head("check", run);
  add_facts(summary, result.facts);
  summary["fluids"] = json_fluids(result.fluids);
  for (const char* list : {"shapes", "parts", "removed"}) {
    summary[list] = Json::array();
  }
  for (const auto& shape : result.shapes) {
    summary["shapes"].push_back({{"name", shape.name},
                                 {"limit", shape.limit},
                                 {"worst", shape.worst},
                                 {"worst_element", shape.worst_element},
                                 {"beyond_limit", shape.beyond_limit}});
  }
  for (const auto& part : result.parts) {
    summary["parts"].push_back({{"nodes", part.nodes}, {"lowest_node", part.lowest_node}});
  }
  for (const auto& [node, count] : result.removed_freedoms) {
    summary["removed"].push_back({{"node", node}, {"freedoms", count}});
  }
  summary["unused_nodes"] = result.unused_nodes;
  summary["conditions"] = run.conditions;

  if (result.dry_modes_in_band) {
    summary["dry_modes_in_band"] = *result.dry_modes_in_band;
  }
  const CostEstimate& estimate = result.estimate;
  summary["estimate"] = {{"ranks", estimate.ranks},
                         {"memory_bytes", estimate.bytes},
                         {"largest_rank_bytes", estimate.largest_rank_bytes},
                         {"seconds", estimate.seconds},
                         {"sbatch", estimate.slurm_request}};
  for (const auto& [name, seconds] : estimate.phase_seconds) {
    summary["estimate"]["phase_seconds"][name] = seconds;
  }
  return json_text(std::move(summary), run);
}

std::string summary_json(const AddedMassResult& result, const RunRecord& run) {
  Json summary = json_head("added-mass", run);
  summary["fluids"] = json_fluids(result.fluids);
  return json_text(std::move(summary), run);
}

}  // namespace wetmodes

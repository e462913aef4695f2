#include <algorithm>
#include <numbers>

#include "analysis/response/verdict.hpp"
#include "output/summary/json.hpp"
#include "output/summary/text.hpp"

namespace wetmodes {
namespace {

Json json_excitation(const ExcitationResponse& excitation, Index service) {
  Json entry{{"name", excitation.name},
             {"order", json_or_null(excitation.order)},
             {"service_hz", excitation.frequency_hz[service]},
             {"resonances", Json::array()}};
  for (const auto& [name, hertz, step, margin, velocity] : excitation.resonances) {
    entry["resonances"].push_back({{"name", name},
                                   {"frequency_hz", hertz},
                                   {"step", step},
                                   {"margin", margin},
                                   {"velocity", velocity}});
  }
  return entry;
}

Json json_point(const ResponseResult& response, const PointResponse& point) {
  const WorstStep worst(point);
  Json entry{{"name", point.name},
             {"node", point.node},
             {"position", json_list(point.position)},
             {"limit", json_or_null(point.limit)},
             {"weighted_velocity", json_list(point.weighted_velocity.row(response.service_step))},
             {"worst",
              {{"weighted_velocity", worst.velocity},
               {"axis", std::string(1, "xyz"[worst.axis])},
               {"step", response.steps[worst.step]}}},
             {"above_limit", Json::array()}};
  for (const Vec2& range : ranges_above_limit(response, point)) {
    entry["above_limit"].push_back(json_list(range));
  }

  for (std::size_t index = 0; index < response.excitations.size(); ++index) {
    const Vector sizes = point.displacements[index].row(response.service_step).cwiseAbs();
    const double omega =
        2 * std::numbers::pi * response.excitations[index].frequency_hz[response.service_step];
    entry["displacement"].push_back(json_list(sizes));
    entry["velocity"].push_back(json_list(omega * sizes));
    entry["acceleration"].push_back(json_list(omega * omega * sizes));
  }
  return entry;
}

std::string resonance_text(const ExcitationResponse& excitation, Index service, const char* unit) {
  constexpr std::size_t most = 5;
  auto strongest = excitation.resonances;
  std::ranges::stable_sort(strongest, std::greater(), &Resonance::velocity);
  std::string text = fmt::format("\n  {}: {:.4g} Hz in service; {} resonances{}\n", excitation.name,
                                 excitation.frequency_hz[service], strongest.size(),
                                 strongest.size() > most ? ", the strongest:" : "");
  strongest.resize(std::min(strongest.size(), most));
  for (const auto& [name, hertz, step, margin, velocity] : strongest) {
    text += fmt::format("    {:<22}{:9.4g} Hz{:>16}   margin {:+6.1f} %   velocity {:.3g}\n", name,
                        hertz, std::isnan(step) ? "" : fmt::format("at {:.4g} {}", step, unit),
                        100 * margin, velocity);
  }
  return text;
}

}  // namespace

Json json_response(const ResponseResult& response) {
  Json entry{{"sweep", response.over_speeds ? "rpm" : "hz"},
             {"service", response.steps[response.service_step]},
             {"modes", response.modes},
             {"residual_vectors", response.residual_vectors}};
  for (const auto& excitation : response.excitations) {
    entry["excitations"].push_back(json_excitation(excitation, response.service_step));
  }
  for (const auto& point : response.points) {
    entry["points"].push_back(json_point(response, point));
  }
  return entry;
}

std::string response_text(const ResponseResult& response) {
  if (response.points.empty()) {
    return "";
  }
  const char* unit = response.over_speeds ? "rpm" : "Hz";
  std::string text = fmt::format("\nResponse from {} modes and {} residual vectors\n",
                                 response.modes, response.residual_vectors);
  for (const auto& excitation : response.excitations) {
    text += resonance_text(excitation, response.service_step, unit);
  }

  text +=
      fmt::format("\n  {:<26}{:>12}{:>12}\n", "weighted r.m.s. velocity", "in service", "worst");
  for (const auto& point : response.points) {
    const WorstStep worst(point);
    text += fmt::format("  {:<26}{:12.3g}{:12.3g} along {}", point.name,
                        point.weighted_velocity.row(response.service_step).maxCoeff(),
                        worst.velocity, "xyz"[worst.axis]);
    if (response.steps.size() > 1) {
      text += fmt::format(" at {:.4g} {}", response.steps[worst.step], unit);
    }
    if (point.limit) {
      text += fmt::format(": {} the limit of {:g}",
                          worst.velocity > *point.limit ? "ABOVE" : "within", *point.limit);
    }
    text += '\n';
  }
  return text;
}

}  // namespace wetmodes

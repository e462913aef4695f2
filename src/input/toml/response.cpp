#include "wetmodes/model/response.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "input/toml/lines/mooring.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

void read_steps(const TomlValue& value, ResponseSettings& settings) {
  auto& steps = settings.steps;
  if (!value.is_table()) {
    for (const auto& item : value.one_or_list()) {
      steps.push_back(item.positive());
    }
    if (steps.empty()) {
      value.fail("is empty; give at least one value");
    }
    std::ranges::sort(steps);
    return;
  }

  const auto range = value.table({"from", "to", "count"});
  const double from = range.require("from").positive();
  const double to = range.require("to").positive();
  if (to <= from) {
    range.fail("needs from to be less than to");
  }
  const auto count = range.find("count") ? range.require("count").integer(2, 100'000) : 201;
  for (int step = 0; step < count; ++step) {
    steps.push_back(std::lerp(from, to, step / (static_cast<double>(count) - 1)));
  }
  settings.with_resonances = true;
}

Damping read_damping(const TomlTable& response) {
  const auto modal = response.find("damping");
  const auto rayleigh = response.find("rayleigh");
  if (!modal && !rayleigh) {
    response.fail("needs damping, as in damping = 0.02, or rayleigh");
  }

  Damping damping;
  if (modal) {
    damping.ratios = modal->is_list() ? modal->curve() : std::vector{Vec2(0, modal->number())};
    if (std::ranges::any_of(damping.ratios, [](const Vec2& v) { return v[1] < 0 || v[1] >= 1; })) {
      modal->fail("must be a share of critical damping, from 0 to less than 1: 0.02 for 2 %");
    }
  }
  if (rayleigh) {
    const auto [alpha, beta] = read_rayleigh(*rayleigh);
    damping.alpha = alpha;
    damping.beta = beta;
  }
  return damping;
}

/// Opposed forces at two places lose their moment if both places take one node.
void warn_of_lost_couples(const std::vector<TomlValue>& entries,
                          const std::vector<PhasedLoad>& loads, const Mesh& mesh) {
  const auto place_of = [&](std::size_t index) {
    return entries[index].table({"nodes", "at", "force", "moment", "phase"}).find("at");
  };
  for (std::size_t second = 0; second < entries.size(); ++second) {
    const auto& [node, amplitude] = loads[second].node_loads.front();
    for (std::size_t first = 0; first < second; ++first) {
      const auto& [other_node, other_amplitude] = loads[first].node_loads.front();
      const double lag = (loads[second].phase - loads[first].phase) * std::numbers::pi / 180;
      const Vec3 force = amplitude.head<3>().normalized();
      if (node != other_node ||
          std::cos(lag) * force.dot(other_amplitude.head<3>().normalized()) > -1e-9) {
        continue;
      }
      const auto one = place_of(first);
      const auto other = place_of(second);
      if (one && other && one->vector() != other->vector()) {
        warn(
            "{}: two opposed forces at different places both take node {}, so they cancel and "
            "their moment is lost; give the couple as a moment",
            other->origin(), mesh.nodes[node].id);
      }
    }
  }
}

class ResponseReader {
 public:
  ResponseReader(const Selector& selector, const Mesh& mesh) : selector_(selector), mesh_(mesh) {}

  PhasedLoad node_load(const TomlValue& entry) const {
    const auto table = entry.table({"nodes", "at", "force", "moment", "phase"});
    const Vec6 amplitude = read_force_and_moment(table);
    PhasedLoad load{table.number_or("phase", 0)};
    for (const Index node : read_nodes_or_place(table, "nodes", selector_, mesh_)) {
      load.node_loads.push_back({node, amplitude});
    }
    return load;
  }

  PhasedLoad pressure(const TomlValue& entry) const {
    const auto table = entry.table({"shells", "centre", "radius", "value", "phase"});
    const double value = table.require("value").number();
    PhasedLoad load{table.number_or("phase", 0)};
    const auto shells = table.find("shells");
    if (shells.has_value() == (table.find("centre") || table.find("radius"))) {
      table.fail("needs either shells, or centre and radius");
    }

    if (!shells) {
      load.patch = {table.require("centre").vector(), table.require("radius").positive(), value};
      return load;
    }
    for (const Index shell : selector_.select_some(*shells, Items::shells)) {
      load.pressures.push_back({shell, {value, value, value, value}});
    }
    return load;
  }

  Excitation excitation(const TomlTable& table) const {
    Excitation excitation{.order = table.positive_if_given("order"),
                          .frequency_hz = table.positive_if_given("frequency_hz"),
                          .exponent = table.number_or("exponent", 0)};
    for (const auto& entry : table.entries("load")) {
      excitation.loads.push_back(node_load(entry));
    }
    warn_of_lost_couples(table.entries("load"), excitation.loads, mesh_);
    for (const auto& entry : table.entries("pressure")) {
      excitation.loads.push_back(pressure(entry));
    }
    if (excitation.loads.empty()) {
      table.fail("needs a load or a pressure");
    }
    return excitation;
  }

  ResponsePoint point(const TomlValue& entry) const {
    const auto table = entry.table({"name", "node", "at", "limit"});
    const auto nodes = read_nodes_or_place(table, "node", selector_, mesh_);
    if (nodes.size() > 1) {
      table.fail(fmt::format("names {} nodes; give each a point of its own", nodes.size()));
    }
    const auto name = table.find("name");
    return {name ? name->text() : fmt::format("node {}", mesh_.nodes[nodes[0]].id), nodes[0],
            table.positive_if_given("limit")};
  }

 private:
  const Selector& selector_;
  const Mesh& mesh_;
};

void check_frequency(const TomlTable& table, const Excitation& excitation, bool over_speeds,
                     bool over_frequencies) {
  if (excitation.order && excitation.frequency_hz) {
    table.fail("has both order and frequency_hz; keep one");
  }
  if (excitation.order && !over_speeds) {
    table.fail("has an order, which needs response.speeds_rpm");
  }
  if (!excitation.order && !excitation.frequency_hz && !over_frequencies) {
    table.fail("needs order or frequency_hz, or the sweep response.frequencies_hz");
  }
}

}  // namespace

std::shared_ptr<const ResponseSettings> read_response_table(const TomlValue& value,
                                                            const Selector& selector,
                                                            const Mesh& mesh) {
  const auto table = value.table(
      {"speeds_rpm", "frequencies_hz", "service", "damping", "rayleigh", "excitation", "point"});
  const auto speeds = table.find("speeds_rpm");
  const auto frequencies = table.find("frequencies_hz");
  if (speeds && frequencies) {
    table.fail("has both speeds_rpm and frequencies_hz; keep one");
  }

  ResponseSettings settings{.over_speeds = speeds.has_value()};
  if (speeds || frequencies) {
    read_steps(speeds ? *speeds : *frequencies, settings);
  }
  settings.service = table.positive_if_given("service").value_or(
      settings.steps.empty() ? 1 : settings.steps.back());

  const ResponseReader reader(selector, mesh);
  for (const auto& entry : table.entries("excitation")) {
    const auto own =
        entry.table({"name", "order", "frequency_hz", "exponent", "reference", "load", "pressure"});
    Excitation& excitation = settings.excitations.emplace_back(reader.excitation(own));
    const auto name = own.find("name");
    excitation.name =
        name ? name->text() : fmt::format("excitation {}", settings.excitations.size());
    excitation.reference = own.positive_if_given("reference").value_or(settings.service);
    check_frequency(own, excitation, speeds.has_value(), frequencies.has_value());
  }
  for (const auto& entry : table.entries("point")) {
    settings.points.push_back(reader.point(entry));
  }

  settings.damping = read_damping(table);
  if (settings.excitations.empty() || settings.points.empty()) {
    table.fail("needs at least one [[response.excitation]] and one [[response.point]]");
  }
  if (settings.steps.empty()) {
    settings.steps = {settings.service};
  }
  return std::make_shared<const ResponseSettings>(std::move(settings));
}

}  // namespace wetmodes

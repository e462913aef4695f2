#include <fmt/format.h>

#include <numbers>

#include "input/line_checks.hpp"
#include "input/toml/lines/mooring.hpp"
#include "input/toml/named.hpp"

namespace wetmodes {
namespace {

template <class Item>
Index place_by_id(const TomlValue& value, const std::vector<Item>& items) {
  const auto found = std::ranges::find(items, value.integer(), &Item::id);
  if (found == items.end()) {
    value.fail(
        fmt::format("is {}, which the mooring does not have; add it there", value.integer()));
  }
  return static_cast<Index>(found - items.begin());
}

/// Three numbers for a point; for the vessel, three angles in degrees follow.
Vec6 motion_from(std::span<const double> numbers) {
  Vec6 motion = Vec6::Zero();
  std::ranges::copy(numbers, motion.begin());
  motion.tail<3>() *= std::numbers::pi / 180;
  return motion;
}

Drive read_drive(const TomlValue& entry, const LineSystem& system,
                 const TransientSettings& settings) {
  const auto table = entry.table({"point", "amplitude", "frequency_hz", "ramp", "table"});
  const auto target = table.require("point");
  Drive drive{target.is_text() && target.text() == "vessel" ? no_index
                                                            : place_by_id(target, system.points)};
  if (drive.point == no_index
          ? !system.has_vessel()
          : system.points[drive.point].kind != PointKind::fixed ||
                std::ranges::count(settings.linkage.pins, drive.point, &Pin::point) > 0) {
    target.fail_expecting(R"(a fixed point that is on no pin, or "vessel" if there is one)");
  }
  if (std::ranges::count(settings.drives, drive.point, &Drive::point) > 0) {
    target.fail("has two drives; keep one");
  }

  const int count = drive.point == no_index ? 6 : 3;
  const auto rows = table.find("table");
  if (rows.has_value() ==
      (table.find("amplitude") || table.find("frequency_hz") || table.find("ramp"))) {
    table.fail("needs either table, or amplitude and frequency_hz");
  }
  if (!rows) {
    drive.amplitude = motion_from(table.require("amplitude").numbers(count));
    drive.frequency_hz = table.require("frequency_hz").positive();
    drive.ramp = table.not_negative_or("ramp", 0.25 / drive.frequency_hz);
    return drive;
  }

  for (const auto& row : rows->list()) {
    const auto numbers = row.numbers(count + 1);
    if (drive.table.empty() ? numbers[0] < 0 : numbers[0] <= drive.table.back().first) {
      row.fail("must have times that ascend from zero or later");
    }
    drive.table.emplace_back(numbers[0], motion_from(std::span(numbers).subspan(1)));
  }
  if (drive.table.size() < 2 || !drive.table.front().second.isZero(0)) {
    rows->fail("needs two rows or more, the first with no displacement");
  }
  return drive;
}

Break read_break(const TomlValue& entry, const LineSystem& system, const Linkage& linkage) {
  const auto table = entry.table({"time", "line", "link", "pin", "damper"});
  const auto line = table.find("line");
  const auto link = table.find("link");
  const auto damper = table.find("damper");
  if (std::ranges::count(std::array{line.has_value(), link.has_value(), damper.has_value()},
                         true) != 1 ||
      (table.find("pin") && !link)) {
    table.fail("needs one of line, damper and link, the last maybe with a pin");
  }

  const double time = table.not_negative_or("time", 0);
  if (!link) {
    return line ? Break{time, Break::Part::line, place_by_id(*line, system.lines)}
                : Break{time, Break::Part::damper,
                        place_by_name(*damper, linkage.dampers, "linkage.damper")};
  }
  const Index index = place_by_name(*link, linkage.links, "link or plate");
  const auto& pins = linkage.links[index].pins;
  const Index pin = table.find("pin")
                        ? place_by_name(table.require("pin"), linkage.pins, "linkage.pin")
                        : pins.front();
  if (std::ranges::count(pins, pin) == 0) {
    table.require("pin").fail_expecting("one of that link's pins");
  }
  return {time, Break::Part::link, index, pin};
}

Rayleigh read_cable_damping(const TomlTable& table) {
  const auto given = table.find("rayleigh");
  const auto measured = table.find("dissipation");
  if (given && measured) {
    table.fail("has both rayleigh and dissipation; keep one");
  }
  if (!measured) {
    return given ? read_rayleigh(*given) : Rayleigh();
  }

  const auto groups = measured->table({"low", "high"});
  const auto rows_of = [&](const char* key) {
    std::vector<Vec3> rows;
    for (const auto& row : groups.require(key).list()) {
      if (rows.emplace_back(row.vector()).minCoeff() <= 0) {
        row.fail("must have a positive frequency, power and dissipated power in each row");
      }
    }
    return rows;
  };
  const Rayleigh fit = Rayleigh::fitted(rows_of("low"), rows_of("high"));
  if (!(fit.alpha >= 0 && fit.beta >= 0 && std::isfinite(fit.alpha + fit.beta))) {
    measured->fail(fmt::format(
        "gives α = {:.4g} and β = {:.4g}, but neither may be negative; choose other modes",
        fit.alpha, fit.beta));
  }
  return fit;
}

}  // namespace

Rayleigh read_rayleigh(const TomlValue& value) {
  const auto table = value.table({"alpha", "beta"});
  return {table.not_negative_or("alpha", 0), table.not_negative_or("beta", 0)};
}

TransientSettings read_transient_table(const TomlValue& value, const LineSystem& system,
                                       Linkage linkage) {
  const auto table =
      value.table({"duration", "step", "output_step", "model", "compare", "elements", "bar_nodes",
                   "rayleigh", "dissipation", "numerical_damping", "drive", "break"});
  TransientSettings settings{.damping = read_cable_damping(table), .linkage = std::move(linkage)};
  for (const auto& entry : table.entries("drive")) {
    settings.drives.push_back(read_drive(entry, system, settings));
  }
  for (const auto& entry : table.entries("break")) {
    settings.breaks.push_back(read_break(entry, system, settings.linkage));
  }

  settings.duration = table.require("duration").positive();
  settings.step = table.require("step").positive();
  const double steps = settings.duration / settings.step;
  if (steps < 1 || steps > 1e9) {
    table.fail(fmt::format("has {:.3g} steps, but must have from 1 to 1e9; check duration and step",
                           steps));
  }
  const double per_row =
      table.positive_if_given("output_step").value_or(settings.duration / 2000) / settings.step;
  settings.steps_per_row =
      static_cast<int>(std::clamp(per_row + 1e-6, std::max(1.0, steps / 1e6), steps));

  if (const auto model = table.find("model")) {
    settings.kind = model->choice<CableKind>(cable_kind_names);
  }
  if (const auto elements = table.find("elements")) {
    const auto by_kind = elements->table({"bars", "hermite", "finite-string"});
    for (const CableKind kind : {CableKind::bars, CableKind::hermite, CableKind::finite_string}) {
      if (const auto count = by_kind.find(cable_kind_names[static_cast<int>(kind)])) {
        settings.elements[static_cast<int>(kind)] =
            static_cast<int>(count->integer(1, most_segments));
      }
    }
  }
  if (const auto nodes = table.find("bar_nodes")) {
    settings.bar_nodes = static_cast<int>(nodes->integer(2, 3));
  }
  settings.compare = table.find("compare") && table.require("compare").flag();
  settings.numerical_damping = table.not_negative_or("numerical_damping", 0);
  if (settings.drives.empty() && settings.breaks.empty()) {
    table.fail("has no drive and no break, so nothing would move; add one");
  }
  if (system.lines.empty() && settings.linkage.links.empty()) {
    table.fail("has no line and no link to move; add one");
  }
  return settings;
}

}  // namespace wetmodes

#include <fmt/format.h>

#include <limits>
#include <numbers>

#include "input/toml/lines/mooring.hpp"
#include "input/toml/named.hpp"

namespace wetmodes {
namespace {

Pin read_pin(const TomlValue& entry, const Linkage& linkage, std::vector<LinePoint>& points) {
  const auto table = entry.table(
      {"name", "at", "fixed", "mass", "point", "friction", "radius", "stop", "stop_stiffness"});
  Pin pin{new_name(table, linkage.pins), Vec2(table.require("at").numbers(2).data()),
          table.find("fixed") && table.require("fixed").flag(), table.not_negative_or("mass", 0)};
  if (table.find("friction") || table.find("radius")) {
    pin.friction_arm =
        table.require("friction").not_negative() * table.require("radius").positive();
  }
  if (table.find("stop") || table.find("stop_stiffness")) {
    pin.stop = table.require("stop").not_negative() * std::numbers::pi / 180;
    pin.stop_stiffness = table.require("stop_stiffness").positive();
  }

  if (const auto point = table.find("point")) {
    const Id id = point->integer(1, std::numeric_limits<int>::max());
    if (std::ranges::count(points, id, &LinePoint::id) > 0) {
      point->fail(fmt::format("{} is on two pins; give each its own", id));
    }
    pin.point = static_cast<Index>(points.size());
    points.push_back({id, PointKind::fixed, linkage.origin + linkage.axes * pin.place});
  }
  return pin;
}

std::vector<Index> read_pin_list(const TomlTable& table, const Linkage& linkage, bool takes_more) {
  const auto list = table.require("pins");
  std::vector<Index> pins;
  for (const auto& name : list.list()) {
    const Index pin = place_by_name(name, linkage.pins, "linkage.pin");
    if (std::ranges::any_of(pins, [&](Index other) {
          return linkage.pins[other].place == linkage.pins[pin].place;
        })) {
      list.fail("has two pins in one place; keep one");
    }
    pins.push_back(pin);
  }
  if (pins.size() < 2 || (pins.size() > 2 && !takes_more)) {
    list.fail(takes_more ? "needs two pins or more" : "needs two pins");
  }
  return pins;
}

RigidLink read_rigid_link(const TomlValue& entry, const Linkage& linkage, bool is_plate) {
  const auto table = is_plate ? entry.table({"name", "pins", "mass", "centre", "inertia"})
                              : entry.table({"name", "pins", "mass", "diameter", "young"});
  RigidLink link{new_name(table, linkage.links), read_pin_list(table, linkage, is_plate),
                 table.require("mass").positive()};
  link.is_plate = is_plate;
  const auto count = static_cast<double>(link.pins.size());
  for (const Index pin : link.pins) {
    link.centre += linkage.pins[pin].place / count;
  }

  // That of an even rod, or of an even triangle.
  for (const Index pin : link.pins) {
    link.inertia += link.mass * (linkage.pins[pin].place - link.centre).squaredNorm() / count /
                    (count == 2 ? 3 : 4);
  }
  if (const auto centre = table.find("centre")) {
    link.centre = Vec2(centre->numbers(2).data());
  }
  link.inertia = table.positive_if_given("inertia").value_or(link.inertia);
  if (table.find("diameter") || table.find("young")) {
    link.diameter = table.require("diameter").positive();
    link.young = table.require("young").positive();
  }
  return link;
}

}  // namespace

Linkage read_linkage_table(const TomlValue& value, std::vector<LinePoint>& points) {
  const auto table = value.table({"origin", "u_axis", "v_axis", "pin", "link", "plate", "damper"});
  Linkage linkage{table.vector_or_zero("origin")};
  for (int axis = 0; axis < 2; ++axis) {
    if (const auto direction = table.find(axis == 0 ? "u_axis" : "v_axis")) {
      linkage.axes.col(axis) = direction->direction();
    }
  }
  if (std::abs(linkage.axes.col(0).dot(linkage.axes.col(1))) > 1e-3) {
    table.fail("needs u_axis and v_axis at right angles");
  }
  linkage.axes.col(1) =
      linkage.axes.col(0).cross(linkage.axes.col(1)).cross(linkage.axes.col(0)).normalized();

  for (const auto& entry : table.entries("pin")) {
    linkage.pins.push_back(read_pin(entry, linkage, points));
  }
  for (const bool is_plate : {false, true}) {
    for (const auto& entry : table.entries(is_plate ? "plate" : "link")) {
      linkage.links.push_back(read_rigid_link(entry, linkage, is_plate));
    }
  }
  for (const auto& entry : table.entries("damper")) {
    const auto own = entry.table({"name", "pins", "stiffness", "yield", "travel"});
    const auto pins = read_pin_list(own, linkage, false);
    linkage.dampers.push_back({new_name(own, linkage.dampers),
                               {pins[0], pins[1]},
                               own.require("stiffness").positive(),
                               own.positive_if_given("yield").value_or(HUGE_VAL),
                               own.positive_if_given("travel").value_or(HUGE_VAL)});
  }
  return linkage;
}

}  // namespace wetmodes

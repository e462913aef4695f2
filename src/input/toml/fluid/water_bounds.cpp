#include <fmt/format.h>

#include <cmath>

#include "input/toml/entries.hpp"
#include "input/upright.hpp"

namespace wetmodes {
namespace {

void read_waterline(const TomlValue& value, UpAxis up, Fluid& fluid) {
  if (value.is_text() && value.text() != "none" && value.text() != "float") {
    value.fail_expecting(R"(a number, "float" or "none")");
  }
  fluid.floats = value.is_text() && value.text() == "float";
  fluid.waterline =
      value.is_text() ? std::nullopt : std::optional(sign_of(up) * value.number() + 0.0);

  if (fluid.floats && fluid.wetting != Wetting::outside) {
    value.fail(R"(can be "float" only for the water outside; give a number, or wet = "outside")");
  }
}

/// A waterline, or for a tank one of the keys in its place. Each replaces the others.
void read_level(const TomlTable& table, UpAxis up, Fluid& fluid) {
  const auto waterline = table.find("waterline");
  const auto percent = table.find("fill_percent");
  const auto mass = table.find("fill_mass");
  const auto fill = percent ? percent : mass;
  if ((waterline && fill) || (percent && mass)) {
    table.fail(fmt::format("\"{}\" can have only one of waterline, fill_percent and fill_mass",
                           fluid.name));
  }
  if (fill && fluid.wetting != Wetting::compartment) {
    fill->fail("is for a tank with a point inside or a box; give one, or a waterline");
  }
  if (percent && percent->not_negative() > 100) {
    percent->fail_expecting("between 0 and 100");
  }

  if (waterline || fill) {
    fluid.waterline.reset();
    fluid.fill_percent = percent ? std::optional(percent->number()) : std::nullopt;
    fluid.fill_mass = mass ? std::optional(mass->not_negative()) : std::nullopt;
  }
  if (waterline) {
    read_waterline(*waterline, up, fluid);
  }
}

/// The case's name for one of the fluid's axes.
std::string_view axis_key(UpAxis up, int own_axis) {
  int axis = 0;
  while (upright_axis(up, axis).index != own_axis) {
    ++axis;
  }
  return axis_keys[axis];
}

void read_planes(const TomlTable& table, UpAxis up, Fluid& fluid) {
  if (const auto value = table.find("mirrors")) {
    const auto mirrors = value->table({"x", "y", "z"});
    fluid.mirrors = {};
    for (int axis = 0; axis < 3; ++axis) {
      if (const auto mirror = mirrors.find(axis_key(up, axis))) {
        fluid.mirrors[axis] = mirror->choice<Mirror>(mirror_names);
      }
    }
  }

  if (const auto value = table.find("wall")) {
    const std::array keys{axis_key(up, 0), axis_key(up, 1)};
    const auto walls = value->table({keys[0], keys[1]});
    if (!walls.find(keys[0]) && !walls.find(keys[1])) {
      value->fail(fmt::format("needs {} or {}", keys[0], keys[1]));
    }
    for (int axis = 0; axis < 2; ++axis) {
      if (const auto wall = walls.find(keys[axis])) {
        if (fluid.mirrors[axis] != Mirror::none) {
          wall->fail(fmt::format("cannot go with a mirror in {}; model both halves of the body",
                                 keys[axis]));
        }
        fluid.mirrors[axis] = Mirror::symmetric;
        fluid.mirror_places[axis] = upright_axes(up).col(axis).sum() * wall->number();
      }
    }
  }
}

/// The turn tilts the plane of symmetry across `tilted_axis`.
double read_turn(const std::optional<TomlValue>& value, const Fluid& fluid, UpAxis up,
                 int tilted_axis) {
  constexpr double limit = 45;
  if (!value || value->number() == 0) {
    return 0;
  }

  if (std::abs(value->number()) >= limit) {
    value->fail_expecting(fmt::format("between -{0} and {0} degrees", limit));
  }
  if (!fluid.waterline) {
    value->fail("needs a number as waterline");
  }
  if (symmetry_of(fluid, tilted_axis) != Mirror::none) {
    value->fail(fmt::format("breaks the symmetry of the mirror in {}; model both halves",
                            axis_key(up, tilted_axis)));
  }
  return value->number();
}

void read_bed_and_lid(const TomlTable& table, Fluid& fluid) {
  const auto expect_surface = [&](const TomlValue& value) {
    if (!has_surface(fluid)) {
      value.fail("needs a waterline; give one");
    }
  };

  if (const auto depth = table.find("depth")) {
    fluid.depth = depth->positive();
    expect_surface(*depth);
  }

  if (const auto surface = table.find("surface"); surface && surface->choice<bool>(lid_names)) {
    fluid.rigid_lid = true;
    expect_surface(*surface);
    if (fluid.depth) {
      surface->fail(
          "cannot be rigid with a depth, where the added mass in heave is unbounded; keep one");
    }
  }
}

void expect_one_top(const TomlTable& table, UpAxis up, const Fluid& fluid) {
  if (has_surface(fluid) && fluid.mirrors[2] != Mirror::none) {
    table.fail(fmt::format("\"{}\" has both a waterline and a mirror in {}; keep one", fluid.name,
                           axis_key(up, 2)));
  }
}

}  // namespace

void read_water_bounds(const TomlTable& table, UpAxis up, Fluid& fluid) {
  for (const auto* key : {"trim", "heel", "depth", "wall"}) {
    if (const auto value = table.find(key); value && fluid.wetting == Wetting::compartment) {
      value->fail("is not for a tank; give it to the sea");
    }
  }

  read_level(table, up, fluid);
  read_planes(table, up, fluid);
  expect_one_top(table, up, fluid);

  fluid.trim = read_turn(table.find("trim"), fluid, up, 0);
  fluid.heel = read_turn(table.find("heel"), fluid, up, 1);
  read_bed_and_lid(table, fluid);
}

void change_water_bounds(const TomlTable& table, UpAxis up, Fluid& fluid) {
  read_level(table, up, fluid);
  expect_one_top(table, up, fluid);

  // What belongs to a surface goes with it.
  if (!fluid.waterline) {
    fluid.trim = 0;
    fluid.heel = 0;
  }
  if (!has_surface(fluid)) {
    fluid.depth.reset();
    fluid.rigid_lid = false;
  }

  if (const auto trim = table.find("trim")) {
    fluid.trim = read_turn(trim, fluid, up, 0);
  }
  if (const auto heel = table.find("heel")) {
    fluid.heel = read_turn(heel, fluid, up, 1);
  }
  if (const auto depth = table.find("depth"); depth && fluid.rigid_lid) {
    depth->fail("cannot go with the sea's rigid surface; keep one");
  }
  read_bed_and_lid(table, fluid);
}

}  // namespace wetmodes

#include "input/toml/lines/mooring.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "input/line_checks.hpp"
#include "input/moordyn/reader.hpp"
#include "model/line_names.hpp"

namespace wetmodes {
namespace {

/// Six numbers on the diagonal, or six rows.
Mat6 read_matrix_or_zero(const TomlTable& table, std::string_view key) {
  const auto value = table.find(key);
  if (!value) {
    return Mat6::Zero();
  }
  const auto rows = value->list();
  if (rows.size() != 6 || !rows.front().is_list()) {
    return Vec6(value->numbers(6).data()).asDiagonal();
  }
  Mat6 matrix;
  for (int row = 0; row < 6; ++row) {
    matrix.row(row) = Vec6(rows[row].numbers(6).data());
  }
  return matrix;
}

Vessel read_vessel(const TomlValue& value) {
  const auto table = value.table({"load", "free", "restoring", "mass", "added_mass", "damping"});
  Vessel vessel;
  if (const auto load = table.find("load")) {
    vessel.load = Vec6(load->numbers(6).data());
  }
  if (const auto free = table.find("free")) {
    vessel.free = read_components(*free);
  }
  vessel.restoring = read_matrix_or_zero(table, "restoring");
  vessel.mass = read_matrix_or_zero(table, "mass") + read_matrix_or_zero(table, "added_mass");
  vessel.damping = read_matrix_or_zero(table, "damping");
  return vessel;
}

void read_current(const TomlValue& value, Water& water) {
  const auto rows = value.list();
  if (rows.empty() || !rows.front().is_list()) {
    water.current = {{0, value.vector()}};
    return;
  }
  for (const auto& row : rows) {
    const auto numbers = row.numbers(4);
    if (std::ranges::count(water.current, numbers[0], &std::pair<double, Vec3>::first) > 0) {
      row.fail(fmt::format("has the height {} twice; keep one", numbers[0]));
    }
    water.current.emplace_back(numbers[0], Vec3(&numbers[1]));
  }
  std::ranges::sort(water.current, {}, &std::pair<double, Vec3>::first);
}

void read_line_water(const TomlTable& table, Draft* draft, Water& water) {
  if (draft != nullptr && draft->model.up != UpAxis::z) {
    table.fail("needs the basic z axis to point up; turn the model");
  }
  if (const Fluid* sea = draft != nullptr ? find_sea(draft->model) : nullptr) {
    if (!sea->frame.linear().col(2).isApprox(Vec3::UnitZ())) {
      table.fail("needs the basic z axis to point up, but the sea's does not");
    }
    if (sea->floats && !table.find("surface")) {
      table.fail("needs surface, since the ship finds its own waterline; give about that");
    }
    if (!table.find("file")) {
      water = {sea->density * draft->mass_scale,
               sea->waterline.value_or(0) + sea->frame.translation().z()};
      water.bed = sea->depth
                      ? std::optional(table.number_or("surface", water.surface) - *sea->depth)
                      : std::nullopt;
    }
  }

  water.density = table.not_negative_or("water_density", water.density);
  water.surface = table.number_or("surface", water.surface);
  if (const auto depth = table.positive_if_given("depth")) {
    water.bed = water.surface - *depth;
  }
  if (const auto stiffness = table.positive_if_given("bed_stiffness")) {
    water.bed_stiffness = stiffness;
  }
  if (const auto damping = table.find("bed_damping")) {
    water.bed_damping = damping->not_negative();
  }
  if (const auto current = table.find("current")) {
    if (water.density == 0) {
      current->fail("needs a water_density");
    }
    read_current(*current, water);
  }
}

}  // namespace

LineSystem read_mooring_table(const TomlValue& value, const std::filesystem::path& folder,
                              Draft* draft, const std::vector<LinePoint>& carried) {
  const auto table = value.table({"file", "gravity", "water_density", "surface", "depth", "current",
                                  "bed_stiffness", "bed_damping", "method", "tolerance", "modes",
                                  "hydrostatics", "type", "net", "point", "line", "vessel"});
  LineSystem system{.points = carried};
  if (const auto file = table.find("file")) {
    if (!carried.empty()) {
      file->fail("cannot go with a linkage that carries points; give the lines in the case");
    }
    std::string title;
    system = moordyn::read_file(folder / file->text(), title);
  }
  if (!table.find("file") || table.find("gravity")) {
    system.gravity = table.require("gravity").not_negative();
  }
  read_line_water(table, draft, system.water);
  read_line_parts(table, draft, system);
  for (std::size_t index = 0; index < carried.size(); ++index) {
    const LinePoint& point = system.points[index];
    if (system.has_vessel() || point.kind != PointKind::fixed ||
        point.position != carried[index].position) {
      table.fail(fmt::format(
          "has point {} on a linkage's pin; that cannot go with an entry for it, or with a vessel",
          point.id));
    }
  }

  if (const auto vessel = table.find("vessel")) {
    system.vessel = read_vessel(*vessel);
    if (!system.has_vessel()) {
      vessel->fail(R"(has no point; give one kind = "vessel")");
    }
  }
  if (const auto method = table.find("method")) {
    system.method = method->choice<LineMethod>(line_method_names);
  }
  if (const auto modes = table.find("modes")) {
    system.modes = static_cast<int>(modes->integer(0, 10'000));
  }
  system.tolerance =
      std::max(table.positive_if_given("tolerance").value_or(system.tolerance), 1e-13);
  system.hydrostatics = table.find("hydrostatics") && table.require("hydrostatics").flag();

  for (LinePoint& point : system.points) {
    if (draft != nullptr && point.kind == PointKind::vessel && point.node == no_index) {
      point.node = nearest_node(draft->model.mesh, *point.position).value_or(no_index);
      if (point.node == no_index) {
        table.fail(fmt::format("has the vessel's point {} far from any node; check its position",
                               point.id));
      }
    }
  }
  check_line_system(system, value.origin());
  return system;
}

toml::table with_whole_mooring_path(toml::table document, const std::filesystem::path& folder) {
  if (auto* file = document["mooring"]["file"].as_string()) {
    *file = std::filesystem::absolute(folder / file->get()).lexically_normal().string();
  }
  return document;
}

}  // namespace wetmodes

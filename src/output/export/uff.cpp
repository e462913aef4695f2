#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <ostream>

#include "output/export/formats.hpp"
#include "wetmodes/core/runtime.hpp"

namespace wetmodes {
namespace {

constexpr const char* uff_delimiter = "    -1\n";
constexpr int uff_colour = 7;

void begin_dataset(std::ostream& file, int number) {
  file << uff_delimiter << fmt::format("{:6}\n", number);
}

/// A line of text must be neither blank nor a delimiter.
void write_id_line(std::ostream& file, std::string_view text) {
  const std::string line = ascii_line(text, 80);
  file << (line.empty() || line == "-1" ? "NONE" : line) << '\n';
}

void write_uff_integers(std::ostream& file, std::initializer_list<Id> values) {
  file << fmt::format("{:10}\n", fmt::join(values, ""));
}

/// An exponent has room for two digits.
template <class Values>
void write_uff_reals(std::ostream& file, const Values& values) {
  fmt::memory_buffer line;
  for (const double value : values) {
    fmt::format_to(std::back_inserter(line), "{:13.5E}", std::abs(value) < 1e-99 ? 0.0 : value);
  }
  file << std::string_view(line.data(), line.size()) << '\n';
}

void write_uff_header(std::ostream& file, const ExportModel& model) {
  const std::time_t now = std::time(nullptr);
  std::tm time{};
  gmtime_r(&now, &time);
  constexpr std::array months{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                              "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
  const std::string date =
      fmt::format("{:02}-{}-{:02} {:02}:{:02}:{:02}  ", time.tm_mday, months[time.tm_mon],
                  time.tm_year % 100, time.tm_hour, time.tm_min, time.tm_sec);
  const std::string program = "wetmodes " + version();

  begin_dataset(file, 151);
  write_id_line(file, model.title);
  write_id_line(file, "In the model's units, along its basic axes");
  write_id_line(file, program);
  file << date;
  write_uff_integers(file, {0, 0, 0});
  file << date << '\n';
  write_id_line(file, program);
  file << date << '\n' << uff_delimiter;
}

void write_uff_nodes(std::ostream& file, const ExportModel& model, std::span<const Index> grids) {
  begin_dataset(file, 2411);
  for (const Index node : grids) {
    write_uff_integers(file, {model.node_labels[node], 0, 0, uff_colour});
    const Vec3& place = model.mesh.position(node);
    file << fmt::format("{:25.16E}{:25.16E}{:25.16E}\n", place.x(), place.y(), place.z());
  }
  file << uff_delimiter;
}

/// Swaps a solid's corners, if need be, so that its base turns counter-clockwise seen from its top.
std::vector<int> upright_corners(const Mesh& mesh, const ExportElement& solid,
                                 std::vector<int> slots) {
  const auto corner = [&](int place) { return mesh.position(solid.nodes[slots[place]]); };
  const int base = slots.size() == 8 ? 4 : 3;
  const Vec3 normal = (corner(2) - corner(0)).cross(corner(3 % base) - corner(1));
  if (normal.dot(corner(base) - corner(0)) < 0) {
    for (int first = 0; first + base <= std::ssize(slots); first += base) {
      std::swap(slots[first + 1], slots[first + base - 1]);
    }
  }
  return slots;
}

/// The FE descriptor, and the places of its nodes among the element's. Solids have their corners
/// only, since not every reader follows a list of nodes onto a second line. A pyramid is a brick
/// whose top is one point.
std::pair<int, std::vector<int>> uff_form(const Mesh& mesh, const ExportElement& element) {
  switch (element.shape) {
    case ExportShape::mass:
      return {161, {0}};
    case ExportShape::link:
      return {136, {0, 1}};
    case ExportShape::rod:
      return {11, {0, 1}};
    case ExportShape::beam:
      return {21, {0, 1}};
    case ExportShape::tri3:
      return {91, {0, 1, 2}};
    case ExportShape::tri6:
      return {92, {0, 3, 1, 4, 2, 5}};
    case ExportShape::quad4:
      return {94, {0, 1, 2, 3}};
    case ExportShape::quad8:
      return {95, {0, 4, 1, 5, 2, 6, 3, 7}};
    case ExportShape::tetrahedron:
      return {111, upright_corners(mesh, element, {0, 1, 2, 3})};
    case ExportShape::wedge:
      return {112, upright_corners(mesh, element, {0, 1, 2, 3, 4, 5})};
    case ExportShape::pyramid:
      return {115, upright_corners(mesh, element, {0, 1, 2, 3, 4, 4, 4, 4})};
    default:
      return {115, upright_corners(mesh, element, {0, 1, 2, 3, 4, 5, 6, 7})};
  }
}

void write_uff_elements(std::ostream& file, const ExportModel& model) {
  begin_dataset(file, 2412);
  for (const ExportElement& element : model.elements) {
    const auto [descriptor, slots] = uff_form(model.mesh, element);
    write_uff_integers(file, {element.id, descriptor, std::max<Id>(element.property, 1), 1,
                              uff_colour, std::ssize(slots)});
    if (element.shape == ExportShape::rod || element.shape == ExportShape::beam) {
      write_uff_integers(file, {0, 0, 0});  // no orientation node, and no cross-sections
    }
    for (const int slot : slots) {
      file << fmt::format("{:10}", model.node_labels[element.nodes[slot]]);
    }
    file << '\n';
  }
  file << uff_delimiter;
}

void write_uff_vector(std::ostream& file, const ExportModel& model, std::span<const Index> grids,
                      const ExportSubcase& subcase, Index vector) {
  const ModeSet* modes = subcase.modes;
  const bool is_named = modes != nullptr && vector < std::ssize(modes->traits);
  begin_dataset(file, 55);
  write_id_line(file, is_named ? modes->traits[vector].name : subcase.title);
  write_id_line(file, modes != nullptr ? subcase.title : "Static displacements");
  write_id_line(file, model.title);
  write_id_line(file, "");
  write_id_line(file, "");

  // Structural; normal mode or static; translations and rotations; displacement; real; six values.
  write_uff_integers(file, {1, modes != nullptr ? 2 : 1, 3, 8, 2, dofs_per_node});
  if (modes != nullptr) {
    write_uff_integers(file, {2, 4, subcase.id, vector + 1});
    write_uff_reals(file, std::array{modes->frequency_hz[vector], 1.0, 0.0, 0.0});
  } else {
    write_uff_integers(file, {1, 1, subcase.id});
    write_uff_reals(file, std::array{0.0});
  }

  const Matrix motion = subcase.motion(vector);
  for (const Index node : grids) {
    write_uff_integers(file, {model.node_labels[node]});
    write_uff_reals(file, motion.col(node));
  }
  file << uff_delimiter;
}

}  // namespace

void write_uff(std::ostream& file, const ExportModel& model) {
  std::vector<Index> grids = model.node_order;
  std::erase_if(grids, [&](Index node) { return model.mesh.nodes[node].scalar; });

  write_uff_header(file, model);
  if (!grids.empty()) {
    write_uff_nodes(file, model, grids);
  }
  if (!model.elements.empty()) {
    write_uff_elements(file, model);
  }
  for (const ExportSubcase& subcase : model.subcases) {
    for (const Index vector : subcase.vectors) {
      write_uff_vector(file, model, grids, subcase, vector);
    }
  }
}

}  // namespace wetmodes

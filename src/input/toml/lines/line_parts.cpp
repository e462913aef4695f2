#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "input/line_checks.hpp"
#include "input/toml/lines/mooring.hpp"
#include "input/toml/named.hpp"
#include "model/line_names.hpp"

namespace wetmodes {
namespace {

constexpr Id most_knots = 1'000'000;
constexpr Id largest_line_id = std::numeric_limits<int>::max();

enum class NetSupport { corners, edges, none };
constexpr std::array<std::string_view, 3> net_support_names{"corners", "edges", "none"};

void read_line_type(const TomlValue& entry, std::vector<LineType>& types) {
  const auto table = entry.table({"name", "mass", "diameter", "ea", "load_strain", "drag",
                                  "axial_drag", "added_mass", "axial_added_mass", "damping"});
  const std::string name = table.find("name") ? table.require("name").text() : "";
  auto type = std::ranges::find(types, name, &LineType::name);
  const auto stiffness = table.find("ea");
  const auto curve = table.find("load_strain");
  if ((stiffness && curve) || (type == types.end() && !stiffness && !curve)) {
    table.fail("needs either ea or load_strain");
  }
  if (type == types.end()) {
    type = types.insert(type, {name, table.require("mass").not_negative()});
  }

  if (stiffness || curve) {
    const auto law =
        stiffness ? Curve::proportional(stiffness->positive()) : load_strain_curve(curve->curve());
    if (!law) {
      curve->fail("must be pairs of strain and load that both rise from zero");
    }
    type->load_strain = *law;
    type->is_tabulated = curve.has_value();
  }
  for (const auto& [key, member] : {std::pair{"mass", &LineType::mass},
                                    {"diameter", &LineType::diameter},
                                    {"drag", &LineType::drag},
                                    {"axial_drag", &LineType::axial_drag},
                                    {"added_mass", &LineType::added_mass},
                                    {"axial_added_mass", &LineType::axial_added_mass}}) {
    (*type).*member = table.not_negative_or(key, (*type).*member);
  }
  type->damping = table.number_or("damping", type->damping);
}

void read_point_holds(const TomlTable& table, LinePoint& point) {
  if (const auto hold = table.find("hold")) {
    if (hold->text().find_first_not_of("xyz") != std::string::npos) {
      hold->fail_expecting("some of the letters x, y and z");
    }
    for (const char letter : hold->text()) {
      point.held[letter - 'x'] = true;
    }
  }
  if (const auto springs = table.find("spring")) {
    const auto by_axis = springs->table({"x", "y", "z"});
    for (int axis = 0; axis < 3; ++axis) {
      if (const auto spring = by_axis.find(axis_keys[axis])) {
        point.springs[axis] =
            spring->is_list() ? Curve{spring->curve()} : Curve::proportional(spring->positive());
        if (point.springs[axis]->points.size() < 2) {
          spring->fail("needs at least two pairs of displacement and force");
        }
      }
    }
  }
  if ((table.find("hold") || table.find("spring")) && point.kind != PointKind::free) {
    table.fail("has hold or spring, which are for free points");
  }
}

class LinePartsReader {
 public:
  LinePartsReader(const Draft* draft, LineSystem& system) : draft_(draft), system_(system) {
    for (const LinePoint& point : system.points) {
      points_.emplace(point.id, points_.size());
    }
    for (const Line& line : system.lines) {
      lines_.emplace(line.id, lines_.size());
    }
  }

  void net(const TomlValue& entry) {
    const auto table =
        entry.table({"corners", "meshes", "type", "length", "segments", "fixed", "first_id"});
    const auto corners = table.require("corners").list();
    const auto meshes = table.require("meshes").list();
    if (corners.size() != 4 || meshes.size() != 2) {
      table.fail("needs four corners in turn, and two numbers of meshes");
    }
    const std::array counts{meshes[0].integer(1, 2000), meshes[1].integer(1, 2000)};
    if (std::ssize(system_.points) + counts[0] * counts[1] > most_knots) {
      table.fail(fmt::format("brings the knots to more than {}; take fewer meshes", most_knots));
    }
    const std::array places{corners[0].vector(), corners[1].vector(), corners[2].vector(),
                            corners[3].vector()};
    const auto support = table.find("fixed")
                             ? table.require("fixed").choice<NetSupport>(net_support_names)
                             : NetSupport::corners;
    const Id first = table.find("first_id") ? table.require("first_id").integer(1, largest_line_id)
                                            : next_id(points_);
    Line line{.type = type_of(table),
              .length = table.require("length").positive(),
              .segments = segments_of(table, 4)};

    for (Id knot = 0; knot < (counts[0] + 1) * (counts[1] + 1); ++knot) {
      const auto [row, column] = std::div(knot, counts[0] + 1);
      const double u = static_cast<double>(column) / static_cast<double>(counts[0]);
      const double v = static_cast<double>(row) / static_cast<double>(counts[1]);
      const int edges =
          static_cast<int>(column % counts[0] == 0) + static_cast<int>(row % counts[1] == 0);
      if (!points_.emplace(first + knot, points_.size()).second) {
        table.fail(
            fmt::format("would make a second point {}; give it a higher first_id", first + knot));
      }
      system_.points.push_back({first + knot,
                                edges >= std::array{2, 1, 3}[static_cast<int>(support)]
                                    ? PointKind::fixed
                                    : PointKind::free,
                                (1 - v) * ((1 - u) * places[0] + u * places[1]) +
                                    v * ((1 - u) * places[3] + u * places[2])});

      const auto here = static_cast<Index>(system_.points.size()) - 1;
      for (const Id back : {column > 0 ? Id{1} : 0, row > 0 ? counts[0] + 1 : 0}) {
        line.ends = {static_cast<Index>(here - back), here};
        if (back > 0 && (system_.points[here].kind == PointKind::free ||
                         system_.points[line.ends[0]].kind == PointKind::free ||
                         support != NetSupport::edges)) {
          line.id = next_id(lines_);
          lines_.emplace(line.id, lines_.size());
          system_.lines.push_back(line);
        }
      }
    }
  }

  void point(const TomlValue& entry) {
    const auto table =
        entry.table({"id", "kind", "position", "node", "mass", "volume", "waterplane", "drag_area",
                     "added_mass", "force", "hold", "spring"});
    LinePoint& point = entry_for(table, points_, system_.points, seen_points_);
    if (const auto kind = table.find("kind")) {
      point.kind = kind->choice<PointKind>(point_kind_names);
    }
    if (const auto node = table.find("node")) {
      attach(*node, table, point);
    }
    if (const auto position = table.find("position")) {
      point.position = position->vector();
    }
    if (!point.position &&
        (point.kind != PointKind::free || table.find("hold") || table.find("spring"))) {
      table.fail("needs a position");
    }

    point.mass = table.not_negative_or("mass", point.mass);
    point.volume = table.not_negative_or("volume", point.volume);
    point.waterplane =
        table.positive_if_given("waterplane").value_or(std::pow(point.volume, 2.0 / 3));
    point.drag_area = table.not_negative_or("drag_area", point.drag_area);
    point.added_mass = table.not_negative_or("added_mass", point.added_mass);
    point.force += table.vector_or_zero("force");
    read_point_holds(table, point);
  }

  void line(const TomlValue& entry) {
    const auto table = entry.table({"id", "type", "ends", "length", "segments", "strut"});
    Line& line = entry_for(table, lines_, system_.lines, seen_lines_);
    const bool is_new = line.length == 0;
    if (is_new || table.find("type")) {
      line.type = type_of(table);
    }
    if (is_new || table.find("length")) {
      line.length = table.require("length").positive();
    }
    if (is_new || table.find("ends")) {
      const auto ends = table.require("ends").list();
      if (ends.size() != 2) {
        table.fail("needs two ends");
      }
      line.ends = {point_of(ends[0]), point_of(ends[1])};
    }
    line.segments = segments_of(table, line.segments);
    line.is_strut = table.find("strut") && table.require("strut").flag();
  }

 private:
  static Id next_id(const std::map<Id, Index>& ids) {
    return ids.empty() ? 1 : ids.rbegin()->first + 1;
  }

  static int segments_of(const TomlTable& table, int otherwise) {
    return table.find("segments")
               ? static_cast<int>(table.require("segments").integer(1, most_segments))
               : otherwise;
  }

  template <class Item>
  static Item& entry_for(const TomlTable& table, std::map<Id, Index>& ids, std::vector<Item>& items,
                         std::set<Id>& seen) {
    const Id id = table.find("id") ? table.require("id").integer(1, largest_line_id) : next_id(ids);
    if (!seen.insert(id).second) {
      table.fail(fmt::format("{} is given twice; each needs its own id", id));
    }
    const auto [place, is_new] = ids.emplace(id, ids.size());
    return is_new ? items.emplace_back(Item{.id = id}) : items[place->second];
  }

  Index type_of(const TomlTable& table) const {
    if (!table.find("type") && system_.types.size() == 1) {
      return 0;
    }
    return place_by_name(table.require("type"), system_.types, "mooring.type");
  }

  Index point_of(const TomlValue& value) const {
    const auto found = points_.find(value.integer());
    if (found == points_.end()) {
      value.fail(fmt::format("names point {}, which is not given; add it", value.integer()));
    }
    return found->second;
  }

  void attach(const TomlValue& node, const TomlTable& table, LinePoint& point) const {
    if (draft_ == nullptr || (table.find("kind") && point.kind != PointKind::vessel)) {
      node.fail("is for a vessel's point in a case with a mesh");
    }
    const auto nodes = read_nodes_or_place(table, "node", Selector(*draft_), draft_->model.mesh);
    if (nodes.size() > 1) {
      node.fail_expecting("one node");
    }
    point.kind = PointKind::vessel;
    point.node = nodes.front();
    point.position = point.position.value_or(draft_->model.mesh.position(point.node));
  }

  const Draft* draft_;
  LineSystem& system_;
  std::map<Id, Index> points_;
  std::map<Id, Index> lines_;
  std::set<Id> seen_points_;
  std::set<Id> seen_lines_;
};

}  // namespace

void read_line_parts(const TomlTable& mooring, const Draft* draft, LineSystem& system) {
  std::set<std::string> names;
  for (const auto& entry : mooring.entries("type")) {
    read_line_type(entry, system.types);
    if (!names.insert(entry.copy()["name"].value_or("")).second) {
      entry.fail("has the name of an earlier one; each needs its own");
    }
  }

  LinePartsReader reader(draft, system);
  for (const auto& [key, read] : {std::pair{"net", &LinePartsReader::net},
                                  {"point", &LinePartsReader::point},
                                  {"line", &LinePartsReader::line}}) {
    for (const auto& entry : mooring.entries(key)) {
      (reader.*read)(entry);
    }
  }
}

}  // namespace wetmodes

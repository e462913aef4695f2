#include <fmt/format.h>

#include <map>

#include "input/toml/entries.hpp"
#include "model/shapes/beam_line.hpp"

namespace wetmodes {
namespace {

enum class LoadAxes { basic, beam };
constexpr std::array<std::string_view, 2> load_axes_names{"basic", "beam"};

double read_beam_place(const TomlValue& value) {
  if (value.number() < 0 || value.number() > 1) {
    value.fail_expecting("a fraction of the beam's length, from 0 to 1");
  }
  return value.number();
}

class LoadReader {
 public:
  LoadReader(const Selector& selector, const Mesh& mesh, LoadCase& loads)
      : selector_(selector), mesh_(mesh), loads_(loads) {
    for (const auto& [dof, value] : loads.motions) {
      prescribed_[{dof.node, dof.component}] = value;
    }
  }

  void node_load(const TomlValue& entry) {
    const auto table = entry.table({"nodes", "force", "moment"});
    const Vec6 load = read_force_and_moment(table);
    for (const Index node : selected(table, "nodes", Items::nodes)) {
      if (mesh_.nodes[node].scalar) {
        table.fail(fmt::format("names the scalar point {}, which has no directions; leave it out",
                               mesh_.nodes[node].id));
      }
      loads_.node_loads.push_back({node, load});
    }
  }

  void pressure(const TomlValue& entry) {
    const auto table = entry.table({"shells", "value", "direction"});
    Pressure pressure;
    pressure.at_corners.fill(table.require("value").number());
    if (const auto direction = table.find("direction")) {
      pressure.direction = direction->direction();
    }
    for (const Index shell : selected(table, "shells", Items::shells)) {
      pressure.shell = shell;
      loads_.pressures.push_back(pressure);
    }
  }

  void line_load(const TomlValue& entry) {
    const auto table =
        entry.table({"beams", "force", "moment", "end_force", "end_moment", "from", "to", "axes"});
    SpanLoad span;
    span.loads.fill(read_force_and_moment(table));
    if (const auto force = table.find("end_force")) {
      span.loads[1].head<3>() = force->vector();
    }
    if (const auto moment = table.find("end_moment")) {
      span.loads[1].tail<3>() = moment->vector();
    }

    if (const auto from = table.find("from")) {
      span.places[0] = read_beam_place(*from);
    }
    if (const auto to = table.find("to")) {
      span.places[1] = read_beam_place(*to);
    }
    if (span.places[0] >= span.places[1]) {
      table.fail("needs from to be less than to");
    }
    add_span(table, span);
  }

  void point_load(const TomlValue& entry) {
    const auto table = entry.table({"beams", "at", "force", "moment", "axes"});
    SpanLoad span;
    span.places.fill(read_beam_place(table.require("at")));
    span.loads.fill(read_force_and_moment(table));
    add_span(table, span);
  }

  void strain(const TomlValue& entry) {
    const auto table = entry.table({"beams", "rods", "axial", "curvature"});
    const auto curvature = table.find("curvature");
    if (!table.find("axial") && !curvature) {
      table.fail("needs axial or curvature");
    }
    Vec3 strain(table.number_or("axial", 0), 0, 0);
    if (curvature) {
      strain.tail<2>() = Vec2(curvature->numbers(2).data());
    }

    const bool has_rods = table.find("rods").has_value();
    if (has_rods) {
      if (curvature) {
        curvature->fail("cannot go with rods, which do not bend");
      }
      for (const Index rod : selected(table, "rods", Items::rods)) {
        loads_.rod_strains[rod] += strain[0];
      }
    }
    if (!has_rods || table.find("beams")) {
      for (const Index beam : selected(table, "beams", Items::beams)) {
        for (Vec3& at_end : loads_.beam_loads[beam].strains) {
          at_end += strain;
        }
      }
    }
  }

  void displacement(const TomlValue& entry) {
    const auto table = entry.table({"nodes", "components", "value"});
    const Components components = read_components(table.require("components"));
    const double value = table.require("value").number();

    for (const Index node : selected(table, "nodes", Items::nodes)) {
      loads_.supports.push_back({node, components});
      for (int component = 0; component < dofs_per_node; ++component) {
        if (components[component]) {
          prescribe(table, {node, component}, value);
        }
      }
    }
  }

 private:
  std::vector<Index> selected(const TomlTable& table, std::string_view key, Items kind) const {
    return selector_.select_some(table.require(key), kind);
  }

  void add_span(const TomlTable& table, const SpanLoad& span) {
    const auto axes = table.find("axes");
    const bool own_axes = axes && axes->choice<LoadAxes>(load_axes_names) == LoadAxes::beam;

    for (const Index beam : selected(table, "beams", Items::beams)) {
      SpanLoad& added = loads_.beam_loads[beam].spans.emplace_back(span);
      if (own_axes) {
        const Mat3 to_basic = beam_line(mesh_, mesh_.beams[beam]).axes;
        for (Vec6& load : added.loads) {
          load.head<3>() = to_basic * load.head<3>();
          load.tail<3>() = to_basic * load.tail<3>();
        }
      }
    }
  }

  void prescribe(const TomlTable& table, const Dof& dof, double value) {
    const auto [known, is_new] = prescribed_.try_emplace({dof.node, dof.component}, value);
    if (is_new) {
      loads_.motions.push_back({dof, value});
    } else if (known->second != value) {
      table.fail(fmt::format("gives component {} of node {} a second value; keep one",
                             dof.component + 1, mesh_.nodes[dof.node].id));
    }
  }

  const Selector& selector_;
  const Mesh& mesh_;
  LoadCase& loads_;
  std::map<std::pair<Index, int>, double> prescribed_;
};

}  // namespace

Vec6 read_force_and_moment(const TomlTable& table) {
  if (!table.find("force") && !table.find("moment")) {
    table.fail("needs force or moment");
  }
  Vec6 load;
  load.head<3>() = table.vector_or_zero("force");
  load.tail<3>() = table.vector_or_zero("moment");
  return load;
}

void read_load_lists(const TomlTable& table, const Selector& selector, const Mesh& mesh,
                     LoadCase& loads) {
  LoadReader reader(selector, mesh, loads);
  for (const auto& [key, read] : {std::pair{"node_load", &LoadReader::node_load},
                                  {"pressure", &LoadReader::pressure},
                                  {"line_load", &LoadReader::line_load},
                                  {"point_load", &LoadReader::point_load},
                                  {"strain", &LoadReader::strain},
                                  {"displacement", &LoadReader::displacement}}) {
    for (const auto& entry : table.entries(key)) {
      (reader.*read)(entry);
    }
  }
}

}  // namespace wetmodes

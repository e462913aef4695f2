#include "input/sesam/element_loads.hpp"

#include <fmt/format.h>

#include "model/shapes/beam_line.hpp"

namespace wetmodes::sesam {
namespace {

/// Of the length of a beam, for what single precision leaves over at its ends.
constexpr double span_rounding = 1e-3;

/// From a value for each node in the mesh's order.
void add_pressure(const Loading& loading, Index shell, const Vector& values,
                  const std::optional<Vec3>& direction) {
  const int corners = corner_count(loading.part.mesh().shells[shell].shape);
  Pressure pressure{.shell = shell, .direction = direction};
  for (int corner = 0; corner < corners; ++corner) {
    pressure.at_corners[corner] = values[corner];
    const double middle = (values[corner] + values[(corner + 1) % corners]) / 2;
    if (values.size() > corners &&
        std::abs(values[corners + corner] - middle) > 0.01 * values.cwiseAbs().maxCoeff()) {
      loading.refuse("a pressure that is not linear along a shell's side");
    }
  }
  if (!values.isZero(0)) {
    loading.load_case.pressures.push_back(pressure);
  }
}

}  // namespace

void Loading::refuse(std::string_view cause) const {
  omissions.refuse(record, fmt::format("{}; remove it, and give the load in a case", cause));
}

void apply_beuslo(const Loading& loading) {
  const Record& record = loading.record;
  const PlacedElement& element = loading.part.element(record, 4, "ELNO");
  if (element.type == nullptr) {
    return;
  }
  if (element.kind != Items::shells) {
    loading.refuse("a pressure on other elements than shells");
    return;
  }

  const Id type = std::abs(record.integer(1, "LOTYP", -2, 2));
  const int components = type == 2 ? 3 : 1;
  const auto& order = element.type->order;
  const int count = components * static_cast<int>(order.size());
  if (type == 0 || record.integer(5, "NDOF") != count) {
    record.fail("must have LOTYP 1 and one value for each node, or LOTYP 2 and three");
  }
  record.expect_size(8 + count);

  for (int component = 0; component < components; ++component) {
    Vector values(order.size());
    for (int slot = 0; slot < values.size(); ++slot) {
      values[slot] = record.real(8 + components * (order[slot] - 1) + component, "its last value");
    }
    add_pressure(loading, element.items.begin, values,
                 type == 2 ? std::optional<Vec3>(Vec3::Unit(component)) : std::nullopt);
  }
}

void apply_bello2(const Loading& loading) {
  const Record& record = loading.record;
  const Mesh& mesh = loading.part.mesh();
  const PlacedElement& element = loading.part.element(record, 4, "ELNO");
  if (element.type == nullptr) {
    return;
  }
  const auto corners = std::ssize(element.nodes);
  const Id type = std::abs(record.integer(1, "LOTYP", -4, 4));
  if (element.kind != Items::shells || corners > 4 ||
      mesh.shells[element.items.begin].offset != 0 || type > 1 || record.integer(5, "NDOF") != 6) {
    loading.refuse("a line load other than a force on a shell without side nodes or offset");
    return;
  }

  // A triangle's line lies opposite the corner of its number.
  const Id line = record.integer(7, "LINE", 1, corners) - 1;
  const std::array ends =
      corners == 4 ? std::array{element.nodes[line], element.nodes[(line + 1) % 4]}
                   : std::array{element.nodes[line == 0 ? 1 : 0], element.nodes[line == 2 ? 1 : 2]};
  const std::array forces{record.vector(9, "its last value"), record.vector(12, "its last value")};
  record.expect_size(15);

  const double length = (mesh.position(ends[1]) - mesh.position(ends[0])).norm();
  for (int end = 0; end < 2; ++end) {
    NodeLoad load{ends[end]};
    load.load.head<3>() = length / 6 * (2 * forces[end] + forces[1 - end]);
    loading.load_case.node_loads.push_back(load);
  }
}

void apply_beload1(const Loading& loading) {
  const Record& record = loading.record;
  const Mesh& mesh = loading.part.mesh();
  const PlacedElement& element = loading.part.element(record, 4, "ELNO");
  if (element.type == nullptr) {
    return;
  }
  if (element.type->number != 15 || std::abs(record.integer(1, "LOTYP", -4, 4)) > 2) {
    loading.refuse("a line load other than a force on a beam of type 15");
    return;
  }

  const Beam& beam = mesh.beams[element.items.begin];
  const BeamLine line = beam_line(mesh, beam);
  double start = record.real(5, "L1");
  double rest = record.real(6, "L2");
  if (record.integer(3, "OPT", 0, 1) == 1) {
    start -= beam.offsets[0].dot(line.axes.col(0));
    rest += beam.offsets[1].dot(line.axes.col(0));
  }
  if (std::min(start, rest) < -span_rounding * line.length) {
    loading.refuse("a line load on a beam's stiff end");
    return;
  }

  SpanLoad span;
  span.places = {std::max(start, 0.0) / line.length, 1 - std::max(rest, 0.0) / line.length};
  if (!(span.places[0] < span.places[1])) {
    record.fail(fmt::format("L1 and L2 leave nothing of the beam's length of {:g}; shorten them",
                            line.length));
  }

  const auto count = static_cast<int>(record.integer(7, "EDOF", 2, 6));
  if (count % 2 != 0) {
    record.fail("EDOF must be 2, 4 or 6, with as many values for each end");
  }
  for (int value = 0; value < count; ++value) {
    span.loads[value / (count / 2)][value % (count / 2)] = record.real(9 + value, "its last value");
  }
  record.expect_size(9 + count);
  loading.load_case.beam_loads[element.items.begin].spans.push_back(span);
}

}  // namespace wetmodes::sesam

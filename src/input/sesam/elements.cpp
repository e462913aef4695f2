#include <fmt/format.h>

#include <algorithm>

#include "input/sesam/superelement.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::sesam {
namespace {

const ElementType* find_element_type(Id number) {
  using enum Family;
  static const std::vector<ElementType> types{
      {3, membrane, {1, 2, 3}},
      {6, membrane, {1, 2, 3, 4, 5, 6}},
      {8, membrane, {1, 2, 3, 4, 5, 6, 7, 8}},
      {9, membrane, {1, 2, 3, 4}},
      {10, truss, {1, 2}},
      {11, mass, {1}},
      {13, damper, {1, 2}},
      {15, beam, {1, 2}},
      {16, axial_spring, {1, 2}},
      {17, damper, {1, 2}},
      {18, ground_spring, {1}},
      {19, damper, {1}},
      {20, solid, {1, 3, 5, 7, 13, 15, 17, 19, 2, 4, 6, 8, 9, 10, 11, 12, 14, 16, 18, 20}},
      {21, solid, {1, 2, 3, 4, 5, 6, 7, 8}},
      {23, beam, {1, 2, 3}},
      {24, flat_shell, {1, 2, 3, 4}},
      {25, flat_shell, {1, 2, 3}},
      {26, curved_shell, {1, 2, 3, 4, 5, 6}},
      {28, curved_shell, {1, 3, 5, 7, 2, 4, 6, 8}},
      {30, solid, {1, 3, 5, 10, 12, 14, 2, 4, 6, 7, 8, 9, 11, 13, 15}},
      {31, solid, {1, 3, 5, 10, 2, 4, 6, 7, 8, 9}},
      {32, solid, {1, 2, 3, 4, 5, 6}},
      {33, solid, {1, 2, 3, 4}},
      {40, general_spring, {1, 2}}};
  const auto found = std::ranges::find(types, number, &ElementType::number);
  return found == types.end() ? nullptr : &*found;
}

/// Each of four fields has a number for all nodes, or -1 if a list with one for each follows.
void read_references(const Record& record, ElementRecords& element) {
  element.references = record;
  element.material = record.integer(1, "MATNO");

  constexpr std::array members{&ElementNode::geometry, &ElementNode::fixation,
                               &ElementNode::eccentricity, &ElementNode::axes};
  constexpr std::array<std::string_view, 4> labels{"GEONO", "FIXNO", "ECCNO", "TRANSNO"};
  const auto& order = element.type->order;
  int next = 12;
  for (int list = 0; list < 4; ++list) {
    const Id shared = record.integer(8 + list, labels[list], -1);
    for (std::size_t slot = 0; slot < order.size(); ++slot) {
      element.nodes[slot].*members[list] =
          shared >= 0 ? shared : record.integer(next + order[slot] - 1, labels[list]);
    }
    next += shared >= 0 ? 0 : static_cast<int>(order.size());
  }
  record.expect_size(next);
}

void read_element_nodes(const Record& record, ElementRecords& element, const Superelement& part) {
  for (const int place : element.type->order) {
    const Index node = part.node(record, 3 + place, "a node");
    if (std::ranges::count(element.nodes, node, &ElementNode::node) > 0) {
      element.fail(fmt::format("has node {} twice; give it different nodes, or remove it",
                               part.mesh().nodes[node].id));
    }
    element.nodes.push_back({node});
  }
  record.expect_size(4 + static_cast<int>(element.nodes.size()));
}

void refuse_unsupported_options(const Record& record, const ElementRecords& element,
                                Omissions& omissions) {
  const Family family = element.type->family;
  const auto has = [&](Id ElementNode::* number) {
    return std::ranges::any_of(element.nodes, [&](const auto& at) { return at.*number != 0; });
  };

  if (record.real(3, "ELTYAD") != 0 && family == Family::membrane) {
    omissions.refuse(record, "plane strain; use solids");
  }
  if (record.real(3, "ELTYAD") != 0 && (family == Family::beam || family == Family::truss)) {
    omissions.refuse(record, "non-structural beams; make them structural, or give their mass");
  }
  if (has(&ElementNode::fixation) && element.type->number != 15) {
    omissions.refuse(element.references, "hinges on other elements than type 15; remove them");
  }

  constexpr std::array eccentric{Family::flat_shell, Family::curved_shell, Family::membrane,
                                 Family::beam, Family::mass};
  if (has(&ElementNode::eccentricity) && std::ranges::count(eccentric, family) == 0) {
    omissions.refuse(element.references,
                     "eccentric trusses, springs or solids; give them nodes of their own, tied "
                     "by BLDEP");
  }
}

/// Adds to one of the mesh's lists, and keeps the range of what was added.
template <class List, class Add>
void place_in(const List& list, Items kind, PlacedElement& placed, Add add) {
  placed.kind = kind;
  placed.items.begin = static_cast<Index>(list.size());
  add();
  placed.items.end = static_cast<Index>(list.size());
  if (placed.items.size() == 0) {
    placed.type = nullptr;
  }
}

PlacedElement place_element(const ElementRecords& element, Superelement& part, Purpose purpose) {
  PlacedElement placed{element.type};
  for (const auto& at : element.nodes) {
    placed.nodes.push_back(at.node);
  }

  const Mesh& mesh = part.mesh();
  switch (element.type->family) {
    case Family::flat_shell:
    case Family::curved_shell:
    case Family::membrane:
      place_in(mesh.shells, Items::shells, placed, [&] { add_shell(element, part); });
      break;
    case Family::beam:
      place_in(mesh.beams, Items::beams, placed, [&] { add_beam(element, part); });
      break;
    case Family::truss:
      place_in(mesh.rods, Items::rods, placed, [&] { add_truss(element, part); });
      break;
    case Family::solid:
      place_in(mesh.solids, Items::solids, placed, [&] { add_solid(element, part); });
      break;
    case Family::mass:
      add_mass(element, part);
      break;
    case Family::axial_spring:
    case Family::ground_spring:
    case Family::general_spring:
      add_spring(element, part);
      break;
    case Family::damper:
      if (purpose == Purpose::response) {
        part.omissions.refuse(element.definition,
                              "dampers; remove them, and give the damping in the case");
      }
      note("the dampers are left out; they change neither modes nor statics");
      break;
  }
  return placed;
}

void number_elements(Superelement& part) {
  IdTable ids;
  Id largest = 0;
  for (const auto& text : part.file.all("GELMNT1")) {
    const Record record(text);
    const Id id = record.id(0, "ELNOX");
    const Id number = record.id(1, "ELNO");
    if (!ids.add(id) || !part.element_numbers.add(number)) {
      record.fail(fmt::format(
          "another element has the external number {} or the internal number {}; renumber one", id,
          number));
    }
    largest = std::max(largest, id);
  }
  part.element_id_step = decimal_step(largest);
  part.elements.resize(part.file.all("GELMNT1").size());

  for (const auto& text : part.file.all("GELREF1")) {
    part.element(Record(text), 0, "ELNO");
  }
}

}  // namespace

void read_elements(Superelement& part, Purpose purpose) {
  number_elements(part);
  const RecordIndex references = part.file.index("GELREF1");

  auto placed = part.elements.begin();
  for (const auto& text : part.file.all("GELMNT1")) {
    const Record record(text);
    const Id type = record.id(2, "ELTYP");
    ElementRecords element{record.id(0, "ELNOX"), find_element_type(type), text};
    if (element.type == nullptr) {
      part.omissions.refuse(text, fmt::format("elements of type {}; use another type", type));
    } else {
      read_element_nodes(record, element, part);
      read_references(references.find(record.id(1, "ELNO"), record), element);
      refuse_unsupported_options(record, element, part.omissions);
      *placed = place_element(element, part, purpose);
    }
    ++placed;
  }

  if (!part.mesh().solids.empty()) {
    add_solid_faces(part.mesh());
  }
}

}  // namespace wetmodes::sesam

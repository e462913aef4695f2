#include "output/export/export_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_set>

#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

/// Changes the ids that are too large or repeat. New ones follow the largest that is kept, and
/// fill the gaps when those run out.
void make_labels(const std::vector<Id*>& ids, std::string_view kind, std::string& new_ids) {
  std::unordered_set<Id> taken;
  std::vector<Id*> unfit;
  Id last = 0;
  for (Id* id : ids) {
    if (*id >= 1 && *id <= largest_label && taken.insert(*id).second) {
      last = std::max(last, *id);
    } else {
      unfit.push_back(id);
    }
  }
  if (ids.size() > largest_label) {
    throw InputError("the exports can number {} items of a kind, and the model has {} of kind {}",
                     largest_label, ids.size(), kind);
  }
  for (Id* id : unfit) {
    do {
      last = last % largest_label + 1;
    } while (taken.contains(last));
    fmt::format_to(std::back_inserter(new_ids), "{},{},{}\n", kind, *id, last);
    *id = last;
  }
}

template <class Item>
std::vector<Id*> ids_within(std::vector<Item>& items) {
  std::vector<Id*> ids(items.size());
  std::ranges::transform(items, ids.begin(), [](Item& item) { return &item.id; });
  return ids;
}

bool has_property(const ExportElement& element) {
  return element.shape != ExportShape::mass && element.shape != ExportShape::link;
}

void label_properties(ExportModel& model) {
  std::map<Id, Id> labels;
  for (const ExportElement& element : model.elements) {
    if (has_property(element)) {
      labels.try_emplace(element.property, element.property);
    }
  }
  std::vector<Id*> ids;
  ids.reserve(labels.size());
  for (auto& [id, label] : labels) {
    ids.push_back(&label);
  }
  make_labels(ids, "property", model.new_ids);
  for (ExportElement& element : model.elements) {
    element.property = has_property(element) ? labels[element.property] : 0;
  }
}

/// The shape, and the number of nodes that it keeps.
std::pair<ExportShape, int> exported_shape(ShellShape shape) {
  switch (shape) {
    case ShellShape::tri3:
      return {ExportShape::tri3, 3};
    case ShellShape::tri6:
      return {ExportShape::tri6, 6};
    case ShellShape::quad8:
    case ShellShape::quad9:
      return {ExportShape::quad8, 8};
    default:
      return {ExportShape::quad4, 4};
  }
}

std::pair<ExportShape, int> exported_shape(SolidShape shape) {
  const int nodes = node_count(shape);
  switch (corner_count(shape)) {
    case 4:
      return {ExportShape::tetrahedron, nodes};
    case 5:
      return {ExportShape::pyramid, std::min(nodes, 13)};
    case 6:
      return {ExportShape::wedge, std::min(nodes, 15)};
    default:
      return {ExportShape::hexahedron, std::min(nodes, 20)};
  }
}

std::vector<ExportElement> exported_elements(const Mesh& mesh) {
  std::vector<ExportElement> elements;
  const auto add = [&](const auto& list, const auto& element, ExportShape shape, std::size_t nodes,
                       Id property) {
    const auto kept = element.nodes().first(nodes);
    if (std::ranges::none_of(kept, [&](Index node) { return mesh.nodes[node].scalar; })) {
      elements.push_back(
          {shape, element.id, property, static_cast<Index>(&element - list.data()), kept});
    }
  };
  const auto add_links = [&](const auto& list) {
    for (const auto& link : list) {
      if (link.ends[1] != no_index && link.ends[0] != link.ends[1]) {
        add(list, link, ExportShape::link, 2, 0);
      }
    }
  };

  for (const Shell& shell : mesh.shells) {
    if (!mesh.is_solid_face(shell)) {
      const auto [shape, nodes] = exported_shape(shell.shape);
      add(mesh.shells, shell, shape, nodes, mesh.shell_sections[shell.section].id);
    }
  }
  for (const Solid& solid : mesh.solids) {
    const auto [shape, nodes] = exported_shape(solid.shape);
    add(mesh.solids, solid, shape, nodes, mesh.solid_sections[solid.section].id);
  }
  for (const Beam& beam : mesh.beams) {
    add(mesh.beams, beam, ExportShape::beam, 2, mesh.beam_sections[beam.section].id);
  }
  for (const Rod& rod : mesh.rods) {
    add(mesh.rods, rod, ExportShape::rod, 2, mesh.rod_sections[rod.section].id);
  }
  add_links(mesh.bushes);
  add_links(mesh.scalar_elements);
  for (const PointMass& mass : mesh.masses) {
    add(mesh.masses, mass, ExportShape::mass, 1, 0);
  }
  return elements;
}

}  // namespace

ExportModel export_model(const Model& model, std::vector<ExportSubcase> subcases) {
  const Mesh& mesh = model.mesh;
  ExportModel exported{mesh, model.title, {}, {}, exported_elements(mesh), std::move(subcases), ""};

  struct Numbered {
    Id id;
  };
  std::vector<Numbered> nodes(mesh.nodes.size());
  std::ranges::transform(mesh.nodes, nodes.begin(),
                         [](const Node& node) { return Numbered{node.id}; });
  make_labels(ids_within(nodes), "node", exported.new_ids);
  for (Index node = 0; node < std::ssize(nodes); ++node) {
    exported.node_labels.push_back(static_cast<ExportLabel>(nodes[node].id));
    exported.node_order.push_back(node);
  }
  std::ranges::sort(exported.node_order, {}, [&](Index node) { return nodes[node].id; });

  make_labels(ids_within(exported.elements), "element", exported.new_ids);
  label_properties(exported);
  make_labels(ids_within(exported.subcases), "subcase", exported.new_ids);
  return exported;
}

std::string ascii_line(std::string_view text, std::size_t width) {
  std::string line;
  for (const unsigned char letter : text) {
    if (letter <= ' ' || letter == 0x7F) {
      line += line.empty() || line.back() == ' ' ? "" : " ";
    } else if ((letter & 0xC0) != 0x80) {  // not the rest of a letter in UTF-8
      line += letter < 0x80 ? static_cast<char>(letter) : '?';
    }
  }
  line.resize(std::min(line.size(), width));
  return line.erase(line.find_last_not_of(' ') + 1);
}

}  // namespace wetmodes

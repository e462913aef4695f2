#include <fmt/format.h>

#include "input/sesam/superelement.hpp"

namespace wetmodes::sesam {
namespace {

void add_member(const PlacedElement& element, Group& group) {
  auto& nodes = group.of(Items::nodes);
  nodes.insert(nodes.end(), element.nodes.begin(), element.nodes.end());
  for (Index item = element.items.begin; item < element.items.end; ++item) {
    group.of(element.kind).push_back(item);
  }
}

void read_members(const Record& record, Group& group, const Superelement& part) {
  const auto count = static_cast<int>(record.integer(0, "NFIELD", 5));
  const bool of_nodes = record.integer(3, "ISTYPE", 1, 2) == 1;
  for (int field = 5; field < count; ++field) {
    if (record.real(field, "the last member that NFIELD counts") == 0) {
      continue;
    }
    if (of_nodes) {
      group.of(Items::nodes).push_back(part.node(record, field, "a member"));
    } else {
      add_member(part.element(record, field, "a member"), group);
    }
  }
  record.expect_size(count);
}

/// The free faces of solids, by their solids' ids.
std::multimap<Id, Index> faces_by_solid(const Mesh& mesh) {
  std::multimap<Id, Index> faces;
  for (Index shell = 0; shell < std::ssize(mesh.shells); ++shell) {
    if (mesh.is_solid_face(mesh.shells[shell])) {
      faces.emplace(mesh.shells[shell].id, shell);
    }
  }
  return faces;
}

}  // namespace

void read_sets(Superelement& part) {
  std::map<Id, Group> sets;
  for (const auto& text : part.file.all("GSETMEMB")) {
    // In a result file, a negative count marks the heading of a table.
    if (const Record record(text); record.real(0, "NFIELD") >= 0) {
      read_members(record, sets[record.id(1, "ISREF")], part);
    }
  }
  for (const auto& [number, name] : part.file.names("TDSETNAM")) {
    sets[number].name = name;
  }

  const auto faces = faces_by_solid(part.mesh());
  for (auto& [number, group] : sets) {
    for (const Index solid : group.of(Items::solids)) {
      for (auto [face, end] = faces.equal_range(part.mesh().solids[solid].id); face != end;
           ++face) {
        group.of(Items::shells).push_back(face->second);
      }
    }
    group.label = fmt::format("set {}", number);
    part.draft.groups.push_back(std::move(group));
  }
}

}  // namespace wetmodes::sesam

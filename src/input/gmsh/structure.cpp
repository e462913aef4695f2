#include "input/gmsh/structure.hpp"

#include <algorithm>
#include <map>

#include "model/shapes/beam_line.hpp"
#include "model/shapes/shell_shape.hpp"
#include "model/shapes/solid_faces.hpp"
#include "model/shapes/solid_shape.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::gmsh {
namespace {

/// A surface on a solid needs no section, since it may only name a group.
void expect_sections(const MshFile& file, const Assignments& assignments, int dimension) {
  std::vector<bool> on_solid(file.nodes.size());
  for (const Element& element : file.elements) {
    for (const Index node : element.nodes()) {
      on_solid[node] = on_solid[node] || element.dimension > dimension;
    }
  }
  const auto lacks_section = [&](Index element) {
    return file.elements[element].dimension == dimension &&
           assignments.pattern_of[element] == no_index &&
           !std::ranges::all_of(file.elements[element].nodes(),
                                [&](Index node) { return on_solid[node]; });
  };

  std::vector<Id> bare;
  for (Index element = 0; element < std::ssize(file.elements); ++element) {
    if (lacks_section(element)) {
      bare.push_back(file.elements[element].id);
    }
  }
  if (bare.empty()) {
    return;
  }

  const char* key = dimension == 2 ? "[[shell]]" : "[[solid]]";
  std::string remedy =
      fmt::format(R"(put them in a physical group, or add a {} with groups = "all")", key);
  for (const auto& group : file.groups) {
    if (std::ranges::any_of(group.elements, lacks_section)) {
      remedy = fmt::format("add a {} for the group \"{}\"", key,
                           group.name.empty() ? group.label() : group.name);
      break;
    }
  }
  throw InputError("{}: {} elements {} have no section; {}", file.name, dimension_names[dimension],
                   list_ids(bare), remedy);
}

class StructureBuilder {
 public:
  StructureBuilder(const MshFile& file, const Assignments& assignments, Mesh& mesh)
      : file_(file), assignments_(assignments), mesh_(mesh), made_(file.elements.size()) {
    add_nodes();
    for (Index index = 0; index < std::ssize(file.elements); ++index) {
      if (const Pattern* pattern = pattern_of(index)) {
        made_[index] =
            std::visit([&](const auto& any) { return add(file.elements[index], any); }, *pattern);
      }
    }
    add_faces();
  }

  Group group(const PhysicalGroup& physical) const {
    Group group{physical.name, physical.label()};
    for (const Index element : physical.elements) {
      for (const Index node : file_.elements[element].nodes()) {
        if (kept_[node] == no_index) {
          group.stray_node = file_.nodes[node].id;
        } else {
          group.of(Items::nodes).push_back(kept_[node]);
        }
      }

      const auto& [kind, items] = made_[element];
      for (Index item = items.begin; item < items.end; ++item) {
        group.of(kind).push_back(item);
      }
    }
    return group;
  }

 private:
  /// What an element of the file became, for groups.
  struct Made {
    Items kind{};
    Slice items;
  };

  const Pattern* pattern_of(Index element) const {
    const Index pattern = assignments_.pattern_of[element];
    return pattern == no_index ? nullptr : &assignments_.patterns[pattern];
  }

  void add_nodes() {
    std::vector<bool> used(file_.nodes.size());
    for (Index index = 0; index < std::ssize(file_.elements); ++index) {
      const Element& element = file_.elements[index];
      while (id_step_ <= element.id) {
        id_step_ *= 10;
      }
      if (pattern_of(index) != nullptr && element.dimension > 0) {
        for (const Index node : element.nodes()) {
          used[node] = true;
        }
      }
    }

    kept_.assign(used.size(), no_index);
    for (Index node = 0; node < std::ssize(used); ++node) {
      if (used[node]) {
        kept_[node] = static_cast<Index>(mesh_.nodes.size());
        mesh_.nodes.push_back(file_.nodes[node]);
      }
    }
    if (mesh_.nodes.empty()) {
      throw InputError("{}: no element has a section; add a [[shell]], [[beam]] or [[rod]]",
                       file_.name);
    }
  }

  void expect_sound(const Element& element, const std::optional<std::string>& defect) const {
    if (defect) {
      throw InputError("{}: element {} {}", file_.name, element.id, *defect);
    }
  }

  std::optional<std::string> defect_of(const Beam& beam) const { return shape_defect(mesh_, beam); }

  std::optional<std::string> defect_of(const Rod& rod) const {
    if (mesh_.position(rod.ends[0]) == mesh_.position(rod.ends[1])) {
      return "has no length; move or merge its nodes";
    }
    return std::nullopt;
  }

  /// A curved line becomes straight parts between its nodes.
  template <class Line>
  Slice add_lines(const Element& element, Line line, std::vector<Line>& lines) {
    const auto first = static_cast<Index>(lines.size());
    const auto nodes = element.nodes();
    for (int part = 0; part + 1 < element.node_count; ++part) {
      line.id = element.id + part * id_step_;
      line.ends = {kept_[nodes[part == 0 ? 0 : part + 1]],
                   kept_[nodes[part + 2 == element.node_count ? 1 : part + 2]]};
      expect_sound(element, defect_of(line));
      lines.push_back(line);
    }
    return {first, static_cast<Index>(lines.size())};
  }

  Made add(const Element& element, const Beam& beam) {
    return {Items::beams, add_lines(element, beam, mesh_.beams)};
  }

  Made add(const Element& element, const Rod& rod) {
    return {Items::rods, add_lines(element, rod, mesh_.rods)};
  }

  Made add(const Element& element, Shell shell) {
    shell.id = element.id;
    shell.shape = element.shape;
    std::ranges::transform(element.nodes(), shell.node_slots.begin(),
                           [&](Index node) { return kept_[node]; });
    expect_sound(element, shape_defect(mesh_, shell));

    const auto index = static_cast<Index>(mesh_.shells.size());
    mesh_.shells.push_back(shell);
    return {Items::shells, {index, index + 1}};
  }

  Made add(const Element& element, Solid solid) {
    solid.id = element.id;
    solid.shape = element.solid_shape;
    std::ranges::transform(element.nodes(), solid.node_slots.begin(),
                           [&](Index node) { return kept_[node]; });
    expect_sound(element, shape_defect(mesh_, solid));

    const auto index = static_cast<Index>(mesh_.solids.size());
    mesh_.solids.push_back(solid);
    return {Items::solids, {index, index + 1}};
  }

  /// A surface element without a section stands for the solid's face that it lies on.
  void add_faces() {
    const auto first = static_cast<Index>(mesh_.shells.size());
    add_solid_faces(mesh_);
    std::map<std::array<Index, 4>, Index> faces;
    for (Index face = first; face < std::ssize(mesh_.shells); ++face) {
      faces.emplace(sorted_corners(mesh_.shells[face]), face);
    }
    for (Index index = 0; index < std::ssize(file_.elements); ++index) {
      if (const Element& element = file_.elements[index];
          element.dimension == 2 && pattern_of(index) == nullptr) {
        Shell outline{.shape = element.shape};
        std::ranges::transform(element.nodes(), outline.node_slots.begin(),
                               [&](Index node) { return kept_[node]; });
        if (const auto found = faces.find(sorted_corners(outline)); found != faces.end()) {
          made_[index] = {Items::shells, {found->second, found->second + 1}};
        }
      }
    }
  }

  Made add(const Element& element, PointMass mass) {
    mass.id = element.id;
    mass.node = kept_[element.nodes()[0]];
    if (mass.node == no_index) {
      expect_sound(element, "is a mass on no shell, beam or rod; embed its point in one");
    }
    mesh_.masses.push_back(mass);
    return {};
  }

  const MshFile& file_;
  const Assignments& assignments_;
  Mesh& mesh_;

  std::vector<Index> kept_;  ///< the model's index of each of the file's nodes
  std::vector<Made> made_;
  Id id_step_ = 1;  ///< the power of ten above every element's id
};

}  // namespace

void build_structure(const MshFile& file, const Assignments& assignments, Draft& draft) {
  expect_sections(file, assignments, 3);
  expect_sections(file, assignments, 2);

  const StructureBuilder builder(file, assignments, draft.model.mesh);
  for (const auto& physical : file.groups) {
    draft.groups.push_back(builder.group(physical));
  }
}

}  // namespace wetmodes::gmsh

#include "input/surface/reader.hpp"

#include <algorithm>
#include <utility>

#include "input/surface/panels.hpp"
#include "input/text/packed_file.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes::surface {
namespace {

using PanelReader = Panels (*)(const std::filesystem::path&);

PanelReader reader_for(const std::filesystem::path& path) {
  const auto ending = to_upper(unpacked_name(path).extension().string());
  if (ending == ".STL") {
    return read_stl;
  }
  if (ending == ".GDF") {
    return read_gdf;
  }
  // No Nastran deck starts with a number.
  if (ending == ".MAR" || (ending == ".DAT" && is_digit(opening_of(path)[0]))) {
    return read_nemoh;
  }
  return nullptr;
}

Draft afloat(Mesh mesh, bool face_water) {
  Fluid sea{.name = std::string(sea_name), .density = 1025, .wetting = Wetting::outside};
  if (face_water) {
    sea.wetting = Wetting::listed;
    sea.waterline = 0;
    for (Index shell = 0; shell < std::ssize(mesh.shells); ++shell) {
      sea.faces.push_back({shell, WetSide::front});
    }
  }

  Draft draft{.lists_are_skin = face_water, .sea_assumed = true};
  draft.model.mesh = std::move(mesh);
  draft.model.mesh.shell_sections.emplace_back();
  draft.model.fluids.push_back(std::move(sea));
  return draft;
}

std::vector<Group> patch_groups(std::span<const Index> patch_numbers,
                                std::span<const Index> origins) {
  if (patch_numbers.empty()) {
    return {};
  }

  std::vector<Group> groups;
  for (Index number = 1; number <= patch_numbers.back(); ++number) {
    groups.push_back({.label = fmt::format("patch {}", number)});
  }
  for (Index shell = 0; shell < std::ssize(origins); ++shell) {
    groups[patch_numbers[origins[shell]] - 1].of(Items::shells).push_back(shell);
  }
  return groups;
}

}  // namespace

bool is_surface_file(const std::filesystem::path& path) {
  return reader_for(path) != nullptr;
}

Draft read_surface_file(const std::filesystem::path& path) {
  constexpr std::uintmax_t megabyte = 1'000'000;
  constexpr std::uintmax_t most_megabytes = 250;
  if (content_size(path, (most_megabytes + 1) * megabyte) / megabyte > most_megabytes) {
    throw InputError("{} holds more than the {} MB that a surface may have; export a coarser mesh",
                     path.string(), most_megabytes);
  }

  Panels panels = reader_for(path)(path);
  const bool face_water = panels.face_water;
  const auto dipoles = std::exchange(panels.dipoles, {});
  const auto patch_numbers = std::exchange(panels.patch_numbers, {});
  Body body = build_body(std::move(panels));

  Draft draft = afloat(std::move(body.mesh), face_water);
  for (WetFace& face : draft.model.fluids.front().faces) {
    if (!dipoles.empty() && dipoles[body.origins[face.shell]]) {
      face.side = WetSide::both;
    }
  }
  draft.groups = patch_groups(patch_numbers, body.origins);
  return draft;
}

Draft read_gmsh_surface(const gmsh::MshFile& file) {
  Panels panels{.name = file.name};
  panels.mesh.nodes = file.nodes;
  std::vector<Index> element_of;
  for (Index index = 0; index < std::ssize(file.elements); ++index) {
    if (const auto& element = file.elements[index]; element.dimension == 2) {
      panels.mesh.shells.push_back({element.id, element.shape});
      std::ranges::copy(element.nodes(), panels.mesh.shells.back().node_slots.begin());
      element_of.push_back(index);
    }
  }

  Body body = build_body(std::move(panels));
  std::vector<std::vector<Index>> shells_of(file.elements.size());
  for (Index shell = 0; shell < std::ssize(body.origins); ++shell) {
    shells_of[element_of[body.origins[shell]]].push_back(shell);
  }

  Draft draft = afloat(std::move(body.mesh), false);
  for (const auto& physical : file.groups) {
    Group group{physical.name, physical.label()};
    for (const Index element : physical.elements) {
      std::ranges::copy(shells_of[element], std::back_inserter(group.of(Items::shells)));
    }
    draft.groups.push_back(std::move(group));
  }
  return draft;
}

}  // namespace wetmodes::surface

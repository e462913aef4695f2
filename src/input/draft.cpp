#include "input/draft.hpp"

#include <algorithm>

#include "input/group_nodes.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

std::vector<Support> merged_supports(const Model& model) {
  std::vector<Components> fixed(model.mesh.nodes.size());
  for (const auto& support : model.supports) {
    fixed[support.node] |= support.fixed;
  }

  std::vector<Support> supports;
  for (Index node = 0; node < std::ssize(fixed); ++node) {
    if (fixed[node].any()) {
      supports.push_back({node, fixed[node]});
    }
  }
  return supports;
}

/// Fit for one cell of a table: without control codes, and cut between two letters if it is long.
std::string printable_name(std::string_view name) {
  constexpr std::size_t most_bytes = 120;
  std::string text;
  for (const unsigned char letter : name) {
    const bool continues = (letter & 0xC0) == 0x80;
    if (text.size() >= most_bytes + (continues ? 3 : 0)) {
      break;
    }
    if (continues && letter < 0xA0 && text.ends_with('\xC2')) {
      text.back() = ' ';
    } else {
      text += letter < 0x20 || letter == 0x7F ? ' ' : static_cast<char>(letter);
    }
  }
  return text;
}

void keep_names(Draft& draft) {
  Model& model = draft.model;
  for (auto& [id, name] : model.property_names) {
    name = printable_name(name);
  }
  for (const Group& group : draft.groups) {
    if (group.name.empty()) {
      continue;
    }
    if (auto nodes = nodes_of(model.mesh, group); !nodes.empty()) {
      model.groups.push_back({printable_name(group.name), std::move(nodes)});
    }
  }
}

}  // namespace

Model finish(Draft draft) {
  keep_names(draft);
  draft.model.supports = merged_supports(draft.model);
  for (auto& fluid : draft.model.fluids) {
    fluid.density *= draft.mass_scale;
    if (fluid.fill_mass) {
      *fluid.fill_mass *= draft.mass_scale;
    }
  }
  return std::move(draft.model);
}

std::optional<Components> parse_components(std::string_view digits) {
  if (digits.empty() || digits.find_first_not_of("123456") != std::string_view::npos) {
    return std::nullopt;
  }

  Components components;
  for (const char digit : digits) {
    components.set(digit - '1');
  }
  return components;
}

void merge_faces(std::vector<WetFace>& faces) {
  std::ranges::sort(faces, {}, &WetFace::shell);

  std::vector<WetFace> merged;
  for (const auto& face : faces) {
    if (merged.empty() || merged.back().shell != face.shell) {
      merged.push_back(face);
    } else if (merged.back().side != face.side) {
      merged.back().side = WetSide::both;
    }
  }
  faces = std::move(merged);
}

Fluid* find_sea(Model& model) {
  auto& fluids = model.fluids;
  auto sea = std::ranges::find(fluids, Wetting::outside, &Fluid::wetting);
  if (sea == fluids.end() && std::ranges::count(fluids, Wetting::listed, &Fluid::wetting) == 1) {
    sea = std::ranges::find(fluids, Wetting::listed, &Fluid::wetting);
  }
  return sea == fluids.end() ? nullptr : &*sea;
}

Mirror symmetry_of(const Fluid& fluid, int axis) {
  return axis < 2 && fluid.mirror_places[axis] != 0 ? Mirror::none : fluid.mirrors[axis];
}

}  // namespace wetmodes

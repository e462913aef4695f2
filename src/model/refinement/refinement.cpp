#include "wetmodes/model/refinement.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "model/refinement/constraints.hpp"
#include "model/refinement/halving.hpp"
#include "model/refinement/sections.hpp"
#include "model/refinement/solids.hpp"
#include "model/shapes/shell_shape.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

/// From a place in a quarter to that in its parent. Each corner has a quarter; a triangle's fourth
/// lies between them, turned by half a circle.
Vec2 place_in_parent(ShellShape shape, int quarter, const Vec2& place) {
  return quarter < corner_count(shape) ? Vec2((node_place(shape, quarter) + place) / 2)
                                       : Vec2((Vec2::Ones() - place) / 2);
}

Shell quarter_of(const Mesh& coarse, Index shell, int quarter, NodeMaker& nodes) {
  const Shell& parent = coarse.shells[shell];
  const int corners = corner_count(parent.shape);
  const Eigen::Map<const Vector> ratios(parent.thickness_ratios.data(), corners);

  Shell child = parent;
  for (int slot = 0; slot < node_count(parent.shape); ++slot) {
    const Vec2 place = place_in_parent(parent.shape, quarter, node_place(parent.shape, slot));
    child.node_slots[slot] = nodes.in_shell(shell, place);
    if (slot < corners) {
      child.thickness_ratios[slot] = corner_values(parent.shape, place).dot(ratios);
    }
  }
  if (parent.material_axis.isZero(0)) {
    child.material_axis = coarse.position(parent.nodes()[1]) - coarse.position(parent.nodes()[0]);
  }
  return child;
}

std::string listed(const std::set<Id>& ids) {
  return list_ids(std::vector(ids.begin(), ids.end()));
}

void check_shells_divide(const Mesh& mesh) {
  std::set<Id> panels;
  std::set<Id> membranes;
  for (const Shell& shell : mesh.shells) {
    const ShellSection& section = mesh.shell_sections[shell.section];
    if (section.shear_panel) {
      panels.insert(shell.id);
    } else if (section.bending.isZero(0) && !section.solid_face) {
      membranes.insert(shell.id);
    }
  }

  if (!panels.empty()) {
    throw InputError(
        "elements {} are shear panels, whose quarters would form a mechanism; make them shells, "
        "or give your own finer meshes",
        listed(panels));
  }
  if (!membranes.empty()) {
    note(
        "elements {} are membranes, whose new nodes have no stiffness along the normal; only "
        "motion in their plane converges",
        listed(membranes));
  }
}

template <class Line>
std::array<Line, 2> cut_at(const Line& line, Index middle) {
  std::array halves{line, line};
  halves[0].ends[1] = halves[1].ends[0] = middle;
  return halves;
}

/// For each section, those of a beam's halves; new ones are added to the list.
std::vector<std::array<Index, 2>> halve_sections(const Mesh& coarse,
                                                 std::vector<BeamSection>& sections) {
  std::vector<std::array<Index, 2>> indices(sections.size(), {no_index, no_index});
  for (const Beam& beam : coarse.beams) {
    if (indices[beam.section][0] != no_index) {
      continue;
    }
    indices[beam.section] = {beam.section, beam.section};
    if (const auto halves = section_halves(sections[beam.section])) {
      const auto first = static_cast<Index>(sections.size());
      indices[beam.section] = {first, first + 1};
      sections.insert(sections.end(), halves->begin(), halves->end());
    }
  }
  return indices;
}

void halve_lines(const Mesh& coarse, NodeMaker& nodes, Mesh& fine) {
  std::set<Id> whole;
  const auto sections = halve_sections(coarse, fine.beam_sections);
  fine.beams.clear();
  for (const Beam& beam : coarse.beams) {
    const BeamSection& section = coarse.beam_sections[beam.section];
    Index middle = nodes.on_side(beam.ends);
    if (middle == no_index && section.area > 0 && section.i1 > 0 && section.i2 > 0) {
      middle = nodes.in_span(beam.ends);
    }
    if (middle == no_index) {
      fine.beams.push_back(beam);
      whole.insert(beam.id);
      continue;
    }

    auto halves = cut_at(beam, middle);
    for (int half = 0; half < 2; ++half) {
      halves[half].section = sections[beam.section][half];
      halves[half].offsets[1 - half] = (beam.offsets[0] + beam.offsets[1]) / 2;
      halves[half].released[1 - half].reset();
      fine.beams.push_back(halves[half]);
    }
  }

  fine.rods.clear();
  for (const Rod& rod : coarse.rods) {
    if (const Index middle = nodes.on_side(rod.ends); middle != no_index) {
      std::ranges::copy(cut_at(rod, middle), std::back_inserter(fine.rods));
    } else {
      fine.rods.push_back(rod);
      whole.insert(rod.id);
    }
  }

  if (!whole.empty()) {
    note("elements {} are not halved, since nothing would hold a node in their middle",
         listed(whole));
  }
}

}  // namespace

std::pair<int, Vec2> place_in_quarter(ShellShape shape, const Vec2& place) {
  const Vector shares = corner_values(shape, place);
  int quarter = 0;
  if (shares.maxCoeff(&quarter) < 0.5 && corner_count(shape) == 3) {
    return {3, Vec2::Ones() - 2 * place};
  }
  return {quarter, 2 * place - node_place(shape, quarter)};
}

Halving halve(const Model& model) {
  const Mesh& coarse = model.mesh;
  Model fine = model;
  fine.load_cases.clear();
  NodeMaker nodes(coarse, fine.mesh.nodes);

  fine.mesh.shells.clear();
  for (Index shell = 0; shell < std::ssize(coarse.shells); ++shell) {
    for (int quarter = 0; quarter < quarters_per_shell; ++quarter) {
      fine.mesh.shells.push_back(quarter_of(coarse, shell, quarter, nodes));
    }
  }
  fine.mesh.solids = halve_solids(coarse, nodes);
  halve_lines(coarse, nodes, fine.mesh);
  extend_constraints(coarse, nodes.made(), fine);
  return {std::move(fine), nodes.made()};
}

Model refined(const Model& model) {
  check_shells_divide(model.mesh);
  Model fine = halve(model).model;
  for (Fluid& fluid : fine.fluids) {
    for (const auto& [shell, side] : std::exchange(fluid.faces, {})) {
      for (int quarter = 0; quarter < quarters_per_shell; ++quarter) {
        fluid.faces.push_back({quarters_per_shell * shell + quarter, side});
      }
    }
  }
  return fine;
}

}  // namespace wetmodes

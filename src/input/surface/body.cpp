#include <algorithm>

#include "input/surface/panels.hpp"
#include "model/shapes/shell_shape.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::surface {
namespace {

/// Of the body's diagonal: about what single precision and six printed digits resolve.
constexpr double merging_distance = 1e-6;

Eigen::AlignedBox3d box_of_panels(const Mesh& mesh) {
  Eigen::AlignedBox3d box;
  for (const Shell& shell : mesh.shells) {
    for (const Index node : shell.nodes()) {
      box.extend(mesh.position(node));
    }
  }
  return box;
}

/// For flat panels, with ids that count from 1.
void add_mirror_image(Panels& panels, int axis) {
  const auto box = box_of_panels(panels.mesh);
  if (std::min(-box.min()[axis], box.max()[axis]) > 1e-3 * box.sizes()[axis]) {
    throw InputError(
        "{} declares {} = 0 a plane of symmetry, but has panels on both sides of it; set that "
        "flag to 0, or give one half",
        panels.name, axis == 0 ? 'x' : 'y');
  }

  const auto nodes = static_cast<Index>(panels.mesh.nodes.size());
  for (Index node = 0; node < nodes; ++node) {
    Vec3 image = panels.mesh.position(node);
    image[axis] = -image[axis];
    panels.add_vertex(image);
  }

  for (std::size_t panel = 0, count = panels.mesh.shells.size(); panel < count; ++panel) {
    Shell image = panels.mesh.shells[panel];
    std::ranges::reverse(image.nodes());
    for (Index& node : image.nodes()) {
      node += nodes;
    }
    panels.add_panel(image.nodes());
  }
}

Shell corner_triangle(const Shell& shell, int first) {
  Shell triangle{.id = shell.id, .shape = ShellShape::tri3};
  for (int corner = 0; corner < 3; ++corner) {
    triangle.node_slots[corner] = shell.node_slots[(first + corner) % corner_count(shell.shape)];
  }
  return triangle;
}

/// Positive if the triangles on both sides of the diagonal from this corner turn the same way.
double agreement_across(const Mesh& mesh, const Shell& quad, int corner) {
  const auto ray = [&](int step) -> Vec3 {
    return mesh.position(quad.node_slots[(corner + step) % 4]) -
           mesh.position(quad.node_slots[corner]);
  };
  return ray(1).cross(ray(2)).dot(ray(2).cross(ray(3)));
}

/// The panel itself, or those triangles between its corners that have an area.
std::vector<Shell> sound_parts(const Panels& panels, const Shell& panel) {
  const Mesh& mesh = panels.mesh;
  const auto defect = shape_defect(mesh, panel);
  if (!defect) {
    return {panel};
  }

  std::vector<Shell> parts;
  if (corner_count(panel.shape) == 3) {
    parts = {corner_triangle(panel, 0)};
  } else {
    const int corner = agreement_across(mesh, panel, 0) >= agreement_across(mesh, panel, 1) ? 0 : 1;
    parts = {corner_triangle(panel, corner), corner_triangle(panel, corner + 2)};
  }
  std::erase_if(parts, [&](const Shell& part) { return shape_defect(mesh, part).has_value(); });

  if (!parts.empty() && node_count(panel.shape) > corner_count(panel.shape)) {
    throw InputError("{}: element {} {}", panels.name, panel.id, *defect);
  }
  if (parts.size() == 2 && agreement_across(mesh, panel, 0) < 0 &&
      agreement_across(mesh, panel, 1) < 0) {
    throw InputError("{}: the sides of panel {} cross; list its corners in order around it",
                     panels.name, panel.id);
  }
  return parts;
}

}  // namespace

Body build_body(Panels panels) {
  const auto given = static_cast<Index>(panels.mesh.shells.size());
  if (given == 0) {
    throw InputError("{} has no panels; mesh the surface before exporting it", panels.name);
  }

  for (int axis = 0; axis < 2; ++axis) {
    if (panels.mirrored[axis]) {
      add_mirror_image(panels, axis);
    }
  }
  const double size = box_of_panels(panels.mesh).diagonal().norm();
  if (size > 0) {
    merge_vertices(panels.mesh, merging_distance * size);
  }

  Body body;
  std::vector<Id> dropped;
  Id last_id = std::ranges::max(panels.mesh.shells, {}, &Shell::id).id;
  for (Index index = 0; index < std::ssize(panels.mesh.shells); ++index) {
    auto parts = sound_parts(panels, panels.mesh.shells[index]);
    if (parts.empty() && index < given) {
      dropped.push_back(panels.mesh.shells[index].id);
    } else if (parts.size() == 2) {
      parts.back().id = ++last_id;
    }
    body.mesh.shells.insert(body.mesh.shells.end(), parts.begin(), parts.end());
    body.origins.resize(body.mesh.shells.size(), index % given);
  }

  if (body.mesh.shells.empty()) {
    throw InputError("{}: no panel has an area in a body {:g} across; look for a stray vertex",
                     panels.name, size);
  }
  body.mesh.nodes = std::move(panels.mesh.nodes);
  if (!dropped.empty()) {
    note("{}: panels without area are left out, {} of {}: {}", panels.name, dropped.size(), given,
         list_ids(dropped));
    merge_vertices(body.mesh, merging_distance * size);  // sheds the nodes that only they used
  }
  return body;
}

}  // namespace wetmodes::surface

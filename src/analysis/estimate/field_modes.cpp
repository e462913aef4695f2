#include "analysis/estimate/field_modes.hpp"

#include <Eigen/Eigenvalues>
#include <numbers>

#include "analysis/estimate/plating_fields.hpp"
#include "geometry/triangle.hpp"
#include "model/shapes/shell_shape.hpp"
#include "structure/elements/shell/area_rule.hpp"
#include "structure/elements/shell/shell_joint.hpp"
#include "structure/elements/shell/shell_section.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

/// The depth of liquid whose mass one side of a plate carries in its lowest mode, in a rigid wall.
/// This is Rayleigh's integral over the mode's autocorrelation, in two triangles about the origin.
double carried_depth(double length, double width) {
  const auto correlation = [](double share) {
    const double angle = std::numbers::pi * share;
    return (1 - share) * std::cos(angle) + std::sin(angle) / std::numbers::pi;
  };
  double sum = 0;
  for (const auto& [along, across] : {std::pair(length, width), std::pair(width, length)}) {
    const double reach = std::asinh(across / along);
    for (const auto& [place, weight] : area_rule(4, 4)) {
      const double out = (1 + place.x()) / 2;
      const double slope = along / across * std::sinh(reach * (1 + place.y()) / 2);
      sum += weight / 4 * reach * along * correlation(out) * correlation(out * slope);
    }
  }
  return 2 / std::numbers::pi * sum;
}

/// The area and its first and second moments about a point.
struct AreaMoments {
  Vec3 origin;
  double area = 0;
  Vec3 first = Vec3::Zero();
  Mat3 second = Mat3::Zero();

  void add(const Triangle& triangle) {
    const double share = triangle.area() / 3;
    for (int corner = 0; corner < 3; ++corner) {
      const Vec3 middle = triangle.corners[corner] + triangle.edge(corner) / 2 - origin;
      area += share;
      first += share * middle;
      second += share * middle * middle.transpose();
    }
  }

  void add_image(const Vec3& point, const Vec3& normal) {
    const Mat3 turn = Mat3::Identity() - 2 * normal * normal.transpose();
    const Vec3 shift = 2 * normal.dot(point - origin) * normal;
    const Vec3 turned_first = turn * first;
    second += Mat3(turn * second * turn + turned_first * shift.transpose() +
                   shift * turned_first.transpose() + area * shift * shift.transpose());
    first += turned_first + area * shift;
    area *= 2;
  }
};

/// On one shell: its wetted area, and that times the liquids' densities.
std::vector<Vec2> wetting_by_shell(const Mesh& mesh, const std::vector<FluidDomain>& domains) {
  std::vector<Vec2> wetting(mesh.shells.size(), Vec2::Zero());
  for (const FluidDomain& domain : domains) {
    for (Index panel = 0; panel < domain.surface.size(); ++panel) {
      if (const Index shell = domain.surface.panels[panel].shell; shell < std::ssize(wetting)) {
        wetting[shell] += domain.surface.triangle(panel).area() * Vec2(1, domain.facts.density);
      }
    }
  }
  return wetting;
}

std::optional<PlateFieldMode> mode_of(const Mesh& mesh, const PlatingField& field,
                                      std::span<const Vec2> wetting) {
  const Shell& first = mesh.shells[field.shells.front()];
  const Vec3 normal = own_normal(mesh, first, 0);
  AreaMoments moments{mesh.position(first.nodes()[0])};
  std::vector<double> areas;
  Vec3 facing = Vec3::Zero();
  std::vector<FlatPiece> pieces;
  for (const Index index : field.shells) {
    const Shell& shell = mesh.shells[index];
    const double before = moments.area;
    flat_pieces(mesh, shell, pieces);
    for (const auto& [a, b, c] : pieces) {
      const Triangle piece{{shell_point(mesh, shell, a.place), shell_point(mesh, shell, b.place),
                            shell_point(mesh, shell, c.place)}};
      moments.add(piece);
      facing += std::copysign(1, piece.area_vector().dot(normal)) * piece.area_vector();
    }
    areas.push_back(moments.area - before);
  }
  const double area = moments.area;
  if (field.held_length < 4 * field.free_length || field.held_length == 0 ||
      facing.norm() < 0.9 * area) {
    return std::nullopt;
  }

  PlateFieldMode mode{.element = first.id,
                      .element_count = static_cast<Index>(field.shells.size()),
                      .centre = moments.origin + moments.first / area,
                      .has_inner_node = field.has_inner_node};
  for (const auto& [point, across] : field.mirrors) {
    moments.add_image(point, across);
  }
  // A square's length follows its section's axis.
  const Vec3 axis = section_axis(mesh, first, normal);
  const Eigen::SelfAdjointEigenSolver<Mat3> spread(
      moments.second - moments.first * moments.first.transpose() / moments.area +
      1e-6 * moments.area * moments.area * axis * axis.transpose());
  mode.length =
      std::sqrt(moments.area * std::sqrt(spread.eigenvalues()[2] / spread.eigenvalues()[1]));
  mode.width = moments.area / mode.length;

  // The sections' means, with x along the length.
  const Vec3 lengthwise = spread.eigenvectors().col(2);
  Mat3 bending = Mat3::Zero();
  double mass = 0;
  Vec2 wet = Vec2::Zero();
  for (std::size_t item = 0; item < areas.size(); ++item) {
    const Shell& shell = mesh.shells[field.shells[item]];
    const Vec3 up = own_normal(mesh, shell, 0);
    const Vec3 own_x = section_axis(mesh, shell, up);
    const Vec2 x_axis = Vec2(own_x.dot(lengthwise), own_x.dot(up.cross(lengthwise))).normalized();
    const ShellSection section =
        thickened(turned(mesh.shell_sections[shell.section], x_axis),
                  between_corners(shell.shape, shell.thickness_ratios, centre_place(shell.shape)));
    const double share = areas[item] / area;
    bending += share * section.bending;
    mass += share * (section.mass + section.non_structural_mass);
    mode.thickness += share * section.thickness;
    wet += wetting[field.shells[item]] / area;
    mode.element = std::min(mode.element, shell.id);
  }

  const Vec3 curvatures(std::pow(std::numbers::pi / mode.length, 2),
                        std::pow(std::numbers::pi / mode.width, 2), 0);
  const double stiffness =
      curvatures.dot(bending * curvatures) + 4 * bending(2, 2) * curvatures[0] * curvatures[1];
  const double wet_mass = mass + (wet[1] > 0 ? wet[1] * carried_depth(mode.length, mode.width) : 0);
  mode.wet_sides = wet[0];
  mode.dry_hz = std::sqrt(stiffness / mass) / (2 * std::numbers::pi);
  mode.wet_hz = std::sqrt(stiffness / wet_mass) / (2 * std::numbers::pi);
  return std::isfinite(mode.wet_hz) ? std::optional(mode) : std::nullopt;
}

}  // namespace

PlateFields plate_field_modes(const Model& model, const std::vector<FluidDomain>& domains) {
  const auto wetting = wetting_by_shell(model.mesh, domains);
  const auto fields = find_plating_fields(model);
  std::vector<std::pair<PlateFieldMode, const PlatingField*>> found;
  for (const PlatingField& field : fields) {
    if (const auto mode = mode_of(model.mesh, field, wetting)) {
      found.emplace_back(*mode, &field);
    }
  }
  // Equal fields keep the mesh's order, whatever rounding does to them.
  std::ranges::stable_sort(found, {},
                           [](const auto& each) { return static_cast<float>(each.first.wet_hz); });

  PlateFields plating{.shell_fields = std::vector<Index>(model.mesh.shells.size(), no_index)};
  for (const auto& [mode, field] : found) {
    for (const Index shell : field->shells) {
      plating.shell_fields[shell] = static_cast<Index>(plating.fields.size());
    }
    plating.fields.push_back(mode);
  }
  return plating;
}

void warn_of_hidden_modes(const PlateFields& plating, double lowest_hz, double highest_hz) {
  std::vector<Id> elements;
  const PlateFieldMode* lowest = nullptr;
  for (const PlateFieldMode& field : plating.fields) {
    if (!field.has_inner_node && field.wet_hz >= lowest_hz && field.wet_hz <= highest_hz) {
      elements.push_back(field.element);
      lowest = lowest != nullptr ? lowest : &field;
    }
  }
  if (lowest != nullptr) {
    warn(
        "the plate fields at elements {} have modes of their own in the band, from {:.3g} Hz at "
        "element {}, which the mesh cannot show; see plate-fields.csv, or put four elements "
        "between the stiffeners there. If a beam there stands for several stiffeners, those modes "
        "are the model's and not the ship's, and raise the error estimates",
        list_ids(elements), lowest->wet_hz, lowest->element);
  }
}

}  // namespace wetmodes

#include <optional>

#include "structure/elements/shell/facet_links.hpp"
#include "structure/elements/shell/facet_matrix.hpp"
#include "structure/elements/shell/membrane_field.hpp"
#include "structure/elements/shell/plate_field.hpp"
#include "structure/elements/shell/shear_panel.hpp"
#include "structure/elements/shell/shell_kinds.hpp"
#include "structure/elements/shell/shell_section.hpp"
#include "structure/elements/transform.hpp"

namespace wetmodes {
namespace {

/// A facet with its section, in the facet's axes.
struct FlatShell {
  FlatShell(const Mesh& mesh, const Shell& shell, const ShellJoint& joint)
      : facet(facet_of(mesh, shell)),
        section(mesh.shell_sections[shell.section]),
        ratios(shell.thickness_ratios.data()),
        offset(shell.offset),
        bends(resists_bending(section)) {
    x_axis = (facet.axes.transpose() * section_axis(mesh, shell, facet.axes.col(2))).head<2>();
    if (!section.shear_panel) {
      section = turned(section, x_axis);
    }
    middle = thickened(section, ratios.head(facet.corner_count).mean());
    membrane = MembraneField(facet, middle.membrane);
    drills = corner_drills(facet, membrane);

    // Nastran's springs, as MYSTRAN's authors measured them.
    const double spring =
        drilling_modulus(middle, joint.k6rot) * facet.area * (facet.is_triangle() ? 2 : 1);
    for (int corner = 0; corner < facet.corner_count; ++corner) {
      springs[corner] = bends && !joint.on_beams[corner] ? spring : 0;
    }

    if (!facet.is_warped() && joint.normals.empty()) {
      return;
    }
    links = corner_links(facet, offset);
    if (bends) {
      Eigen::Matrix<double, 3, 4> normals = Eigen::Matrix<double, 3, 4>::Zero();
      for (int corner = 0; corner < facet.corner_count; ++corner) {
        normals.col(corner) = joint.normals.empty()
                                  ? facet.corner_normal(corner)
                                  : facet.axes.transpose() * joint.normals[corner];
      }
      rotations.emplace(drills, links, normals);
      links = times(links, rotations->replaced);
    }
  }

  ShellSection at(const FacetShapes& shapes) const {
    return thickened(section, shapes.corner.dot(ratios));
  }

  Matrix zero_matrix() const {
    const Index size = dofs_per_node * facet.corner_count;
    return Matrix::Zero(size, size);
  }

  Facet facet;
  ShellSection section;
  ShellSection middle;
  FacetScalars ratios;
  Vec2 x_axis;
  double offset;
  bool bends;
  MembraneField membrane;
  CornerRows drills;
  Eigen::Vector4d springs = Eigen::Vector4d::Zero();  ///< on the drills

  /// The corners' motion from the nodes'. Flat plating does without it, and without `rotations`.
  Matrix links;
  std::optional<FacetRotations> rotations;
};

void add_field_stiffness(const FlatShell& flat, Matrix& stiffness) {
  const PlateField plate(flat.facet, flat.middle.bending, flat.middle.shear);
  const bool coupled = flat.bends && !flat.section.coupling.isZero(0);

  FacetMatrix in_plane;
  FacetMatrix out_of_plane;
  FacetMatrix between;
  for (const auto& point : stiffness_rule(flat.facet)) {
    const FacetShapes shapes = shapes_at(flat.facet, point.natural);
    const double area = point.weight * shapes.jacobian;
    const ShellSection section = flat.at(shapes);

    const MembraneStrains strains = flat.membrane.strains(shapes);
    in_plane.add(strains.strain, area * section.membrane);
    if (!flat.bends) {
      continue;
    }

    const FacetRows3 curvature = plate.curvature(shapes);
    out_of_plane.add(curvature, area * section.bending);
    out_of_plane.add(plate.shear_strain(shapes), area * section.shear);
    if (coupled) {
      between.add(strains.strain, area * section.coupling, curvature);
    }
  }

  for (int corner = 0; corner < 4 && !flat.rotations; ++corner) {
    in_plane.add(flat.drills.row(corner), flat.springs[corner]);
  }

  in_plane.scatter(membrane_dofs, stiffness);
  out_of_plane.scatter(plate_dofs, stiffness);
  if (coupled) {
    between.scatter(membrane_dofs, plate_dofs, stiffness);
  }
}

Matrix facet_stiffness(const FlatShell& flat) {
  Matrix stiffness = flat.zero_matrix();
  if (flat.section.shear_panel) {
    shear_panel_stiffness(flat.facet, flat.middle).scatter(membrane_dofs, stiffness);
  } else {
    add_field_stiffness(flat, stiffness);
  }

  if (flat.links.size() > 0) {
    stiffness = congruent(stiffness, flat.links);
  } else {
    for (int corner = 0; corner < flat.facet.corner_count; ++corner) {
      link_to_node(stiffness, corner, {0, 0, flat.offset});
    }
  }
  if (flat.rotations) {
    stiffness +=
        congruent(flat.springs.head(flat.facet.corner_count).asDiagonal(), flat.rotations->turns);
  }

  turn_to_basic(stiffness, flat.facet.axes);
  return stiffness;
}

/// The motion of the reference plane's corners, in the facet's axes.
Vector facet_motion(const FlatShell& flat, Vector motion) {
  for (Index first = 0; first < motion.size(); first += 3) {
    motion.segment<3>(first) = flat.facet.axes.transpose() * Vec3(motion.segment<3>(first));
  }
  return times(flat.links.size() > 0 ? flat.links : offset_links(flat.facet, flat.offset), motion);
}

Matrix lumped_facet_mass(const FlatShell& flat) {
  FacetScalars shares = FacetScalars::Zero();
  for (const auto& point : stiffness_rule(flat.facet)) {
    const FacetShapes shapes = shapes_at(flat.facet, point.natural);
    const double density =
        shapes.corner.dot(flat.ratios) * flat.section.mass + flat.section.non_structural_mass;
    shares += point.weight * shapes.jacobian * density * shapes.corner;
  }

  Matrix mass = flat.zero_matrix();
  for (int corner = 0; corner < flat.facet.corner_count; ++corner) {
    mass.diagonal().segment<3>(dofs_per_node * corner).setConstant(shares[corner]);
  }
  return mass;
}

/// Interpolates the first or second of each corner's three DOFs linearly.
FacetRow linear_motion(const FacetShapes& shapes, int dof) {
  FacetRow row = FacetRow::Zero();
  for (int corner = 0; corner < 4; ++corner) {
    row[3 * corner + dof] = shapes.corner[corner];
  }
  return row;
}

/// Without links to the mean plane: the mass lies between the nodes, as the lumped one does.
Matrix consistent_facet_mass(const FlatShell& flat) {
  const PlateField field(flat.facet, flat.middle.bending, flat.middle.shear);

  FacetMatrix in_plane;
  FacetMatrix out_of_plane;
  for (const auto& point : mass_rule(flat.facet)) {
    const FacetShapes shapes = shapes_at(flat.facet, point.natural);
    const double area = point.weight * shapes.jacobian;
    const ShellSection section = flat.at(shapes);
    const double density = section.mass + section.non_structural_mass;

    in_plane.add(linear_motion(shapes, 0), area * density);
    in_plane.add(linear_motion(shapes, 1), area * density);
    if (flat.bends) {
      out_of_plane.add(field.deflection(shapes), area * density);
      out_of_plane.add(field.tilt(shapes), area * rotary_inertia(section) * Mat2::Identity());
    } else {
      out_of_plane.add(linear_motion(shapes, 0), area * density);
    }
  }

  Matrix mass = flat.zero_matrix();
  in_plane.scatter(membrane_dofs, mass);
  out_of_plane.scatter(plate_dofs, mass);
  return mass;
}

Matrix mass_on_nodes(const FlatShell& flat, MassForm form) {
  Matrix mass = form == MassForm::lumped ? lumped_facet_mass(flat) : consistent_facet_mass(flat);
  if (form != MassForm::lumped || flat.offset != 0) {
    for (int corner = 0; corner < flat.facet.corner_count; ++corner) {
      link_to_node(mass, corner, {0, 0, flat.offset});
    }
    if (flat.rotations) {
      mass = congruent(mass, flat.rotations->replaced);
    }
    turn_to_basic(mass, flat.facet.axes);
  }
  return mass;
}

}  // namespace

ElementMatrices facet_matrices(const Mesh& mesh, const Shell& shell, MassForm form,
                               const ShellJoint& joint) {
  const FlatShell flat(mesh, shell, joint);
  return {facet_stiffness(flat), mass_on_nodes(flat, form)};
}

Matrix facet_mass(const Mesh& mesh, const Shell& shell, MassForm form, const ShellJoint& joint) {
  return mass_on_nodes(FlatShell(mesh, shell, joint), form);
}

Vector facet_strain_loads(const Mesh& mesh, const Shell& shell, const ShellStrains& free_strains,
                          const ShellJoint& joint) {
  const FlatShell flat(mesh, shell, joint);
  const PlateField plate(flat.facet, flat.middle.bending, flat.middle.shear);
  const Vec6 strains = turned_strains(free_strains, flat.x_axis);

  Eigen::Matrix<double, 1, 12> in_plane = Eigen::Matrix<double, 1, 12>::Zero();
  Eigen::Matrix<double, 1, 12> out_of_plane = in_plane;
  for (const auto& point : stiffness_rule(flat.facet)) {
    const FacetShapes shapes = shapes_at(flat.facet, point.natural);
    const Vec6 resultants =
        point.weight * shapes.jacobian * resultants_of(flat.at(shapes), strains);
    in_plane += resultants.head<3>().transpose().lazyProduct(flat.membrane.strains(shapes).strain);
    if (flat.bends) {
      out_of_plane += resultants.tail<3>().transpose().lazyProduct(plate.curvature(shapes));
    }
  }

  // Each load is the work done in a unit motion of its DOF.
  Vector loads(dofs_per_node * flat.facet.corner_count);
  for (Index dof = 0; dof < loads.size(); ++dof) {
    const Vector local = facet_motion(flat, Vector::Unit(loads.size(), dof));
    loads[dof] =
        in_plane.dot(gather(membrane_dofs, local)) + out_of_plane.dot(gather(plate_dofs, local));
  }
  return loads;
}

ShellStress facet_resultants(const Mesh& mesh, const Shell& shell, const Vector& motion,
                             const ShellJoint& joint) {
  const FlatShell flat(mesh, shell, joint);
  const ShellSection& section = flat.middle;
  const FacetShapes centre = shapes_at_centre(flat.facet);
  const Vector local = facet_motion(flat, motion);
  const auto in_plane = gather(membrane_dofs, local);
  const auto out_of_plane = gather(plate_dofs, local);

  ShellStress stress;
  stress.x_axis = flat.facet.axes.leftCols<2>() * flat.x_axis;
  if (section.shear_panel) {
    stress.forces = shear_panel_forces(flat.facet, section).lazyProduct(in_plane);
    return stress;
  }

  const Vec3 strain = flat.membrane.strains(centre).strain.lazyProduct(in_plane);
  const Mat3 to_section = stress_map(flat.x_axis);
  stress.forces = to_section * section.membrane * strain;

  if (flat.bends) {
    const PlateField plate(flat.facet, section.bending, section.shear);
    const Vec3 curvature = plate.curvature(centre).lazyProduct(out_of_plane);
    stress.forces += to_section * section.coupling * curvature;
    stress.moments = to_section * (section.coupling * strain + section.bending * curvature);
    stress.shear =
        turn_onto(flat.x_axis) * Vec2(plate.shear_force(centre).lazyProduct(out_of_plane));
  }
  return stress;
}

}  // namespace wetmodes

#include <algorithm>

#include "input/sesam/properties.hpp"
#include "model/shapes/beam_line.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::sesam {
namespace {

using BeamNodes = std::array<ElementNode, 2>;

const Record& beam_geometry_of(const ElementRecords& element, Superelement& part) {
  const Id number = element.nodes[0].geometry;
  if (std::ranges::count(element.nodes, number, &ElementNode::geometry) <
      std::ssize(element.nodes)) {
    part.omissions.refuse(element.references,
                          "several sections in one beam; divide it into prismatic beams");
  }
  return part.beam_geometries.find(number, element.references);
}

/// (y, z) from the centroid.
Vec2 shear_centre_of(const Record& geometry) {
  return {geometry.real_or_zero(12), geometry.real_or_zero(13)};
}

BeamSection make_beam_section(const Record& geometry, const Record& material,
                              const Vec2& shear_centre) {
  BeamSection section{.material = isotropic_material(material),
                      .area = geometry.positive(2, "AREA"),
                      .i1 = geometry.non_negative(5, "IZ"),
                      .i2 = geometry.non_negative(4, "IY"),
                      .i12 = geometry.real(6, "IYZ"),
                      .torsion = geometry.non_negative(3, "IX"),
                      .torsional_inertia = true};
  if (section.i12 != 0 && section.i12 * section.i12 >= section.i1 * section.i2) {
    geometry.fail("IYZ is too large: its square must be less than IY times IZ");
  }
  section.shear_factor1 = geometry.non_negative(10, "SHARY") / section.area;
  section.shear_factor2 = geometry.non_negative(11, "SHARZ") / section.area;
  section.ends[0].centroid = section.ends[1].centroid = -shear_centre;
  return section;
}

/// Points y across the line between the offset ends, so that z lies on the side of `up`.
Mat3 orient_beam(const ElementRecords& element, const Vec3& up, Beam& beam, const Mesh& mesh) {
  const Vec3 span =
      mesh.position(beam.ends[1]) + beam.offsets[1] - mesh.position(beam.ends[0]) - beam.offsets[0];
  beam.orientation = up.normalized().cross(span.normalized());
  if (!span.isZero(0) && !(beam.orientation.norm() > 1e-6)) {
    element.fail("has a GUNIVEC that is zero or along its axis; give one that points across");
  }
  beam.orientation.normalize();
  if (const auto defect = shape_defect(mesh, beam)) {
    element.fail(*defect);
  }
  return beam_line(mesh, beam).axes;
}

/// Offsets the ends to the centroid, and returns the beam's axes. A GECC is along the axes that the
/// beam would have without eccentricities.
Mat3 place_centroid(const ElementRecords& element, const BeamNodes& ends, Beam& beam,
                    const Superelement& part) {
  Vec3 up = Vec3::Zero();
  for (const auto& end : ends) {
    up += part.unit_vectors.find(end.axes, element.references).vector(1, "UNIZ").normalized();
  }

  auto offsets = beam.offsets;
  for (int end = 0; end < 2; ++end) {
    if (ends[end].eccentricity == 0) {
      continue;
    }
    const Record& record = part.eccentricities.find(ends[end].eccentricity, element.references);
    if (record.name == "GECCEN") {
      offsets[end] = record.vector(1, "EZ");
    } else {
      const bool only_z = record.integer(1, "IOPT", 1, 2) == 1;
      offsets[end] = orient_beam(element, up, beam, part.mesh()) *
                     (only_z ? Vec3(0, 0, record.real(2, "EZ")) : record.vector(2, "EZ"));
    }
  }
  beam.offsets = std::move(offsets);
  return orient_beam(element, up, beam, part.mesh());
}

/// Options 1 and 3 give degrees of fixation, and 2 and 4 springs, with -1 for a rigid one.
Components read_hinge(const Record& record, const Mat3& beam_axes, Superelement& part) {
  const double connected = record.integer(1, "OPT", 1, 4) % 2 == 1 ? 1 : -1;
  const Id system = record.integer(2, "TRANO", -1);
  const Mat3 turn = system == 0
                        ? Mat3::Identity()
                        : Mat3(beam_axes.transpose() * part.axes(std::max<Id>(system, 0), record));

  Components released;
  for (const int first : {0, 3}) {
    const Vec3 values = record.vector(4 + first, "A(6)");
    if ((values.array() != 0 && values.array() != connected).any()) {
      part.omissions.refuse(record, "a flexible joint; connect or release each DOF fully");
    }

    const Vec3 given = (values.array() == 0).cast<double>();
    const Mat3 projector = turn * given.asDiagonal() * turn.transpose();
    const Vec3 own = projector.diagonal().array().round();
    if (!(projector - Mat3(own.asDiagonal())).isZero(1e-4)) {
      part.omissions.refuse(record, "a hinge askew to its beam; give it along the beam's axes");
    }
    for (int axis = 0; axis < 3; ++axis) {
      released[first + axis] = own[axis] == 1;
    }
  }
  return released;
}

void add_straight_beam(const ElementRecords& element, Id id, const BeamNodes& ends,
                       const Record& material, Superelement& part) {
  Beam beam{.id = id, .ends = {ends[0].node, ends[1].node}};
  const Mat3 axes = place_centroid(element, ends, beam, part);
  for (int end = 0; end < 2; ++end) {
    if (ends[end].fixation != 0) {
      beam.released[end] =
          read_hinge(part.fixations.find(ends[end].fixation, element.references), axes, part);
    }
  }

  // A hinge acts on the shear axis, and there it would let the axial force bend the beam.
  const Record& geometry = beam_geometry_of(element, part);
  const bool hinged = ((beam.released[0] | beam.released[1]) >> 4).any();
  const Vec2 shear_centre = hinged ? Vec2::Zero() : shear_centre_of(geometry);
  beam.section = section_of(element, hinged, part.mesh().beam_sections, part, [&] {
    if (hinged && shear_centre_of(geometry).norm() > 1e-6 * std::sqrt(geometry.real(2, "AREA"))) {
      note("beam elements with a hinge in bending have their shear centre put on their centroid");
    }
    return make_beam_section(geometry, material, shear_centre);
  });
  for (Vec3& offset : beam.offsets) {
    offset += axes.rightCols<2>() * shear_centre;
  }
  part.mesh().beams.push_back(beam);
}

}  // namespace

void add_beam(const ElementRecords& element, Superelement& part) {
  const Record* material = material_of(element, "MISOSEL", part);
  if (material == nullptr) {
    return;
  }
  auto nodes = element.nodes;
  if (nodes.size() == 2) {
    add_straight_beam(element, element.id, {nodes[0], nodes[1]}, *material, part);
    return;
  }

  // Some programs put the middle node second, and some last.
  const auto reach = [&](int slot) {
    return (part.mesh().position(nodes[slot].node) - part.mesh().position(nodes[0].node)).norm();
  };
  if (reach(1) > reach(2)) {
    std::swap(nodes[1], nodes[2]);
  }
  add_straight_beam(element, element.id, {nodes[0], nodes[1]}, *material, part);
  add_straight_beam(element, element.id + part.element_id_step, {nodes[1], nodes[2]}, *material,
                    part);
  note("each beam of three nodes is read as two straight ones; the second has its number plus {}",
       part.element_id_step);
}

void add_truss(const ElementRecords& element, Superelement& part) {
  const Record* material = material_of(element, "MISOSEL", part);
  if (material == nullptr) {
    return;
  }

  Mesh& mesh = part.mesh();
  Rod rod{.id = element.id, .ends = {element.nodes[0].node, element.nodes[1].node}};
  if (mesh.position(rod.ends[0]) == mesh.position(rod.ends[1])) {
    element.fail("has no length; move its nodes apart, or remove it");
  }
  const Record& geometry = beam_geometry_of(element, part);
  rod.section = section_of(element, false, mesh.rod_sections, part, [&] {
    return RodSection{.material = isotropic_material(*material),
                      .area = geometry.positive(2, "AREA")};
  });
  mesh.rods.push_back(rod);
}

}  // namespace wetmodes::sesam

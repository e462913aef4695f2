#include <fmt/format.h>

#include "input/sesam/properties.hpp"

namespace wetmodes::sesam {
namespace {

/// From a node's DOFs along the basic axes to those along `axes`.
Mat6 into_axes(const Mat3& axes) {
  Mat6 turn = Mat6::Zero();
  turn.topLeftCorner<3, 3>() = turn.bottomRightCorner<3, 3>() = axes.transpose();
  return turn;
}

/// Six rows for each of the element's nodes, along the element's axes. From the field `first` on,
/// the record has each node's NDOF, and then the lower triangle column by column.
Matrix read_node_matrix(const Record& record, int first, const ElementRecords& element,
                        const Superelement& part) {
  std::vector<int> rows;
  int field = first;
  for (const auto& at : element.nodes) {
    const auto& dofs = part.node_dofs[at.node];
    const Id count = record.integer(field, "NDOF", 1, dofs_per_node);
    if (count > std::ssize(dofs)) {
      record.fail(fmt::format("NDOF is {}, but node {} has {} DOFs; make them the same", count,
                              part.mesh().nodes[at.node].id, dofs.size()));
    }
    for (Id dof = 0; dof < count; ++dof) {
      rows.push_back(dofs_per_node * (field - first) + dofs[dof]);
    }
    ++field;
  }

  const auto size = dofs_per_node * std::ssize(element.nodes);
  Matrix matrix = Matrix::Zero(size, size);
  for (auto column = rows.begin(); column != rows.end(); ++column) {
    for (auto row = column; row != rows.end(); ++row) {
      matrix(*row, *column) = matrix(*column, *row) =
          row == column ? record.non_negative(field, "a term on the diagonal")
                        : record.real(field, "the end of its matrix");
      ++field;
    }
  }
  record.expect_size(field);
  return matrix;
}

void add_axial_spring(const ElementRecords& element, const Record& material, Mesh& mesh) {
  Bush bush{.id = element.id, .ends = {element.nodes[0].node, element.nodes[1].node}};
  bush.place = mesh.position(bush.ends[0]);
  const Vec3 along = (mesh.position(bush.ends[1]) - bush.place).normalized();
  if (!(along.norm() > 0.5)) {
    element.fail("has no length, and so no direction; move its nodes apart, or use type 40");
  }
  const Vec3 across = along.unitOrthogonal();
  bush.axes << along, across, along.cross(across);
  bush.stiffness[0] = material.non_negative(1, "SCON");
  mesh.bushes.push_back(bush);
}

void add_matrix_spring(const ElementRecords& element, const Matrix& matrix, Superelement& part) {
  Mesh& mesh = part.mesh();
  const auto& nodes = element.nodes;
  const auto axes = [&](int end) { return part.axes(nodes[end].axes, element.references); };
  if (nodes.size() == 1 && matrix.isDiagonal(0)) {
    const Index node = nodes[0].node;
    mesh.bushes.push_back(
        {element.id, {node, no_index}, mesh.position(node), axes(0), matrix.diagonal()});
    return;
  }

  for (int row = 0; row < std::ssize(nodes); ++row) {
    for (int column = row; column < std::ssize(nodes); ++column) {
      const Mat6 block = matrix.block<6, 6>(6 * row, 6 * column);
      mesh.couplings.push_back(
          {element.id,
           {nodes[row].node, row == column ? no_index : nodes[column].node},
           into_axes(axes(row)).transpose() * block * into_axes(axes(column))});
    }
  }
}

}  // namespace

void add_spring(const ElementRecords& element, Superelement& part) {
  const Family family = element.type->family;
  const Record* material = material_of(element,
                                       family == Family::axial_spring    ? "MAXSPR"
                                       : family == Family::ground_spring ? "MGSPRNG"
                                                                         : "MSHGLSP",
                                       part);
  if (material == nullptr) {
    return;
  }
  if (family == Family::axial_spring) {
    add_axial_spring(element, *material, part.mesh());
  } else {
    const int first = family == Family::ground_spring ? 1 : 2;
    add_matrix_spring(element, read_node_matrix(*material, first, element, part), part);
  }
}

void add_mass(const ElementRecords& element, Superelement& part) {
  const Record* material = material_of(element, "MGMASS", part);
  if (material == nullptr) {
    return;
  }

  const ElementNode& at = element.nodes[0];
  Vec3 arm = Vec3::Zero();
  if (at.eccentricity != 0) {
    const Record& record = part.eccentricities.find(at.eccentricity, element.references);
    if (record.name != "GECCEN") {
      part.omissions.refuse(record, "as the eccentricity of a mass; use GECCEN");
    }
    arm = record.vector(1, "EZ");
  }

  const Mat6 own = read_node_matrix(*material, 1, element, part);
  const Mat6 motion = into_axes(part.axes(at.axes, element.references)) * rigid_link(arm);
  part.mesh().masses.push_back({element.id, at.node, motion.transpose() * own * motion});
}

void read_node_masses(Superelement& part) {
  for (const auto& text : part.file.all("BNMASS")) {
    const Record record(text);
    const Index node = part.node(record, 0, "NODENO");
    const Vec6 masses = part.node_values(record, 1, node);
    if (masses.minCoeff() < 0) {
      record.fail("has a negative mass; make each zero or positive");
    }

    const Node& place = part.mesh().nodes[node];
    const Mat6 turn = into_axes(place.axes);
    part.mesh().masses.push_back({place.id, node, turn.transpose() * masses.asDiagonal() * turn});
  }
}

}  // namespace wetmodes::sesam

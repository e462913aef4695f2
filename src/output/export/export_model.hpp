#pragma once

#include <functional>

#include "wetmodes/analysis/modes.hpp"

namespace wetmodes {

/// An id as the exports write it: from 1 to Nastran's largest, and unique within its kind.
using ExportLabel = std::int32_t;
inline constexpr ExportLabel largest_label = 99'999'999;

/// The dry modes, the wet modes, or one static load case.
struct ExportSubcase {
  Id id = 0;
  std::string title;
  const ModeSet* modes = nullptr;  ///< null for a load case
  std::vector<Index> vectors;      ///< the modes that have a shape, from 0; one for a load case
  /// One of those, with a column for each node, along the basic axes.
  std::function<Matrix(Index)> motion;
};

/// A link is a spring or a bush, as a line between its nodes.
enum class ExportShape {
  mass,
  link,
  rod,
  beam,
  tri3,
  tri6,
  quad4,
  quad8,
  tetrahedron,
  pyramid,
  wedge,
  hexahedron
};

struct ExportElement {
  ExportShape shape = ExportShape::mass;
  Id id = 0;
  Id property = 0;  ///< zero for masses and links
  Index index = 0;  ///< in the mesh's list of its kind
  /// In Nastran's order, without those inside faces and volumes. They view the mesh.
  std::span<const Index> nodes;
};

/// What every format writes. All ids are labels, and the mesh must outlive it.
struct ExportModel {
  const Mesh& mesh;
  std::string title;
  std::vector<ExportLabel> node_labels;
  std::vector<Index> node_order;  ///< by ascending label
  std::vector<ExportElement> elements;
  std::vector<ExportSubcase> subcases;
  /// CSV rows of the kind, the id and the label, wherever those two differ.
  std::string new_ids;
};

ExportModel export_model(const Model& model, std::vector<ExportSubcase> subcases);

/// Printable ASCII with single spaces, cut to `width`. Other letters become question marks.
std::string ascii_line(std::string_view text, std::size_t width);

}  // namespace wetmodes

#pragma once

#include <functional>
#include <span>

#include "wetmodes/model/mesh.hpp"

namespace wetmodes {

/// The elements as XDMF's mixed topology: for each a type code, for points and lines the number of
/// nodes, and then the nodes' rows. The shells come first, with the solids' faces among them, and
/// the solids last.
struct Cells {
  std::vector<std::int64_t> topology;
  std::vector<Id> element_ids;
  std::vector<Id> property_ids;  ///< zero for elements without one
};

Cells cells_of(const Mesh& mesh);

/// The mixed topology of triangles that each have three points of their own.
std::vector<std::int64_t> separate_triangles(std::size_t count);

/// Calls `visit` with each cell's nodes and how many of them are corners. Solids are passed over,
/// since their faces stand for them. False if the topology is damaged, or names a node beyond
/// `node_count`.
bool for_each_cell(std::span<const std::int64_t> topology, std::int64_t node_count,
                   const std::function<void(std::span<const std::int64_t>, int)>& visit);

}  // namespace wetmodes

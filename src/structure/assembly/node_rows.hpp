#pragma once

#include "core/messages.hpp"

/// Between the first rank's columns over all nodes, six rows each, and each rank's rows of them.
namespace wetmodes {

inline Matrix deal_nodes(Comm comm, const Matrix& whole) {
  return scatter(comm, [&](int rank) -> Matrix {
    const Slice nodes = comm.slice(static_cast<Index>(whole.rows()) / dofs_per_node, rank);
    return whole.middleRows(dofs_per_node * nodes.begin, dofs_per_node * nodes.size());
  });
}

inline Matrix gather_nodes(Comm comm, const Matrix& own) {
  Matrix whole(comm.sum(std::int64_t{own.rows()}), comm.is_root() ? own.cols() : 0);
  Eigen::Index row = 0;
  for (const Matrix& part : gather(comm, own)) {
    whole.middleRows(row, part.rows()) = part;
    row += part.rows();
  }
  return whole;
}

}  // namespace wetmodes

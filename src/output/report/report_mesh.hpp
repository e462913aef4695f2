#pragma once

#include <array>

#include "output/hdf5/hdf5_reader.hpp"

namespace wetmodes {

/// Triangles and lines to draw, among some of a stored grid's points.
struct ReportMesh {
  Eigen::Matrix3Xd all_points;
  std::vector<Index> points;  ///< the rows of those that are used; the cells count along this list
  std::vector<std::array<Index, 3>> triangles;
  std::vector<std::array<Index, 2>> lines;
  bool simplified = false;
};

/// From the datasets "position" and "topology" in a group. A larger grid is simplified to
/// `most_points`, by merging the points in each cell of a lattice into the one on the sharpest
/// fold.
ReportMesh report_mesh(const Hdf5Reader& file, const std::string& group, std::size_t most_points);

}  // namespace wetmodes

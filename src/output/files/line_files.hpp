#pragma once

#include "output/hdf5/field_file.hpp"

namespace wetmodes {

/// Each step of each line's shape as a rod with the line's id. Lines share no nodes.
Mesh mesh_of_lines(const std::vector<LineResult>& lines);

/// The grid /lines of a moored structure, and lines.csv, if it has any. Collective.
void write_moorings(const ResultFolder& folder, FieldFile& file,
                    const std::optional<MooringResult>& result);

}  // namespace wetmodes

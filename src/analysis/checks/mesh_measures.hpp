#pragma once

#include "wetmodes/analysis/check.hpp"

namespace wetmodes {

/// The shells' ratio of sides, and their skew and warp in degrees.
std::vector<ShapeMeasure> measure_shapes(const Mesh& mesh);

/// How many there are of each kind of entry that occurs. The names are keys of summary.json.
std::vector<std::pair<std::string, std::int64_t>> count_entries(const Model& model);

}  // namespace wetmodes

#pragma once

#include "output/hdf5/hdf5_reader.hpp"
#include "output/summary/json.hpp"

namespace wetmodes {

/// What the report's 3D view draws: the mesh, and its motions by the paths of their groups. Arrays
/// are in Base64, and their size is bounded for any model.
Json report_scene(const Hdf5Reader& file, const Json& summary);

/// The tables for its plots, by path, each as a list of columns. Long ones are thinned.
Json report_tables(const Hdf5Reader& file);

}  // namespace wetmodes

#pragma once

#include "output/export/export_model.hpp"
#include "output/export/op2_stream.hpp"

namespace wetmodes {

/// The tables GEOM1, of the grids, and GEOM2, of the elements and scalar points.
void write_op2_geometry(Op2Stream& stream, const ExportModel& model);

}  // namespace wetmodes

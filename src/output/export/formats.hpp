#pragma once

#include <iosfwd>

#include "output/export/export_model.hpp"

namespace wetmodes {

/// Nastran's OUTPUT2 file, as with PARAM POST -1, in words of 32 bits.
void write_op2(std::ostream& file, const ExportModel& model);

/// The Universal File, with datasets 151, 2411, 2412 and 55.
void write_uff(std::ostream& file, const ExportModel& model);

}  // namespace wetmodes

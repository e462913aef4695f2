#pragma once

#include "output/hdf5/field_file.hpp"

namespace wetmodes {

/// plate-fields.csv, and the map in results.h5. Collective; the fields count on the first rank.
void write_plate_fields(const ResultFolder& folder, FieldFile& file, const PlateFields& plating);

}  // namespace wetmodes

#pragma once

#include "output/hdf5/hdf5_file.hpp"
#include "wetmodes/output/results.hpp"

namespace wetmodes {

/// The group /response, response.csv and habitability.csv. Collective.
void write_response(const ResultFolder& folder, Hdf5Writer& file, const ResponseResult& response);

}  // namespace wetmodes

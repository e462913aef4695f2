#pragma once

#include "wetmodes/output/results.hpp"

/// What the terminal's tables of all analyses share.
namespace wetmodes {

std::string fact_line(const std::string& name, const std::string& value);

/// Rounding error beside the largest component is shown as zero.
std::string point_text(Vec3 point);
std::string matrix_text(const std::string& heading, const Mat6& matrix);

/// Time and memory by phase.
std::string closing_text(const RunRecord& run);

std::string response_text(const ResponseResult& response);
std::string mooring_text(const MooringResult& result);

}  // namespace wetmodes

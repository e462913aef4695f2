#pragma once

#include <nlohmann/json.hpp>

#include "wetmodes/output/results.hpp"

/// What the summaries of all analyses share.
namespace wetmodes {

using Json = nlohmann::ordered_json;

Json json_list(const Vector& values);
Json json_rows(const Matrix& matrix);

inline Json json_or_null(std::optional<double> value) {
  return value ? Json(*value) : Json();
}

/// The keys that start every summary.
Json json_head(const std::string& analysis, const RunRecord& run);

/// The text, with the keys that end every summary.
std::string json_text(Json summary, const RunRecord& run);

Json json_response(const ResponseResult& response);
void add_mooring(Json& summary, const MooringResult& result);

}  // namespace wetmodes

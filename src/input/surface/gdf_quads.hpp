#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "input/surface/word_stream.hpp"

namespace wetmodes::surface {

struct GdfQuad {
  std::array<Vec3, 4> corners;
  bool is_dipole = false;
};

/// The rest of a GDF file: `count` quadrilaterals, and perhaps a count of dipoles with theirs.
/// `count_name` is NPAN or NPATCH, for messages.
std::vector<GdfQuad> read_gdf_quads(WordStream& words, Id count, std::string_view count_name);

/// Passes the text that may end a GDF file, and warns if it hides coordinates.
void pass_closing_text(WordStream& words);

}  // namespace wetmodes::surface

#include <bit>
#include <cstdint>

#include "input/surface/panels.hpp"
#include "input/surface/word_stream.hpp"
#include "input/text/text_file.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes::surface {
namespace {

// A binary file is a title and a count, and for each triangle a normal, three vertices and two
// spare bytes.
constexpr std::size_t stl_title_size = 80;
constexpr std::size_t stl_header_size = stl_title_size + 4;
constexpr std::size_t stl_vector_size = 12;
constexpr std::size_t stl_triangle_size = 4 * stl_vector_size + 2;

std::uint32_t little_endian_at(std::string_view bytes, std::size_t start) {
  std::uint32_t value = 0;
  for (std::size_t byte = 0; byte < 4; ++byte) {
    value |= std::uint32_t{static_cast<unsigned char>(bytes[start + byte])} << (8 * byte);
  }
  return value;
}

void read_binary_stl(std::string_view bytes, Panels& panels) {
  for (auto start = stl_header_size; start < bytes.size(); start += stl_triangle_size) {
    std::array<Index, 3> corners{};
    auto at = start + stl_vector_size;
    for (Index& corner : corners) {
      Vec3 position;
      for (double& coordinate : position) {
        coordinate = std::bit_cast<float>(little_endian_at(bytes, at));
        if (!(std::abs(coordinate) <= largest_coordinate)) {
          throw InputError(
              "{}: triangle {} has the coordinate {:g} at byte {}; export the file again",
              panels.name, panels.mesh.shells.size() + 1, coordinate, at);
        }
        at += sizeof(float);
      }
      corner = panels.add_vertex(position);
    }
    panels.add_panel(corners);
  }
}

void read_stl_facet(WordStream& words, Panels& panels) {
  // The normal is not needed, and exporters write "nan" for that of a sliver.
  words.expect("normal");
  for (int component = 0; component < 3; ++component) {
    words.word();
  }

  words.expect("outer");
  words.expect("loop");
  std::array<Index, 3> corners{};
  for (Index& corner : corners) {
    words.expect("vertex");
    corner = panels.add_vertex(words.point());
  }
  words.expect("endloop");
  words.expect("endfacet");
  panels.add_panel(corners);
}

void read_text_stl(WordStream words, Panels& panels) {
  for (auto word = words.word(); !word.empty(); word = words.word()) {
    if (!same_word(word, "solid")) {
      words.fail_expecting("\"solid\"", word);
    }
    words.skip_line();

    for (word = words.word(); same_word(word, "facet"); word = words.word()) {
      read_stl_facet(words, panels);
    }
    if (!same_word(word, "endsolid")) {
      words.fail_expecting(R"("facet" or "endsolid")", word);
    }
    words.skip_line();
  }
}

}  // namespace

Panels read_stl(const std::filesystem::path& path) {
  Panels panels{.name = path.string()};
  const std::string bytes = read_bytes(path);
  const std::size_t count =
      bytes.size() < stl_header_size ? 0 : little_endian_at(bytes, stl_title_size);
  const std::size_t binary_size = stl_header_size + count * stl_triangle_size;

  // Many binary files start with "solid" too, so their size decides.
  if (bytes.size() == binary_size) {
    read_binary_stl(bytes, panels);
  } else if (bytes.find('\0') == std::string::npos ||
             to_upper(opening_of(path)).find("ENDLOOP") != std::string::npos) {
    read_text_stl(WordStream(path), panels);
  } else {
    throw InputError(
        "{} has {} bytes, but a binary STL file of {} triangles has {}; it is cut short or "
        "damaged, so export it again",
        panels.name, bytes.size(), count, binary_size);
  }
  return panels;
}

}  // namespace wetmodes::surface

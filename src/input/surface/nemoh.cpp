// The mesh of Nemoh, which reads a record and ignores the rest of its line, where users put
// remarks.

#include <fmt/format.h>

#include "input/nastran/syntax/numbers.hpp"
#include "input/surface/panels.hpp"
#include "input/surface/word_stream.hpp"

namespace wetmodes::surface {
namespace {

void end_nemoh_record(WordStream& words) {
  if (words.number_follows_on_line()) {
    words.fail("a line must have four numbers, with points and not commas for decimals");
  }
  words.skip_line();
}

void read_nemoh_nodes(WordStream& words, Panels& panels) {
  for (Id id = words.integer("a node"); id != 0; id = words.integer("a node")) {
    if (const Id next = std::ssize(panels.mesh.nodes) + 1; id != next) {
      words.fail(fmt::format(
          "node {} stands where node {} should be; number them in order, and end with a line of "
          "zeros",
          id, next));
    }
    panels.add_vertex(words.point());
    end_nemoh_record(words);
  }
  words.skip_line();
}

void read_nemoh_panels(WordStream& words, Panels& panels) {
  constexpr std::string_view first_corner = "a panel or the closing zeros";
  const auto node_of = [&](Id id) {
    if (id < 1 || id > std::ssize(panels.mesh.nodes)) {
      words.fail(fmt::format("a panel names node {}, but the nodes are 1 to {}; correct it", id,
                             panels.mesh.nodes.size()));
    }
    return static_cast<Index>(id - 1);
  };

  for (Id id = words.integer(first_corner); id != 0; id = words.integer(first_corner)) {
    std::array<Index, 4> corners{node_of(id)};
    for (Index& corner : std::span(corners).subspan(1)) {
      corner = node_of(words.integer("a corner"));
    }
    panels.add_panel(corners);
    end_nemoh_record(words);
  }

  words.skip_line();
  if (nastran::parse_real(words.word())) {
    words.fail("numbers follow the zeros that close the panels; count the nodes from 1");
  }
}

}  // namespace

Panels read_nemoh(const std::filesystem::path& path) {
  Panels panels{.name = path.string(), .face_water = true};
  WordStream words(path);
  if (words.word() != "2" || !words.number_follows_on_line()) {
    words.fail(R"(a Nemoh mesh starts with "2 0" or "2 1"; give the file that its solver reads)");
  }
  panels.mirrored[1] = words.flag("the symmetry");
  words.skip_line();

  read_nemoh_nodes(words, panels);
  read_nemoh_panels(words, panels);
  return panels;
}

}  // namespace wetmodes::surface

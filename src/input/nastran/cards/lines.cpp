#include "input/nastran/cards.hpp"
#include "input/nastran/syntax/numbers.hpp"
#include "input/text/words.hpp"
#include "model/shapes/beam_line.hpp"

namespace wetmodes::nastran {
namespace {

/// OFFT: the system of the orientation vector, and of the offset at each end.
std::string read_offset_code(const Card& card) {
  auto code = card.blank(8) || parse_real(card.text(8)) == 0.0 ? "GGG" : to_upper(card.text(8));
  if (code.size() != 3 || (code[0] != 'G' && code[0] != 'B') ||
      code.find_first_not_of("GOE", 1) != code.npos) {
    card.fail({8, "OFFT"},
              fmt::format("is {}, but must be a code such as GGG; check the columns and commas",
                          card.text(8)));
  }
  return code;
}

void expect_sound_beam(const Card& card, const Mesh& mesh, const Beam& beam) {
  if (const auto defect = shape_defect(mesh, beam)) {
    card.fail(*defect);
  }
}

/// Along each node's axes, or along those that the beam would have without offsets.
std::array<Vec3, 2> read_offsets(const Card& card, std::string_view code, const Beam& beam,
                                 const Mesh& mesh) {
  std::array<Vec3, 2> offsets;
  for (int end = 0; end < 2; ++end) {
    offsets[end] = read_vector(card, 11 + 3 * end, 'W');
    if (code[1 + end] == 'G') {
      offsets[end] = mesh.nodes[beam.ends[end]].axes * offsets[end];
    } else {
      expect_sound_beam(card, mesh, beam);
      offsets[end] = beam_line(mesh, beam).axes * offsets[end];
    }
  }
  return offsets;
}

void add_rod(const Card& card, int first_node, Index section, Deck& deck) {
  Rod rod{.id = deck.elements.ids.define(card, {1, "EID"}), .section = section};
  read_nodes(card, first_node, std::array<std::string_view, 2>{"G1", "G2"}, rod.nodes(), deck);
  if (deck.mesh().position(rod.ends[0]) == deck.mesh().position(rod.ends[1])) {
    card.fail("its two nodes lie at the same point; move them apart, or remove the element");
  }
  deck.mesh().rods.push_back(rod);
}

}  // namespace

Index property_of(const Card& card, const Definitions& properties) {
  constexpr Field field{2, "PID"};
  return properties.find(card, field, card.id(field, card.id({1, "EID"})));
}

Vec3 read_orientation(const Card& card, Index node, const Mat3& axes, const Deck& deck) {
  if (parse_integer(card.text(5)) && card.all_blank(6, 7)) {
    const Mesh& mesh = deck.model.mesh;
    return mesh.position(deck.grid(card, {5, "G0"})) - mesh.position(node);
  }

  // Nastran takes any integer here for G0, while people who type "1,0,0" mean a vector.
  const Vec3 vector = read_vector(card, 5, 'X');
  if (parse_integer(card.text(5)) > 0 && vector.y() == 0 && vector.z() == 0) {
    card.fail({5, "X1"},
              "may be a vector's component or G0; add a decimal point, or leave X2 and X3 blank");
  }
  return axes * vector;
}

void read_beam_defaults(const Card& card, Deck& deck) {
  card.expect_blank(1, 1);
  card.expect_blank(3, 4);
  card.expect_end_after(8);

  const auto [other, is_new] =
      deck.elements.beam_defaults.try_emplace(card.name() == "BAROR" ? "CBAR" : "CBEAM", card);
  if (!is_new) {
    card.fail(fmt::format("there is another at {}; keep one", other->second.origin()));
  }
}

void read_beam(const Card& card, Deck& deck) {
  const auto defaults = deck.elements.beam_defaults.find(card.name());
  const auto source_of = [&](int first, int last) -> const Card& {
    const bool defaulted =
        defaults != deck.elements.beam_defaults.end() && card.all_blank(first, last);
    return defaulted ? defaults->second : card;
  };
  const bool is_bar = card.name() == "CBAR";
  const Mesh& mesh = deck.mesh();

  constexpr Field property{2, "PID"};
  Beam beam{.id = deck.elements.ids.define(card, {1, "EID"})};
  beam.section = deck.properties.beams.find(card, property, source_of(2, 2).id(property, beam.id));
  if (mesh.beam_sections[beam.section].torsional_inertia == is_bar) {
    card.fail(property, is_bar ? "must name a PBAR or PBARL" : "must name a PBEAM or PBEAML");
  }
  read_nodes(card, 3, std::array<std::string_view, 2>{"GA", "GB"}, beam.nodes(), deck);

  const auto code = read_offset_code(source_of(8, 8));
  const Mat3 axes = code[0] == 'B' ? Mat3::Identity() : mesh.nodes[beam.ends[0]].axes;
  beam.orientation = read_orientation(source_of(5, 7), beam.ends[0], axes, deck);
  beam.offsets = read_offsets(card, code, beam, mesh);
  expect_sound_beam(card, mesh, beam);

  beam.released = {read_optional_components(card, {9, "PA"}),
                   read_optional_components(card, {10, "PB"})};
  if (!is_bar) {
    card.refuse({17, "SA"}, "warping DOFs");
    card.refuse({18, "SB"}, "warping DOFs");
  }
  card.expect_end_after(16);
  deck.mesh().beams.push_back(beam);
}

void read_crod(const Card& card, Deck& deck) {
  add_rod(card, 3, property_of(card, deck.properties.rods), deck);
  card.expect_end_after(4);
}

void read_conrod(const Card& card, Deck& deck) {
  add_rod(card, 2, static_cast<Index>(deck.mesh().rod_sections.size()), deck);
  add_rod_section(card, 0, 4, deck);
}

}  // namespace wetmodes::nastran

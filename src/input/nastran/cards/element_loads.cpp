#include <algorithm>

#include "input/nastran/cards.hpp"
#include "input/text/words.hpp"
#include "model/shapes/beam_line.hpp"
#include "model/shapes/shell_shape.hpp"

namespace wetmodes::nastran {
namespace {

IdRange single_id(const Card& card, Field field) {
  const Id id = card.id(field);
  return {id, id, false, field};
}

/// A place along a beam, from 0 to 1. A length may overshoot by the rounding of a deck's numbers.
double read_span_place(const Card& card, Field field, double whole) {
  const double place = card.non_negative(field) / whole;
  if (place > 1.001) {
    card.fail(field, fmt::format("lies beyond the beam's end, which is at {:g}", whole));
  }
  return std::min(place, 1.0);
}

/// Visits the beams and rods of a range, each with its position and whether it is a beam.
template <class Visit>
void for_each_line(const Card& card, const IdRange& range, Deck& deck, Visit visit) {
  const auto beams = deck.beam_ids().between(range.first, range.last);
  const auto rods = deck.rod_ids().between(range.first, range.last);
  if (beams.empty() && rods.empty()) {
    card.fail(range.field, fmt::format("refers to no beam or rod of the deck: {}{}", range.first,
                                       range.thru ? fmt::format(" THRU {}", range.last) : ""));
  }
  deck.expand(card, beams.size() + rods.size());

  for (const Index beam : beams) {
    visit(beam, true);
  }
  for (const Index rod : rods) {
    visit(rod, false);
  }
}

}  // namespace

void impose_strains(Index element, bool is_beam, const std::array<Vec3, 2>& strains,
                    Loading& loading) {
  if (!is_beam) {
    loading.load_case.rod_strains[element] += loading.scale * (strains[0][0] + strains[1][0]) / 2;
    return;
  }
  for (int end = 0; end < 2; ++end) {
    loading.load_case.beam_loads[element].strains[end] += loading.scale * strains[end];
  }
}

void apply_pload1(const Card& card, Deck& deck, Loading& loading) {
  const Index beam = deck.find_all(card, single_id(card, {2, "EID"}), deck.beam_ids(), "beam")[0];
  const auto type = to_upper(card.text(3));
  const auto scale = to_upper(card.text(4));
  if (!is_among(type, "FX FY FZ FXE FYE FZE MX MY MZ MXE MYE MZE")) {
    card.fail({3, "TYPE"}, "must be FX, FY, FZ, MX, MY or MZ, with an E for the element's axes");
  }
  if (!is_among(scale, "LE FR LEPR FRPR")) {
    card.fail({4, "SCALE"}, "must be LE, FR, LEPR or FRPR");
  }
  card.expect_end_after(8);

  const BeamLine line = beam_line(deck.mesh(), deck.mesh().beams[beam]);
  const double whole = scale.starts_with("LE") ? line.length : 1;
  const bool spread = !card.blank(7) && card.real({7, "X2"}) != card.real({5, "X1"}, 0);
  SpanLoad span;
  span.places[0] = read_span_place(card, {5, "X1"}, whole);
  span.places[1] = spread ? read_span_place(card, {7, "X2"}, whole) : span.places[0];
  if (spread && span.places[1] <= span.places[0]) {
    card.fail({7, "X2"}, "must not lie before X1");
  }

  const bool along_element = type.ends_with('E');
  Vec3 direction = (along_element ? line.axes : Mat3::Identity()).col(type[1] - 'X');
  if (spread && !along_element && scale.ends_with("PR")) {
    direction *= direction.cross(line.axes.col(0)).norm();
  }
  for (int end = 0; end < 2; ++end) {
    const double size = card.real(spread && end == 1 ? Field{8, "P2"} : Field{6, "P1"}, 0);
    span.loads[end].segment<3>(type[0] == 'M' ? 3 : 0) = loading.scale * size * direction;
  }
  loading.load_case.beam_loads[beam].spans.push_back(span);
}

void apply_pload2(const Card& card, Deck& deck, Loading& loading) {
  const double value = loading.scale * card.real({2, "P"});
  for (const auto& range : read_id_ranges(card, {3, "EID"})) {
    for (const Index shell : deck.find_all(card, range, deck.shell_ids(), "shell")) {
      loading.load_case.pressures.push_back({shell, {value, value, value, value}});
    }
  }
}

void apply_pload4(const Card& card, Deck& deck, Loading& loading) {
  IdRange range = single_id(card, {2, "EID"});
  if (same_word(card.text(7), "THRU")) {
    range.last = card.id({8, "EID2"});
    range.thru = true;
  }
  if (!card.blank(13) && !same_word(card.text(13), "SURF")) {
    card.fail({13, "SORL"}, "must be blank or SURF; loads on a shell's edge are not supported");
  }
  card.expect_end_after(14);

  Pressure pressure;
  int corner = 0;
  for (const auto* name : {"P1", "P2", "P3", "P4"}) {
    pressure.at_corners[corner] =
        loading.scale * card.real({3 + corner, name}, card.real({3, "P1"}, 0));
    ++corner;
  }

  const Vec3 direction = read_vector(card, 10, 'N').normalized();
  const Index solid = range.thru ? no_index : deck.solid_ids().find(range.first);
  if (solid != no_index) {
    pressure = pressure_on_solid(card, deck.mesh().solids[solid], pressure.at_corners, deck);
    for (double& value : pressure.at_corners) {
      value *= direction.isZero(0) ? -1 : 1;  // it pushes into a solid
    }
  }
  for (const Index index : solid != no_index
                               ? std::vector{pressure.shell}
                               : deck.find_all(card, range, deck.shell_ids(), "shell or solid")) {
    pressure.shell = index;
    if (!direction.isZero(0)) {
      const Shell& shell = deck.mesh().shells[index];
      const Vec3 centre = shell_point(deck.mesh(), shell, centre_place(shell.shape));
      pressure.direction = deck.points.systems.find(card, {9, "CID"}).axes_at(centre) * direction;
    }
    loading.load_case.pressures.push_back(pressure);
  }
}

void apply_deform(const Card& card, Deck& deck, Loading& loading) {
  const Mesh& mesh = deck.mesh();
  for (const int first : {2, 4, 6}) {
    if (first > 2 && card.all_blank(first, first + 1)) {
      continue;
    }
    for_each_line(card, single_id(card, {first, "EID"}), deck, [&](Index element, bool is_beam) {
      const auto at = [&](int end) { return mesh.position(mesh.rods[element].ends[end]); };
      const double length =
          is_beam ? beam_line(mesh, mesh.beams[element]).length : (at(1) - at(0)).norm();
      const Vec3 strain(card.real({first + 1, "D"}) / length, 0, 0);
      impose_strains(element, is_beam, {strain, strain}, loading);
    });
  }
  card.expect_end_after(7);
}

/// The second line's temperatures are for stresses at points, and load nothing.
void apply_temprb(const Card& card, Deck& deck, Loading& loading) {
  auto ranges = card.size() > 16 ? read_id_ranges(card, {17, "EID"}) : std::vector<IdRange>();
  ranges.push_back(single_id(card, {2, "EID1"}));
  const std::array fields{
      Vec3(card.real({3, "TA"}, 0), card.real({5, "TP1A"}, 0), card.real({7, "TP2A"}, 0)),
      Vec3(card.real({4, "TB"}, 0), card.real({6, "TP1B"}, 0), card.real({8, "TP2B"}, 0))};

  const Mesh& mesh = deck.mesh();
  for (const auto& range : ranges) {
    for_each_line(card, range, deck, [&](Index element, bool is_beam) {
      const Id id = is_beam ? mesh.beams[element].id : mesh.rods[element].id;
      if (!loading.temperatures.lines.emplace(id, fields).second) {
        card.fail(fmt::format("element {} has two temperatures in this set; keep one", id));
      }
    });
  }
  loading.temperatures.first = loading.temperatures.first.value_or(card);
}

}  // namespace wetmodes::nastran

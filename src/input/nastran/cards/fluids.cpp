#include <algorithm>
#include <limits>

#include "input/nastran/cards.hpp"
#include "input/text/words.hpp"
#include "model/shapes/shared_sides.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::nastran {
namespace {

Mirror read_mirror(const Card& card, Field field) {
  const auto letter = to_upper(card.text(field.number));
  if (letter == "S") {
    return Mirror::symmetric;
  }
  if (letter == "A") {
    return Mirror::antisymmetric;
  }
  if (letter != "N" && !letter.empty()) {
    card.fail(field, fmt::format("is \"{}\", but must be S, A or N", letter));
  }
  return Mirror::none;
}

std::vector<Index> shells_in(const Card& list, IdRange range, Deck& deck) {
  const auto [low, high] = std::minmax(range.first, range.last);
  if ((low <= 0 && high >= 0) || low == std::numeric_limits<Id>::min()) {
    list.fail(range.field, "must not be zero, and both ends of a THRU need the same sign");
  }

  range.first = std::abs(range.first);
  range.last = std::abs(range.last);
  return deck.find_all(list, range, deck.shell_ids(), "shell");
}

void add_listed_faces(const Card& card, Field field, bool two_sided, Deck& deck, Fluid& fluid) {
  const Id id = card.integer(field, 0);
  if (id == 0) {
    return;
  }
  const auto lists = deck.elements.lists.find(id);
  if (lists == deck.elements.lists.end()) {
    card.fail(field, fmt::format("refers to ELIST {}, which is not in the deck", id));
  }

  for (const Card& list : lists->second) {
    for (const auto& range : read_id_ranges(list, {2, "E"})) {
      const WetSide signed_side = range.first > 0 ? WetSide::front : WetSide::back;
      for (const Index shell : shells_in(list, range, deck)) {
        fluid.faces.push_back({shell, two_sided ? WetSide::both : signed_side});
      }
    }
  }
}

}  // namespace

void read_elist(const Card& card, Deck& deck) {
  deck.elements.lists[card.id({1, "LID"})].push_back(card);
}

void read_mfluid(const Card& card, Deck& deck) {
  Fluid fluid;
  fluid.name = fmt::format("mfluid-{}", deck.model.fluids.size() + 1);
  fluid.frame = deck.points.systems.frame(card, {2, "CID"});
  fluid.waterline = card.optional_real({3, "ZFS"});
  fluid.density = card.positive({4, "RHO"});
  fluid.mirrors[1] = read_mirror(card, {7, "PLANE1"});
  fluid.mirrors[0] = read_mirror(card, {8, "PLANE2"});
  card.expect_end_after(10);

  add_listed_faces(card, {5, "ELIST1"}, false, deck, fluid);
  add_listed_faces(card, {6, "ELIST2"}, true, deck, fluid);
  if (fluid.faces.empty()) {
    card.fail("ELIST1 and ELIST2 are both blank; give at least one");
  }
  merge_faces(fluid.faces);
  if (const auto complaint = find_shared_sides(deck.model.mesh, deck.model.fluids, fluid)) {
    card.fail(*complaint);
  }

  if (card.optional_real({9, "RMAX"}) || card.optional_real({10, "FMEXACT"})) {
    note("{}", card.message("RMAX and FMEXACT are not needed; the full wet problem is solved"));
  }
  deck.model.fluids.push_back(std::move(fluid));
}

}  // namespace wetmodes::nastran

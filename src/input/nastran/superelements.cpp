#include "input/nastran/superelements.hpp"

#include "geometry/search/welding.hpp"
#include "input/nastran/syntax/keywords.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::nastran {
namespace {

void tie_boundaries(const Source& source, const Bulk& bulk, Deck& deck) {
  double tolerance = 1e-5;  // Nastran's default
  bulk.for_each("SEBULK", [&](const Card& card) {
    tolerance = std::max(tolerance, card.real({5, "TOL"}, 0));
  });

  std::vector<Index> grids;
  std::vector<Vec3> positions;
  const Mesh& mesh = deck.mesh();
  for (Index node = 0; node < std::ssize(mesh.nodes); ++node) {
    if (const Node& each = mesh.nodes[node];
        !each.scalar &&
        (deck.points.side_nodes.empty() ||
         each.id <= deck.points.last_made_id - std::ssize(deck.points.side_nodes))) {
      grids.push_back(node);
      positions.push_back(each.position);
    }
  }

  const auto welded = weld_points(positions, tolerance);
  for (std::size_t index = 0; index < grids.size(); ++index) {
    const Index own = grids[index];
    const Index other = grids[welded[index]];
    if (const Place place = deck.points.ids.place(own);
        place.part != deck.points.ids.place(other).part) {
      deck.model.rigid_elements.push_back({fmt::format("{}: GRID {} on a superelement's boundary",
                                                       source.describe(place), mesh.nodes[own].id),
                                           {{other, Components().set()}},
                                           {{own, Components().set()}}});
    }
  }
}

}  // namespace

void refuse_other_parts(const Source& source, const Bulk& bulk, Omissions& omissions) {
  for (const Line& line : source.partitions()) {
    const auto words = to_upper(trim(line.text));
    const auto kinds = split_words(words, " =\t");
    if (kinds.size() < 3 || kinds[kinds[1] == "BULK" ? 2 : 1] != "SUPER") {
      omissions.refuse(words, line.place);
    }
  }
  bulk.for_each("SEBULK", [&](const Card& card) {
    if (!same_word(card.text(2), "PRIMARY") || same_word(card.text(4), "MANUAL")) {
      omissions.refuse("SEBULK", card.place(), 1, ", other than PRIMARY with the automatic search");
    }
  });
}

void join_superelements(const Source& source, const Bulk& bulk, const CaseControl& control,
                        Purpose purpose, Deck& deck) {
  if (std::ranges::any_of(split_words("ASET ASET1 OMIT OMIT1"),
                          [&](auto name) { return bulk.count(name) > 0; })) {
    note(
        "the reduction by ASET or OMIT is not applied; the model is solved in full, so frequencies "
        "may be lower and more than Nastran's");
  }
  if (source.partitions().empty() && !deck.points.has_superelements && bulk.count("SESET") == 0) {
    return;
  }
  if (purpose == Purpose::statics && control.single_superelement) {
    source.fail(*control.single_superelement,
                "a subcase for one superelement is not supported; give each load case one subcase, "
                "with SUPER = ALL");
  }
  note("the superelements are solved in full, as one model");
  if (!source.partitions().empty()) {
    tie_boundaries(source, bulk, deck);
  }
}

}  // namespace wetmodes::nastran

#include "input/nastran/leftovers.hpp"

#include <set>

#include "input/nastran/syntax/keywords.hpp"
#include "input/nastran/syntax/numbers.hpp"

namespace wetmodes::nastran {
namespace {

constexpr std::string_view material_cards =
    "MAT1 MAT2 MAT3 MAT8 MAT9 MAT10 MAT11 MAT12 MATHP MATHE MATORT MATG";
constexpr std::string_view property_cards =
    "PSHELL PCOMP PCOMPG PSHEAR PBAR PBARL PBEAM PBEAML PROD PTUBE PBUSH PBUSH1D PSOLID PBEND "
    "PBCOMP PGAP "
    "PWELD PFAST PBUSH2D PBEAM3 PBRSECT PBMSECT PLSOLID PLPLANE PPLANE PCOMPS PCOMPLS PSEAM";

/// A card without a readable id stays, so that it is reported.
void remove_others(Bulk& bulk, std::string_view names, const std::set<std::int64_t>& used,
                   Leftovers& removed) {
  for (const auto name : split_words(names)) {
    const auto count = bulk.remove_if(name, [&](const Card& card) {
      const auto id = parse_integer(card.text(1));
      return id && !used.contains(*id);
    });
    if (count > 0) {
      removed["unused " + std::string(name)] += count;
    }
  }
}

}  // namespace

void remove_repeats(Bulk& bulk, Leftovers& removed) {
  for (const auto names :
       {material_cards, property_cards, std::string_view("CORD2R CORD2C CORD2S")}) {
    for (const auto name : split_words(names)) {
      std::set<std::string> seen;
      const auto count = bulk.remove_if(name, [&](const Card& card) {
        std::string fields;
        for (int number = card.size(); number > 0; --number) {
          fields.append(card.text(number)).push_back(',');
        }
        return !seen.insert(fields).second;
      });
      if (count > 0) {
        removed["repeated " + std::string(name)] += count;
      }
    }
  }
}

void remove_unused(Bulk& bulk, Leftovers& removed) {
  std::set<std::int64_t> properties;
  for (const auto& kind : bulk.kinds()) {
    if ((kind.name.starts_with('C') && !kind.name.starts_with("CO")) ||
        is_among(kind.name, "BAROR BEAMOR")) {
      bulk.for_each(kind.name, [&](const Card& card) {
        properties.insert(parse_integer(card.text(card.blank(2) ? 1 : 2)).value_or(0));
      });
    }
  }
  remove_others(bulk, property_cards, properties, removed);

  // Any integer on a property may be a material's id.
  std::set<std::int64_t> materials;
  for (const auto names : {property_cards, std::string_view("CONROD CTRIAX6")}) {
    for (const auto name : split_words(names)) {
      bulk.for_each(name, [&](const Card& card) {
        for (int number = card.size(); number > 1; --number) {
          materials.insert(parse_integer(card.text(number)).value_or(0));
        }
      });
    }
  }
  remove_others(bulk, material_cards, materials, removed);
}

}  // namespace wetmodes::nastran

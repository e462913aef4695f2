#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

#include "input/nastran/cards.hpp"
#include "model/shapes/beam_line.hpp"
#include "model/shapes/shell_shape.hpp"

namespace wetmodes::nastran {
namespace {

struct SteppedRange {
  Id first = 1;
  Id last = std::numeric_limits<Id>::max();
  Id step = 1;
};

/// Ids, "first THRU last", "first THRU last BY step", or ALL.
std::vector<SteppedRange> read_stepped_ranges(const Card& card) {
  std::vector<SteppedRange> ranges;
  Id SteppedRange::* awaited = nullptr;
  for (int number = 4, last = card.size(); number <= last; ++number) {
    const auto word = to_upper(card.text(number));
    if (word == "ALL") {
      ranges.emplace_back();
    } else if (is_among(word, "THRU TO BY") && !ranges.empty() && awaited == nullptr) {
      awaited = word == "BY" ? &SteppedRange::step : &SteppedRange::last;
    } else if (!word.empty() && awaited != nullptr) {
      ranges.back().*std::exchange(awaited, nullptr) = card.id({number, "ID"});
    } else if (!word.empty()) {
      ranges.push_back({card.id({number, "ID"}), card.id({number, "ID"})});
    }
  }
  if (ranges.empty() || awaited != nullptr) {
    card.fail({4, "ID"}, "must be ids, ranges such as 1 THRU 9 BY 2, or ALL");
  }
  return ranges;
}

/// That over which the element spreads its mass.
double mass_area(const Mesh& mesh, const Shell& shell) {
  const auto at = [&](int corner) {
    return mesh.position(shell.nodes()[corner % corner_count(shell.shape)]);
  };
  if (!is_curved(shell.shape)) {
    return (at(2) - at(0)).cross(at(3) - at(1)).norm() / 2;
  }
  const double outer = std::sqrt(0.6);
  const std::array<Vec2, 3> gauss{Vec2(-outer, 5.0 / 9), Vec2(0, 8.0 / 9), Vec2(outer, 5.0 / 9)};
  const bool is_triangle = corner_count(shell.shape) == 3;
  double area = 0;
  for (const Vec2& first : gauss) {
    for (const Vec2& second : gauss) {
      const double width = (1 - second[0]) / 2;
      const auto tangents = shell_tangents(
          mesh, shell,
          is_triangle ? Vec2(width * (1 + first[0]) / 2, 1 - width) : Vec2(first[0], second[0]));
      area += first[1] * second[1] * (is_triangle ? width / 4 : 1) *
              tangents.col(0).cross(tangents.col(1)).norm();
    }
  }
  return area;
}

/// The elements that can carry non-structural mass, by their own ids and by their properties'.
class MassCarriers {
 public:
  explicit MassCarriers(Deck& deck) : deck_(deck) {
    Mesh& mesh = deck.mesh();
    for (Shell& shell : mesh.shells) {
      if (const ShellSection& section = mesh.shell_sections[shell.section]; !section.solid_face) {
        list({Items::shells, &shell.section, mass_area(mesh, shell)}, shell.id,
             section.shear_panel ? "PSHEAR" : "PSHELL", section.id);
      }
    }
    for (Beam& beam : mesh.beams) {
      const BeamSection& section = mesh.beam_sections[beam.section];
      list({Items::beams, &beam.section, beam_line(mesh, beam).length}, beam.id,
           section.torsional_inertia ? "PBEAM" : "PBAR", section.id);
    }
    for (Rod& rod : mesh.rods) {
      const Id id = mesh.rod_sections[rod.section].id;
      list({Items::rods, &rod.section,
            (mesh.position(rod.ends[1]) - mesh.position(rod.ends[0])).norm()},
           rod.id,
           id == 0                              ? "CONROD"
           : deck.properties.tubes.contains(id) ? "PTUBE"
                                                : "PROD",
           id == 0 ? rod.id : id);
    }
  }

  /// `value` is per area or length, or the whole if it is lumped.
  void add(const Card& card, const std::vector<SteppedRange>& ranges, double value,
           bool is_lumped) {
    const std::string type = type_of(card);
    const auto& ids = by_type_[type];
    std::set<Index> chosen;
    for (const auto& [first, last, step] : ranges) {
      const auto [low, high] = std::minmax(first, last);
      for (auto entry = ids.lower_bound(low); entry != ids.end() && entry->first <= high; ++entry) {
        deck_.expand(card, 1);
        if ((entry->first - first) % step == 0) {
          chosen.insert(entry->second);
        }
      }
      if (type == "ELEMENT" && first == last && deck_.solid_ids().find(first) != no_index) {
        card.fail(fmt::format("lists the solid {}, which cannot carry such mass; raise its density",
                              first));
      }
    }
    if (chosen.empty()) {
      warn("{}",
           card.message(
               "no element has the ids that it lists, so its mass is left out, as in Nastran"));
    }

    double whole = 0;
    for (const Index index : chosen) {
      whole += carriers_[index].size;
      if ((carriers_[index].kind == Items::shells) !=
              (carriers_[*chosen.begin()].kind == Items::shells) &&
          is_lumped) {
        card.fail(
            "spreads one mass over both areas and lengths; list shells and beams on cards of their "
            "own");
      }
    }
    for (const Index index : chosen) {
      carriers_[index].mass += deck_.mass_scale * value / (is_lumped ? whole : 1);
    }
  }

  /// Elements that had one section and get the same mass share a copy of it.
  void give_sections() {
    Mesh& mesh = deck_.mesh();
    std::map<std::tuple<Items, Index, double>, Index> copies;
    for (const Carrier& carrier : carriers_) {
      if (carrier.mass == 0) {
        continue;
      }
      const auto copy_among = [&](auto& sections) {
        auto section = sections[*carrier.section];
        section.non_structural_mass += carrier.mass;
        sections.push_back(section);
        return static_cast<Index>(sections.size() - 1);
      };
      const auto [entry, is_new] =
          copies.try_emplace({carrier.kind, *carrier.section, carrier.mass});
      if (is_new && carrier.kind == Items::beams) {
        entry->second = copy_among(mesh.beam_sections);
        for (BeamStation& station : mesh.beam_sections.back().stations) {
          station.non_structural_mass += carrier.mass;
        }
      } else if (is_new) {
        entry->second = carrier.kind == Items::shells ? copy_among(mesh.shell_sections)
                                                      : copy_among(mesh.rod_sections);
      }
      *carrier.section = entry->second;
    }
  }

 private:
  struct Carrier {
    Items kind{};
    Index* section = nullptr;
    double size = 0;
    double mass = 0;  ///< per area or length
  };

  /// Nastran takes a property that it derives for the card that it derives.
  static std::string type_of(const Card& card) {
    std::string type = to_upper(card.text(2));
    type = type.starts_with("PCOMP")         ? "PSHELL"
           : type == "PBARL"                 ? "PBAR"
           : is_among(type, "PBEAML PBCOMP") ? "PBEAM"
                                             : type;
    if (!is_among(type, "ELEMENT PSHELL PSHEAR PBAR PBEAM PROD PTUBE CONROD")) {
      card.fail({2, "TYPE"},
                "must be ELEMENT, CONROD, or the name of a property of shells, beams or rods");
    }
    return type;
  }

  void list(const Carrier& carrier, Id element, const std::string& type, Id property) {
    by_type_["ELEMENT"].emplace(element, carriers_.size());
    by_type_[type].emplace(property, carriers_.size());
    carriers_.push_back(carrier);
  }

  Deck& deck_;
  std::vector<Carrier> carriers_;
  std::map<std::string, std::multimap<Id, Index>> by_type_;
};

}  // namespace

void read_mass_region(const Card& card, Deck& deck) {
  deck.elements.mass_regions.push_back(card);
}

void spread_mass_regions(Deck& deck) {
  if (deck.elements.mass_regions.empty()) {
    return;
  }
  MassCarriers carriers(deck);
  for (const Card& card : deck.elements.mass_regions) {
    const bool is_lumped = card.name().starts_with("NSML");
    if (card.name().ends_with('1')) {
      carriers.add(card, read_stepped_ranges(card), card.real({3, "VALUE"}), is_lumped);
      continue;
    }
    for (int first = 3, last = card.size(); first <= last; first += 2) {
      if (!card.all_blank(first, first + 1)) {
        const Id id = card.id({first, "ID"});
        carriers.add(card, {{id, id}}, card.real({first + 1, "VALUE"}), is_lumped);
      }
    }
  }
  carriers.give_sections();
}

}  // namespace wetmodes::nastran

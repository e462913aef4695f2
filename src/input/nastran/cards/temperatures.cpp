#include <algorithm>

#include "input/nastran/cards.hpp"

namespace wetmodes::nastran {
namespace {

/// Nothing if the set gives none of the element's nodes a temperature. The first `corners` need
/// one, and the others take their mean without.
std::optional<Vector> at_nodes(const Temperatures& set, Id element, std::span<const Index> nodes,
                               int corners, const Mesh& mesh) {
  Vector values(nodes.size());
  for (Index slot = 0; slot < values.size(); ++slot) {
    const auto found = set.nodes.find(nodes[slot]);
    values[slot] = found != set.nodes.end() ? found->second : set.everywhere.value_or(NAN);
  }
  if (values.array().isNaN().all()) {
    return std::nullopt;
  }
  for (Index slot = 0; slot < values.size(); ++slot) {
    if (std::isnan(values[slot]) && slot < corners) {
      set.first->fail(
          fmt::format("its set gives no temperature to GRID {} of element {}; add a TEMPD",
                      mesh.nodes[nodes[slot]].id, element));
    }
    values[slot] = std::isnan(values[slot]) ? values.head(corners).mean() : values[slot];
  }
  return values;
}

template <class Line>
void heat_lines(const std::vector<Line>& lines, const Catalogue<Index>& materials,
                const Temperatures& initial, Deck& deck, Loading& loading) {
  using Ends = std::array<Vec3, 2>;
  for (Index index = 0; index < std::ssize(lines); ++index) {
    const Line& line = lines[index];
    const auto field_of = [&](const Temperatures& set) -> std::optional<Ends> {
      if (const auto own = set.lines.find(line.id); own != set.lines.end()) {
        return own->second;
      }
      const auto ends = at_nodes(set, line.id, line.nodes(), 2, deck.mesh());
      return ends ? std::optional(Ends{Vec3((*ends)[0], 0, 0), Vec3((*ends)[1], 0, 0)})
                  : std::nullopt;
    };
    const Material& material = deck.materials.entries[materials.entries[line.section]];
    const double alpha = material.expansion[0];
    if (const auto to = alpha == 0 ? std::nullopt : field_of(loading.temperatures)) {
      const Vec3 reference(material.reference_temperature, 0, 0);
      const Ends from = field_of(initial).value_or(Ends{reference, reference});
      impose_strains(index, std::is_same_v<Line, Beam>,
                     {alpha * ((*to)[0] - from[0]), alpha * ((*to)[1] - from[1])}, loading);
    }
  }
}

/// As in Nastran, a shell has the mean temperature of its corners.
void heat_shells(const Temperatures& initial, Deck& deck, Loading& loading) {
  const Mesh& mesh = deck.mesh();
  for (Index index = 0; index < std::ssize(mesh.shells); ++index) {
    const Shell& shell = mesh.shells[index];
    if (mesh.is_solid_face(shell) || mesh.shell_sections[shell.section].shear_panel) {
      continue;
    }
    const ShellProperty& property = deck.properties.shells.entries[shell.section];
    const auto field_of = [&](const Temperatures& set) -> std::optional<Vec2> {
      if (const auto own = set.shells.find(index); own != set.shells.end()) {
        return Vec2(own->second[0] + property.offset * own->second[1], own->second[1]);
      }
      const int corners = corner_count(shell.shape);
      const auto values = at_nodes(set, shell.id, shell.nodes().first(corners), corners, mesh);
      return values ? std::optional(Vec2(values->mean(), 0)) : std::nullopt;
    };
    if (const auto to =
            property.expansion.isZero(0) ? std::nullopt : field_of(loading.temperatures)) {
      const Vec2 rise = *to - field_of(initial).value_or(Vec2(property.reference_temperature, 0));
      loading.load_case.shell_strains.try_emplace(index, ShellStrains::Zero()).first->second +=
          loading.scale * property.expansion * rise;
    }
  }
}

void heat_solids(const Temperatures& initial, Deck& deck, Loading& loading) {
  const Mesh& mesh = deck.mesh();
  for (Index index = 0; index < std::ssize(mesh.solids); ++index) {
    const Solid& solid = mesh.solids[index];
    const auto field_of = [&](const Temperatures& set) {
      return at_nodes(set, solid.id, solid.nodes(), corner_count(solid.shape), mesh);
    };
    const SolidExpansion& expansion = deck.properties.solid_expansions[solid.section];
    if (const auto to =
            expansion.strains.isZero(0) ? std::nullopt : field_of(loading.temperatures)) {
      const Vector rise = *to - field_of(initial).value_or(
                                    Vector::Constant(to->size(), expansion.reference_temperature));
      loading.load_case.solid_strains.try_emplace(index, Matrix::Zero(6, rise.size()))
          .first->second += loading.scale * expansion.strains.lazyProduct(rise.transpose());
    }
  }
}

}  // namespace

void apply_temp(const Card& card, Deck& deck, Loading& loading) {
  Temperatures& set = loading.temperatures;
  for (const int first : {2, 4, 6}) {
    if (first == 2 || !card.all_blank(first, first + 1)) {
      const double value = card.real({first + 1, "T"}, 0);
      if (set.nodes.emplace(deck.points.ids.find(card, {first, "G"}), value).first->second !=
          value) {
        card.fail({first, "G"}, "has another temperature in this set; keep one");
      }
    }
  }
  card.expect_end_after(7);
  set.first = set.first.value_or(card);
}

void apply_tempd(const Card& card, Deck& /*deck*/, Loading& loading) {
  Temperatures& set = loading.temperatures;
  for (int first = 1; first < 8; first += 2) {
    if (card.integer({first, "SID"}, 0) == loading.set) {
      const double value = card.real({first + 1, "T"}, 0);
      if (set.everywhere.value_or(value) != value) {
        card.fail("its set has another default temperature; keep one");
      }
      set.everywhere = value;
    }
  }
  set.first = set.first.value_or(card);
}

/// T1 and T2 are for stresses at points, and load nothing.
void apply_tempp1(const Card& card, Deck& deck, Loading& loading) {
  Temperatures& set = loading.temperatures;
  auto ranges = card.size() > 8 ? read_id_ranges(card, {9, "EID"}) : std::vector<IdRange>();
  ranges.push_back({card.id({2, "EID1"}), card.id({2, "EID1"}), false, {2, "EID1"}});
  const Vec2 field(card.real({3, "TBAR"}, 0), card.real({4, "TPRIME"}, 0));
  for (const auto& range : ranges) {
    for (const Index shell : deck.find_all(card, range, deck.shell_ids(), "shell")) {
      if (set.shells.emplace(shell, field).first->second != field) {
        card.fail(fmt::format("element {} has two temperatures in this set; keep one",
                              deck.mesh().shells[shell].id));
      }
    }
  }
  set.first = set.first.value_or(card);
}

void impose_temperatures(const Temperatures& initial, Deck& deck, Loading& loading) {
  const Temperatures& final = loading.temperatures;
  if (!final.first) {
    return;
  }
  const Mesh& mesh = deck.mesh();
  deck.expand(*final.first, final.nodes.empty() && !final.everywhere
                                ? 0
                                : mesh.shells.size() + mesh.beams.size() + mesh.rods.size() +
                                      10 * mesh.solids.size());
  if (deck.elements.has_expanding_rigid_element) {
    warn("{}",
         final.first->message("rigid elements do not expand with it, although some have an ALPHA"));
  }
  heat_lines(mesh.beams, deck.properties.beams, initial, deck, loading);
  heat_lines(mesh.rods, deck.properties.rods, initial, deck, loading);
  heat_shells(initial, deck, loading);
  heat_solids(initial, deck, loading);
}

}  // namespace wetmodes::nastran

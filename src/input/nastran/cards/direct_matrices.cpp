#include "input/nastran/cards/direct_matrices.hpp"

#include "input/nastran/cards.hpp"

namespace wetmodes::nastran {
namespace {

using Terms = std::map<std::pair<Dof, Dof>, double>;
using Blocks = std::map<std::pair<Index, Index>, Coupling>;

/// Visits each row of a column's card, with its value.
template <class Visit>
void for_each_row(const Card& card, Deck& deck, Visit visit) {
  for (int first = 5, last = card.size(); first <= last; first += 4) {
    if (!card.all_blank(first, first + 3)) {
      deck.expand(card, 50);  // a term may bring a whole coupling with it
      card.refuse({first + 3, "B"}, "imaginary parts");
      visit(read_dof(card, {first, "G"}, "C", deck), card.real({first + 2, "A"}, 0));
    }
  }
}

/// Both triangles.
Terms read_square_matrix(const Card& header, const std::vector<Card>& cards, Deck& deck) {
  const auto form = header.integer({3, "IFO"});
  if (form != 6 && form != 1) {
    header.fail({3, "IFO"}, "must be 6 or 1, since a stiffness or a mass is square");
  }
  Terms terms;
  for (const Card& card : cards) {
    if (card.integer({2, "GJ"}) == 0) {
      continue;
    }
    const Dof column = read_dof(card, {2, "GJ"}, "CJ", deck);
    for_each_row(card, deck, [&](Dof row, double value) {
      if (!terms.emplace(std::pair(row, column), value).second) {
        card.fail("gives a term twice; a symmetric matrix takes it from one triangle only");
      }
      if (form == 6) {
        terms[{column, row}] = value;
      }
    });
  }

  const auto at = [&](Dof row, Dof column) {
    const auto found = terms.find({row, column});
    return found == terms.end() ? 0 : found->second;
  };
  for (const auto& [dofs, value] : terms) {
    const auto [row, column] = dofs;
    if (std::pow(value - at(column, row), 2) >
        1e-12 * std::abs(at(row, row) * at(column, column))) {
      header.fail(fmt::format(
          "is not symmetric between points {} and {}; only symmetric matrices are supported",
          deck.mesh().nodes[row.node].id, deck.mesh().nodes[column.node].id));
    }
  }
  return terms;
}

/// A DOF's direction along the basic axes.
Vec6 unit_motion(const Mesh& mesh, Dof dof) {
  Vec6 unit = Vec6::Zero();
  unit.segment<3>(dof.component / 3 * 3) = mesh.nodes[dof.node].axes.col(dof.component % 3);
  return unit;
}

void add_matrix(const Terms& terms, double factor, Mat6 Coupling::* matrix, const Mesh& mesh,
                Blocks& blocks) {
  for (const auto& [dofs, value] : terms) {
    if (const auto [row, column] = dofs; row <= column) {
      Coupling& coupling = blocks[{row.node, column.node}];
      coupling.ends = {row.node, row.node == column.node ? no_index : column.node};
      const Mat6 term =
          factor * value * unit_motion(mesh, row) * unit_motion(mesh, column).transpose();
      coupling.*matrix +=
          row.node == column.node && row != column ? Mat6(term + term.transpose()) : term;
    }
  }
}

void add_load_columns(const Card& header, const std::vector<Card>& cards, double factor,
                      Deck& deck) {
  auto& cases = deck.model.load_cases;
  if (header.integer({3, "IFO"}) != 9 ||
      header.integer({8, "NCOL"}, std::ssize(cases)) != std::ssize(cases)) {
    header.fail(
        fmt::format("must have IFO 9, and as NCOL the number of subcases, {}", cases.size()));
  }
  for (const Card& card : cards) {
    const auto column = card.integer({2, "GJ"});
    if (column < 0 || column > std::ssize(cases)) {
      card.fail({2, "GJ"}, "must be a subcase's place in the deck, from 1");
    }
    if (column > 0) {
      for_each_row(card, deck, [&](Dof row, double value) {
        cases[column - 1].node_loads.push_back(
            {row.node, factor * value * unit_motion(deck.mesh(), row)});
      });
    }
  }
}

}  // namespace

void add_direct_matrices(const Source& source, const Bulk& bulk, const CaseControl& control,
                         Deck& deck) {
  if (control.matrices.empty()) {
    return;
  }
  std::map<std::string, std::vector<Card>> by_name;
  bulk.for_each("DMIG", [&](const Card& card) { by_name[to_upper(card.text(1))].push_back(card); });

  Blocks blocks;
  for (const auto& [command, name, given, place] : control.matrices) {
    const bool is_load = command == "P2G";
    const auto& cards = by_name[name];
    const auto header =
        std::ranges::find_if(cards, [](const Card& card) { return card.integer({2, "GJ"}) == 0; });
    if (header == cards.end()) {
      source.fail(place, fmt::format("{} selects the matrix {}, which no DMIG header defines",
                                     command, name));
    }
    const auto scale = deck.settings.parameters.find(fmt::format("C{}2", command[0]));
    const double factor =
        given *
        (scale == deck.settings.parameters.end() ? 1 : scale->second.real({2, "the value"}));

    if (!is_load) {
      add_matrix(read_square_matrix(*header, cards, deck), factor,
                 command == "K2GG" ? &Coupling::stiffness : &Coupling::mass, deck.mesh(), blocks);
    } else if (!deck.model.load_cases.empty()) {
      add_load_columns(*header, cards, factor, deck);
    }
  }
  for (const auto& [nodes, coupling] : blocks) {
    deck.mesh().couplings.push_back(coupling);
  }
}

}  // namespace wetmodes::nastran

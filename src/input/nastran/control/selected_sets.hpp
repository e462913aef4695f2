#pragma once

#include <map>

#include "input/nastran/control/case_control.hpp"
#include "input/nastran/control/sets.hpp"
#include "input/nastran/deck.hpp"

namespace wetmodes::nastran {

/// The sets that the case control selects, as far as the purpose needs them.
class SelectedSets {
 public:
  SelectedSets(const Source& source, const Bulk& bulk, CaseControl control, Purpose purpose);

  /// Whether the cards and the command of a selector are read.
  bool needs(std::string_view selector) const;

  /// Tells `omissions` of the selected cards that are not supported.
  void refuse_unsupported(Omissions& omissions);

  /// Adds the method, fluids, constraints and load cases, once the other cards are read.
  void read(Deck& deck);

 private:
  void assume_only_set(std::string_view selector);
  void expect_defined(std::string_view selector, std::string_view command);
  void note_unused_sets(std::string_view selector) const;
  void choose_for_model();

  void apply(std::string_view selector, const Selections& selections, double scale, Deck& deck,
             Loading& loading);
  void read_model_sets(Deck& deck);
  LoadCase read_load_case(const Subcase& subcase, Deck& deck);
  void read_inertia_relief(const Selections& selections, Deck& deck, Loading& loading);

  const Source* source_;
  const Bulk* bulk_;
  CaseControl control_;
  Purpose purpose_;
  bool with_loads_ = false;
  std::map<std::string_view, Sets> sets_;
  Selections model_;  ///< those that hold for the whole model
};

}  // namespace wetmodes::nastran

#pragma once

#include <map>
#include <set>
#include <string_view>
#include <vector>

#include "input/draft.hpp"
#include "input/nastran/coordinate_systems.hpp"
#include "input/nastran/omissions.hpp"
#include "input/nastran/properties.hpp"

namespace wetmodes::nastran {

/// GRID and scalar points. The nodes themselves are in the mesh, in the same order.
struct Points {
  Points(const Source& source, const Bulk& bulk) : systems(source, bulk), ids(source, "GRID") {}

  CoordinateSystems systems;
  Definitions ids;
  std::map<Index, Components> permanently_fixed;  ///< by GRID and GRDSET
  std::size_t scalar_count = 0;
};

/// The ids of the elements, and the cards that several of them share.
struct Elements {
  explicit Elements(const Source& source)
      : ids(source, "element"), mass_ids(source, "mass"), rigid_ids(source, "rigid element") {}

  Definitions ids;
  Definitions mass_ids;  ///< Nastran lets these and rigid elements share ids with elements
  Definitions rigid_ids;
  std::map<std::string, Card> beam_defaults;  ///< for "CBAR" and "CBEAM"
  std::map<Id, std::vector<Card>> lists;      ///< ELIST
};

/// The cards that say how to solve.
struct Settings {
  explicit Settings(const Source& source) : methods(source, "method") {}

  Definitions methods;
  bool has_eigrl = false;                  ///< in the selected METHOD set
  std::map<std::string, Card> parameters;  ///< those that are used
};

/// What the cards read so far have built.
struct Deck : Draft {
  Deck(const Source& source, const Bulk& bulk);

  Mesh& mesh() { return model.mesh; }

  /// The node that a field refers to, which must not be a scalar point.
  Index grid(const Card& card, Field field) const;

  /// The positions of a range's ids, of which a THRU may lack all but one.
  std::vector<Index> find_all(const Card& card, const IdRange& range, const IdTable& table,
                              std::string_view kind);

  /// Counts towards `most_expanded_items`.
  void expand(const Card& card, std::size_t items);

  /// Made when first asked for, which must be after all elements are read.
  const IdTable& shell_ids();
  const IdTable& beam_ids();
  const IdTable& rod_ids();

  Omissions omissions;
  Points points;
  Catalogue<Material> materials;
  Properties properties;
  Elements elements;
  Settings settings;

 private:
  std::optional<IdTable> shell_ids_;
  std::optional<IdTable> beam_ids_;
  std::optional<IdTable> rod_ids_;
  std::size_t expanded_ = 0;
};

/// What the cards of a subcase's sets have built.
struct Loading {
  LoadCase load_case;
  double scale = 1;  ///< of the loads being read

  using Motions = std::map<std::pair<Index, int>, double>;
  std::map<Index, Components> fixed;  ///< by SPC and SPC1
  Motions support_motions;            ///< by SPC
  Motions load_motions;               ///< by SPCD, which replace those
  std::set<Id> heated;                ///< the elements that have a temperature
};

}  // namespace wetmodes::nastran

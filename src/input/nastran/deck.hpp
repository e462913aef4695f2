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

  /// The side nodes that elements leave out, by the corners between which they were made.
  std::map<std::pair<Index, Index>, Index> side_nodes;
  Id last_made_id = 0;
  bool has_superelements = false;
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
  std::vector<Card> mass_regions;             ///< those of the selected NSM set

  /// The shells that are faces of solids, by the solid's id and their sorted corners. Made for
  /// PLOAD4.
  std::map<std::pair<Id, std::array<Index, 4>>, Index> faces;
  bool has_expanding_rigid_element = false;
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
  const IdTable& solid_ids();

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
  std::optional<IdTable> solid_ids_;
  std::size_t expanded_ = 0;
};

/// The cards of one set of temperatures. An element's own wins over those of its nodes.
struct Temperatures {
  std::optional<double> everywhere;
  std::map<Index, double> nodes;
  std::map<Index, Vec2> shells;             ///< and the gradient along the normal
  std::map<Id, std::array<Vec3, 2>> lines;  ///< at each end, with the two gradients
  std::optional<Card> first;                ///< for messages
};

/// What the cards of a subcase's sets have built.
struct Loading {
  LoadCase load_case;
  double scale = 1;  ///< of the loads being read

  using Motions = std::map<std::pair<Index, int>, double>;
  std::map<Index, Components> fixed;  ///< by SPC and SPC1
  Motions support_motions;            ///< by SPC
  Motions load_motions;               ///< by SPCD, which replace those

  Id set = 0;  ///< that is being read
  Temperatures temperatures;
};

}  // namespace wetmodes::nastran

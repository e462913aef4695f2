#pragma once

#include <map>
#include <optional>
#include <vector>

#include "input/nastran/definitions.hpp"
#include "input/nastran/syntax/bulk.hpp"

namespace wetmodes::nastran {

struct CoordinateSystem {
  enum class Kind { rectangular, cylindrical, spherical };

  Kind kind = Kind::rectangular;
  Eigen::Isometry3d frame = Eigen::Isometry3d::Identity();

  /// The basic position of (x, y, z), (r, θ, z) or (r, θ, φ), with angles in degrees.
  Vec3 position(const Vec3& coordinates) const;

  /// In columns, the directions in which the coordinates grow at a basic position. On the polar
  /// axis, an angle that has no value is zero.
  Mat3 axes_at(const Vec3& point) const;
};

/// The CORD1 and CORD2 cards. A system is worked out when it is first used.
class CoordinateSystems {
 public:
  CoordinateSystems(const Source& source, const Bulk& bulk)
      : bulk_(&bulk), ids_(source, "coordinate system") {}

  /// The system whose id stands in the card's field `first`.
  void add(const Card& card, int first);

  /// The system that a field names: the basic one if it is blank or zero.
  const CoordinateSystem& find(const Card& card, Field field);

  /// The same, for a field that must name a rectangular system.
  const Eigen::Isometry3d& frame(const Card& card, Field field);

  /// Works out the systems that nothing has used, to find their mistakes.
  void check_unused();

  /// The card that gives a GRID's field: GRDSET, if that field is blank and there is one.
  const Card& source_of(const Card& grid, Field field) const;
  Vec3 position_of(const Card& grid);

  std::map<int, Card> grid_defaults;  ///< for each part of the deck

 private:
  struct Entry {
    Card card;
    int first = 1;
    bool open = false;
    std::optional<CoordinateSystem> system;
  };

  CoordinateSystem work_out(const Entry& entry);
  const Card& grid_card(const Card& card, Field field);

  const Bulk* bulk_;
  Definitions ids_;
  std::vector<Entry> entries_;
  std::size_t depth_ = 0;

  std::map<Id, std::optional<Card>> grids_;  ///< those that a CORD1 names
  bool grids_found_ = false;
};

/// Three fields from `first` on, named by `letter` and 1 to 3; zero where blank.
Vec3 read_vector(const Card& card, int first, char letter);

double radians(double degrees);

}  // namespace wetmodes::nastran

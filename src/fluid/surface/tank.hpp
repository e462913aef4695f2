#pragma once

#include "fluid/surface/plating.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {

/// What a tank's liquid wets.
struct Filling {
  Fluid fluid;              ///< with its level as the waterline
  std::vector<Side> sides;  ///< ascending; none if the tank is empty
  std::vector<Remark> remarks;
  std::vector<Vec3> vertices;  ///< the walls', as its flood has them
};

/// The compartments that a fluid's points or box stand for. The plating must outlive this.
class Tank {
 public:
  /// `whole` is the flood of the upright fluid without a waterline. `others` are points of other
  /// tanks, in basic coordinates. Throws an InputError if there is no such compartment.
  Tank(const Plating& plating, const Flood& whole, const Fluid& upright,
       std::span<const Vec3> others);

  /// For the same fluid, with any tilt in its frame. Throws an InputError if the liquid runs out.
  Filling fill(const Fluid& fluid) const;

 private:
  void add_point(const Flood& whole, const Fluid& upright, const Vec3& point,
                 std::span<const Vec3> others);
  void add_box(const Flood& whole, const Fluid& upright);
  void add_compartment(const Flood& flood, Index space);

  std::optional<double> level_of(const Fluid& fluid, std::vector<Remark>& remarks) const;
  void add_remarks(const Flood& flood, Filling& filling) const;
  [[noreturn]] void refuse_leak(const Fluid& fluid, const Vec3& point) const;

  const Plating& plating_;
  /// The whole spaces that the compartments are or lie in.
  std::vector<Side> surroundings_;
  /// The compartments, up to where each would run over.
  std::vector<Side> compartments_;
  double capacity_ = 0;
  bool is_closed_ = true;
  bool is_shared_ = false;  ///< with another tank, beyond a weir

  /// The bays that hold liquid as soon as the level reaches them: by their sides, or by points.
  std::vector<Side> seeds_;
  std::vector<Vec3> points_;
};

/// The cavities through whose openings a tank's liquid would run out. `whole` is as above.
std::vector<Cavity> find_tank_leaks(const Flood& whole, const Fluid& upright);

/// The points that the user gave, in basic coordinates; for a box, none.
std::vector<Vec3> tank_points(const Fluid& fluid);

}  // namespace wetmodes

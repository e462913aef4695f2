#pragma once

#include <deque>

#include "fluid/surface/tank.hpp"

namespace wetmodes {

/// A fluid with everything spelled out: its waterline, trim and heel in its frame, and its panels.
struct PlacedFluid {
  Fluid fluid;
  WettedSurface surface;
  /// Once it is checked, the one that is to solve the flow.
  FluidMethod method = FluidMethod::automatic;

  /// What it wets of the model's plating, unless it has a list; ascending.
  std::vector<Side> sides;
  /// What the user is to be told if it stays in this place.
  std::vector<Remark> remarks;
  bool is_empty_tank = false;
};

/// Finds what the fluids of a model wet. What does not depend on their levels and tilt is done
/// once. Every shell counts as watertight, whatever its normal. The mesh must outlive this.
class WettingSearch {
 public:
  /// Closes the openings that the fluids ask for. Their trim and heel are not yet in their frames.
  WettingSearch(const Mesh& mesh, std::span<const Fluid> upright);

  /// For the fluid of that number, at any level and with its trim and heel in its frame.
  PlacedFluid place(std::size_t number, const Fluid& fluid);

  /// Throws a LeakError if the sea gets into the hull.
  void check_for_leaks(const Fluid& sea);

  /// Gives the remarks, refuses what would be wrong, and chooses the methods. `placed` are all the
  /// fluids, each as it was last placed.
  void check(std::span<PlacedFluid> placed);

 private:
  /// Of all shells. It is made when it is first needed.
  Plating& plating();
  const Flood& whole_flood(const Fluid& upright);
  void close_leaks(const Fluid& upright);
  void check_list(const PlacedFluid& listed);
  void check_shared_sides(std::span<const PlacedFluid> placed);

  const Mesh& mesh_;
  std::optional<Plating> plating_;
  std::deque<std::pair<Fluid, Flood>> whole_floods_;
  std::vector<std::optional<Tank>> tanks_;
  std::vector<std::optional<Flood>> seas_;  ///< as they were last placed
};

/// The parts of a listed fluid's faces that lie below its waterline, and in no other body of its
/// list. Its trim and heel must be in its frame already.
WettedSurface wetted_surface(const Mesh& mesh, const Fluid& fluid);

}  // namespace wetmodes

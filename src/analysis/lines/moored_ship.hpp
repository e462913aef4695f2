#pragma once

#include "wetmodes/analysis/mooring.hpp"
#include "wetmodes/core/run_control.hpp"
#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// A structure on its lines. All calls are collective; models and results count on the first rank
/// only.
class MooredShip {
 public:
  /// Nothing if the model has no lines.
  static std::optional<MooredShip> of(const Model& model, Comm comm);

  /// With the lines' tangent stiffness and the water's restoring among its elements, and the lines'
  /// pull in each load case that has gravity.
  const Model& model() const { return model_; }
  const MooringResult& lines() const { return lines_; }

  std::vector<SlowMode> slow_modes(const RunControl& control) const;

 private:
  MooredShip(const Model& model, Comm comm);

  Comm comm_;
  Model model_;
  MooringResult lines_;
  Mat6 rigid_mass_;
  Mat6 rigid_stiffness_ = Mat6::Zero();  ///< of the lines, in the ship's axes
};

}  // namespace wetmodes

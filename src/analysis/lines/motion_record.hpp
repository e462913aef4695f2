#pragma once

#include "cable/dynamics/coupled_motion.hpp"
#include "wetmodes/analysis/transient.hpp"

namespace wetmodes {

/// Steps a motion to its end, and keeps its channels. `each_step` is called at the start too. Each
/// line's end forces come first: at A their size and three components, and then at B.
TransientRun record_motion(
    CoupledMotion& motion, const LineSystem& system, const TransientSettings& settings,
    const std::function<void(std::int64_t step, std::int64_t steps)>& each_step);

/// The pins along each link and damper, with a plate's first again at its end.
std::vector<std::vector<Index>> outline_pins(const Linkage& linkage);

}  // namespace wetmodes

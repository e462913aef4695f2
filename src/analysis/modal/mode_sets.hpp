#pragma once

#include "algebra/eigen/pencil.hpp"
#include "structure/structure.hpp"
#include "wetmodes/analysis/modes.hpp"

/// From eigenpairs to what a result holds. `band` are the pairs that were asked for. All calls are
/// collective.
namespace wetmodes {

Vector hertz_of(const Eigenpairs& pairs, Slice band);

/// Without shapes. `traits` are of the pairs up to the band's end.
ModeSet mode_set(const Eigenpairs& pairs, Slice band, std::span<const ModeTraits> traits);

/// Hands the chosen shapes to the control's `take_shape`, or else puts all into `modes`.
void deliver_shapes(const Structure& structure, const Eigenpairs& pairs, Slice band,
                    const std::string& kind, const ShapeChoice& choice, const RunControl& control,
                    ModeSet& modes);

/// For each mode of the band, the forces K x − λ B x as a combination of the pencil's constraints.
Matrix constraint_forces(Pencil& pencil, const Eigenpairs& pairs, Slice band);

}  // namespace wetmodes

#include "analysis/modal/mode_sets.hpp"

#include <numbers>

#include "core/messages.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {

Vector hertz_of(const Eigenpairs& pairs, Slice band) {
  return pairs.values.segment(band.begin, band.size()).cwiseSqrt() / (2 * std::numbers::pi);
}

ModeSet mode_set(const Eigenpairs& pairs, Slice band, std::span<const ModeTraits> traits) {
  traits = traits.subspan(band.begin, band.size());
  return {hertz_of(pairs, band),
          pairs.residuals.segment(band.begin, band.size()),
          Matrix(),
          pairs.iterations,
          {traits.begin(), traits.end()}};
}

void deliver_shapes(const Structure& structure, const Eigenpairs& pairs, Slice band,
                    const std::string& kind, const ShapeChoice& choice, const RunControl& control,
                    ModeSet& modes) {
  if (!control.take_shape) {
    modes.shapes = structure.expansion.times(pairs.vectors.middleCols(band.begin, band.size()));
    return;
  }

  const Phase phase("write");
  std::vector<Index> chosen;
  for (Index mode = 0; mode < band.size(); ++mode) {
    if (choice.includes(mode + 1, modes.traits[mode].name)) {
      chosen.push_back(band.begin + mode);
    }
  }
  for (const Slice some : runs_of(static_cast<Index>(chosen.size()), multivector_width)) {
    const std::vector<Index> columns(chosen.begin() + some.begin, chosen.begin() + some.end);
    const Matrix shapes =
        structure.expansion.times(Matrix(pairs.vectors(Eigen::indexing::all, columns)));
    for (Index own = 0; own < some.size(); ++own) {
      control.take_shape(kind, columns[own] - band.begin, shapes.col(own));
    }
  }
}

Matrix constraint_forces(Pencil& pencil, const Eigenpairs& pairs, Slice band) {
  Matrix forces(pencil.parts().constraints.cols(), band.size());
  if (forces.size() > 0) {
    pencil.shift_to(-pencil.parts().small_shift);
    for (const Slice some : runs_of(band.size(), multivector_width)) {
      const Slice own{band.begin + some.begin, band.begin + some.end};
      forces.middleCols(some.begin, some.size()) = pencil.factor().multipliers(
          pencil.parts().stiffness.times(pairs.vectors.middleCols(own.begin, own.size())) -
          pencil.mass(pairs, own) * pairs.values.segment(own.begin, own.size()).asDiagonal());
    }
  }
  return forces;
}

}  // namespace wetmodes

#include "analysis/mode_sets.hpp"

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
  for (const Slice some : runs_of(static_cast<Index>(chosen.size()), strip_width)) {
    const std::vector<Index> columns(chosen.begin() + some.begin, chosen.begin() + some.end);
    const Matrix shapes = structure.expansion.times(Matrix(pairs.vectors(Eigen::all, columns)));
    for (Index own = 0; own < some.size(); ++own) {
      control.take_shape(kind, columns[own] - band.begin, shapes.col(own));
    }
  }
}

ModePairing pair_by_stiffness(const Structure& structure, const Eigenpairs& pairs, Slice band,
                              const Eigenpairs& others) {
  const Phase phase("pair modes");
  // In K, modes are orthogonal whatever the mass, so a mode's MACs with all others sum to at
  // most 1. A partner among the nearest that has over half of that is therefore the best of all.
  constexpr Index reach = 4 * strip_width;
  const Comm comm = structure.mass.comm();
  const Vector others_hz = hertz_of(others, {0, others.size()});
  ModePairing pairing{Vector::Zero(band.size()), Vector::Ones(band.size())};

  for (const Slice some : runs_of(band.size(), 2 * strip_width)) {
    const Vector values = pairs.values.segment(band.begin + some.begin, some.size());
    const Matrix forces =
        structure.stiffness.times(pairs.vectors.middleCols(band.begin + some.begin, some.size()));
    Matrix macs = Matrix::Zero(std::max(others.size(), 1), some.size());
    const auto fill = [&](Slice rows, const std::vector<Index>& columns) {
      const Matrix work = inner_products(comm, others.vectors.middleCols(rows.begin, rows.size()),
                                         Matrix(forces(Eigen::all, columns)));
      macs(Eigen::seqN(rows.begin, rows.size()), columns) =
          inverse_or_zero(others.values.segment(rows.begin, rows.size())).asDiagonal() *
          work.cwiseAbs2() * inverse_or_zero(values(columns)).asDiagonal();
    };
    const auto place_of = [&](double value) {
      return static_cast<Index>((others.values.array() < value).count());
    };
    fill({std::max(place_of(values[0]) - reach / 4, 0),
          std::min(place_of(values.maxCoeff()) + reach / 2, others.size())},
         first_numbers(some.size()));
    std::vector<Index> unsure;
    for (Index own = 0; own < some.size(); ++own) {
      if (macs.col(own).maxCoeff() < 1 - macs.col(own).sum() && values[own] > 0) {
        unsure.push_back(own);
      }
    }
    broadcast(comm, unsure);
    fill({0, others.size()}, unsure);

    for (Index own = 0; own < some.size(); ++own) {
      if (Index best = 0; values[own] > 0) {
        macs.col(own).maxCoeff(&best);
        double share = 0;
        for (Index other = 0; other < others.size(); ++other) {
          const bool is_same =
              std::abs(others.values[other] - others.values[best]) <= 1e-4 * others.values[best];
          share += is_same ? macs(other, own) : 0;
        }
        pairing.likeness[some.begin + own] = share;
        pairing.frequency_hz[some.begin + own] = share > 1.0 / 3 ? others_hz[best] : NAN;
      }
    }
  }
  return pairing;
}

Matrix constraint_forces(Pencil& pencil, const Eigenpairs& pairs, Slice band) {
  Matrix forces(pencil.parts().constraints.cols(), band.size());
  if (forces.size() > 0) {
    pencil.shift_to(-pencil.parts().small_shift);
    for (const Slice some : runs_of(band.size(), strip_width)) {
      const Slice own{band.begin + some.begin, band.begin + some.end};
      forces.middleCols(some.begin, some.size()) = pencil.factor().multipliers(
          pencil.parts().stiffness.times(pairs.vectors.middleCols(own.begin, own.size())) -
          pencil.mass(pairs, own) * pairs.values.segment(own.begin, own.size()).asDiagonal());
    }
  }
  return forces;
}

}  // namespace wetmodes

#include "analysis/study/stiffness_pairing.hpp"

#include "analysis/modal/mode_sets.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {

ModePairing pair_by_stiffness(const Structure& structure, const Eigenpairs& pairs, Slice band,
                              const Eigenpairs& others) {
  const Phase phase("pair modes");
  // In K, modes are orthogonal whatever the mass, so a mode's MACs with all others sum to at
  // most 1. A partner among the nearest that has over half of that is therefore the best of all.
  constexpr Index reach = 4 * multivector_width;
  const Comm comm = structure.mass.comm();
  const Vector others_hz = hertz_of(others, {0, others.size()});
  ModePairing pairing{Vector::Zero(band.size()), Vector::Ones(band.size())};

  for (const Slice some : runs_of(band.size(), 2 * multivector_width)) {
    const Vector values = pairs.values.segment(band.begin + some.begin, some.size());
    const Matrix forces =
        structure.stiffness.times(pairs.vectors.middleCols(band.begin + some.begin, some.size()));
    Matrix macs = Matrix::Zero(std::max(others.size(), 1), some.size());
    const auto fill = [&](Slice rows, const std::vector<Index>& columns) {
      const Matrix work = inner_products(comm, others.vectors.middleCols(rows.begin, rows.size()),
                                         Matrix(forces(Eigen::indexing::all, columns)));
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

}  // namespace wetmodes

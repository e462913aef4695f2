#include "algebra/eigen/found_pairs.hpp"

#include <algorithm>

#include "algebra/dense/small_eigen.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// Of the energy that a motion would have if nothing in K cancelled, rounding leaves at most this.
constexpr double rounding_share = 1e-14;

std::vector<Index> ascending_order(const Vector& values) {
  std::vector<Index> order = first_numbers(static_cast<Index>(values.size()));
  std::ranges::stable_sort(order, {}, [&](Index pair) { return values[pair]; });
  return order;
}

void measure_pairs(const Pencil& pencil, Candidates& all, Slice some) {
  const Comm comm = pencil.comm();
  auto vectors = all.pairs.vectors.middleCols(some.begin, some.size());
  Matrix mass_times = pencil.mass(all.pairs, some);
  const Vector scales =
      inverse_or_zero(column_products(comm, vectors, mass_times).cwiseMax(0).cwiseSqrt());
  vectors *= scales.asDiagonal();
  all.pairs.impulses.middleCols(some.begin, some.size()) *= scales.asDiagonal();

  Matrix residuals = pencil.parts().stiffness.times(vectors);
  const Vector values = column_products(comm, vectors, residuals);
  residuals -= mass_times * values.cwiseProduct(scales).asDiagonal();
  Vector uncancelled = (vectors.array().square().colwise() * pencil.stiffness_diagonal().array())
                           .colwise()
                           .sum()
                           .transpose();
  comm.sum_in_place(uncancelled);

  pencil.factor().remove_reactions(residuals);
  const Matrix errors = pencil.factor().solve(residuals);
  Vector energies = column_products(comm, errors, residuals);
  if (pencil.shift() > 0) {
    energies +=
        2 * pencil.shift() * column_products(comm, errors, pencil.parts().mass.times(errors));
  }

  const double shift = std::abs(pencil.shift());
  for (Index own = 0; own < some.size(); ++own) {
    const Index pair = some.begin + own;
    all.rounding[pair] = rounding_share * (uncancelled[own] + pencil.parts().small_shift);
    const double size = std::abs(values[own]);
    const bool is_zero = size <= all.rounding[pair];

    // A distant shift hides how a low mode mixes with its neighbours. A zero mode has no energy of
    // its own, and is held against a millionth of the uncancelled one.
    const double scale =
        is_zero ? 1e-6 * uncancelled[own] + shift : size * std::min(1.0, 1e2 * size / shift);
    all.pairs.values[pair] = is_zero ? 0 : values[own];
    all.pairs.residuals[pair] = scales[own] > 0 && std::isfinite(energies[own])
                                    ? std::sqrt(std::abs(energies[own]) / scale)
                                    : HUGE_VAL;
  }
}

}  // namespace

Candidates::Candidates(const Pencil& pencil, Matrix vectors, Matrix impulses) {
  const Phase phase("residuals");
  const auto count = static_cast<Index>(vectors.cols());
  const SurfaceMass* surface = pencil.parts().surface;
  const bool has_impulses = impulses.cols() == count && count > 0;
  impulses.conservativeResize(surface != nullptr ? surface->panels() : 0, count);
  pairs = {Vector(count), std::move(vectors), Vector(count), std::move(impulses)};
  rounding.resize(count);

  for (const Slice some : runs_of(count, multivector_width)) {
    if (!has_impulses) {
      pairs.impulses.middleCols(some.begin, some.size()) =
          pencil.impulses(pairs.vectors.middleCols(some.begin, some.size()));
    }
    measure_pairs(pencil, *this, some);
  }
  broadcast(pencil.comm(), pairs.values);
  broadcast(pencil.comm(), pairs.residuals);
  broadcast(pencil.comm(), rounding);
}

void Candidates::keep(std::span<const Index> kept) {
  pairs.keep(kept);
  rounding = Vector(rounding(std::vector(kept.begin(), kept.end())));
}

void Candidates::remove_doubles(const Pencil& pencil) {
  keep(ascending_order(pairs.values));
  std::vector<Index> kept;
  for (Slice same; same.end < pairs.size();) {
    same = {same.end, same.end + 1};
    const double value = pairs.values[same.begin];
    while (same.end < pairs.size() && pairs.values[same.end] <= value + 1e-9 * std::abs(value)) {
      ++same.end;
    }

    Index count = same.size();
    if (count > 1) {
      auto vectors = pairs.vectors.middleCols(same.begin, count);
      auto impulses = pairs.impulses.middleCols(same.begin, count);
      const Matrix gram = inner_products(pencil.comm(), vectors, pencil.mass(pairs, same));
      if (pencil.comm().any(!gram.isIdentity(1e-10))) {
        const Matrix units =
            from_root(pencil.comm(), [&] { return orthonormal_combinations(gram, 1e-4); });
        count = static_cast<Index>(units.cols());
        vectors.leftCols(count) = product(vectors, units);
        impulses.leftCols(count) = product(impulses, units);
        for (Vector* each : {&pairs.residuals, &rounding}) {
          each->segment(same.begin, count).fill(each->segment(same.begin, same.size()).maxCoeff());
        }
      }
    }
    for (Index pair = same.begin; pair < same.begin + count; ++pair) {
      kept.push_back(pair);
    }
  }
  keep(kept);
}

Candidates improve(Pencil& pencil, const Eigenpairs& pairs, const Matrix& others,
                   bool as_correction) {
  const Comm comm = pencil.comm();
  const Matrix mass_times = pencil.mass(pairs, {0, pairs.size()});
  Matrix vectors =
      as_correction ? pairs.vectors - pencil.solve(pencil.parts().stiffness.times(pairs.vectors) -
                                                   mass_times * pairs.values.asDiagonal())
                    : pencil.solve(mass_times);
  add_product(vectors, -1, others, inner_products(comm, others, pencil.mass(vectors)));

  // The nearest vectors are the best, so each is made orthogonal to those nearer to the shift.
  std::vector<Index> order = first_numbers(pairs.size());
  std::ranges::sort(order, {},
                    [&](Index pair) { return std::abs(pairs.values[pair] - pencil.shift()); });
  vectors = Matrix(vectors(Eigen::indexing::all, order));
  const Matrix gram = inner_products(comm, vectors, pencil.mass(vectors));
  return {pencil,
          product(vectors, from_root(comm, [&] { return gram_schmidt_combinations(gram); }))};
}

FoundPairs::FoundPairs(const Pencil& pencil) {
  const Matrix& null = pencil.null_vectors();
  const Vector zeros = Vector::Zero(null.cols());
  pairs_ = {zeros, null, zeros, pencil.impulses(null)};
  rounding_ = zeros;
  order_ = ascending_order(zeros);
}

void FoundPairs::add(Candidates candidates) {
  Eigenpairs& more = candidates.pairs;
  if (size() == 0) {
    pairs_.vectors = std::move(more.vectors);
  } else {
    append_columns(pairs_.vectors, more.vectors);
  }
  append_columns(pairs_.impulses, more.impulses);
  for (const auto& [all, added] : {std::pair(&pairs_.values, &more.values),
                                   {&pairs_.residuals, &more.residuals},
                                   {&rounding_, &candidates.rounding}}) {
    all->conservativeResize(all->size() + added->size());
    all->tail(added->size()) = *added;
  }
  order_ = ascending_order(pairs_.values);
}

double FoundPairs::doubt(Index place) const {
  const Index pair = order_[place];
  return 2 * rounding_[pair] + std::max(1e-8, pairs_.residuals[pair]) * std::abs(value(place));
}

Index FoundPairs::place_of(double bound) const {
  return static_cast<Index>((pairs_.values.array() < bound).count());
}

std::pair<int, int> FoundPairs::seen_between(double lower, double upper) const {
  std::pair<int, int> seen;
  for (Index place = 0; place < size(); ++place) {
    const double low = value(place) - doubt(place);
    const double high = value(place) + doubt(place);
    seen.first += static_cast<int>(low > lower && high < upper);
    seen.second += static_cast<int>(high > lower && low < upper);
  }
  return seen;
}

Eigenpairs FoundPairs::take() && {
  pairs_.keep(order_);
  return std::move(pairs_);
}

}  // namespace wetmodes

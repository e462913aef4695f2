#include "analysis/response/forced_response.hpp"

#include <numbers>

#include "algebra/dense/small_eigen.hpp"
#include "analysis/response/harmonic_loads.hpp"
#include "analysis/response/response_sweep.hpp"
#include "structure/assembly/node_rows.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// The static deflections that the modes miss, and those under their own inertia. The result's
/// vectors have unit stiffness, and its values are their masses.
Spectrum residual_vectors(Pencil& pencil, const Eigenpairs& modes, const Matrix& loads) {
  const Comm comm = pencil.comm();
  pencil.shift_to(-pencil.parts().small_shift);
  const auto beyond_the_modes = [&](const Matrix& forces) {
    const Matrix shares = inner_products(comm, modes.vectors, forces);
    Matrix motions = pencil.factor().solve(
        forces - pencil.mass(product(modes.vectors, shares), product(modes.impulses, shares)));
    add_product(motions, -1, modes.vectors,
                inner_products(comm, modes.vectors, pencil.mass(motions)));
    return motions;
  };

  Matrix vectors(loads.rows(), 0);
  Matrix forces = loads;
  for (int pass = 0; pass < 2; ++pass) {
    // Beside the whole static energy of each load, what is left may be only rounding error.
    const Matrix missed = beyond_the_modes(forces);
    const Matrix on_modes = inner_products(comm, modes.vectors, forces).cwiseAbs2();
    const Vector whole = column_products(comm, missed, forces).cwiseAbs() +
                         product(on_modes, inverse_or_zero(modes.values), Transposed::yes);
    const double floor = whole.size() > 0 ? 1e-20 * whole.maxCoeff() : 0;
    const Vector scales = inverse_or_zero((whole.array() > floor).select(whole.cwiseSqrt(), 0));

    vectors = side_by_side(vectors, missed * scales.asDiagonal());
    const Matrix gram = inner_products(comm, vectors, pencil.parts().stiffness.times(vectors));
    vectors =
        product(vectors, from_root(comm, [&] { return orthonormal_combinations(gram, 1e-10); }));
    if (vectors.cols() == 0) {
      return {Vector(), vectors};
    }
    forces = pencil.mass(vectors);
  }

  const Matrix masses = inner_products(comm, vectors, forces);
  const Spectrum spectrum = from_root(comm, [&] { return symmetric_spectrum(masses); });
  return {spectrum.values.cwiseMax(0), product(vectors, spectrum.vectors)};
}

/// Without a residual vector anywhere near, no mode is missing.
void warn_of_too_few_modes(const ResponseResult& result, const Eigenpairs& modes,
                           const Vector& residual_masses, std::optional<double> bound_hz) {
  const auto hertz = [](double value) { return std::sqrt(value) / (2 * std::numbers::pi); };
  const double last = modes.values.size() > 0 ? hertz(modes.values.maxCoeff()) : 0;
  const double reach = bound_hz.value_or(last);
  for (const auto& excitation : result.excitations) {
    const double highest = excitation.frequency_hz.maxCoeff();
    if (1.25 * highest > reach && residual_masses.size() > 0 &&
        10 * highest > hertz(1 / residual_masses.maxCoeff())) {
      warn(
          "excitation \"{}\" reaches {:.4g} Hz, but the modes end at {:.4g} Hz, so resonances may "
          "be missing; set modes.highest_hz to {:.3g} or more",
          excitation.name, highest, reach, 1.5 * highest);
    }
  }
}

/// A response of exactly nothing is within any limit, and says nothing about the ship.
void warn_of_no_response(const ResponseResult& result, const Oscillators& oscillators) {
  for (Index index = 0; index < std::ssize(result.excitations); ++index) {
    if (oscillators.loads.middleCols<2>(2 * index).isZero(0)) {
      warn(
          "excitation \"{}\" moves nothing, so it has no part in the verdict; its loads are zero "
          "or act only on supports",
          result.excitations[index].name);
    }
  }
  for (Index index = 0; index < std::ssize(result.points); ++index) {
    if (oscillators.motions.middleRows<3>(3 * index).isZero(0)) {
      warn(
          "point \"{}\" cannot move, so its verdict means nothing: no element uses node {}, or "
          "supports hold it; choose another node",
          result.points[index].name, result.points[index].node);
    }
  }
}

}  // namespace

ForcedResponse::ForcedResponse(const Model& model, const Structure& structure,
                               const std::vector<FluidDomain>& domains)
    : model_(model), structure_(structure), comm_(structure.mass.comm()) {
  const Phase phase("response");
  Matrix whole;
  comm_.on_root([&] {
    whole = harmonic_loads(model.mesh, *model.response, domains, structure.removed);
    for (const ResponsePoint& point : model.response->points) {
      point_nodes_.push_back(point.node);
    }
  });
  broadcast(comm_, point_nodes_);
  loads_ = structure.expansion.times(deal_nodes(comm_, whole), Transposed::yes);
}

Matrix ForcedResponse::at_points(const Matrix& unknowns) const {
  const Slice own = structure_.part.result_nodes;
  Matrix rows = Matrix::Zero(3 * std::ssize(point_nodes_), unknowns.cols());
  for (const Slice some : runs_of(static_cast<Index>(unknowns.cols()), multivector_width)) {
    const Matrix motions = structure_.expansion.times(unknowns.middleCols(some.begin, some.size()));
    for (Index point = 0; point < std::ssize(point_nodes_); ++point) {
      if (const Index node = point_nodes_[point]; own.contains(node)) {
        rows.block(3 * point, some.begin, 3, some.size()) =
            motions.middleRows<3>(dofs_per_node * (node - own.begin));
      }
    }
  }
  comm_.sum_in_place(rows);
  return rows;
}

ResponseResult ForcedResponse::solve(Pencil& pencil, const Eigenpairs& modes,
                                     std::vector<ModeTraits> traits) const {
  const Phase phase("response");
  const Spectrum rest = residual_vectors(pencil, modes, loads_);
  const auto count = modes.size() + rest.values.size();

  Oscillators oscillators{std::move(traits), Vector::Ones(count), Vector::Ones(count),
                          side_by_side(inner_products(comm_, loads_, modes.vectors),
                                       inner_products(comm_, loads_, rest.vectors))
                              .transpose(),
                          side_by_side(at_points(modes.vectors), at_points(rest.vectors))};
  oscillators.stiffness.head(modes.values.size()) = modes.values;
  oscillators.mass.tail(rest.values.size()) = rest.values;

  ResponseResult result;
  comm_.on_root([&] {
    result = sweep_response(model_.mesh, *model_.response, oscillators);
    warn_of_no_response(result, oscillators);
    const bool fills_band = modes.values.size() < model_.modes.count;
    warn_of_too_few_modes(result, modes, rest.values,
                          fills_band ? model_.modes.highest_hz : std::nullopt);
  });
  return result;
}

}  // namespace wetmodes

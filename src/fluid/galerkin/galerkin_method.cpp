#include "fluid/galerkin/galerkin_method.hpp"

#include <map>
#include <numbers>

#include "algebra/dense/dense_cholesky.hpp"
#include "fluid/galerkin/pair_kernel.hpp"
#include "fluid/galerkin/potential_space.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// The surface curl of a corner's linear function.
Vec3 surface_curl(const Triangle& triangle, const PotentialSpace::Term& term) {
  return term.sign * triangle.normal().cross(triangle.gradient(term.corner));
}

/// A rank's rows of the matrices: those of its carriers, and their part of W's rows.
struct GalerkinRows {
  Matrix single;
  Matrix double_layer;
  std::vector<Index> unknowns;
  Matrix hypersingular;
};

/// W is V between the surface curls (Maue's identity).
GalerkinRows integrate_rows(const WettedSurface& surface, const PotentialSpace& space, Slice own) {
  struct Curl {
    Index row;
    Index unknown;
    Vec3 value;
  };

  GalerkinRows rows;
  std::vector<Triangle> triangles;
  std::vector<Curl> curls;
  std::map<Index, Index> own_unknowns;
  for (Index row = 0; row < own.size(); ++row) {
    const auto& [panel, terms] = space.carriers[own.begin + row];
    triangles.push_back(surface.triangle(panel));
    for (const auto& term : terms) {
      const auto [entry, is_new] = own_unknowns.try_emplace(term.unknown, rows.unknowns.size());
      if (is_new) {
        rows.unknowns.push_back(term.unknown);
      }
      curls.push_back({row, entry->second, surface_curl(triangles.back(), term)});
    }
  }

  const auto count = std::ssize(space.carriers);
  rows.single.resize(own.size(), count);
  rows.double_layer.setZero(own.size(), space.size);
  rows.hypersingular.setZero(std::ssize(rows.unknowns), space.size);
  const TestTriangles tests(triangles);
  auto images = surface.images();
  for (auto& image : images) {
    image.sign /= 4 * std::numbers::pi;
  }

  Matrix sums;
  Eigen::MatrixX3d by_unknown(rows.unknowns.size(), 3);
  for (Index column = 0; column < count; ++column) {
    const Triangle source = surface.triangle(space.carriers[column].panel);
    pair_integrals(source, images, tests, sums);
    rows.single.col(column) = sums.col(single_layer).head(own.size());

    by_unknown.setZero();
    for (const auto& [row, unknown, value] : curls) {
      by_unknown.row(unknown) += value.transpose().cwiseProduct(sums.block<1, 3>(row, curl_layers));
    }
    for (const auto& term : space.carriers[column].terms) {
      rows.double_layer.col(term.unknown) +=
          term.sign * sums.col(double_layers + term.corner).head(own.size());
      rows.hypersingular.col(term.unknown) += by_unknown.lazyProduct(surface_curl(source, term));
    }
    if (column % 128 == 0) {
      show_progress(fmt::format("{} %", 100 * column / count));
    }
  }
  return rows;
}

class GalerkinMethod : public PanelMass {
 public:
  GalerkinMethod(const WettedSurface& surface, Comm comm, const Checkpoint& checkpoint)
      : comm_(comm), areas_(surface.areas()) {
    const PotentialSpace space = potential_space(surface);
    own_ = comm.slice(static_cast<Index>(space.carriers.size()));
    link_panels(surface, space);

    GalerkinRows rows;
    timed("panel integrals",
          [&] { comm.together([&] { rows = integrate_rows(surface, space, own_); }); });
    single_ = std::move(rows.single);
    double_layer_ = std::move(rows.double_layer);

    const Phase phase("dense Cholesky");
    DenseMatrix hypersingular(std::make_shared<ProcessGrid>(comm), space.size, space.size);
    hypersingular.local() =
        product(Matrix(space.constants(Eigen::indexing::all, hypersingular.own_rows())),
                Matrix(space.constants(Eigen::indexing::all, hypersingular.own_columns())),
                Transposed::yes);
    hypersingular.add_symmetric_part(rows.unknowns, rows.hypersingular);
    factor_.emplace(std::move(hypersingular), checkpoint);
  }

  Matrix impulses(const Matrix& velocities) const override {
    Matrix fluxes = Matrix::Zero(single_.cols(), velocities.cols());
    for (Index panel = 0; panel < velocities.rows(); ++panel) {
      fluxes.row(carrier_of_[panel]) += velocities.row(panel);
    }
    const auto own_fluxes = fluxes.middleRows(own_.begin, own_.size());

    Matrix loads = product(double_layer_, own_fluxes, Transposed::yes);
    comm_.sum_in_place(loads);
    for (const auto& [panel, unknown, weight] : local_terms_) {
      loads.row(unknown) += weight * velocities.row(panel);
    }
    const Matrix jumps = factor_->solve(std::move(loads));

    // The outer integral is not exact, so V is not quite symmetric.
    Matrix means = product(single_, own_fluxes, Transposed::yes) / 2;
    add_product(means.middleRows(own_.begin, own_.size()), 0.5, single_, fluxes);
    add_product(means.middleRows(own_.begin, own_.size()), 1, double_layer_, jumps);
    comm_.sum_in_place(means);

    Matrix result = means(carrier_of_, Eigen::indexing::all);
    for (const auto& [panel, unknown, weight] : local_terms_) {
      result.row(panel) += weight * jumps.row(unknown);
    }
    return result;
  }

  Matrix potentials(const Matrix& velocities) const override {
    return areas_.cwiseInverse().asDiagonal() * impulses(velocities);
  }

 private:
  /// An entry of N/2.
  struct LocalTerm {
    Index panel;
    Index unknown;
    double weight;
  };

  void link_panels(const WettedSurface& surface, const PotentialSpace& space) {
    carrier_of_.resize(surface.size());
    for (Index carrier = 0; carrier < std::ssize(space.carriers); ++carrier) {
      const auto& [panel, terms] = space.carriers[carrier];
      const Index twin = surface.panels[panel].twin;
      carrier_of_[panel] = carrier_of_[twin == no_index ? panel : twin] = carrier;

      // A panel in a mirror has its image right behind it, which adds the other half.
      const double share = areas_[panel] / (surface.boundary_of(panel) == nullptr ? 6 : 3);
      for (const auto& term : terms) {
        local_terms_.push_back({panel, term.unknown, term.sign * share});
        if (twin != no_index) {
          local_terms_.push_back({twin, term.unknown, -term.sign * share});
        }
      }
    }
  }

  Comm comm_;
  Vector areas_;
  Slice own_;
  std::vector<Index> carrier_of_;
  std::vector<LocalTerm> local_terms_;
  Matrix single_;
  Matrix double_layer_;
  std::optional<DenseCholesky> factor_;
};

}  // namespace

std::unique_ptr<PanelMass> galerkin_method(const WettedSurface& surface, Comm comm,
                                           const Checkpoint& checkpoint) {
  return std::make_unique<GalerkinMethod>(surface, comm, checkpoint);
}

}  // namespace wetmodes

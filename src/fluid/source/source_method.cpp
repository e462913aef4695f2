#include "fluid/source/source_method.hpp"

#include "algebra/dense/dense_lu.hpp"
#include "fluid/source/source_influences.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

struct InfluenceMatrices {
  DenseMatrix potentials;
  DenseMatrix velocities;
};

InfluenceMatrices influence_matrices(const WettedSurface& surface, Comm comm) {
  const Phase phase("panel integrals");
  const auto grid = std::make_shared<ProcessGrid>(comm);
  DenseMatrix potentials(grid, surface.size(), surface.size());
  DenseMatrix velocities(grid, surface.size(), surface.size());
  SourceInfluences(surface).fill(potentials.own_rows(), potentials.own_columns(),
                                 potentials.local(), velocities.local());
  return {std::move(potentials), std::move(velocities)};
}

DenseLu factor_velocities(DenseMatrix velocities, const Checkpoint& checkpoint) {
  const Phase phase("dense LU");
  return DenseLu(std::move(velocities), checkpoint);
}

class DenseSources : public PanelMass {
 public:
  DenseSources(Vector areas, InfluenceMatrices matrices, const Checkpoint& checkpoint)
      : areas_(std::move(areas)),
        potentials_(std::move(matrices.potentials)),
        velocities_(factor_velocities(std::move(matrices.velocities), checkpoint)) {}

  Matrix impulses(const Matrix& velocities) const override {
    const Matrix fluxes = areas_.asDiagonal() * velocities;
    const Matrix adjoint =
        velocities_.solve(potentials_.times(fluxes, Transposed::yes), Transposed::yes);
    return (areas_.asDiagonal() * potentials(velocities) + adjoint) / 2;
  }

  Matrix potentials(const Matrix& velocities) const override {
    return potentials_.times(strengths(velocities));
  }

  Matrix strengths(const Matrix& velocities) const override {
    return velocities_.solve(velocities);
  }

 private:
  Vector areas_;
  DenseMatrix potentials_;
  DenseLu velocities_;
};

}  // namespace

std::unique_ptr<PanelMass> source_method(const WettedSurface& surface, Comm comm,
                                         const Checkpoint& checkpoint) {
  return std::make_unique<DenseSources>(surface.areas(), influence_matrices(surface, comm),
                                        checkpoint);
}

}  // namespace wetmodes

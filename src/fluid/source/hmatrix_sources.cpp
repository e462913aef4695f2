#include "algebra/hmatrix/hmatrix_solver.hpp"
#include "fluid/source/source_influences.hpp"
#include "fluid/source/source_method.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

constexpr double block_tolerance = 3e-4;

/// Far enough below the eigen-solve's tolerance that it takes F for linear.
constexpr double solve_tolerance = 1e-8;

ClusterTree panel_tree(const WettedSurface& surface) {
  std::vector<Eigen::AlignedBox3d> boxes(surface.size());
  for (Index panel = 0; panel < surface.size(); ++panel) {
    for (const Vec3& corner : surface.triangle(panel).corners) {
      boxes[panel].extend(corner);
    }
  }
  return ClusterTree(boxes);
}

/// The two source sheets of a plate nearly cancel, and what is left of them must be right.
double tolerance_for(const WettedSurface& surface) {
  double thinnest = 1;
  for (Index panel = 0; panel < surface.size(); ++panel) {
    if (const double offset = surface.panels[panel].offset; offset > 0) {
      const Triangle triangle = surface.triangle(panel);
      const double perimeter =
          triangle.edge(0).norm() + triangle.edge(1).norm() + triangle.edge(2).norm();
      thinnest = std::min(thinnest, offset / perimeter);
    }
  }
  return block_tolerance * thinnest;
}

InfluenceKernel kernel_of(const SourceInfluences& influences, const WettedSurface& surface,
                          bool of_potentials) {
  const auto entries = [&influences, of_potentials](std::span<const Index> rows,
                                                    std::span<const Index> columns) {
    Matrix potentials(rows.size(), columns.size());
    Matrix velocities(rows.size(), columns.size());
    influences.fill(rows, columns, potentials, velocities);
    return of_potentials ? std::move(potentials) : std::move(velocities);
  };
  return {entries, surface.areas(), of_potentials ? 1 : 2};
}

class HMatrixSources : public PanelMass {
 public:
  HMatrixSources(const WettedSurface& surface, const SourceInfluences& influences, Comm comm)
      : comm_(comm),
        tree_(panel_tree(surface)),
        potentials_(tree_, kernel_of(influences, surface, true), tolerance_for(surface), comm),
        velocities_(tree_, kernel_of(influences, surface, false), tolerance_for(surface), comm),
        areas_(Vector::Zero(dofs_per_node * tree_.clusters().front().nodes.size())) {
    areas_(tree_.multivector_rows()) = surface.areas()(tree_.order());
  }

  Matrix impulses(const Matrix& velocities) const override {
    return in_tree_order(velocities, [&](const Multivector& sorted) -> Multivector {
      const Multivector plain = times_potentials(solve(sorted, Transposed::no), Transposed::no);
      const Multivector adjoint =
          solve(times_potentials(areas_.asDiagonal() * sorted, Transposed::yes), Transposed::yes);
      return (areas_.asDiagonal() * plain + adjoint) / 2;
    });
  }

  Matrix potentials(const Matrix& velocities) const override {
    return in_tree_order(velocities, [&](const Multivector& sorted) {
      return times_potentials(solve(sorted, Transposed::no), Transposed::no);
    });
  }

  Matrix strengths(const Matrix& velocities) const override {
    return in_tree_order(velocities,
                         [&](const Multivector& sorted) { return solve(sorted, Transposed::no); });
  }

 private:
  template <class Map>
  Matrix in_tree_order(const Matrix& values, const Map& map) const {
    const auto& rows = tree_.multivector_rows();
    const auto& panels = tree_.order();
    return by_multivectors(values, values.rows(), [&](const Multivector& given) {
      Multivector sorted = Multivector::Zero(areas_.size(), multivector_width);
      for (std::size_t item = 0; item < rows.size(); ++item) {
        sorted.row(rows[item]) = given.row(panels[item]);
      }
      const Multivector mapped = map(sorted);
      Multivector result(given.rows(), multivector_width);
      for (std::size_t item = 0; item < rows.size(); ++item) {
        result.row(panels[item]) = mapped.row(rows[item]);
      }
      return result;
    });
  }

  Multivector times_potentials(const Multivector& strengths, Transposed transposed) const {
    Multivector result = potentials_.partial_product(strengths, transposed);
    comm_.sum_in_place(result);
    return result;
  }

  Multivector solve(const Multivector& velocities, Transposed transposed) const {
    auto strengths = velocities_.solve(velocities, transposed, solve_tolerance);
    if (!strengths) {
      throw Error(
          "the iteration for the compressed flow does not converge; use --fluid-storage dense");
    }
    return std::move(*strengths);
  }

  Comm comm_;
  ClusterTree tree_;
  HMatrix potentials_;
  HMatrixSolver velocities_;
  Vector areas_;  ///< by the rows of a multivector
};

}  // namespace

std::unique_ptr<PanelMass> hmatrix_source_method(const WettedSurface& surface, Comm comm) {
  const Phase phase("compress");
  return std::make_unique<HMatrixSources>(surface, SourceInfluences(surface), comm);
}

}  // namespace wetmodes

#include "analysis/estimate/finer_structure.hpp"

#include "structure/assembly/node_rows.hpp"
#include "structure/constraints/constraint_equations.hpp"

namespace wetmodes {
namespace {

SparseMatrix interpolation_matrix(const std::optional<FinerModel>& finer, const Part& fine,
                                  const Part& coarse, Comm comm) {
  std::vector<Index> nodes(fine.own_nodes.size());
  std::ranges::transform(fine.own_nodes, nodes.begin(), &OwnNode::index);
  const auto asked = gather(comm, nodes);
  const auto terms = scatter(comm, [&](int rank) {
    std::vector<SparseBlocks::Block> own;
    for (Index row = 0; finer && row < std::ssize(asked[rank]); ++row) {
      for (const auto& [parent, map] : finer->interpolation(asked[rank][row])) {
        own.push_back({row, parent, map});
      }
    }
    return own;
  });

  SparseBlocks blocks;
  for (const auto& [row, parent, map] : terms) {
    const OwnNode& own = fine.own_nodes[row];
    blocks.add(fine.places.begin + row, parent,
               kept_components(own.eliminated) * node_to_basic(own.node.axes).transpose() * map);
  }
  return {comm, fine.places, coarse.result_nodes, std::move(blocks)};
}

std::vector<FluidDomain> on_finer_nodes(const std::optional<FinerModel>& finer,
                                        std::vector<FluidDomain> domains,
                                        FinerModel::Sampling sampling, Comm comm) {
  for (FluidDomain& domain : domains) {
    domain.surface.weights = from_root(comm, [&] {
      return finer ? finer->weights_for(domain.surface, sampling) : std::vector<PanelWeight>();
    });
  }
  return domains;
}

Vector column_products(const Matrix& left, const Matrix& right) {
  return left.cwiseProduct(right).colwise().sum();
}

}  // namespace

FinerStructure::FinerStructure(const std::optional<FinerModel>& finer, const Structure& coarse,
                               const std::vector<FluidDomain>& domains, const WetMass::Flows& flows)
    : coarse_(coarse),
      structure_(finer ? assemble_structure(finer->model(), coarse.mass.comm())
                       : assemble_structure(Model(), coarse.mass.comm())),
      interpolation_(interpolation_matrix(finer, structure_.part, coarse.part, coarse.mass.comm())),
      factor_(structure_.stiffness, structure_.mass),
      moving_(on_finer_nodes(finer, domains, FinerModel::Sampling::centroid, coarse.mass.comm())),
      pressing_(on_finer_nodes(finer, domains, FinerModel::Sampling::spread, coarse.mass.comm())),
      mass_(structure_, moving_, flows, {}),
      pressures_(structure_, pressing_, flows, {}),
      volume_changes_(pressures_.volume_changes()) {
  // Holds motions with neither stiffness nor mass, such as the twist of a free line of bars.
  factor_.set_diagonal((structure_.mass.diagonal().array() == 0)
                           .select(1e-12 * structure_.stiffness.diagonal().cwiseAbs(), 0));
}

Eigenpairs FinerStructure::relax(const Modes& modes, double shift) {
  const Comm comm = structure_.mass.comm();
  const bool is_wet = modes.impulses.rows() > 0;
  const Vector factors = modes.values.array() + shift;
  Matrix loads = structure_.mass.times(
      interpolation_.times(coarse_.expansion.times(Matrix(modes.vectors * factors.asDiagonal()))));
  if (is_wet) {
    pressures_.add_forces(Matrix(modes.impulses * modes.values.asDiagonal()), loads);
    add_product(loads, 1, volume_changes_, modes.constraint_forces);
  }

  factor_.factorise(shift);
  Eigenpairs relaxed{.vectors = factor_.solve(loads)};
  const Matrix& motions = relaxed.vectors;
  Vector kinetic = column_products(motions, structure_.mass.times(motions));
  Vector strain = column_products(motions, loads) - shift * kinetic;
  if (is_wet) {
    // What a sealed tank's change of volume has gained is taken back.
    strain -= 2 * column_products(product(volume_changes_, motions, Transposed::yes),
                                  modes.constraint_forces);
  }
  comm.sum_in_place(kinetic);
  comm.sum_in_place(strain);
  if (is_wet) {
    const Matrix velocities = mass_.velocities(motions);
    kinetic += column_products(velocities, mass_.impulses(velocities));
  }
  relaxed.values = strain.cwiseQuotient(kinetic);
  return relaxed;
}

Matrix FinerStructure::whole_motion(const MatrixView& unknowns) const {
  return gather_nodes(structure_.mass.comm(), structure_.expansion.times(unknowns));
}

}  // namespace wetmodes

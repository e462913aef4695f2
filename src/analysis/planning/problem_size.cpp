#include "analysis/planning/problem_size.hpp"

#include <algorithm>

#include "algebra/eigen/spectrum_slicing.hpp"

namespace wetmodes {

ProblemSize problem_size(const std::vector<FluidDomain>& domains) {
  ProblemSize size;
  for (const FluidDomain& domain : domains) {
    const auto sides =
        static_cast<double>(std::ranges::count_if(domain.surface.panels, &Panel::two_sided));
    const double panels = domain.surface.size();
    size.flows.push_back({domain.facts.method, panels, panels - sides / 2,
                          static_cast<double>(domain.surface.images().size()),
                          domain.facts.compressed});
  }
  return size;
}

ProblemSize problem_size(const Structure& structure, const SparseFactor& factor, int modes,
                         const std::vector<FluidDomain>& domains) {
  ProblemSize size = problem_size(domains);
  size.dofs = structure.stiffness.size();
  size.matrix_entries = structure.stiffness.stored_entries() + structure.mass.stored_entries();
  size.factor_entries = factor.entries();
  size.factor_operations = factor.operations();
  size.modes = modes;

  const Mesh& mesh = structure.part.mesh;
  const Comm comm = structure.mass.comm();
  const double solids = comm.sum(static_cast<double>(mesh.solids.size()));
  const auto is_shell = [&](const Shell& shell) { return !mesh.is_solid_face(shell); };
  const double shells = comm.sum(static_cast<double>(std::ranges::count_if(mesh.shells, is_shell)));
  const double share = solids > 0 ? solids / (solids + shells) : 0;
  size.finer_entries = std::lerp(size.finer_entries, 8.0, share);
  size.finer_factor_entries = std::lerp(size.finer_factor_entries, 16.0, share);
  size.finer_factor_operations = std::lerp(size.finer_factor_operations, 64.0, share);
  return size;
}

double hmatrix_entries(double panels) {
  return panels * std::min(panels, 130 * std::log2(1 + panels / 100));
}

SearchSize::SearchSize(const ProblemSize& size) {
  const double slice = std::min<double>(size.modes, EigenRequest().slice_size);
  slices = std::ceil(std::max(size.modes / EigenRequest().slice_size, 1.0));
  lanczos = 2.7 * size.modes + 130;
  basis = 3.3 * slice + 130;

  double panels = 0;
  for (const auto& flow : size.flows) {
    panels += flow.panels;
  }
  if (panels > 0 && slices == 1) {
    updates = 3 * size.modes + 140;
  } else {
    surface = std::min(0.8 * panels, 2.5 * size.modes);
  }
}

}  // namespace wetmodes

#include <algorithm>

#include "fluid/surface/surface_checks.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {

void check_resolution(const WettedSurface& surface, const std::string& fluid, const Matrix& motions,
                      const Vector& shares) {
  // A sine wave of n elements gives a mean squared step between neighbouring triangles
  // of about 7 / n² of its mean square.
  constexpr double roughest = 7.0 / 16;
  constexpr double least_share = 0.05;

  const Neighbours neighbours = edge_neighbours(surface);
  const Vector areas = surface.areas();
  Matrix steps = Matrix::Zero(motions.rows(), motions.cols());
  for (Index panel = 0; panel < surface.size(); ++panel) {
    for (const auto& [next, corner] : neighbours[panel]) {
      if (next != no_index &&
          surface.triangle(next).normal().dot(surface.triangle(panel).normal()) > 0.9) {
        steps.row(panel) += areas[panel] / 3 * (motions.row(next) - motions.row(panel)).cwiseAbs2();
      }
    }
  }

  std::vector<Id> modes;
  std::vector<Index> panels;
  for (Index mode = 0; mode < motions.cols(); ++mode) {
    if (shares[mode] > least_share &&
        steps.col(mode).sum() > roughest * areas.dot(motions.col(mode).cwiseAbs2())) {
      modes.push_back(mode + 1);
      steps.col(mode).maxCoeff(&panels.emplace_back());
    }
  }
  if (!modes.empty()) {
    warn(
        "fluid '{}': wet modes {} have fewer than about four elements to a wavelength, worst at "
        "elements {}; refine the mesh there",
        fluid, list_ids(modes), list_ids(surface.elements_of(panels)));
  }
}

}  // namespace wetmodes

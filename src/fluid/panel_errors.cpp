#include "fluid/panel_errors.hpp"

#include <numbers>

#include "fluid/source/panel_kernel.hpp"
#include "fluid/surface/components.hpp"

namespace wetmodes {
namespace {

/// Galerkin's method takes a panel's velocity and potential as even, which costs a wave of number k
/// twice k² h² / 36. The mean squared step to a triangle's neighbours is 7 k² h² / 4π² of the
/// wave's mean square.
constexpr double galerkin_smearing = 2 * std::numbers::pi * std::numbers::pi / 63;

/// Where the flow is singular, the factors are fitted to rigid and waving plates and boxes. These
/// are for each length of edge, and the squared step in potential across it.
constexpr double sources_at_sharp_edge = -0.13;
constexpr double galerkin_at_free_edge = 0.46;
constexpr double galerkin_at_right_angle = 0.15;
/// These are on the missed flux around a sharp edge, and on the work of a panel at a free surface.
constexpr double sharp_share_of_flux = 2.0 / 3;
constexpr double sources_at_waterline = -0.25;

bool turns_sharply(const Triangle& one, const Triangle& other) {
  return one.normal().dot(other.normal()) < 0.9;
}

/// A product of values on two panels, and its factor.
struct PanelPair {
  Index first = 0;
  Index second = 0;
  double factor = 0;
};

/// The flux of a unit source on one triangle through another, less what the velocity at the
/// other's centroid makes of it.
double missed_flux(const Triangle& source, const Triangle& target) {
  const double velocity =
      exact_influence(SourcePanel(source), target.centroid(), target.normal()).velocity;

  // The solid angle is bounded, so the centroids of sixteen equal parts integrate it well.
  constexpr int parts = 4;
  double angles = 0;
  const auto add_at = [&](double along, double across) {
    angles += target.solid_angle(source.corners[0] +
                                 (along * source.edge(0) - across * source.edge(2)) / parts);
  };
  for (int row = 0; row < parts; ++row) {
    for (int step = 0; step < parts - row; ++step) {
      add_at(step + 1.0 / 3, row + 1.0 / 3);
      if (step > 0) {
        add_at(step - 1.0 / 3, row + 2.0 / 3);
      }
    }
  }
  return -source.area() * angles / (parts * parts) - velocity * target.area();
}

/// Targets and sources that share a corner and lie in different planes.
std::vector<PanelPair> missed_fluxes(const WettedSurface& surface) {
  std::vector<std::vector<Index>> around(surface.vertices.size());
  for (Index panel = 0; panel < surface.size(); ++panel) {
    for (const Index vertex : surface.panels[panel].vertices) {
      if (surface.panels[panel].offset == 0) {
        around[vertex].push_back(panel);
      }
    }
  }

  std::vector<PanelPair> pairs;
  std::vector<Index> last_target(surface.size(), no_index);
  for (Index target = 0; target < surface.size(); ++target) {
    const Triangle own = surface.triangle(target);
    for (const Index vertex : surface.panels[target].vertices) {
      for (const Index source : around[vertex]) {
        const Triangle other = surface.triangle(source);
        if (std::exchange(last_target[source], target) != target &&
            surface.panels[target].offset == 0 &&
            !own.normal().cross(other.normal()).isZero(1e-6)) {
          pairs.push_back(
              {target, source,
               (turns_sharply(own, other) ? sharp_share_of_flux : 1) * missed_flux(other, own)});
        }
      }
    }
  }
  return pairs;
}

/// The factor on the squared step in potential across an edge at which the surface turns.
double edge_factor(const Triangle& own, const Triangle& next, bool is_free, bool by_sources) {
  if (!is_free && own.normal().dot(next.centroid() - own.centroid()) >= 0) {
    return 0;  // the flow stagnates in a hollow corner
  }
  const double right_angles =
      std::acos(std::clamp(own.normal().dot(next.normal()), -1.0, 1.0)) / (std::numbers::pi / 2);
  const double growth =
      std::pow(right_angles, std::log2(galerkin_at_free_edge / galerkin_at_right_angle));
  return by_sources ? sources_at_sharp_edge * std::min(growth, 1.0)
                    : galerkin_at_right_angle * growth;
}

}  // namespace

Vector missing_added_mass(const WettedSurface& surface, const Matrix& velocities,
                          const Matrix& potentials, const Matrix& strengths) {
  const bool by_sources = strengths.rows() > 0;
  const ConnectedComponents components(surface);

  // Each edge is met from both of its panels. A free surface mirrors its panel with the other sign.
  std::vector<PanelPair> smooth;
  std::vector<PanelPair> sharp;
  Vector vented = Vector::Zero(surface.size());
  for (Index panel = 0; panel < surface.size(); ++panel) {
    const Triangle own = surface.triangle(panel);
    const double smeared = galerkin_smearing * own.area() / 3;
    for (int corner = 0; corner < 3; ++corner) {
      const Index next = components.neighbours()[panel][corner].panel;
      if (components.is_vented(panel, corner)) {
        vented[panel] += by_sources ? sources_at_waterline * own.area() : 4 * smeared;
      }
      if (next == no_index) {
        continue;
      }
      if (const Triangle other = surface.triangle(next); turns_sharply(own, other)) {
        const bool is_free = next == surface.panels[panel].twin;
        sharp.push_back(
            {panel, next,
             own.edge(corner).norm() / 2 * edge_factor(own, other, is_free, by_sources)});
      } else if (!by_sources) {
        smooth.push_back({panel, next, smeared});
      }
    }
  }
  const auto fluxes = by_sources ? missed_fluxes(surface) : std::vector<PanelPair>();

  Vector missing(velocities.cols());
  for (Eigen::Index column = 0; column < missing.size(); ++column) {
    const auto velocity = velocities.col(column);
    const auto potential = potentials.col(column);
    double sum = vented.dot(velocity.cwiseProduct(potential));
    for (const auto& [own, next, factor] : smooth) {
      sum += factor * (potential[own] - potential[next]) * (velocity[own] - velocity[next]);
    }
    for (const auto& [own, next, factor] : sharp) {
      sum += factor * std::pow(potential[own] - potential[next], 2);
    }
    for (const auto& [target, source, flux] : fluxes) {
      sum -= potential[target] * flux * strengths(source, column);
    }
    missing[column] = sum;
  }
  return missing;
}

}  // namespace wetmodes

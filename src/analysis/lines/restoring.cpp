#include "analysis/lines/restoring.hpp"

#include <Eigen/LU>
#include <map>
#include <set>

#include "analysis/naming/node_roles.hpp"
#include "fluid/hydrostatics/hydrostatics.hpp"
#include "model/shapes/shell_shape.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

/// ρ g ∫ w² over the wet plating's plan, which for rigid motions is the waterplane's.
void add_plating_springs(const Mesh& mesh, const WettedSurface& surface, double weight,
                         std::map<std::pair<Index, Index>, Mat3>& springs) {
  const Vec3 up = surface.to_basic.linear().col(2);
  for (Index index = 0; index < surface.size(); ++index) {
    const Panel& panel = surface.panels[index];
    const Shell& shell = surface.shell(mesh, index);
    const double plan = -surface.triangle(index).area_vector().z();
    for (int edge = 0; edge < 3 && plan != 0; ++edge) {
      const Vector shares =
          shape_values(shell.shape, (panel.places[edge] + panel.places[(edge + 1) % 3]) / 2);
      for (Index pair = 0; pair < shares.size() * shares.size(); ++pair) {
        const auto [row, column] = std::div(pair, static_cast<Index>(shares.size()));
        if (const std::pair nodes(shell.nodes()[row], shell.nodes()[column]);
            nodes.first <= nodes.second) {
          springs.try_emplace(nodes, Mat3::Zero()).first->second +=
              weight * plan / 3 * shares[row] * shares[column] * up * up.transpose();
        }
      }
    }
  }
}

/// The firm node that lies farthest towards each corner of the model.
std::set<Index> corner_nodes(const Mesh& mesh) {
  const auto roles = node_roles(mesh);
  const auto box = bounds(mesh);
  const Vec3 scales = box.sizes().cwiseMax(1e-6 * box.diagonal().norm()).cwiseInverse();
  std::array<std::pair<double, Index>, 8> best;
  best.fill({-HUGE_VAL, 0});

  for (Index node = 0; node < std::ssize(roles); ++node) {
    const Mat3& firmness = roles[node].firmness;
    const bool is_firm = firmness.determinant() > 1e-3 * std::pow(firmness.trace(), 3);
    const Vec3 place = scales.cwiseProduct(mesh.position(node) - box.center());
    for (int corner = 0; corner < 8 && roles[node].property != 0; ++corner) {
      const Vec3 towards((corner & 1) != 0 ? 1 : -1, (corner & 2) != 0 ? 1 : -1,
                         (corner & 4) != 0 ? 1 : -1);
      best[corner] = std::max(best[corner], {place.dot(towards) + (is_firm ? 1 : 0), node});
    }
  }

  std::set<Index> nodes;
  for (const auto& [score, node] : best) {
    nodes.insert(node);
  }
  return nodes;
}

}  // namespace

void add_coupling(Mesh& mesh, Index first, Index second, const Mat6& stiffness) {
  if (!stiffness.isZero(0)) {
    mesh.couplings.push_back({0, {first, first == second ? no_index : second}, stiffness});
  }
}

Mat3 add_waterplane(Mesh& mesh, const std::vector<PlacedFluid>& placed, const MassProperties& mass,
                    double gravity) {
  std::map<std::pair<Index, Index>, Mat3> springs;
  Mat3 turning = Mat3::Zero();
  for (const PlacedFluid& each : placed) {
    const Fluid& fluid = each.fluid;
    const WettedSurface& surface = each.surface;
    const auto [volume, moment, waterplane] = hydrostatics(surface);
    const double weight = fluid.density * gravity;
    const double rise = moment.z() - volume * (surface.to_basic.inverse() * mass.centre).z();
    Mat3 own = weight * rise * Vec3(1, 1, 0).asDiagonal();

    if (volume > 0 && fluid.waterline) {
      add_plating_springs(mesh, surface, weight, springs);
    } else if (fluid.waterline && waterplane(0, 0) < -1e-9 * surface.areas().sum()) {
      // A tank's surface keeps its volume as it tilts.
      const Mat3 tilt = waterplane - waterplane.col(0) * waterplane.row(0) / waterplane(0, 0);
      own.topLeftCorner<2, 2>() +=
          weight * (Mat2() << tilt(2, 2), -tilt(1, 2), -tilt(1, 2), tilt(1, 1)).finished();
    }
    turning += surface.to_basic.linear() * own * surface.to_basic.linear().transpose();
  }

  if (springs.empty()) {
    throw InputError("mooring.hydrostatics needs a hull that floats; give the sea a waterline");
  }
  for (const auto& [nodes, spring] : springs) {
    Mat6 block = Mat6::Zero();
    block.topLeftCorner<3, 3>() = spring;
    add_coupling(mesh, nodes.first, nodes.second, block);
  }
  return turning;
}

void add_turning_stiffness(Mesh& mesh, const Mat3& stiffness) {
  const std::set<Index> nodes = corner_nodes(mesh);
  const auto box = bounds(mesh);

  // The nodes' own rotations count only where their translations tell nothing, as on one line.
  Vec6 weights = Vec6::Ones();
  weights.tail<3>().fill(box.diagonal().isZero(0) ? 1 : 1e-12 * box.diagonal().squaredNorm());
  const auto link_to = [&](Index node) { return rigid_link(mesh.position(node) - box.center()); };
  Mat6 gram = Mat6::Zero();
  for (const Index node : nodes) {
    gram += link_to(node).transpose() * weights.asDiagonal() * link_to(node);
  }
  const auto turn_by = [&](Index node) -> Eigen::Matrix<double, 3, 6> {
    return (gram.inverse() * link_to(node).transpose() * weights.asDiagonal()).bottomRows<3>();
  };

  for (auto first = nodes.begin(); first != nodes.end(); ++first) {
    for (auto second = first; second != nodes.end(); ++second) {
      add_coupling(mesh, *first, *second,
                   turn_by(*first).transpose() * stiffness * turn_by(*second));
    }
  }
}

}  // namespace wetmodes

#include "fluid/hydrostatics/floating.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <numbers>

#include "fluid/hydrostatics/hydrostatics.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

constexpr double degree = std::numbers::pi / 180;

Eigen::Isometry3d turn_about(const Vec3& pivot, const Mat3& turn) {
  Eigen::Isometry3d motion = Eigen::Isometry3d::Identity();
  motion.linear() = turn;
  motion.translation() = pivot - turn * pivot;
  return motion;
}

Eigen::Isometry3d tilted_frame(const Mesh& mesh, const Fluid& fluid) {
  if (fluid.trim == 0 && fluid.heel == 0) {
    return fluid.frame;
  }
  Mat3 axes;
  axes.col(2) = Vec3(-std::tan(fluid.trim * degree), std::tan(fluid.heel * degree), 1).normalized();
  axes.col(1) = axes.col(2).cross(Vec3::UnitX()).normalized();
  axes.col(0) = axes.col(1).cross(axes.col(2));
  return fluid.frame *
         turn_about({plating_box(mesh, fluid).center().x(), 0, fluid.waterline.value_or(0)}, axes);
}

std::vector<PlacedFluid> place_tilted(const Mesh& mesh, WettingSearch& search,
                                      std::vector<Fluid> fluids) {
  Mat3 level = Mat3::Identity();
  for (auto& fluid : fluids) {
    const Mat3 upright = fluid.frame.linear();
    fluid.frame = tilted_frame(mesh, fluid);
    if (fluid.trim != 0 || fluid.heel != 0) {
      level = fluid.frame.linear() * upright.transpose();
    }
  }

  std::vector<PlacedFluid> placed;
  for (auto& fluid : fluids) {
    if (fluid.wetting == Wetting::compartment) {
      Vec3 pivot = fluid.frame.inverse() * fluid.inside;
      pivot.z() = fluid.waterline.value_or(pivot.z());
      fluid.frame = turn_about(fluid.frame * pivot, level) * fluid.frame;
    }
    placed.push_back(search.place(placed.size(), fluid));
  }
  return placed;
}

struct FloatingStep {
  /// Of the surface: its rise at the origin of `to_basic`, and its slopes along x and y.
  Vec3 change;
  Eigen::Isometry3d to_basic;
  bool stable = true;
};

/// Newton's step towards floating. Nothing if the hull has no waterplane there.
std::optional<FloatingStep> floating_step(const std::vector<PlacedFluid>& placed, std::size_t index,
                                          const MassProperties& mass) {
  const Fluid& sea = placed[index].fluid;
  const WettedSurface& hull = placed[index].surface;
  const Eigen::Isometry3d& to_basic = hull.to_basic;
  Mat3 stiffness = sea.density * hydrostatics(hull).waterplane;
  if (!(stiffness(0, 0) > 1e-6 * sea.density * hull.areas().sum())) {
    return std::nullopt;
  }

  // Buoyancy less weight, with its first moments.
  Eigen::Vector4d excess = -mass.total * (to_basic.inverse() * mass.centre).homogeneous();
  for (const PlacedFluid& each : placed) {
    const Hydrostatics domain = hydrostatics(each.surface);
    excess +=
        each.fluid.density * (to_basic.inverse() * each.surface.to_basic).matrix() *
        Eigen::Vector4d(domain.moment.x(), domain.moment.y(), domain.moment.z(), domain.volume);
  }

  Vec3 residual(excess[3], excess[0], excess[1]);
  for (const int axis : {0, 1}) {
    stiffness(axis + 1, axis + 1) += excess[2];
    if (is_halved(sea, axis)) {
      stiffness.row(axis + 1) = Vec3::Unit(axis + 1);
      residual[axis + 1] = 0;
    }
  }
  return FloatingStep{
      -stiffness.inverse() * residual, to_basic,
      stiffness.topLeftCorner<2, 2>().determinant() > 0 && stiffness.determinant() > 0};
}

std::vector<PlacedFluid> place_floating(const Mesh& mesh, WettingSearch& search,
                                        std::vector<Fluid> fluids, std::size_t index,
                                        const MassProperties& mass) {
  // The moments are taken about the hull's middle, since the origin may be miles away.
  Fluid& sea = fluids[index];
  Vec3 shift = Vec3::Zero();
  for (const int axis : {0, 1}) {
    if (!is_halved(sea, axis)) {
      shift[axis] = plating_box(mesh, sea).center()[axis];
    }
  }
  sea.frame.translate(shift);
  for (const int axis : {0, 1}) {
    sea.mirror_places[axis] -= sea.mirrors[axis] == Mirror::none ? 0 : shift[axis];
  }

  const auto box = plating_box(mesh, sea);
  const double keel = box.min().z();
  double draught = 0.2371 * box.sizes().z();  // at the middle of the box

  for (int attempt = 0; attempt < 60 && !mesh.shells.empty(); ++attempt) {
    sea.waterline = keel + draught + std::tan(sea.heel * degree) * box.center().y();
    auto placed = place_tilted(mesh, search, fluids);
    const auto step = floating_step(placed, index, mass);
    if (!step) {
      draught *= 0.8;
      continue;
    }

    const Vec3 middle = step->to_basic.inverse() *
                        (sea.frame * Vec3(box.center().x(), box.center().y(), keel + draught));
    const double rise = step->change.dot(Vec3(1, middle.x(), middle.y()));
    const double reach =
        std::abs(rise) + step->change.tail<2>().cwiseAbs().dot(box.sizes().head<2>()) / 2;
    // The snapping of nodes to the waterline can keep the last digits from settling.
    if (reach < (attempt < 30 ? 1e-9 : 1e-4) * box.sizes().z()) {
      if (!step->stable) {
        warn(
            "the model would capsize from where it floats in fluid '{}': its metacentric height is "
            "negative; check the heights of its masses",
            sea.name);
      }

      // The waterline is told where the case's second coordinate is zero.
      Fluid& found = placed[index].fluid;
      const double drop = std::tan(sea.heel * degree) * shift.y();
      found.frame.translate(Vec3(0, 0, -drop));
      *found.waterline += drop;
      return placed;
    }

    const double share = std::min(1.0, 0.2 * box.sizes().z() / reach);
    draught = std::max(draught + share * rise, draught / 4);
    sea.trim = std::clamp(sea.trim + share * step->change[1] / degree, -45.0, 45.0);
    sea.heel = std::clamp(sea.heel - share * step->change[2] / degree, -45.0, 45.0);
  }

  // A leak is the likeliest cause, and shows best when the hull lies deep.
  sea.trim = sea.heel = 0;
  for (const double share : {0.9, 0.6, 0.3}) {
    sea.waterline = keel + share * box.sizes().z();
    search.check_for_leaks(sea);
  }
  throw InputError(
      "the model does not float in fluid '{}' with its mass of {:g}; check the masses and the "
      "units of the densities, and that a half model has its mirror",
      sea.name, mass.total);
}

}  // namespace

Eigen::AlignedBox3d plating_box(const Mesh& mesh, const Fluid& fluid) {
  const Eigen::Isometry3d to_fluid = fluid.frame.inverse();
  Eigen::AlignedBox3d box;
  for (const auto& shell : mesh.shells) {
    for (const Index node : shell.nodes()) {
      box.extend(to_fluid * mesh.position(node));
    }
  }
  return box;
}

bool is_halved(const Fluid& sea, int axis) {
  return sea.mirrors[axis] != Mirror::none && sea.mirror_places[axis] == 0;
}

std::vector<PlacedFluid> place_fluids(const Model& model, const MassProperties& mass) {
  WettingSearch search(model.mesh, model.fluids);
  const auto sea = std::ranges::find(model.fluids, true, &Fluid::floats);
  auto placed = sea == model.fluids.end() ? place_tilted(model.mesh, search, model.fluids)
                                          : place_floating(model.mesh, search, model.fluids,
                                                           sea - model.fluids.begin(), mass);
  search.check(placed);
  std::erase_if(placed, [](const PlacedFluid& each) { return each.is_empty_tank; });
  return placed;
}

}  // namespace wetmodes

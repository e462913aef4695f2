#include "analysis/lines/moored_ship.hpp"

#include <algorithm>
#include <map>
#include <numbers>

#include "algebra/dense/small_eigen.hpp"
#include "analysis/lines/line_results.hpp"
#include "analysis/lines/restoring.hpp"
#include "cable/statics/vessel.hpp"
#include "fluid/hydrostatics/floating.hpp"
#include "structure/assembly/model_facts.hpp"
#include "wetmodes/analysis/added_mass.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// Adds the lines' stiffness among their nodes, and their pull, in the axes of a ship that has
/// turned so. Returns what that pull adds against a turn about `centre`.
Mat3 add_lines(const Equilibrium& lines, const Mat3& turn, const Vec3& centre, Model& model) {
  const auto& points = lines.system().points;
  std::map<Index, Index> slots;
  for (const LinePoint& point : points) {
    if (point.kind == PointKind::vessel) {
      slots.try_emplace(point.node, slots.size());
    }
  }

  const Eigen::Matrix3Xd loads = lines.loads();
  Matrix motions = Matrix::Zero(loads.size(), dofs_per_node * std::ssize(slots));
  Mat3 turning = Mat3::Zero();
  for (Index index = 0; index < loads.cols(); ++index) {
    if (const LinePoint& point = points[index]; point.kind == PointKind::vessel) {
      const Eigen::Matrix<double, 3, 6> link =
          turn * rigid_link(*point.position - model.mesh.position(point.node)).topRows<3>();
      motions.block<3, 6>(3 * index, dofs_per_node * slots[point.node]) = link;
      turning -= cross_matrix(turn.transpose() * loads.col(index)) *
                 cross_matrix(*point.position - centre);
      for (LoadCase& load_case : model.load_cases) {
        if (!load_case.gravity.isZero(0)) {
          load_case.node_loads.push_back({point.node, link.transpose() * loads.col(index)});
        }
      }
    }
  }

  // Drag makes it a little unsymmetric.
  const Matrix stiffness = product(motions, lines.stiffness_in(motions), Transposed::yes);
  const Matrix symmetric = (stiffness + stiffness.transpose()) / 2;
  for (auto first = slots.begin(); first != slots.end(); ++first) {
    for (auto second = first; second != slots.end(); ++second) {
      add_coupling(model.mesh, first->first, second->first,
                   symmetric.block<6, 6>(6 * first->second, 6 * second->second));
    }
  }
  return (turning + turning.transpose()) / 2;
}

void warn_of_drift(const Equilibrium& lines, const VesselResult& vessel) {
  double pull = 0;
  for (Index line = 0; line < std::ssize(lines.system().lines); ++line) {
    pull = std::max(pull, lines.end_forces(line)[1].head<2>().norm());
  }
  if (const double net = vessel.force.head<2>().norm();
      !lines.system().vessel.load && net > 0.05 * pull) {
    warn(
        "the lines pull the ship sideways with {:.4g} where it is drawn; give mooring.vessel.load, "
        "if only zeros, to take their stiffness where it would come to rest",
        net);
  }
}

/// Of surge, sway and yaw, those that a half model has.
std::vector<int> slow_dofs(const Model& model) {
  const auto halved =
      std::ranges::find_if(model.fluids, [](const Fluid& fluid) { return is_halved(fluid, 1); });
  if (halved == model.fluids.end()) {
    return {0, 1, 5};
  }
  return halved->mirrors[1] == Mirror::symmetric ? std::vector{0} : std::vector{1, 5};
}

}  // namespace

std::optional<MooredShip> MooredShip::of(const Model& model, Comm comm) {
  if (!comm.any(comm.is_root() && model.mooring)) {
    return std::nullopt;
  }
  return MooredShip(model, comm);
}

MooredShip::MooredShip(const Model& model, Comm comm) : comm_(comm), model_(model) {
  const Phase phase("mooring");
  rigid_mass_ = rigid_mass_of(model, comm);
  const MassProperties mass = mass_properties(rigid_mass_);

  comm.on_root([&] {
    const LineSystem& system = *model.mooring;
    Mat3 turning = Mat3::Zero();
    if (!system.lines.empty()) {
      Equilibrium lines(system);
      const Vec6 offset = find_offset(lines);
      lines.check_lines();
      lines_ = describe_lines(lines, offset);
      if (!lines_.vessel) {
        throw InputError("no line holds the structure; give a mooring.point a node");
      }
      warn_of_drift(lines, *lines_.vessel);

      Mat6 axes = Mat6::Zero();
      axes.topLeftCorner<3, 3>() = axes.bottomRightCorner<3, 3>() = vessel_pose(offset).linear();
      rigid_stiffness_ = axes.transpose() * lines_.vessel->stiffness * axes;
      turning = add_lines(lines, vessel_pose(offset).linear(), mass.centre, model_);
    }

    // Without the buoyancy that answers their downward pull, the lines' share in roll and pitch
    // has no meaning.
    turning = system.hydrostatics
                  ? Mat3(turning + add_waterplane(model_.mesh, place_fluids(model, mass), mass,
                                                  system.gravity))
                  : Mat3(Vec3(0, 0, turning(2, 2)).asDiagonal());
    add_turning_stiffness(model_.mesh, turning);
  });
}

std::vector<SlowMode> MooredShip::slow_modes(const RunControl& control) const {
  if (!comm_.any(lines_.vessel.has_value())) {
    return {};
  }
  const Phase phase("slow modes");
  Mat6 mass = rigid_mass_;
  if (comm_.any(comm_.is_root() && !model_.fluids.empty())) {
    Model lidded = model_;
    lidded.extras = {};
    for (Fluid& fluid : lidded.fluids) {
      fluid.rigid_lid = has_surface(fluid);
    }
    for (const auto& fluid : solve_added_mass(lidded, comm_, control).fluids) {
      mass += fluid.added_mass;
    }
  }

  std::vector<SlowMode> modes;
  comm_.on_root([&] {
    // About the centre of all that mass, yaw is as free of the others as it can be.
    const std::vector<int> kept = slow_dofs(model_);
    const Mat6 link =
        rigid_link({-mass(1, 5) / mass(1, 1), kept.size() == 3 ? mass(0, 5) / mass(0, 0) : 0, 0});
    const Matrix own_mass = Mat6(link.transpose() * mass * link)(kept, kept);
    const Matrix stiffness = Mat6(link.transpose() * rigid_stiffness_ * link)(kept, kept);
    const auto spectrum = symmetric_spectrum((stiffness + stiffness.transpose()) / 2, own_mass);

    for (Index mode = 0; spectrum && mode < spectrum->values.size(); ++mode) {
      Index largest = 0;
      spectrum->vectors.col(mode).cwiseAbs2().cwiseProduct(own_mass.diagonal()).maxCoeff(&largest);
      modes.push_back({kept[largest] == 0   ? "surge"
                       : kept[largest] == 1 ? "sway"
                                            : "yaw",
                       2 * std::numbers::pi / std::sqrt(std::max(spectrum->values[mode], 0.0))});
    }
  });
  return modes;
}

}  // namespace wetmodes

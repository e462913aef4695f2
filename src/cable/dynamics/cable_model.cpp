#include "cable/dynamics/bar_cable.hpp"
#include "cable/dynamics/linear_cable.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

/// Waves leave each end and never return, so it is a dashpot: Wolfschluckner, 2013, 3-66, and the
/// same across.
class EndlessString : public CableModel {
 public:
  EndlessString(const Equilibrium& rest, Index line)
      : at_rest_(rest.end_forces(line)), forces_(at_rest_) {
    const LineType& type = rest.system().types[rest.system().lines[line].type];
    for (int end = 0; end < 2; ++end) {
      const double tension = at_rest_[end].norm();
      const Mat3 axial = at_rest_[end] * at_rest_[end].transpose() / (tension * tension);
      impedances_[end] = std::sqrt(tangent_stiffness(type, tension) * type.mass) * axial +
                         std::sqrt(tension * type.mass) * (Mat3::Identity() - axial);
    }
  }

  EndForces try_step(const EndMotions& ends) override {
    tried_ = ends;
    return {at_rest_[0] - impedances_[0] * ends[0].col(1),
            at_rest_[1] - impedances_[1] * ends[1].col(1)};
  }

  void accept() override {
    const EndForces forces = try_step(tried_);
    for (int end = 0; end < 2; ++end) {
      const Vec3 move = tried_[end].col(0) - displacements_[end];
      energies_.potential -= at_rest_[end].dot(move);
      energies_.dissipated += (at_rest_[end] - (forces[end] + forces_[end]) / 2).dot(move);
      displacements_[end] += move;
    }
    forces_ = forces;
  }

  Energies energies() const override { return energies_; }

  Vec3 displacement_at(double place) const override {
    return (1 - place) * displacements_[0] + place * displacements_[1];
  }

 private:
  EndForces at_rest_;
  EndForces forces_;
  std::array<Mat3, 2> impedances_;
  EndMotions tried_;
  std::array<Vec3, 2> displacements_{Vec3::Zero(), Vec3::Zero()};
  Energies energies_;
};

}  // namespace

double tangent_stiffness(const LineType& type, double tension) {
  return 1 / type.load_strain.inverse().slope_at(tension);
}

double wave_speed(const Equilibrium& rest, Index line) {
  const LineType& type = rest.system().types[rest.system().lines[line].type];
  return std::sqrt(tangent_stiffness(type, rest.end_forces(line)[0].norm()) / type.mass);
}

std::unique_ptr<CableModel> make_cable(const Equilibrium& rest, Index index,
                                       const TransientSettings& settings) {
  const Line& line = rest.system().lines[index];
  const LineType& type = rest.system().types[line.type];
  if (type.mass == 0) {
    throw InputError("line {} has no mass, which motion in time needs; give its type some",
                     line.id);
  }
  const int elements = settings.elements[static_cast<int>(settings.kind)].value_or(line.segments);
  if (settings.kind == CableKind::bars || line.is_strut) {
    return std::make_unique<BarCable>(rest, index, elements, settings);
  }

  const auto [at_a, at_b] = rest.end_forces(index);
  if (rest.length_on_bed(index) > 0 ||
      std::min(at_a.norm(), at_b.norm()) <= 1e-6 * (at_a - at_b).norm()) {
    throw InputError(
        "line {} is slack or lies on the bed, which only the model \"bars\" can follow", line.id);
  }
  if (rest.system().water.density * type.diameter > 0) {
    warn("only the model \"bars\" has the water's drag and added mass");
  }
  if (settings.kind == CableKind::endless_string) {
    return std::make_unique<EndlessString>(rest, index);
  }
  return std::make_unique<LinearCable>(rest, index, elements, settings);
}

}  // namespace wetmodes

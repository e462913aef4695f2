#include "cable/dynamics/bar_cable.hpp"

#include <algorithm>

#include <utility>
#include "cable/water_loads.hpp"

namespace wetmodes {

BarCable::BarCable(const Equilibrium& rest, Index line, int elements,
                   const TransientSettings& settings)
    : water_(rest.system().water),
      type_(rest.system().types[rest.system().lines[line].type]),
      newmark_(settings),
      damping_(settings.damping),
      is_strut_(rest.system().lines[line].is_strut),
      order_(is_strut_ ? 1 : settings.bar_nodes - 1),
      weight_(rest.system().weight_of(type_)) {
  elements = is_strut_ ? 1 : elements;
  const Index nodes = order_ * elements + 1;
  const double length = rest.system().lines[line].length;
  const double spacing = length / (nodes - 1);

  // Lobatto's weights: halves, or Simpson's.
  at_rest_.resize(3, nodes);
  for (Index node = 0; node < nodes; ++node) {
    at_rest_.col(node) = rest.place_on(line, node * spacing).position;
    const double share = order_ == 1 ? 1 : node % 2 == 1 ? 4.0 / 3 : 2.0 / 3;
    stations_.push_back(
        {share * spacing / (node % (nodes - 1) == 0 ? 2 : 1), at_rest_(2, node) <= water_.surface});
  }
  place_gauss_points(rest, line, elements);

  const double stiffness = type_.load_strain.slope_at(0);
  viscosity_ = type_.damping >= 0 ? type_.damping
                                  : -type_.damping * spacing * std::sqrt(stiffness * type_.mass);
  const double heaviness = std::max(std::abs(weight_), 1e-9 * stiffness / length);
  const bool is_given = type_.diameter > 0 && water_.bed_stiffness;
  bed_stiffness_ = is_given ? *water_.bed_stiffness * type_.diameter : heaviness / (1e-5 * length);
  bed_damping_ = type_.diameter > 0 && water_.bed_damping
                     ? *water_.bed_damping * type_.diameter
                     : 2 * std::sqrt(bed_stiffness_ * type_.mass);
  bed_sinking_ = heaviness / bed_stiffness_;

  const EndForces forces = rest.end_forces(line);
  tolerance_ = 1e-10 * (forces[0].norm() + forces[1].norm()) +
               3e-15 * stiffness * (length + at_rest_.cwiseAbs().maxCoeff()) / spacing;
  matrix_ = BandMatrix(3 * nodes, 3 * order_ + 2);
  balance_at_rest(forces);
}

void BarCable::place_gauss_points(const Equilibrium& rest, Index line, int elements) {
  const double each = rest.system().lines[line].length / elements;
  const Curve strains = type_.load_strain.inverse();
  for (int index = 0; index < order_ * elements; ++index) {
    const int element = index / order_;
    const double x = order_ == 1 ? 0 : (2 * (index % 2) - 1) / std::sqrt(3.0);
    GaussPoint point{order_ * element,
                     (order_ == 1 ? Vec3(-1, 1, 0) : Vec3(2 * x - 1, -4 * x, 2 * x + 1)) / each,
                     each / order_};

    // A chord is shorter than its arc, by more than a stiff line stretches. It gets the length that
    // gives it the line's tension.
    const Vec3 slope = slope_of(point, at_rest_);
    const Vec3 tension = rest.place_on(line, each * (element + (1 + x) / 2)).tension;
    const double ratio = slope.norm() / (1 + strains.at(is_strut_ ? tension.dot(slope.normalized())
                                                                  : tension.norm()));
    if (!tension.isZero(0) && std::abs(ratio - 1) < 0.05) {
      point.slopes /= ratio;
      point.length *= ratio;
    }
    gauss_points_.push_back(point);
  }
}

void BarCable::balance_at_rest(const EndForces& forces) {
  const Index last = static_cast<Index>(at_rest_.cols()) - 1;
  loads_ = Eigen::Matrix3Xd::Zero(3, last + 1);
  next_ = {loads_, loads_, loads_, loads_};

  // A node on the bed has sunk as far as it must to be carried.
  const Eigen::Matrix3Xd aloft = imbalance(nullptr);
  for (Index node = 1; water_.bed && node < last; ++node) {
    Station& station = stations_[node];
    station.bed = *water_.bed;
    if (at_rest_(2, node) <= *water_.bed + 1e-6 * station.length) {
      station.bed = at_rest_(2, node) +
                    std::max(weight_ - aloft(2, node) / station.length, 0.0) / bed_stiffness_;
    }
  }

  loads_ = -imbalance(nullptr);
  loads_.col(0) += forces[0];
  loads_.col(last) += forces[1];
  now_ = next_;
  energy_at_rest_ = stored_energy();
}

Vec3 BarCable::slope_of(const GaussPoint& point, const Eigen::Matrix3Xd& values) const {
  Vec3 slope = Vec3::Zero();
  for (int slot = 1; slot <= order_; ++slot) {
    slope +=
        point.slopes[slot] * (values.col(point.first_node + slot) - values.col(point.first_node));
  }
  return slope;
}

void BarCable::add_bar(const GaussPoint& point, const Vec3* rates, Eigen::Matrix3Xd& forces) {
  const Vec3 slope = slope_of(point, positions_);
  const Vec3 speed = slope_of(point, next_.velocities);
  const double stretch = std::max(slope.norm(), 1e-9);
  const Vec3 axis = slope / stretch;
  const double stiffness = type_.load_strain.slope_at(stretch - 1);
  const double viscosity = viscosity_ + damping_.beta * stiffness;

  const double by_law = type_.load_strain.at(stretch - 1);
  const double pulled = by_law + viscosity * axis.dot(speed);
  const bool is_taut = is_strut_ || pulled > 0;
  const double elastic = is_strut_ ? by_law : std::max(by_law, 0.0);
  const double tension = is_taut ? pulled : 0;
  const double sideways = damping_.beta * std::max(elastic, 0.0) / stretch;
  const Vec3 loss = (tension - elastic) * axis + sideways * (speed - axis.dot(speed) * axis);

  for (int row = 0; row <= order_; ++row) {
    const double weight = point.length * point.slopes[row];
    forces.col(point.first_node + row) -= weight * (elastic * axis + loss);
    next_.losses.col(point.first_node + row) -= weight * loss;
  }
  if (rates == nullptr) {
    return;
  }

  const Mat3 axial = axis * axis.transpose();
  const Mat3 own =
      (is_taut ? (*rates)[1] * viscosity + (*rates)[2] * stiffness : 0) * axial +
      ((*rates)[1] * sideways + (*rates)[2] * tension / stretch) * (Mat3::Identity() - axial);
  for (int row = 0; row <= order_; ++row) {
    for (int column = 0; column <= order_; ++column) {
      matrix_.add_block(point.first_node + row, point.first_node + column,
                        point.length * point.slopes[row] * point.slopes[column] * own);
    }
  }
}

void BarCable::add_station(Index node, const Vec3* rates, Eigen::Matrix3Xd& forces) {
  const Station& station = stations_[node];
  const Vec3 velocity = next_.velocities.col(node);
  Vec3 loss = -damping_.alpha * type_.mass * velocity;
  Mat3 mass = type_.mass * Mat3::Identity();
  Mat3 damping = damping_.alpha * mass;

  if (station.is_wet && water_.density * type_.diameter > 0) {
    const Vec3 tangent = (positions_.col(std::min<Eigen::Index>(node + 1, positions_.cols() - 1)) -
                          positions_.col(std::max(node - 1, 0)))
                             .normalized();
    const Mat3 added =
        water_.density * type_.section() *
        (type_.added_mass * Mat3::Identity() +
         (type_.axial_added_mass - type_.added_mass) * tangent * tangent.transpose());
    Mat3 drag_rate;
    loss += line_drag(type_, water_.density, tangent,
                      current_on_line(water_, positions_(2, node), station.length) - velocity,
                      &drag_rate) -
            added * next_.accelerations.col(node);
    mass += added;
    damping += drag_rate;
  }

  // The bed's damping grows in with the sinking, and it never pulls.
  const double sunk = std::max(station.bed - positions_(2, node), 0.0);
  const double bed_damping = bed_damping_ * std::min(sunk / bed_sinking_, 1.0);
  const double pressure = std::max(bed_stiffness_ * sunk - bed_damping * velocity.z(), 0.0);
  loss.z() += pressure - bed_stiffness_ * sunk;

  forces.col(node) += station.length * (loss + bed_stiffness_ * sunk * Vec3::UnitZ() -
                                        type_.mass * next_.accelerations.col(node));
  next_.losses.col(node) += station.length * loss;
  if (rates != nullptr) {
    Mat3 own = (*rates)[0] * mass + (*rates)[1] * damping;
    if (pressure > 0) {
      const double growth = sunk < bed_sinking_ ? -bed_damping_ * velocity.z() / bed_sinking_ : 0;
      own(2, 2) += (*rates)[1] * bed_damping + (*rates)[2] * (bed_stiffness_ + growth);
    }
    matrix_.add_block(node, node, station.length * own);
  }
}

Eigen::Matrix3Xd BarCable::imbalance(const Vec3* rates) {
  positions_ = at_rest_ + next_.displacements;
  next_.losses.setZero();
  if (rates != nullptr) {
    matrix_.clear();
  }
  Eigen::Matrix3Xd forces = loads_;
  for (const GaussPoint& point : gauss_points_) {
    add_bar(point, rates, forces);
  }
  for (Index node = 0; node < forces.cols(); ++node) {
    add_station(node, rates, forces);
  }
  return forces;
}

BandMatrix BarCable::matrix_with(const Vec3& rates) {
  imbalance(&rates);
  return matrix_;
}

bool BarCable::factorise_tangent() {
  const Vec3 rates(1, newmark_.velocity_rate(), newmark_.displacement_rate());
  imbalance(&rates);
  matrix_.hold_block(0);
  matrix_.hold_block(matrix_.size() / 3 - 1);
  is_factored_ = matrix_.factorise();
  return is_factored_;
}

void BarCable::accelerate(const Eigen::Matrix3Xd& change) {
  next_.accelerations += change;
  next_.velocities += newmark_.velocity_rate() * change;
  next_.displacements += newmark_.displacement_rate() * change;
}

EndForces BarCable::try_step(const EndMotions& ends) {
  const auto last = static_cast<Index>(at_rest_.cols()) - 1;
  if (!std::exchange(is_predicted_, true)) {
    is_factored_ = false;
    next_ = now_;
    newmark_.predict(next_.displacements, next_.velocities, now_.accelerations);
    next_.accelerations.setZero();
    accelerate(now_.accelerations);
  }
  for (int end = 0; end < 2; ++end) {
    next_.displacements.col(end * last) = ends[end].col(0);
    next_.velocities.col(end * last) = ends[end].col(1);
    next_.accelerations.col(end * last) = ends[end].col(2);
  }

  const auto inner_size = [&](const Eigen::Matrix3Xd& forces) {
    return forces.middleCols(1, last - 1).norm();
  };
  Eigen::Matrix3Xd forces = imbalance(nullptr);
  residuals_ = {inner_size(forces)};
  const double tolerance = tolerance_ * std::sqrt(last);

  for (int iteration = 0; iteration < 60 && !(residuals_.back() <= tolerance); ++iteration) {
    // A later try differs so little that it starts with the factor of the one before.
    if ((iteration > 0 || !is_factored_) && !factorise_tangent()) {
      break;
    }
    Eigen::Matrix3Xd change = forces;
    change.col(0).setZero();
    change.col(last).setZero();
    matrix_.solve(Vector::Map(change.data(), change.size()));
    accelerate(change);
    forces = imbalance(nullptr);

    // Elements that go slack and taut by turns need shorter steps.
    for (int halving = 0; iteration > 3 && halving < 8 && !(inner_size(forces) < residuals_.back());
         ++halving) {
      change /= 2;
      accelerate(-change);
      forces = imbalance(nullptr);
    }
    residuals_.push_back(inner_size(forces));
  }

  if (!(residuals_.back() <= 1e3 * tolerance)) {
    is_predicted_ = false;
    forces.fill(NAN);
  }
  return {forces.col(0), forces.col(last)};
}

void BarCable::accept() {
  dissipated_ -=
      (now_.losses + next_.losses).cwiseProduct(next_.displacements - now_.displacements).sum() / 2;
  now_ = next_;
  is_predicted_ = false;
}

double BarCable::stored_energy() const {
  const Eigen::Matrix3Xd positions = at_rest_ + now_.displacements;
  double energy = -loads_.cwiseProduct(now_.displacements).sum();
  for (const GaussPoint& point : gauss_points_) {
    const double strain = slope_of(point, positions).norm() - 1;
    energy +=
        point.length * type_.load_strain.integral_to(is_strut_ ? strain : std::max(strain, 0.0));
  }
  for (Index node = 0; node < positions.cols(); ++node) {
    energy += stations_[node].length * bed_stiffness_ / 2 *
              std::pow(std::max(stations_[node].bed - positions(2, node), 0.0), 2);
  }
  return energy;
}

Energies BarCable::energies() const {
  double kinetic = 0;
  for (Index node = 0; node < at_rest_.cols(); ++node) {
    kinetic += type_.mass * stations_[node].length * now_.velocities.col(node).squaredNorm() / 2;
  }
  return {kinetic, stored_energy() - energy_at_rest_, dissipated_};
}

Vec3 BarCable::displacement_at(double place) const {
  const auto last = static_cast<Index>(at_rest_.cols()) - 1;
  const Index node = std::min(static_cast<Index>(place * last), last - 1);
  const double share = place * last - node;
  return (1 - share) * now_.displacements.col(node) + share * now_.displacements.col(node + 1);
}

}  // namespace wetmodes

#include "analysis/response/response_sweep.hpp"

#include <algorithm>
#include <complex>
#include <numbers>

#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

using Complex = std::complex<double>;

constexpr double two_pi = 2 * std::numbers::pi;

/// Above 1 / (2π times this), Wm makes an acceleration a velocity.
constexpr double weighting_seconds = 0.028;

double damping_ratio(const std::vector<Vec2>& ratios, double hertz) {
  const auto above =
      std::ranges::lower_bound(ratios, hertz, {}, [](const Vec2& v) { return v[0]; });
  if (above == ratios.begin() || above == ratios.end()) {
    return ratios.empty() ? 0 : above == ratios.end() ? ratios.back()[1] : ratios.front()[1];
  }
  const Vec2 rise = *above - above[-1];
  return above[-1][1] + rise[1] * (hertz - above[-1][0]) / rise[0];
}

double frequency_at(const Excitation& excitation, double step) {
  return excitation.order ? *excitation.order * step / 60 : excitation.frequency_hz.value_or(step);
}

/// NaN if the excitation has only one frequency.
double step_for(const Excitation& excitation, double hertz) {
  return excitation.frequency_hz ? NAN : hertz / frequency_at(excitation, 1);
}

class Sweep {
 public:
  Sweep(const ResponseSettings& settings, const Oscillators& oscillators)
      : settings_(settings),
        oscillators_(oscillators),
        hertz_(oscillators.stiffness.cwiseQuotient(oscillators.mass).cwiseSqrt() / two_pi),
        damping_(settings.damping.alpha * oscillators.mass +
                 settings.damping.beta * oscillators.stiffness) {
    for (Index shape = 0; shape < hertz_.size(); ++shape) {
      damping_[shape] += 2 * damping_ratio(settings.damping.ratios, hertz_[shape]) *
                         std::sqrt(oscillators.stiffness[shape] * oscillators.mass[shape]);
    }
  }

  std::vector<double> steps() const {
    std::vector<double> steps = settings_.steps;
    steps.push_back(settings_.service);
    for (const Excitation& excitation : settings_.excitations) {
      for (Index mode = 0; settings_.with_resonances && mode < mode_count(); ++mode) {
        if (const double step = step_for(excitation, hertz_[mode]); is_swept(step)) {
          steps.push_back(step);
        }
      }
    }
    std::ranges::sort(steps);
    const auto same = [](double low, double high) { return high - low <= 1e-7 * high; };
    steps.erase(std::unique(steps.begin(), steps.end(), same), steps.end());
    return steps;
  }

  /// Three values for each point.
  Eigen::VectorXcd displacements(Index excitation, double step) const {
    const double omega = two_pi * frequency_at(settings_.excitations[excitation], step);
    Eigen::VectorXcd sum = Eigen::VectorXcd::Zero(oscillators_.motions.rows());
    for (Index shape = 0; shape < hertz_.size(); ++shape) {
      const Complex resistance(
          oscillators_.stiffness[shape] - omega * omega * oscillators_.mass[shape],
          omega * damping_[shape]);
      sum += load_on(shape, excitation, step) / resistance * oscillators_.motions.col(shape);
    }
    if (!sum.allFinite()) {
      throw InputError("excitation \"{}\" meets a mode without damping; give some",
                       settings_.excitations[excitation].name);
    }
    return sum;
  }

  std::vector<Resonance> resonances(Index index) const {
    constexpr double near_margin = 0.2;
    const Excitation& excitation = settings_.excitations[index];
    std::vector<Resonance> found;
    for (Index mode = 0; mode < mode_count(); ++mode) {
      const double step = step_for(excitation, hertz_[mode]);
      const double margin = hertz_[mode] / frequency_at(excitation, settings_.service) - 1;
      if (is_swept(step) || std::abs(margin) <= near_margin) {
        const double load =
            std::abs(load_on(mode, index, std::isnan(step) ? settings_.service : step));
        found.push_back(
            {oscillators_.modes[mode].name, hertz_[mode], step, margin,
             load / damping_[mode] * oscillators_.motions.col(mode).cwiseAbs().maxCoeff()});
      }
    }
    return found;
  }

 private:
  Index mode_count() const { return static_cast<Index>(oscillators_.modes.size()); }

  bool is_swept(double step) const {
    return settings_.steps.front() <= step && step <= settings_.steps.back();
  }

  Complex load_on(Index shape, Index index, double step) const {
    const Excitation& excitation = settings_.excitations[index];
    return std::pow(step / excitation.reference, excitation.exponent) *
           Complex(oscillators_.loads(shape, 2 * index), oscillators_.loads(shape, 2 * index + 1));
  }

  const ResponseSettings& settings_;
  const Oscillators& oscillators_;
  Vector hertz_;
  Vector damping_;
};

/// Excitations of one frequency add with their phases, and others in their squares.
Vec3 weighted_velocity(const std::vector<ExcitationResponse>& excitations,
                       const PointResponse& point, Index step) {
  Vec3 squares = Vec3::Zero();
  for (std::size_t first = 0; first < excitations.size(); ++first) {
    const double hertz = excitations[first].frequency_hz[step];
    const double weight =
        hertz < 1 || hertz > 80
            ? 0
            : weighting_seconds * acceleration_weighting(hertz) * std::pow(two_pi * hertz, 2);
    for (std::size_t second = 0; second < excitations.size(); ++second) {
      if (std::abs(excitations[second].frequency_hz[step] - hertz) <= 1e-9 * hertz) {
        for (int axis = 0; axis < 3; ++axis) {
          squares[axis] += weight * weight / 2 *
                           std::real(point.displacements[first](step, axis) *
                                     std::conj(point.displacements[second](step, axis)));
        }
      }
    }
  }
  return squares.cwiseMax(0).cwiseSqrt();
}

}  // namespace

double acceleration_weighting(double hertz) {
  const double band =
      (1 + std::pow(std::pow(10, -0.1) / hertz, 4)) * (1 + std::pow(hertz / 100, 4));
  return 1 / std::sqrt(band * (1 + std::pow(weighting_seconds * two_pi * hertz, 2)));
}

ResponseResult sweep_response(const Mesh& mesh, const ResponseSettings& settings,
                              const Oscillators& oscillators) {
  const Sweep sweep(settings, oscillators);
  const std::vector<double> steps = sweep.steps();
  const auto count = static_cast<Index>(steps.size());

  ResponseResult result{settings.over_speeds, Vector::Map(steps.data(), count)};
  (result.steps.array() - settings.service).abs().minCoeff(&result.service_step);
  result.modes = static_cast<int>(oscillators.modes.size());
  result.residual_vectors = static_cast<int>(oscillators.mass.size()) - result.modes;
  for (const auto& [name, node, limit] : settings.points) {
    result.points.push_back({name,
                             mesh.nodes[node].id,
                             mesh.position(node),
                             limit,
                             {settings.excitations.size(), Eigen::MatrixXcd(count, 3)},
                             Matrix(count, 3)});
  }

  for (Index index = 0; index < std::ssize(settings.excitations); ++index) {
    const Excitation& excitation = settings.excitations[index];
    result.excitations.push_back(
        {excitation.name, excitation.order, Vector(count), sweep.resonances(index)});
    for (Index step = 0; step < count; ++step) {
      result.excitations.back().frequency_hz[step] = frequency_at(excitation, steps[step]);
      const Eigen::VectorXcd motion = sweep.displacements(index, steps[step]);
      for (Index point = 0; point < std::ssize(result.points); ++point) {
        result.points[point].displacements[index].row(step) = motion.segment<3>(3 * point);
      }
    }
  }

  for (PointResponse& point : result.points) {
    for (Index step = 0; step < count; ++step) {
      point.weighted_velocity.row(step) = weighted_velocity(result.excitations, point, step);
    }
  }
  return result;
}

}  // namespace wetmodes

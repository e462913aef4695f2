#include "analysis/lines/motion_record.hpp"

#include <algorithm>
#include <numbers>

#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

constexpr int link_places = 21;

/// Takes each channel's value in turn, and learns its name the first time.
class Recorder {
 public:
  Recorder(const CoupledMotion& motion, const LineSystem& system, const TransientSettings& settings)
      : motion_(motion), system_(system), settings_(settings) {
    run_.kind = settings.kind;
    for (const RigidLink& link : settings.linkage.links) {
      if (!link.is_plate) {
        run_.links.push_back({link.name, Matrix::Zero(link_places, 5)});
      }
    }
  }

  void observe(bool store) {
    values_.clear();
    observe_lines();
    observe_bodies();
    observe_links();
    if (store) {
      energies_ = motion_.energies();
      work_ = motion_.work();
    }
    const auto [kinetic, potential, dissipated] = energies_;
    take([] { return "energy"; }, {"kinetic", "potential", "dissipated", "work", "error"},
         std::array{kinetic, potential, dissipated, work_,
                    kinetic + potential + dissipated - work_});

    for (std::size_t index = 0; index < values_.size(); ++index) {
      if (Channel& channel = run_.channels[index];
          std::abs(values_[index]) > std::abs(channel.peak)) {
        channel.peak = values_[index];
        channel.peak_time = motion_.time();
      }
    }
    if (store) {
      times_.push_back(motion_.time());
      rows_.insert(rows_.end(), values_.begin(), values_.end());
    }
  }

  TransientRun finish() && {
    run_.time = Vector::Map(times_.data(), std::ssize(times_));
    run_.history = Matrix::Map(rows_.data(), std::ssize(values_), std::ssize(times_)).transpose();
    const auto energy = run_.channels.end() - 5;
    const double scale = std::max({energy[0].peak, energy[2].peak, std::abs(energy[3].peak)});
    run_.energy_error = scale > 0 ? std::abs(energy[4].peak) / scale : 0;
    return std::move(run_);
  }

 private:
  template <class Name, class Values>
  void take(const Name& owner, std::initializer_list<const char*> quantities,
            const Values& values) {
    for (Index slot = 0; slot < std::ssize(quantities); ++slot) {
      if (values_.size() == run_.channels.size()) {
        run_.channels.push_back({owner(), quantities.begin()[slot], values[slot]});
      }
      values_.push_back(values[slot]);
    }
  }

  void observe_lines() {
    for (Index line = 0; line < std::ssize(system_.lines); ++line) {
      const auto name = [&] { return fmt::format("line {}", system_.lines[line].id); };
      const auto& [a, b] = motion_.forces_of(line);
      take(name,
           {"tension_a", "force_a_x", "force_a_y", "force_a_z", "tension_b", "force_b_x",
            "force_b_y", "force_b_z"},
           std::array{a.norm(), a.x(), a.y(), a.z(), b.norm(), b.x(), b.y(), b.z()});
    }
  }

  void observe_bodies() {
    for (Index index = 0; index < std::ssize(system_.points) && !system_.lines.empty(); ++index) {
      if (system_.points[index].kind == PointKind::free ||
          std::ranges::count(settings_.drives, index, &Drive::point) > 0) {
        take([&] { return fmt::format("point {}", system_.points[index].id); }, {"x", "y", "z"},
             motion_.displacement_of(index));
      }
    }
    if (system_.has_vessel()) {
      Vec6 offset = motion_.vessel_offset();
      offset.tail<3>() *= 180 / std::numbers::pi;
      take([] { return "vessel"; }, {"surge", "sway", "heave", "roll", "pitch", "yaw"}, offset);
    }
    const auto& pins = settings_.linkage.pins;
    for (Index pin = 0; pin < std::ssize(pins); ++pin) {
      if (!pins[pin].is_fixed) {
        take([&] { return "pin " + pins[pin].name; }, {"u", "v"},
             Vec2(motion_.linkage().pin_motion(motion_.state(), pin).col(0)));
      }
    }
  }

  void observe_links() {
    const Linkage& linkage = settings_.linkage;
    auto envelope = run_.links.begin();
    for (Index index = 0; index < std::ssize(linkage.links); ++index) {
      const RigidLink& link = linkage.links[index];
      const auto name = [&] { return "link " + link.name; };
      take(name, {"turn"}, std::array{motion_.state()(3 * index + 2, 0) * 180 / std::numbers::pi});
      if (link.is_plate) {
        continue;
      }

      const double stiffness = link.young * std::numbers::pi / 4 * link.diameter * link.diameter;
      Vec3 largest = Vec3::Zero();
      for (int row = 0; row < link_places; ++row) {
        const double place = row / (link_places - 1.0);
        const Vec3 forces = motion_.linkage().section_forces(motion_.state(), index, place);
        const double strain =
            stiffness > 0
                ? (std::abs(forces[0]) + 8 * std::abs(forces[2]) / link.diameter) / stiffness
                : 0;
        const Eigen::Matrix<double, 1, 5> sizes(place, std::abs(forces[0]), std::abs(forces[1]),
                                                std::abs(forces[2]), strain);
        envelope->sections.row(row) = envelope->sections.row(row).cwiseMax(sizes);
        largest << (sizes[1] > std::abs(largest[0]) ? forces[0] : largest[0]),
            std::max(largest[1], sizes[3]), std::max(largest[2], strain);
      }
      take(name, {"force", "moment", "strain"}, largest);
      ++envelope;
    }
    for (Index damper = 0; damper < std::ssize(linkage.dampers); ++damper) {
      take([&] { return "damper " + linkage.dampers[damper].name; }, {"force", "stretch"},
           motion_.linkage().damper_state(damper));
    }
  }

  const CoupledMotion& motion_;
  const LineSystem& system_;
  const TransientSettings& settings_;
  TransientRun run_;
  Energies energies_;
  double work_ = 0;
  std::vector<double> values_;
  std::vector<double> times_;
  std::vector<double> rows_;
};

}  // namespace

TransientRun record_motion(
    CoupledMotion& motion, const LineSystem& system, const TransientSettings& settings,
    const std::function<void(std::int64_t step, std::int64_t steps)>& each_step) {
  const std::int64_t steps =
      std::max<std::int64_t>(std::llround(settings.duration / settings.step), 1);
  Recorder recorder(motion, system, settings);
  for (std::int64_t step = 0; step <= steps; ++step) {
    if (step > 0) {
      motion.step();
    }
    recorder.observe(step % settings.steps_per_row == 0);
    each_step(step, steps);
    if (step % 256 == 0) {
      show_progress(fmt::format("{:.4g} s of {:g}", motion.time(), settings.duration));
    }
  }
  return std::move(recorder).finish();
}

std::vector<std::vector<Index>> outline_pins(const Linkage& linkage) {
  std::vector<std::vector<Index>> outlines;
  for (const RigidLink& link : linkage.links) {
    outlines.push_back(link.pins);
    if (link.pins.size() > 2) {
      outlines.back().push_back(link.pins.front());
    }
  }
  for (const Damper& damper : linkage.dampers) {
    outlines.emplace_back(damper.pins.begin(), damper.pins.end());
  }
  return outlines;
}

}  // namespace wetmodes

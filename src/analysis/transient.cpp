#include "wetmodes/analysis/transient.hpp"

#include <bit>
#include <numbers>
#include <unsupported/Eigen/FFT>

#include <algorithm>
#include "analysis/lines/line_results.hpp"
#include "analysis/lines/motion_record.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

constexpr std::int64_t most_frames = 120;

/// Each outline's points: where they are drawn, and how far they have moved.
std::vector<Eigen::Matrix3Xd> outlines_of(const Linkage& drawn, const LinkageMotion& linkage,
                                          const Coordinates& state) {
  std::vector<Eigen::Matrix3Xd> outlines;
  for (const auto& pins : outline_pins(drawn)) {
    const auto link = static_cast<Index>(outlines.size());
    Eigen::Matrix3Xd& points = outlines.emplace_back(3, pins.size());
    for (Index slot = 0; slot < points.cols(); ++slot) {
      const Vec2 shift = link < std::ssize(drawn.links)
                             ? linkage.corner_shift(state, link, pins[slot])
                             : Vec2(linkage.pin_motion(state, pins[slot]).col(0));
      points.col(slot) = drawn.origin + drawn.axes * (drawn.pins[pins[slot]].place + shift);
    }
  }
  return outlines;
}

/// A broken line shrinks to its end A.
void add_frame(const CoupledMotion& motion, const Linkage& drawn, TransientResult& result) {
  std::vector<double> values;
  const auto add = [&](const Vec3& displacement) {
    values.insert(values.end(), displacement.begin(), displacement.end());
  };
  for (Index line = 0; line < std::ssize(result.at_rest.lines); ++line) {
    const Eigen::Matrix3Xd& shape = result.at_rest.lines[line].shape;
    for (Index step = 0; step < shape.cols(); ++step) {
      add(motion.is_broken(line)
              ? Vec3(shape.col(0) - shape.col(step))
              : motion.cable(line).displacement_at(step / static_cast<double>(shape.cols() - 1)));
    }
  }
  const auto outlines = outlines_of(drawn, motion.linkage(), motion.state());
  for (std::size_t index = 0; index < outlines.size(); ++index) {
    for (Index slot = 0; slot < outlines[index].cols(); ++slot) {
      add(outlines[index].col(slot) - result.outlines[index].col(slot));
    }
  }

  const auto count = result.frame_times.size() + 1;
  result.frame_times.conservativeResize(count);
  result.frame_times[count - 1] = motion.time();
  result.frames.conservativeResize(std::ssize(values), count);
  result.frames.rightCols<1>() = Vector::Map(values.data(), std::ssize(values));
}

/// Amplitudes through a Hann window, filled up with zeros so that few peaks fall between two rows.
void add_spectra(TransientResult& result) {
  const TransientRun& run = result.runs.front();
  const auto count = run.time.size();
  if (count < 8) {
    return;
  }
  const auto size = static_cast<Index>(4 * std::bit_ceil(static_cast<std::size_t>(count)));
  const Vector window = Vector::LinSpaced(count, 0, std::numbers::pi).array().sin().square();
  result.spectrum_hz = Vector::LinSpaced(size / 2 + 1, 0, 0.5 / run.time[1]);
  result.spectra.resize(size / 2 + 1, run.history.cols());

  Eigen::FFT<double> transform;
  std::vector<double> samples(size);
  std::vector<std::complex<double>> parts;
  for (Index channel = 0; channel < run.history.cols(); ++channel) {
    const auto values = run.history.col(channel).array();
    Vector::Map(samples.data(), count) =
        (values - (values * window.array()).sum() / window.sum()) * window.array();
    transform.fwd(parts, samples);
    result.spectra.col(channel) =
        2 / window.sum() * Eigen::VectorXcd::Map(parts.data(), size / 2 + 1).cwiseAbs();
  }
}

/// The ends that can move, two numbers a line. An endless string brings nothing to the others.
std::vector<Index> moving_ends(const LineSystem& system, const TransientSettings& settings) {
  std::vector<Index> ends;
  for (Index end = 0; end < 2 * std::ssize(system.lines); ++end) {
    const Index point = system.lines[end / 2].ends[end % 2];
    if (system.points[point].kind != PointKind::fixed ||
        std::ranges::count(settings.drives, point, &Drive::point) > 0 ||
        std::ranges::count(settings.linkage.pins, point, &Pin::point) > 0) {
      ends.push_back(end);
    }
  }
  return ends;
}

Vec2 difference_of(const TransientRun& run, const TransientRun& first,
                   const std::vector<Index>& ends, double echo_time) {
  Vec2 largest = Vec2::Zero();
  const auto before = (first.time.array() <= echo_time).count();
  for (const Index end : ends) {
    const Vector gaps =
        (run.history.middleCols<3>(4 * end + 1) - first.history.middleCols<3>(4 * end + 1))
            .rowwise()
            .norm();
    const Vector sizes = first.history.col(4 * end);
    largest = largest.cwiseMax(Vec2(gaps.head(before).maxCoeff() / sizes.head(before).maxCoeff(),
                                    gaps.maxCoeff() / sizes.maxCoeff()));
  }
  return largest;
}

TransientResult follow_motion(const LineSystem& system, const TransientSettings& settings) {
  std::optional<StartOfMotion> start;
  timed("equilibrium", [&] { start.emplace(system, settings); });
  TransientResult result{
      .damping = settings.damping,
      .outlines = outlines_of(settings.linkage, start->linkage, start->coordinates)};
  if (start->lines) {
    result.at_rest = describe_lines(*start->lines, start->offset);
  }
  const auto lines = static_cast<Index>(system.lines.size());

  // All are set up first, so that a step too long for one is refused at once.
  std::vector<TransientSettings> kinds(settings.compare && lines > 0 ? cable_kind_names.size() : 1,
                                       settings);
  std::vector<std::unique_ptr<CoupledMotion>> motions;
  for (std::size_t index = 0; index < kinds.size(); ++index) {
    kinds[index].kind = static_cast<CableKind>((static_cast<std::size_t>(settings.kind) + index) %
                                               cable_kind_names.size());
    motions.push_back(std::make_unique<CoupledMotion>(*start, kinds[index]));
  }
  for (Index line = 0; line < lines; ++line) {
    result.echo_time =
        std::min(result.echo_time, 2 * system.lines[line].length / wave_speed(*start->lines, line));
  }

  for (std::size_t index = 0; index < kinds.size(); ++index) {
    const Phase phase(std::string(cable_kind_names[static_cast<int>(kinds[index].kind)]));
    const auto film = [&](std::int64_t step, std::int64_t steps) {
      if (index == 0 && step % (1 + (steps - 1) / most_frames) == 0) {
        add_frame(*motions[0], settings.linkage, result);
      }
    };
    TransientRun& run =
        result.runs.emplace_back(record_motion(*motions[index], system, kinds[index], film));
    if (index > 0) {
      run.difference =
          difference_of(run, result.runs.front(), moving_ends(system, settings), result.echo_time);
    }
    if (run.energy_error > 0.05) {
      warn("the energy balance of the model \"{}\" is off by {:.0f} %; shorten transient.step",
           cable_kind_names[static_cast<int>(run.kind)], 100 * run.energy_error);
    }
  }
  add_spectra(result);
  return result;
}

}  // namespace

TransientResult solve_transient(const LineSystem& system, const TransientSettings& settings,
                                Comm comm) {
  TransientResult result;
  comm.on_root([&] { result = follow_motion(system, settings); });
  return result;
}

}  // namespace wetmodes

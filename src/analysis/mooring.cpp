#include "wetmodes/analysis/mooring.hpp"

#include "analysis/lines/line_results.hpp"
#include "cable/dynamics/line_modes.hpp"
#include "cable/statics/vessel.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

LineResult describe_line(const Equilibrium& lines, Index index, int fineness) {
  const Line& line = lines.system().lines[index];
  const int steps = line.is_strut ? 1 : line.segments * fineness;
  LineResult result{line.id,
                    lines.end_forces(index),
                    {},
                    lines.length_on_bed(index),
                    Eigen::Matrix3Xd(3, steps + 1),
                    Vector(steps + 1)};
  for (int step = 0; step <= steps; ++step) {
    const LinePlace place = lines.place_on(index, line.length * step / steps);
    result.shape.col(step) = place.position;
    result.tension[step] = place.tension.norm();
  }

  result.tensions = {result.forces[0].norm(), result.forces[1].norm()};
  if (line.is_strut) {
    const Vec3 axis = (result.shape.col(1) - result.shape.col(0)).normalized();
    result.tensions = {axis.dot(result.forces[0]), -axis.dot(result.forces[1])};
    result.tension << result.tensions[0], result.tensions[1];
  }
  return result;
}

}  // namespace

MooringResult describe_lines(const Equilibrium& lines, const Vec6& offset, int fineness) {
  const LineSystem& system = lines.system();
  MooringResult result{lines.method(), lines.span(), lines.history(), system.water};
  for (Index line = 0; line < std::ssize(system.lines); ++line) {
    result.lines.push_back(describe_line(lines, line, fineness));
  }

  const Eigen::Matrix3Xd positions = lines.positions();
  const Eigen::Matrix3Xd loads = lines.loads();
  for (Index point = 0; point < positions.cols(); ++point) {
    result.points.push_back({system.points[point].id, system.points[point].kind,
                             positions.col(point), loads.col(point)});
  }
  if (system.has_vessel()) {
    result.vessel = {offset, vessel_force(lines, offset), vessel_stiffness(lines, offset)};
  }
  return result;
}

MooringResult solve_mooring(const LineSystem& system, Comm comm) {
  MooringResult result;
  comm.on_root([&] {
    if (system.lines.empty()) {
      return;
    }
    std::optional<Equilibrium> lines;
    const Vec6 offset = timed("equilibrium", [&] { return find_offset(lines.emplace(system)); });
    lines->check_lines();
    const int fineness = system.modes > 0 ? fineness_for_modes(system, system.modes) : 1;
    result = timed("line shapes", [&] { return describe_lines(*lines, offset, fineness); });

    if (system.modes > 0) {
      auto [hertz, shapes] =
          timed("line modes", [&] { return line_modes(*lines, system.modes, fineness); });
      result.modes = {std::move(hertz), std::move(shapes)};
    }
  });
  return result;
}

}  // namespace wetmodes

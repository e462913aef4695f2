#include "output/summary/text.hpp"

#include <algorithm>
#include <numeric>

namespace wetmodes {
namespace {

std::string cost_line(const std::string& name, double seconds, double bytes) {
  return fmt::format("  {:<30}{:10.2f}{:12.0f}\n", name, seconds, bytes / (1024.0 * 1024.0));
}

}  // namespace

std::string fact_line(const std::string& name, const std::string& value) {
  return fmt::format("  {:<22}{}\n", name, value);
}

std::string point_text(Vec3 point) {
  point = (point.array().abs() > 1e-9 * point.cwiseAbs().maxCoeff()).select(point, 0);
  point.array() += 0.0;  // no negative zeros
  return fmt::format("({:.6g}, {:.6g}, {:.6g})", point.x(), point.y(), point.z());
}

std::string matrix_text(const std::string& heading, const Mat6& matrix) {
  const Vec6 sizes = matrix.diagonal().cwiseAbs().cwiseSqrt();
  std::string text = fmt::format("\n  {}\n", heading);
  for (int row = 0; row < 6; ++row) {
    for (int column = 0; column < 6; ++column) {
      const double value = matrix(row, column);
      text +=
          fmt::format("{:14.6g}", std::abs(value) > 1e-9 * sizes[row] * sizes[column] ? value : 0);
    }
    text += '\n';
  }
  return text;
}

std::string closing_text(const RunRecord& run) {
  const auto& peaks = run.cost.peak_bytes_by_rank;
  std::string text = fmt::format("\n  {:<30}{:>10}{:>12}\n", "phase", "seconds", "peak MiB");
  for (const auto& phase : run.cost.phases) {
    text +=
        cost_line(std::string(2 * phase.depth, ' ') + phase.name, phase.seconds, phase.peak_bytes);
  }
  text += cost_line(fmt::format("total on {} rank{}", peaks.size(), peaks.size() > 1 ? "s" : ""),
                    run.cost.seconds, std::reduce(peaks.begin(), peaks.end()));

  const auto warnings = std::ranges::count(run.remarks, Remark::Kind::warning, &Remark::kind);
  if (warnings > 0) {
    text += fmt::format("\nSee the {} warning{} above.\n", warnings, warnings > 1 ? "s" : "");
  }
  return text;
}

}  // namespace wetmodes

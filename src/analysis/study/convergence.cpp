#include "analysis/study/convergence.hpp"

#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

/// Meshes closer in size than this show no trend.
constexpr double least_size_ratio = 1.05;

}  // namespace

std::vector<double> level_sizes(StudiedRuns runs, bool halved) {
  std::vector<double> sizes{1};
  const double first = halved ? 1 : runs.front()->mesh().element_size();
  for (std::size_t level = 1; level < runs.size(); ++level) {
    const double size = halved ? sizes.back() / 2 : runs[level]->mesh().element_size() / first;
    if (sizes.back() < least_size_ratio * size) {
      throw InputError(
          "the elements of {} are {:.3g} times the size of those of {}; list the meshes from "
          "coarse to fine, each at least 5 % finer than the one before",
          runs[level]->name(), size / sizes.back(), runs[level - 1]->name());
    }
    sizes.push_back(size);
  }
  return sizes;
}

std::vector<ModeHistory> mode_histories(const std::string& kind, const Matrix& hz,
                                        const std::vector<double>& sizes) {
  std::vector<ModeHistory> modes;
  for (int row = 0; row < hz.rows(); ++row) {
    ModeHistory mode{kind, row + 1};
    for (Index level = 0; level < hz.cols(); ++level) {
      mode.levels.push_back({sizes[level], hz(row, level)});
    }
    mode.outcome = extrapolate(
        mode.levels, kind == "wet" ? ErrorTerms::first_and_second : ErrorTerms::one_power);
    modes.push_back(mode);
  }
  return modes;
}

}  // namespace wetmodes

#include "analysis/study/run_pairing.hpp"

#include <cmath>
#include <unordered_map>

#include "analysis/study/mode_pairing.hpp"
#include "geometry/search/box_tree.hpp"

namespace wetmodes {
namespace {

/// A rotation counts as the motion at this share of an element's size: too little to matter beside
/// a translation, but all there is to a beam's pure twist.
constexpr double rotation_arm_share = 0.1;

/// For each node of `coarse`, the nearest of `fine` that has elements. The id decides among nodes
/// in one place, such as a spring's ends.
std::vector<Index> matching_nodes(const RunMesh& coarse, const RunMesh& fine) {
  const Vector areas = fine.areas();
  const double size = coarse.element_size();
  std::vector<Index> used;
  std::unordered_map<Id, Index> by_id;
  for (Index node = 0; node < areas.size(); ++node) {
    by_id.emplace(fine.ids()[node], node);
    if (areas[node] > 0) {
      used.push_back(node);
    }
  }
  if (used.empty()) {
    return std::vector<Index>(coarse.ids().size(), 0);
  }

  auto nodes = nearest_points(fine.positions()(Eigen::indexing::all, used), coarse.positions());
  for (Index node = 0; node < std::ssize(nodes); ++node) {
    const auto namesake = by_id.find(coarse.ids()[node]);
    const bool stays =
        namesake != by_id.end() && areas[namesake->second] > 0 &&
        (fine.positions().col(namesake->second) - coarse.positions().col(node)).norm() <=
            1e-6 * size;
    nodes[node] = stays ? namesake->second : used[nodes[node]];
  }
  return nodes;
}

SampledModes sampled_modes(const StudiedRun& run, const std::string& kind, const RunMesh& own,
                           const RunMesh& coarse) {
  const auto sources = matching_nodes(coarse, own);
  const Vector areas = coarse.areas();
  const double size = coarse.element_size();
  SampledModes modes{run.frequencies(kind)};
  modes.shapes.setZero(dofs_per_node * std::ssize(sources), modes.frequency_hz.size());
  for (Index mode = 0; mode < modes.shapes.cols(); ++mode) {
    const auto shape = run.shape(kind, mode);
    if (!shape) {
      continue;  // it finds no partner
    }
    for (Index node = 0; node < std::ssize(sources); ++node) {
      const Index source = sources[node];
      const Vec3 rotation = shape->col(source).tail<3>();
      const Vec3 arm = coarse.positions().col(node) - own.positions().col(source);
      auto motion = modes.shapes.col(mode).segment<dofs_per_node>(dofs_per_node * node);
      motion.head<3>() = shape->col(source).head<3>() + rotation.cross(arm);
      motion.tail<3>() = rotation_arm_share * size * rotation;
      motion *= std::sqrt(areas[node]);
    }
  }
  return modes;
}

}  // namespace

PairedModes pair_runs(StudiedRuns runs, std::size_t reference, const std::string& kind) {
  const Vector own_hz = runs[reference]->frequencies(kind);
  const Matrix unknown = Matrix::Constant(own_hz.size(), std::ssize(runs), std::nan(""));
  PairedModes paired{unknown, unknown,
                     Eigen::MatrixXi::Constant(unknown.rows(), unknown.cols(), no_index)};
  const auto own_mesh = runs[reference]->mesh();

  for (std::size_t index = 0; index < runs.size(); ++index) {
    const Vector hz = runs[index]->frequencies(kind);
    std::vector<Partner> partners;
    if (index == reference) {
      for (Index mode = 0; mode < hz.size(); ++mode) {
        partners.push_back({mode, 1});
      }
    } else if (hz.size() > 0 && own_hz.size() > 0) {
      const auto mesh = runs[index]->mesh();
      const auto& coarse = mesh.ids().size() < own_mesh.ids().size() ? mesh : own_mesh;
      partners = pair_modes(sampled_modes(*runs[reference], kind, own_mesh, coarse),
                            sampled_modes(*runs[index], kind, mesh, coarse));
    }

    for (Index row = 0; row < std::ssize(partners); ++row) {
      if (const auto [mode, mac] = partners[row]; mode != no_index) {
        paired.hz.col(index)[row] = hz[mode];
        paired.mac.col(index)[row] = mac;
        paired.mode.col(index)[row] = mode;
      }
    }
  }
  return paired;
}

}  // namespace wetmodes

#include "output/study_pairing.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include "analysis/mode_pairing.hpp"
#include "output/cells.hpp"

namespace wetmodes {
namespace {

/// A rotation counts as the motion at this share of an element's size: too little to matter beside
/// a translation, but all there is to a beam's pure twist.
constexpr double rotation_arm_share = 0.1;

struct StoredMesh {
  std::vector<Id> ids;
  Eigen::Matrix3Xd positions;
  Vector shares;  ///< of the area; zero for a node without elements
  double size = 1;
};

StoredMesh stored_mesh(const RunReader& run) {
  StoredMesh mesh{run.integers("/mesh/node_id"), run.vectors("/mesh/position")};
  const auto count = mesh.positions.cols();
  if (std::ssize(mesh.ids) != count) {
    run.refuse("results.h5", "has a damaged /mesh/node_id");
  }

  // By dimension: the nodes' shares of points, lengths and areas, and the number of cells.
  Matrix shares = Matrix::Zero(count, 3);
  Vec3 cells = Vec3::Zero();
  const auto add_shares = [&](std::span<const std::int64_t> nodes, int corners) {
    const auto at = [&](int corner) -> Vec3 { return mesh.positions.col(nodes[corner % corners]); };
    const double length = (at(1) - at(0)).norm();
    const int dimension = corners > 2 ? 2 : length > 0 ? 1 : 0;
    const Vec3 extent(1, length, (at(2) - at(0)).cross(at(3) - at(1)).norm() / 2);
    for (const auto node : nodes) {
      shares(node, dimension) += extent[dimension] / nodes.size();
    }
    ++cells[dimension];
  };
  if (!for_each_cell(run.integers("/mesh/topology"), count, add_shares)) {
    run.refuse("results.h5", "has a damaged /mesh/topology");
  }

  if (cells[2] > 0) {
    mesh.size = std::sqrt(shares.col(2).sum() / cells[2]);
  } else if (cells[1] > 0) {
    mesh.size = shares.col(1).sum() / cells[1];
  }
  mesh.shares = shares * Vec3(mesh.size * mesh.size, mesh.size, 1);
  return mesh;
}

/// For each node of `coarse`, the nearest of `fine` that has elements. The id decides among nodes
/// in one place, such as a spring's ends.
std::vector<Index> matching_nodes(const StoredMesh& coarse, const StoredMesh& fine) {
  std::vector<Index> used;
  std::unordered_map<Id, Index> by_id;
  for (Index node = 0; node < fine.shares.size(); ++node) {
    by_id.emplace(fine.ids[node], node);
    if (fine.shares[node] > 0) {
      used.push_back(node);
    }
  }
  if (used.empty()) {
    return std::vector<Index>(coarse.ids.size(), 0);
  }

  auto nodes = nearest_points(fine.positions(Eigen::all, used), coarse.positions);
  for (Index node = 0; node < std::ssize(nodes); ++node) {
    const auto namesake = by_id.find(coarse.ids[node]);
    const bool stays = namesake != by_id.end() && fine.shares[namesake->second] > 0 &&
                       (fine.positions.col(namesake->second) - coarse.positions.col(node)).norm() <=
                           1e-6 * coarse.size;
    nodes[node] = stays ? namesake->second : used[nodes[node]];
  }
  return nodes;
}

SampledModes sampled_modes(const RunReader& run, const std::string& kind, const StoredMesh& own,
                           const StoredMesh& coarse) {
  const auto sources = matching_nodes(coarse, own);
  SampledModes modes{run.frequencies(kind)};
  modes.shapes.setZero(freedoms_per_node * std::ssize(sources), modes.frequency_hz.size());
  for (Index mode = 0; mode < modes.shapes.cols(); ++mode) {
    const auto group = fmt::format("/{}/modes/{}/", kind, mode + 1);
    if (!run.stores(group)) {
      continue;  // the user chose to leave it out, so it finds no partner
    }
    const auto translations = run.vectors(group + "translation");
    const auto rotations = run.vectors(group + "rotation");
    for (Index node = 0; node < std::ssize(sources); ++node) {
      const Index source = sources[node];
      const Vec3 rotation = rotations.col(source);
      const Vec3 arm = coarse.positions.col(node) - own.positions.col(source);
      auto motion = modes.shapes.col(mode).segment<freedoms_per_node>(freedoms_per_node * node);
      motion.head<3>() = translations.col(source) + rotation.cross(arm);
      motion.tail<3>() = rotation_arm_share * coarse.size * rotation;
      motion *= std::sqrt(coarse.shares[node]);
    }
  }
  return modes;
}

Json lists_by_run(const Matrix& values) {
  Json lists = Json::array();
  for (const auto& column : values.colwise()) {
    lists.push_back(std::vector(column.begin(), column.end()));
  }
  return lists;
}

}  // namespace

PairedModes pair_runs(const std::vector<RunReader>& runs, std::size_t reference,
                      const std::string& kind) {
  const Vector own_hz = runs[reference].frequencies(kind);
  const Matrix unknown = Matrix::Constant(own_hz.size(), std::ssize(runs), std::nan(""));
  PairedModes paired{unknown, unknown,
                     Eigen::MatrixXi::Constant(unknown.rows(), unknown.cols(), no_index)};
  const auto own_mesh = stored_mesh(runs[reference]);

  for (std::size_t index = 0; index < runs.size(); ++index) {
    const Vector hz = runs[index].frequencies(kind);
    std::vector<Partner> partners;
    if (index == reference) {
      for (Index mode = 0; mode < hz.size(); ++mode) {
        partners.push_back({mode, 1});
      }
    } else if (hz.size() > 0 && own_hz.size() > 0) {
      const auto mesh = stored_mesh(runs[index]);
      const auto& coarse = mesh.ids.size() < own_mesh.ids.size() ? mesh : own_mesh;
      partners = pair_modes(sampled_modes(runs[reference], kind, own_mesh, coarse),
                            sampled_modes(runs[index], kind, mesh, coarse));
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

Json paired_json(const PairedModes& paired) {
  Json numbers = Json::array();
  for (const auto& column : paired.mode.colwise()) {
    numbers.push_back(Json::array());
    for (const int mode : column) {
      numbers.back().push_back(mode == no_index ? Json() : Json(mode + 1));
    }
  }
  return {{"hz", lists_by_run(paired.hz)}, {"mac", lists_by_run(paired.mac)}, {"mode", numbers}};
}

double element_size(const RunReader& run) {
  return stored_mesh(run).size;
}

}  // namespace wetmodes

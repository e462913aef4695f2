#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// A run's nodes, with how much of the model each stands for.
class RunMesh {
 public:
  RunMesh(std::vector<Id> ids, Eigen::Matrix3Xd positions);

  /// The first `corners` of the nodes are the element's corners.
  void add_element(std::span<const std::int64_t> nodes, int corners);

  const std::vector<Id>& ids() const { return ids_; }
  const Eigen::Matrix3Xd& positions() const { return positions_; }

  /// The root of the shells' mean area or, without shells, the mean length of beams and rods.
  double element_size() const;

  /// Each node's share of the area; zero for a node without elements.
  Vector areas() const;

 private:
  std::vector<Id> ids_;
  Eigen::Matrix3Xd positions_;
  /// By dimension: the nodes' shares of points, lengths and areas, and the number of elements.
  Matrix shares_;
  Vec3 elements_ = Vec3::Zero();
};

/// A finished modal run, as a study across several reads it. `kind` is "dry" or "wet". For one
/// rank.
class StudiedRun {
 public:
  virtual ~StudiedRun() = default;

  virtual const std::string& name() const = 0;
  virtual RunMesh mesh() const = 0;

  /// Empty if the run has no modes of that kind.
  virtual Vector frequencies(const std::string& kind) const = 0;

  /// A column of six for each node. Nothing if the user chose not to store it.
  virtual std::optional<Matrix> shape(const std::string& kind, Index mode) const = 0;
};

using StudiedRuns = std::span<const StudiedRun* const>;

}  // namespace wetmodes

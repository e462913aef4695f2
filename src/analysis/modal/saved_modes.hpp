#pragma once

#include "core/checkpoint.hpp"
#include "structure/assembly/part.hpp"

namespace wetmodes {

/// A search's modes in a checkpoint. Each save adds one item with the modes found since the last,
/// so no mode is written twice. All calls are collective.
class SavedModes {
 public:
  SavedModes(const Part& part, Checkpoint checkpoint);

  static bool exist(const Checkpoint& checkpoint);

  /// This rank's rows of all that earlier runs saved.
  Matrix load();

  /// Saves the new ones among `found` if that is due, and throws if the run is asked to stop. The
  /// first call, which comes before any search, shows those of the loaded modes that were accepted.
  void offer(const Matrix& found);

 private:
  Checkpoint checkpoint_;
  std::vector<Index>
      rows_;  ///< of this rank's unknowns, in a numbering that is free of the partition
  int items_ = 0;
  bool is_loaded_ = false;
  Eigen::Index saved_ = 0;
};

}  // namespace wetmodes

#pragma once

/// \file
/// Checkpoints, the limit on memory in bytes, and the way of the shapes. The callbacks are copied,
/// so what they refer to must outlive the run.

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// How the source method holds its matrices. `automatic` takes the faster, or the one that fits.
enum class FluidStorage { automatic, dense, compressed };

/// How a long run looks after itself. The same on every rank, but for the fingerprint, which counts
/// on the first.
struct RunControl {
  /// The folder for checkpoints, which the caller removes when it has stored the results. Empty for
  /// none.
  std::filesystem::path checkpoint;
  /// Stands for the inputs. A checkpoint with another one is refused.
  std::string fingerprint;
  /// A phase is saved if this much work would otherwise be lost.
  double checkpoint_seconds = 60;

  /// The memory of each node, in place of what the system and its control groups allow.
  std::optional<double> node_bytes;
  FluidStorage storage = FluidStorage::automatic;

  /// If set, gives the "dry" or "wet" shapes that an earlier run found for the same model, with six
  /// rows for each of some nodes. They are then checked, and not sought again. Every rank calls it.
  std::function<Matrix(const std::string& kind, std::span<const Index> nodes)> stored_shapes;

  /// If set, takes each "dry" or "wet" shape that the model's `shapes` choose as soon as its set is
  /// complete, in place of ModeSet::shapes. Modes count from 0. Every rank calls it, with its
  /// nodes.
  std::function<void(const std::string& kind, Index mode, const Vector& shape)> take_shape;
};

/// Makes a modal run save its state at the next chance, and throw an Error. Safe in a signal
/// handler; one rank is enough.
void request_stop();

}  // namespace wetmodes

#pragma once

#include <memory>
#include <span>

#include "core/numbers.hpp"
#include "wetmodes/core/comm.hpp"
#include "wetmodes/core/run_control.hpp"

namespace wetmodes {

/// Named matrices on disk, which any number of ranks can take up again. Each appears whole or not
/// at all. Copies share their clock. All calls are collective.
class Checkpoint {
 public:
  /// The rows and columns of the whole that a rank's part stands in.
  struct Part {
    std::span<const Index> rows;
    std::span<const Index> columns;
  };

  /// One that keeps nothing.
  Checkpoint() = default;

  /// Throws an InputError if the folder holds the checkpoint of other inputs.
  Checkpoint(const RunControl& control, Comm comm);

  /// The same, with `prefix` before every name.
  Checkpoint under(const std::string& prefix) const;

  /// Whether to save now: on a request to stop, or after `patience` times the usual interval.
  bool is_due(double patience = 1) const;

  /// A failure is a warning, since the run can go on without.
  void save(const std::string& name, Part part, const Eigen::Ref<const Matrix>& values) const;

  /// Zero if there is no such matrix.
  Index column_count(const std::string& name) const;

  /// For a matrix that is there. `values` has the part's size.
  void load(const std::string& name, Part part, Matrix& values) const;
  /// The same, without a note that the run continues from it.
  void peek(const std::string& name, Part part, Matrix& values) const;

  /// Throws on all ranks if `is_due` has seen a request to stop.
  void stop_if_asked() const;

 private:
  struct State;

  std::shared_ptr<State> state_;
  std::string prefix_;
};

}  // namespace wetmodes

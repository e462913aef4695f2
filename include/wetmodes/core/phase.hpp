#pragma once

/// \file
/// The time of each phase in seconds, and its memory in bytes. Each process keeps its own record.

#include <string>
#include <vector>

#include "wetmodes/core/comm.hpp"

namespace wetmodes {

/// Times a scope as one step of the run. Phases nest, and repeats of one add up. Every rank must
/// pass through the same phases.
class Phase {
 public:
  explicit Phase(const std::string& name);
  ~Phase();

  Phase(const Phase&) = delete;
  Phase& operator=(const Phase&) = delete;

 private:
  std::size_t record_;
  double start_;
};

/// Runs `work` as a phase, and returns its result.
template <class Work>
auto timed(const std::string& name, Work work) {
  const Phase phase(name);
  return work();
}

/// Tells the user how far the innermost phase has come.
void show_progress(const std::string& text);

struct PhaseCost {
  std::string name;
  int depth = 0;
  double seconds = 0;     ///< on the slowest rank
  double peak_bytes = 0;  ///< the ranks' peaks of resident memory up to the phase's end, summed
};

struct RunCost {
  std::vector<PhaseCost> phases;  ///< each followed by those inside it
  double seconds = 0;             ///< since the process started, or the restart
  std::vector<double> peak_bytes_by_rank;
};

/// Forgets the times so far, outside any phase. The peaks of memory stay.
void restart_cost();

/// The cost of everything so far. Collective; the answer is on the first rank.
RunCost run_cost(Comm comm);

}  // namespace wetmodes

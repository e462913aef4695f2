#pragma once

/// \file
/// The start and end of the parallel libraries. Making and destroying a Runtime are collective over
/// all ranks.

#include <string>
#include <vector>

namespace wetmodes {

/// Starts MPI (unless the caller has), PETSc and SLEPc, and stops them again. Make one, and keep
/// it for as long as anything else of this library lives.
///
/// Unless the environment sets a thread count, each rank's BLAS gets that rank's share of the
/// node's cores: more threads than cores nearly double the time of a solve.
class Runtime {
 public:
  explicit Runtime(const std::vector<std::string>& petsc_arguments = {});
  ~Runtime();

  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;

 private:
  std::vector<std::string> words_;
  std::vector<char*> arguments_;  ///< PETSc keeps pointers into these
};

/// The release, as "major.minor.patch".
std::string version();

}  // namespace wetmodes

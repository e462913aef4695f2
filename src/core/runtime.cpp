#include "wetmodes/core/runtime.hpp"

#include <dlfcn.h>
#include <sched.h>
#include <slepcsys.h>

#include <algorithm>
#include <cstdlib>

#include "core/petsc.hpp"

namespace wetmodes {
namespace {

/// The cores that the ranks of this node may use, divided among them.
int cores_for_this_rank() {
  cpu_set_t own;
  CPU_ZERO(&own);
  sched_getaffinity(0, sizeof(own), &own);

  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
  int ranks = 1;
  MPI_Comm_size(node, &ranks);
  cpu_set_t all;
  MPI_Allreduce(&own, &all, sizeof(own), MPI_BYTE, MPI_BOR, node);
  MPI_Comm_free(&node);

  return std::max(1, std::min(CPU_COUNT(&own), CPU_COUNT(&all) / ranks));
}

void share_cores() {
  const int cores = cores_for_this_rank();
  for (const char* name : {"OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS"}) {
    if (std::getenv(name) != nullptr) {
      return;
    }
  }
  // Looked up at run time, because a cluster may put any BLAS behind the same link name. An
  // OpenBLAS that was built with OpenMP follows that library's count.
  for (const char* setter :
       {"openblas_set_num_threads", "MKL_Set_Num_Threads", "omp_set_num_threads"}) {
    if (void* symbol = dlsym(RTLD_DEFAULT, setter)) {
      reinterpret_cast<void (*)(int)>(symbol)(cores);
    }
  }
}

}  // namespace

Runtime::Runtime(const std::vector<std::string>& petsc_arguments)
    : words_{"wetmodes", "-no_signal_handler", "-skip_petscrc"} {
  words_.insert(words_.end(), petsc_arguments.begin(), petsc_arguments.end());
  for (auto& word : words_) {
    arguments_.push_back(word.data());
  }
  arguments_.push_back(nullptr);

  int count = static_cast<int>(words_.size());
  char** arguments = arguments_.data();
  check_petsc(SlepcInitialize(&count, &arguments, nullptr, nullptr));
  check_petsc(PetscPushErrorHandler(PetscReturnErrorHandler, nullptr));
  share_cores();
}

Runtime::~Runtime() {
  SlepcFinalize();
}

std::string version() {
  return WETMODES_VERSION;
}

}  // namespace wetmodes

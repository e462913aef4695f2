# Gives the target wetmodes::wetmodes.
include(CMakeFindDependencyMacro)

if(NOT DEFINED MPI_CXX_SKIP_MPICXX)
  set(MPI_CXX_SKIP_MPICXX ON)
endif()
find_dependency(MPI COMPONENTS CXX)
find_dependency(Eigen3 NO_MODULE)
find_dependency(fmt)

include(${CMAKE_CURRENT_LIST_DIR}/wetmodes-targets.cmake)

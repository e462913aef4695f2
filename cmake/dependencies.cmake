# Everything is found, nothing downloaded. On a cluster, load the modules and point
# CMAKE_PREFIX_PATH and PKG_CONFIG_PATH at what they do not export themselves.

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS C CXX)
find_package(PkgConfig REQUIRED)
# Eigen 5 refuses a request for 3.4, so the version is checked here.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "The Eigen in ${Eigen3_DIR} is ${Eigen3_VERSION}; 3.4 or later is needed")
endif()
find_package(fmt REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)
find_package(LAPACK REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)

pkg_search_module(PETSC REQUIRED PETSc>=3.18 petsc>=3.18)
pkg_search_module(SLEPC REQUIRED IMPORTED_TARGET SLEPc>=3.18 slepc>=3.18)

set(HDF5_PREFER_PARALLEL ON)
find_package(HDF5 REQUIRED COMPONENTS C)
if(NOT HDF5_IS_PARALLEL)
  message(FATAL_ERROR "The HDF5 in ${HDF5_INCLUDE_DIRS} is serial; set HDF5_ROOT to a parallel one")
endif()
add_library(wetmodes_hdf5 INTERFACE)
target_include_directories(wetmodes_hdf5 SYSTEM INTERFACE ${HDF5_INCLUDE_DIRS})
target_link_libraries(wetmodes_hdf5 INTERFACE ${HDF5_C_LIBRARIES})

# A library without a package file. PETSc's own folders are searched too, since PETSc's
# configure often builds these.
function(wetmodes_find_library name)
  cmake_parse_arguments(arg "" "HEADER" "NAMES" ${ARGN})
  string(TOUPPER ${name} prefix)
  add_library(wetmodes_${name} INTERFACE)

  find_library(${prefix}_LIBRARY NAMES ${arg_NAMES} HINTS ${PETSC_LIBRARY_DIRS} REQUIRED)
  target_link_libraries(wetmodes_${name} INTERFACE ${${prefix}_LIBRARY})

  if(arg_HEADER)
    find_path(${prefix}_INCLUDE_DIR ${arg_HEADER} HINTS ${PETSC_INCLUDE_DIRS} REQUIRED)
    target_include_directories(wetmodes_${name} SYSTEM INTERFACE ${${prefix}_INCLUDE_DIR})
  endif()
endfunction()

wetmodes_find_library(metis HEADER metis.h NAMES metis)
wetmodes_find_library(mumps HEADER dmumps_c.h NAMES dmumps)
wetmodes_find_library(scalapack NAMES scalapack-openmpi scalapack scalapack-mpich)
target_link_libraries(wetmodes_scalapack INTERFACE LAPACK::LAPACK)

cmake_minimum_required(VERSION 3.20)
project(wetmodes VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Dry and wet vibration of ships")

option(WETMODES_BUILD_TESTS "Build the tests" ON)
option(WETMODES_WERROR "Treat compiler warnings as errors" OFF)
option(WETMODES_SANITIZE "With Clang: check addresses, undefined behaviour and assertions" OFF)
option(WETMODES_COVERAGE "With GCC: count how often each line runs" OFF)

# Files are compiled in batches, since most of the time for each goes into Eigen.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile files in batches")
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16 CACHE STRING "Files in a batch; 0 for a whole module")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(cmake/dependencies.cmake)
include(cmake/modules.cmake)
include(cmake/report.cmake)
if(WETMODES_SANITIZE)
  include(cmake/sanitizers.cmake)
endif()
if(WETMODES_COVERAGE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG")
  add_compile_options(--coverage)
  add_link_options(--coverage)
endif()

# A module uses only modules above it; scripts/check_layers.py holds the includes to this order.
wetmodes_module(core
  PUBLIC MPI::MPI_CXX Eigen3::Eigen fmt::fmt
  PRIVATE PkgConfig::SLEPC ${CMAKE_DL_LIBS})
wetmodes_module(geometry PUBLIC wetmodes_core)
wetmodes_module(model PUBLIC wetmodes_core)
wetmodes_module(input
  PUBLIC wetmodes_geometry wetmodes_model
  PRIVATE tomlplusplus::tomlplusplus ZLIB::ZLIB Iconv::Iconv)
wetmodes_module(algebra
  PUBLIC wetmodes_core PkgConfig::SLEPC
  PRIVATE wetmodes_mumps wetmodes_metis wetmodes_scalapack hwy::hwy)
wetmodes_module(structure PUBLIC wetmodes_model wetmodes_algebra)
wetmodes_module(fluid PUBLIC wetmodes_geometry wetmodes_model wetmodes_algebra PRIVATE hwy::hwy)
wetmodes_module(cable PUBLIC wetmodes_model wetmodes_algebra)
wetmodes_module(analysis PUBLIC wetmodes_structure wetmodes_fluid wetmodes_cable)
wetmodes_module(output PUBLIC wetmodes_analysis PRIVATE wetmodes_hdf5 nlohmann_json::nlohmann_json)
wetmodes_module(cli PUBLIC wetmodes_input wetmodes_output PRIVATE CLI11::CLI11 wetmodes_hdf5)
wetmodes_embed_report(wetmodes_output)

# Highway compiles these once for each instruction set, so they cannot join a unity build.
set_source_files_properties(
  src/algebra/sparse/block_rows.cpp src/fluid/source/panel_kernel.cpp
  src/fluid/galerkin/pair_kernel.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(wetmodes src/cli/main.cpp)
target_link_libraries(wetmodes PRIVATE wetmodes_cli)
wetmodes_set_warnings(wetmodes)

foreach(benchmark kernel_benchmark lu_benchmark skin_benchmark)
  add_executable(${benchmark} scripts/benchmarks/${benchmark}.cpp)
  target_link_libraries(${benchmark} PRIVATE wetmodes_cli)
  wetmodes_set_warnings(${benchmark})
endforeach()

include(cmake/install.cmake)

if(WETMODES_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

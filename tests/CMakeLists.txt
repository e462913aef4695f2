find_package(GTest REQUIRED)

add_library(test_support STATIC support/main.cpp)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_support PUBLIC WETMODES_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC wetmodes_core GTest::gmock)
wetmodes_set_warnings(test_support)

add_custom_target(unit_tests)

# The program test_<name> from tests/<name>/, run once on each of RANKS.
function(wetmodes_tests name)
  cmake_parse_arguments(arg "" "" "RANKS;LINK" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  if(NOT sources)
    return()
  endif()

  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE test_support ${arg_LINK})
  # The tests' own code is not where their time goes, and compiles in half the time so.
  target_compile_options(test_${name} PRIVATE -O1)
  wetmodes_set_warnings(test_${name})
  add_dependencies(unit_tests test_${name})

  foreach(ranks ${arg_RANKS})
    add_test(NAME ${name}.ranks${ranks}
      COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} $<TARGET_FILE:test_${name}>)
    set_tests_properties(${name}.ranks${ranks} PROPERTIES PROCESSORS ${ranks} TIMEOUT 900)
  endforeach()
endfunction()

wetmodes_tests(core RANKS 1 2 3)
wetmodes_tests(geometry RANKS 1 LINK wetmodes_geometry)
wetmodes_tests(model RANKS 1 LINK wetmodes_model)
wetmodes_tests(input RANKS 1 LINK wetmodes_input ZLIB::ZLIB)
wetmodes_tests(algebra RANKS 1 2 3 4 LINK wetmodes_algebra)
wetmodes_tests(structure RANKS 1 2 3 LINK wetmodes_structure)
wetmodes_tests(fluid RANKS 1 2 3 LINK wetmodes_fluid hwy::hwy)
wetmodes_tests(cable RANKS 1 LINK wetmodes_cable)
wetmodes_tests(analysis RANKS 1 LINK wetmodes_analysis)
wetmodes_tests(output RANKS 1 3 LINK wetmodes_output wetmodes_hdf5)
wetmodes_tests(verification RANKS 1 2 3 LINK wetmodes_analysis wetmodes_input)

# tests/cli/test_install.py builds these against the installed library. Here they are for lint.
add_executable(wet_modes EXCLUDE_FROM_ALL ../examples/wet_modes/main.cpp)
target_link_libraries(wet_modes PRIVATE wetmodes::wetmodes)
add_executable(vector_caller EXCLUDE_FROM_ALL cli/vector_caller/main.cpp)
target_link_libraries(vector_caller PRIVATE wetmodes::wetmodes)

add_executable(reader_fuzzer EXCLUDE_FROM_ALL fuzz/reader_fuzzer.cpp)
target_link_libraries(reader_fuzzer PRIVATE wetmodes_input)
if(WETMODES_SANITIZE)
  target_compile_options(wetmodes_input PRIVATE -fsanitize=fuzzer-no-link)
  target_link_options(reader_fuzzer PRIVATE -fsanitize=fuzzer)
endif()

# The Python tests need the packages of scripts/requirements-test.txt.
set(WETMODES_TEST_PYTHON python3 CACHE STRING "The Python that runs the tests in Python")
set(reader_path PYTHONPATH=${PROJECT_SOURCE_DIR}/python)
file(GLOB python_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.py)
foreach(file ${python_tests})
  string(REGEX MATCH "(.*)/test_(.*)\\.py" match ${file})
  set(name ${CMAKE_MATCH_1}.${CMAKE_MATCH_2})
  add_test(NAME ${name}
    COMMAND ${WETMODES_TEST_PYTHON} -B -m unittest test_${CMAKE_MATCH_2}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${CMAKE_MATCH_1})
  set_tests_properties(${name} PROPERTIES TIMEOUT 1800 SKIP_REGULAR_EXPRESSION "SKIPPED:" ENVIRONMENT
    "WETMODES_PROGRAM=$<TARGET_FILE:wetmodes>;WETMODES_MPIEXEC=${MPIEXEC_EXECUTABLE};${reader_path}")
endforeach()

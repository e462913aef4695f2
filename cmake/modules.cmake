# Eigen's objects cross the library's boundary, so neither their layout nor their allocator may
# depend on anyone's -march. Its matrices on the heap suit the widest vector instructions.
set(wetmodes_eigen_layout EIGEN_MAX_ALIGN_BYTES=64 EIGEN_MAX_STATIC_ALIGN_BYTES=16)

function(wetmodes_set_warnings target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers $<$<BOOL:${WETMODES_WERROR}>:-Werror>)
endfunction()

# The library wetmodes_<name> from every source in src/<name>/. Further arguments are its links.
function(wetmodes_module name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")

  add_library(wetmodes_${name} STATIC ${sources})
  target_include_directories(wetmodes_${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
  target_compile_definitions(wetmodes_${name} PRIVATE WETMODES_VERSION="${PROJECT_VERSION}")
  target_link_libraries(wetmodes_${name} ${ARGN})

  # The same objects make the shared library.
  set_target_properties(wetmodes_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(wetmodes_${name} PRIVATE -fno-semantic-interposition)
  target_compile_definitions(wetmodes_${name} PUBLIC ${wetmodes_eigen_layout})
  wetmodes_set_warnings(wetmodes_${name})
endfunction()

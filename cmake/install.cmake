# The shared library, what `cmake --install` copies, and the Debian package.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

add_library(wetmodes_library SHARED)
add_library(wetmodes::wetmodes ALIAS wetmodes_library)
foreach(module core geometry model input algebra structure fluid cable analysis output)
  target_sources(wetmodes_library PRIVATE $<TARGET_OBJECTS:wetmodes_${module}>)
endforeach()
set_target_properties(wetmodes_library PROPERTIES OUTPUT_NAME wetmodes EXPORT_NAME wetmodes
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_link_libraries(wetmodes_library
  PUBLIC MPI::MPI_CXX Eigen3::Eigen fmt::fmt
  PRIVATE wetmodes_input wetmodes_output)
target_include_directories(wetmodes_library INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(wetmodes_library INTERFACE cxx_std_20)
target_compile_definitions(wetmodes_library INTERFACE ${wetmodes_eigen_layout})
target_link_options(wetmodes_library PRIVATE
  LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/local-symbols.map)

# Away from /usr, the installed files keep the paths of the libraries that modules or Spack gave.
if(NOT CMAKE_INSTALL_PREFIX STREQUAL "/usr")
  set_target_properties(wetmodes wetmodes_library PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/wetmodes)
install(TARGETS wetmodes)
install(TARGETS wetmodes_library EXPORT wetmodes-targets)
install(EXPORT wetmodes-targets NAMESPACE wetmodes:: DESTINATION ${package_folder})
write_basic_package_version_file(wetmodes-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/wetmodes-config.cmake ${PROJECT_BINARY_DIR}/wetmodes-config-version.cmake
  DESTINATION ${package_folder})
install(DIRECTORY include/wetmodes TYPE INCLUDE)

# Laid out as in the source, so that the manual's links and paths hold.
set(data_folder ${CMAKE_INSTALL_DATADIR}/wetmodes)
install(FILES README.md CHANGELOG.md CONTRIBUTING.md environment.yml DESTINATION ${data_folder})
install(DIRECTORY docs examples inputs jobs packaging python DESTINATION ${data_folder}
  USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE REGEX "/(ship|ferry)/.*\\.bdf$" EXCLUDE)
install(DIRECTORY scripts/models DESTINATION ${data_folder}/scripts
  PATTERN __pycache__ EXCLUDE)
install(PROGRAMS scripts/make_ship.py DESTINATION ${data_folder}/scripts)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The wetmodes developers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "openmpi-bin, libopenblas0, python3")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "cmake, g++, libeigen3-dev, libfmt-dev, libopenmpi-dev, python3-h5py, python3-matplotlib")
include(CPack)

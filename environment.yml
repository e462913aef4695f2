# A conda-forge environment in which plain cmake builds wetmodes and its tests.
name: wetmodes
channels:
  - conda-forge
  - nodefaults
dependencies:
  - c-compiler
  - cxx-compiler
  - cmake
  - ninja
  - make
  - pkg-config
  - openmpi
  - petsc=*=real*
  - slepc=*=real*
  - mumps-mpi
  - scalapack
  - metis
  - libblas=*=*openblas
  - hdf5=*=mpi_openmpi*
  - eigen
  - libhwy
  - fmt
  - tomlplusplus
  - cli11
  - nlohmann_json
  - zlib
  - libiconv
  - gtest
  - gmock
  - python=3.12
  - pip

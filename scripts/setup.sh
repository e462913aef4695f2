# The set-up that the other scripts share. Source it; it defines functions and MPI's environment.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(nproc)

# Open MPI refuses root, and more ranks than cores, unless it is told otherwise.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe

build_packages=(
  cmake g++ ninja-build pkg-config python3 openmpi-bin libopenmpi-dev
  libpetsc-real-dev libslepc-real-dev libmumps-dev libscalapack-openmpi-dev libopenblas-dev
  libmetis-dev libhdf5-openmpi-dev libeigen3-dev libhwy-dev libtomlplusplus-dev libcli11-dev
  nlohmann-json3-dev libfmt-dev zlib1g-dev
)

# install_packages NAME...: those of the Debian packages that are missing.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "No apt-get here: going on with the libraries that CMake finds (docs/guide/install.md)." >&2
    return
  fi

  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "No right to install ${missing[*]}: going on with what CMake finds." >&2
      return
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# python_environment NAME: build/NAME-venv with scripts/requirements-NAME.txt. Sets $venv.
python_environment() {
  local requirements=$root/scripts/requirements-$1.txt
  venv=$root/build/$1-venv
  if ! cmp -s "$requirements" "$venv/requirements.txt"; then
    install_packages python3-venv
    python3 -m venv "$venv"
    "$venv/bin/pip" install --quiet --requirement "$requirements" >&2
    cp "$requirements" "$venv/requirements.txt"
  fi
}

# configure FOLDER OPTION...
configure() {
  local generator=()
  if [[ ! -f $1/CMakeCache.txt ]] && command -v ninja >/dev/null; then
    generator=(-G Ninja)
  fi
  cmake -S "$root" -B "$1" "${generator[@]}" --log-level=WARNING "${@:2}"
}

# build OPTION...: the program in build/, and the tests if the options ask for them.
build() {
  install_packages "${build_packages[@]}"
  configure "$root/build" "$@" >&2
  cmake --build "$root/build" --parallel "$cores" >&2
}

# run_tests FOLDER OPTION...: three ranks on two cores must not wait for each other by spinning.
run_tests() {
  OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_hwloc_base_binding_policy=none OPENBLAS_NUM_THREADS=1 \
    ctest --test-dir "$1" --output-on-failure --parallel "$cores" "${@:2}"
}

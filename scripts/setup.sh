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

# missing_packages NAME...: prints those of the Debian packages that are not installed.
missing_packages() {
  local package
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      echo "$package"
  done
}

can_use_apt() {
  command -v apt-get >/dev/null || return 1
  ((EUID == 0)) || sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v 2>/dev/null; }
}

# conda_program: prints the first of these that is installed.
conda_program() {
  type -P micromamba || type -P mamba || type -P conda ||
    { [[ -x ${MAMBA_EXE:-${CONDA_EXE:-}} ]] && echo "${MAMBA_EXE:-$CONDA_EXE}"; }
}

# choose_libraries: prints where the libraries come from: debian, conda or system.
choose_libraries() {
  if [[ -n ${WETMODES_LIBRARIES:-} ]]; then
    echo "$WETMODES_LIBRARIES"
  elif [[ -z $(missing_packages "${build_packages[@]}" "$@") ]] || can_use_apt; then
    echo debian
  elif conda_program >/dev/null; then
    echo conda
  elif [[ -z $(missing_packages "${build_packages[@]}") ]]; then
    echo debian
  else
    echo "Neither apt-get nor conda can be used: going on with the libraries that CMake finds." >&2
    echo system
  fi
}

# install_packages NAME...: those of the Debian packages that are missing, if that is allowed.
install_packages() {
  local missing as_root=()
  mapfile -t missing < <(missing_packages "$@")
  if ((${#missing[@]} == 0)) || [[ ${libraries:-debian} != debian ]]; then
    return
  fi
  if ! can_use_apt; then
    echo "No way to install ${missing[*]}: going on without (docs/guide/install.md)." >&2
    return
  fi

  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# conda_environment: makes build/conda-env from environment.yml, and activates it in this shell.
conda_environment() {
  local prefix=$root/build/conda-env program script
  if ! cmp -s "$root/environment.yml" "$prefix/environment.yml"; then
    if ! program=$(conda_program); then
      echo "error: install micromamba, mamba or conda first." >&2
      return 1
    fi
    echo "Making the environment $prefix" >&2
    rm -rf "$prefix"
    CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true \
      "$program" env create --quiet --prefix "$prefix" --file "$root/environment.yml" >&2
    cp "$root/environment.yml" "$prefix/environment.yml"
  fi

  # Each of the three programs activates in its own way, and this is what they all do.
  export CONDA_PREFIX=$prefix PATH=$prefix/bin:$PATH
  set +u
  for script in "$prefix"/etc/conda/activate.d/*.sh; do
    # shellcheck source=/dev/null
    source "$script" >&2
  done
  set -u
}

# use_libraries NAME...: provides all that the build needs, with these further packages on Debian.
# Sets $libraries.
use_libraries() {
  libraries=$(choose_libraries "$@")
  case $libraries in
    debian) install_packages "${build_packages[@]}" "$@" ;;
    conda) conda_environment ;;
    system) ;;
    *)
      echo "error: WETMODES_LIBRARIES is $libraries, but must be debian, conda or system." >&2
      return 1
      ;;
  esac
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

# configure FOLDER OPTION...: what CMake has found among other libraries is forgotten first.
configure() {
  local generator=() stamp=$1/libraries.txt
  if [[ -f $stamp && $(<"$stamp") != "${libraries:-debian}" ]]; then
    rm -rf "$1/CMakeCache.txt" "$1/CMakeFiles"
  fi
  if [[ ! -f $1/CMakeCache.txt ]] && command -v ninja >/dev/null; then
    generator=(-G Ninja)
  fi
  cmake -S "$root" -B "$1" "${generator[@]}" --log-level=WARNING "${@:2}"
  echo "${libraries:-debian}" >"$stamp"
}

# build OPTION...: the program in build/, and the tests if the options ask for them.
build() {
  configure "$root/build" "$@" >&2
  cmake --build "$root/build" --parallel "$cores" >&2
}

# run_tests FOLDER OPTION...: three ranks on two cores must not wait for each other by spinning.
run_tests() {
  OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_hwloc_base_binding_policy=none \
    PRTE_MCA_hwloc_default_binding_policy=none OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1 \
    ctest --test-dir "$1" --output-on-failure --parallel "$cores" "${@:2}"
}

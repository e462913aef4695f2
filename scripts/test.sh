#!/usr/bin/env bash
# Installs what is missing, builds with warnings as errors, and runs every test.
# Arguments go to ctest: for example, -R fluid.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

# The tests start their own daemons, so the services that come with these packages are switched
# off. A machine that has Slurm or MUNGE already is left alone.
install_slurm() {
  if command -v sbatch >/dev/null || command -v munge >/dev/null || [[ $libraries != debian ]]; then
    return
  fi
  install_packages slurmctld slurmd slurm-client munge

  local as_root=()
  ((EUID == 0)) || as_root=(sudo)
  if [[ -d /run/systemd/system ]] && command -v sbatch >/dev/null; then
    "${as_root[@]}" systemctl disable --now --quiet slurmctld slurmd munge
  fi
}

use_libraries libgtest-dev libgmock-dev python3-venv
install_packages gmsh chromium chromium-driver dpkg-dev file git
install_slurm
python_environment test
build -DWETMODES_BUILD_TESTS=ON -DWETMODES_WERROR=ON -DWETMODES_TEST_PYTHON="$venv/bin/python"

run_tests "$root/build" "$@"

#!/usr/bin/env bash
# Installs what is missing, builds build/wetmodes, and solves the example ship on two ranks.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
cd "$root"

use_libraries
build -DWETMODES_BUILD_TESTS=OFF
python3 scripts/make_ship.py inputs/ship/ship.bdf
mpirun -n 2 build/wetmodes modes inputs/ship/ship.toml -o results/ship

if [[ $libraries == conda ]]; then
  echo "For your own runs, use the mpirun of this build: $CONDA_PREFIX/bin/mpirun" >&2
fi

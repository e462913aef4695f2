#!/usr/bin/env bash
# Checks format, types and the order of modules, that each file compiles alone, and runs clang-tidy
# on all C++. An argument limits the last two to the paths that match it: for example, fluid.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
cd "$root"

install_packages "${build_packages[@]}" libgtest-dev libgmock-dev clang-format-19
python_environment test

"$venv/bin/ruff" check .
"$venv/bin/ruff" format --check --quiet .
"$venv/bin/mypy"
python3 scripts/check_layers.py
find examples include src tests scripts -name '*.[ch]pp' -print0 | xargs -0 clang-format-19 --dry-run -Werror

# One unit for each module and each test program. Unlike Debian's, this clang-tidy does not walk
# through the libraries' headers.
configure build/lint -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 -DWETMODES_BUILD_TESTS=ON
"$venv/bin/run-clang-tidy.py" -clang-tidy-binary "$venv/bin/clang-tidy" -quiet -p build/lint \
  -j "$cores" -config-file .clang-tidy -header-filter "^$root/(examples|include|src|tests|scripts)/" \
  "${1:-.}" 2>&1 |
  { grep -v 'warnings\? generated\.$' || true; }

python3 scripts/check_files.py build/lint "${1:-.}"

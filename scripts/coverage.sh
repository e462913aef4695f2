#!/usr/bin/env bash
# Measures which lines the tests reach, and writes build/coverage/report/index.html.
# With the names of modules, such as "algebra cable", only their own tests are built and run.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
folder=$root/build/coverage

use_libraries libgtest-dev libgmock-dev python3-venv
python_environment test
configure "$folder" --preset coverage -DWETMODES_TEST_PYTHON="$venv/bin/python"

targets=(all) tests=. sources='(src|include)'
if (($#)); then
  modules=$(IFS='|' && echo "$*")
  targets=("${@/#/test_}") tests="^($modules)\." sources="src/($modules)"
fi
cmake --build "$folder" --parallel "$cores" --target "${targets[@]}"
find "$folder" -name '*.gcda' -delete
run_tests "$folder" -R "$tests"

python_environment coverage
mkdir -p "$folder/report"
"$venv/bin/gcovr" "$folder" --root "$root" --filter "$root/$sources/" -j "$cores" \
  --merge-mode-functions merge-use-line-min --gcov-suspicious-hits-threshold 0 \
  --html-nested "$folder/report/index.html" --print-summary

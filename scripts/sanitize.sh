#!/usr/bin/env bash
# Runs the C++ tests under the address and undefined-behaviour sanitizers.
# With "fuzz SECONDS", fuzzes the readers instead, and keeps what it finds in build/fuzz.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
folder=$root/build/sanitize

install_packages "${build_packages[@]}" libgtest-dev libgmock-dev clang-19 libclang-rt-19-dev gmsh
configure "$folder" --preset sanitize

if [[ ${1:-} == fuzz ]]; then
  cmake --build "$folder" --parallel "$cores" --target reader_fuzzer
  mkdir -p "$root/build/fuzz"
  cd "$root/build/fuzz"
  python3 "$root/scripts/fuzz_seeds.py" corpus
  export ASAN_OPTIONS=detect_stack_use_after_return=0:malloc_context_size=0 # for speed
  exec "$folder/reader_fuzzer" corpus -dict=words -max_len=8192 -timeout=20 \
    -max_total_time="${2:-600}"
fi

cmake --build "$folder" --parallel "$cores" --target unit_tests

# Open MPI and PETSc keep memory until the process ends.
export ASAN_OPTIONS=detect_leaks=0 UBSAN_OPTIONS=print_stacktrace=1
run_tests "$folder" -R '\.ranks' "$@"

#!/usr/bin/env bash
# Cross-compiles the solver's tests for 64-bit Arm and runs them under qemu: test-neon.sh BUILD_DIR
# One of them checks a fingerprint of results that was recorded on x86-64.
set -euo pipefail
cd "$(dirname "$0")/.."
build=$1
gtest=/usr/src/googletest/googletest

# Only headers are borrowed from this machine. TBB would need an Arm library, so its one call is
# replaced by a plain loop, and the tests that count threads are left to the native build.
mkdir -p "$build/include/tbb"
ln -sfn /usr/include/hwy "$build/include/hwy"
echo 'namespace tbb { void parallel_for(auto i, auto end, auto work) { while (i < end) work(i++); } }' \
  >"$build/include/tbb/parallel_for.h"
printf '#include "%s"\n' solver/tests/kernel_test.cpp solver/tests/random_test.cpp \
  "$gtest/src/gtest-all.cc" "$gtest/src/gtest_main.cc" >"$build/tests.cpp"

# The solver is built as for Graviton 3, whose SVE must not get in the way of NEON.
flags=(-std=c++20 -ffp-contract=off -I. -Isolver/include -Isolver/src -isystem /usr/include/eigen3 -I"$build/include" -I"$gtest" -I"$gtest/include")
aarch64-linux-gnu-g++ "${flags[@]}" -c "$build/tests.cpp" -o "$build/tests.o" &
rm -rf "$build/objects" && mkdir "$build/objects"
for source in solver/src/*/*.cpp solver/src/*/*/*.cpp; do echo "$source" -o "$build/objects/${source//\//-}.o"; done |
  xargs -L 1 -P "$(getconf _NPROCESSORS_ONLN)" aarch64-linux-gnu-g++ "${flags[@]}" -mcpu=neoverse-v1 -O2 -c
wait $!
aarch64-linux-gnu-g++ -static "$build"/objects/*.o "$build/tests.o" -o "$build/solver_tests" 2>/dev/null
qemu-aarch64 -cpu max "$build/solver_tests"

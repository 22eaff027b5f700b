#!/usr/bin/env bash
# Cross-compiles the solver's tests for 64-bit Arm and runs them under qemu: test-neon.sh BUILD_DIR
# One of them checks a fingerprint of results that was recorded on x86-64.
set -euo pipefail
cd "$(dirname "$0")/.."
build=$1
gtest=/usr/src/googletest/googletest

# Only headers are borrowed from this machine. TBB would need an Arm library, so plain loops stand in
# for the threads, whose tests are left to the native build.
rm -rf "$build" && mkdir -p "$build/include" "$build/units"
ln -s /usr/include/hwy /usr/include/lemon "$build/include"
cat >"$build/units/threads.cpp" <<'END'
#include "vlr/search.hpp"
#include "vlr/thread_pool.hpp"
class vlr::ThreadPool::Arena {};
vlr::ThreadPool::ThreadPool(std::size_t) {}
vlr::ThreadPool::~ThreadPool() = default;
void vlr::ThreadPool::for_each(std::size_t count, const std::function<void(std::size_t)>& work) {
  Host().run_each(count, work);
}
void vlr::Host::run_each(std::size_t count, const std::function<void(std::size_t)>& work) const {
  for (std::size_t i = 0; i < count; ++i) work(i);
}
END
printf '#include "%s"\n' solver/tests/kernel_test.cpp solver/tests/random_test.cpp \
  "$gtest/src/gtest-all.cc" "$gtest/src/gtest_main.cc" >"$build/units/tests.cpp"
# Each room of the solver is one unit. Highway's files and LEMON's stay apart, as in the native build.
find solver/src -name '*.cpp' ! -name thread_pool.cpp | sort | while read -r source; do
  unit=$(echo "$source" | cut -d / -f 3).cpp
  if grep -qE 'foreach_target|<lemon/' "$source"; then unit=$(basename "$source"); fi
  echo "#include \"$source\"" >>"$build/units/$unit"
done

# The solver is built as for Graviton 3, whose SVE must not get in the way of NEON.
flags=(-std=c++20 -ffp-contract=off -w -I. -Isolver/include -Isolver/src -isystem /usr/include/eigen3 -I"$build/include" -I"$gtest" -I"$gtest/include")
for unit in "$build"/units/*.cpp; do
  case $unit in
    */tests.cpp) echo "$unit" -o "$unit.o" -O0 ;;
    */lemon_calls.cpp) echo "$unit" -o "$unit.o" -O2 -std=c++17 ;;
    *) echo "$unit" -o "$unit.o" -O2 ;;
  esac
done | xargs -L 1 -P "$(nproc)" aarch64-linux-gnu-g++ "${flags[@]}" -mcpu=neoverse-v1 -c
aarch64-linux-gnu-g++ -static "$build"/units/*.o -o "$build/solver_tests" 2>/dev/null
qemu-aarch64 -cpu max "$build/solver_tests"

#!/usr/bin/env bash
# Makes sure that groups of packages are there: packages.sh GROUP...
# On Debian and Ubuntu it installs those that are missing. Elsewhere it lists them.
set -euo pipefail

# Each is PACKAGE:SIGN, where the sign is a command or, with a dot, a header that it provides.
needs() {
  case $1 in
    build)
      echo g++:c++ cmake:cmake ninja-build:ninja libhwy-dev:hwy/highway.h libtbb-dev:tbb/version.h \
        libboost-dev:boost/version.hpp libboost-program-options-dev:boost/program_options.hpp \
        nlohmann-json3-dev:nlohmann/json.hpp libfmt-dev:fmt/core.h libssl-dev:openssl/evp.h \
        libeigen3-dev:eigen3/Eigen/src/Core/Matrix.h liblemon-dev:lemon/matching.h \
        zlib1g-dev:zlib.h libarchive-dev:archive.h gnuplot-nox:gnuplot
      ;;
    test) echo libgtest-dev:gtest/gtest.h libgmock-dev:gmock/gmock.h libbenchmark-dev:benchmark/benchmark.h ;;
    lint) echo clang-format:clang-format clang-tidy:clang-tidy shellcheck:shellcheck git:git ;;
    python) echo python3-dev:python3 python3-venv:python3 ;;
    tex) echo texlive-{latex-recommended,fonts-recommended,publishers}:pdflatex ;;
    ci) echo ccache:ccache ;;
    fuzz) echo clang:clang++ libclang-rt-dev:clang++ ;;
    deb) echo dpkg-dev:dpkg-shlibdeps file:file git:git ;;
    slurm) echo slurm-wlm:slurmctld munge:munged ;;
    neon) echo g++-aarch64-linux-gnu:aarch64-linux-gnu-g++ qemu-user:qemu-aarch64 googletest:gtest/gtest.h ;;
    *) echo "unknown group: $1" >&2 && exit 2 ;;
  esac
}

uses_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

is_there() {
  local package=$1 sign=$2
  if uses_apt; then
    [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | head -n 1)" = installed ] && return
    # Another package may provide these, and installing ours would remove it.
    [[ $sign =~ ^(gnuplot|cmake|ninja)$ ]] && command -v "$sign" >/dev/null
  elif [[ $sign == *.* ]]; then
    printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$sign" | c++ -E -x c++ - >/dev/null 2>&1
  else
    command -v "$sign" >/dev/null
  fi
}

missing=()
for group in "$@"; do
  list=$(needs "$group")
  for need in $list; do
    is_there "${need%%:*}" "${need#*:}" || missing+=("${need%%:*}")
  done
done
[ ${#missing[@]} -gt 0 ] || exit 0

as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
if [ -n "${VLR_NO_INSTALL:-}" ]; then
  echo "Going on without: ${missing[*]}" >&2
elif uses_apt && command -v "${as_root[0]:-true}" >/dev/null; then
  echo "Installing missing packages${as_root[0]:+ through sudo}: ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq || echo "Could not update the package lists; trying anyway." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
else
  echo "Missing (by their Debian names): ${missing[*]}" >&2
  echo "Install them, or set VLR_NO_INSTALL=1 if CMake can find them elsewhere." >&2
  exit 1
fi

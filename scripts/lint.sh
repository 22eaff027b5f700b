#!/usr/bin/env bash
# Runs clang-format, clang-tidy, shellcheck and the check of the layout: lint.sh BUILD_DIR
set -euo pipefail
build=$1
files() { git ls-files -z -co --exclude-standard "$@"; }

files '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run -Werror
files '*.sh' '*.bash' .ci/run | xargs -0 shellcheck
scripts/check-layout.sh

# The build's own units, largest first. Most of them gather many source files, which saves
# clang-tidy from reading the same library headers again for each.
cmake --build "$build" --target vlr_version >/dev/null
sed -n 's/^ *"file": "\(.*\)",\{0,1\}$/\1/p' "$build/compile_commands.json" | sort -u |
  awk '{ print ($0 ~ /unity|sweep|slices/ ? 0 : 1), $0 }' | sort | cut -d ' ' -f 2- |
  xargs -d '\n' -n 1 -P "$(getconf _NPROCESSORS_ONLN)" \
    clang-tidy --quiet --config-file=.clang-tidy -p "$build" \
    --extra-arg=-Wno-unknown-warning-option 2> >(grep -v 'warnings\? generated' >&2)

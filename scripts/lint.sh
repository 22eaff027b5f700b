#!/usr/bin/env bash
# Runs clang-format, clang-tidy, shellcheck, ruff, mypy and the check of the layout: lint.sh BUILD_DIR
set -euo pipefail
build=$1
files() { git ls-files -z -co --exclude-standard "$@"; }

files '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run -Werror
files '*.sh' '*.bash' .ci/run ':!harness/tests/fixtures/format*' | xargs -0 shellcheck
scripts/check-layout.sh

scripts/python-env.sh "$build/lint-tools" lint
python=$build/lint-tools/bin/python
"$python" -m ruff format --quiet --no-cache --check python examples scripts
"$python" -m ruff check --quiet --no-cache
"$python" -m mypy --no-error-summary --cache-dir "$build/mypy-cache"

# The bindings are not in this build, so they get a unit of their own.
printf '#include "%s"\n' "$PWD"/python/src/*.cpp >"$build/bindings.cpp"
clang-tidy --quiet --config-file=.clang-tidy "$build/bindings.cpp" -- -std=c++20 -DVLR_VERSION='""' \
  -I"$PWD" -Isolver/include -isystem "$("$python" -m nanobind --include_dir)" \
  -isystem "$("$python" -c 'import sysconfig; print(sysconfig.get_path("include"))')" \
  2> >(grep -v 'warnings\? generated' >&2)

# The build's own units, largest first. Most of them gather many source files, which saves
# clang-tidy from reading the same library headers again for each.
cmake --build "$build" --target vlr_version >/dev/null
sed -n 's/^ *"file": "\(.*\)",\{0,1\}$/\1/p' "$build/compile_commands.json" | sort -u |
  awk '{ print ($0 ~ /unity|sweep|slices/ ? 0 : 1), $0 }' | sort | cut -d ' ' -f 2- |
  xargs -d '\n' -n 1 -P "$(getconf _NPROCESSORS_ONLN)" \
    clang-tidy --quiet --config-file=.clang-tidy -p "$build" \
    --extra-arg=-Wno-unknown-warning-option 2> >(grep -v 'warnings\? generated' >&2)

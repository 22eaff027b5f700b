#!/usr/bin/env bash
# Builds a wheel that carries the libraries that it needs, into dist/: wheel.sh BUILD_DIR
set -euo pipefail
build=$1
scripts/python-env.sh "$build/wheel-tools" build
PATH=$(realpath "$build/wheel-tools")/bin:$PATH
# With ccache, the units that CMake generates then look the same as those of the main build.
CCACHE_BASEDIR=$(realpath "$build")/wheel
export CCACHE_BASEDIR
rm -rf "$build/unrepaired" dist
python -m pip wheel . --quiet --disable-pip-version-check --no-deps --no-build-isolation \
  --wheel-dir "$build/unrepaired" --config-settings "build-dir=$build/wheel"
auditwheel repair --zip-compression-level 3 --wheel-dir dist "$build"/unrepaired/*.whl 2>"$build/repair.log" ||
  { cat "$build/repair.log" >&2 && exit 1; }
ls dist/*.whl

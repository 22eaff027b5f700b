#!/usr/bin/env bash
# Uses the Debian package from another folder, and builds an outside project against the installed
# library and against a git URL: test-install.sh BUILD_DIR
set -euo pipefail
source_dir=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

dpkg-deb --extract "$1"/vlr_*.deb "$work/root"
cd "$work"
test -s root/usr/share/man/man1/vlr.1
test -s root/usr/share/bash-completion/completions/vlr
test -s root/usr/share/doc/vlr/docs/solve/tutorial.md
"$source_dir/scripts/try-installed.sh" root/usr/bin/vlr

for source in "-DCMAKE_PREFIX_PATH=$work/root/usr" "-DVLR_GIT_URL=file://$source_dir"; do
  rm -rf outside
  cmake -S "$source_dir/examples/outside" -B outside -G Ninja --log-level=WARNING "$source" >/dev/null
  cmake --build outside >/dev/null
  outside/pentagon | grep -x 'best cut 4'
  outside/qubo | grep -x '6.5 at 011'
  if [ -n "$(find outside -name '*_tests*')" ]; then
    echo "the outside project built our tests" >&2
    exit 1
  fi
done

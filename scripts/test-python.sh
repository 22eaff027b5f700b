#!/usr/bin/env bash
# Installs the wheel in a new virtual environment, and tests it there: test-python.sh BUILD_DIR
set -euo pipefail
environment=$1/python-test
rm -rf "$environment"
"${PYTHON:-python3}" -m venv "$environment"
install() { "$environment/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile "$@"; }

install dist/*.whl
scripts/try-installed.sh "$environment/bin/vlr" "$environment/bin/python" # Without any extra.
install -r python/requirements/test.txt
VLR_PROGRAM=$(realpath "$1/vlr") "$environment/bin/python" -I -m pytest -q -p no:cacheprovider --timeout 120

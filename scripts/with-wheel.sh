#!/bin/sh
# Runs Python with the given arguments as a user of the wheel in dist/ would: in a new environment,
# outside the checkout, and with no other program on the PATH, so no Rust, cmake or compiler.
set -eu
cd "$(dirname "$0")/.."

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
python3 -m venv "$folder/venv"
"$folder/venv/bin/pip" install --quiet --disable-pip-version-check --no-compile \
    "$(echo dist/barrier_opt-*.whl)[test]"
# What the tests and the benchmark read, and nothing that could pass for the package.
tar -cf - README.md benches/python.py docs/python.md examples/heuristic.py instances \
    python/tests python/tutorial.ipynb tests/data/sites | tar -xf - -C "$folder"

cd "$folder"
env -u PYTHONPATH PATH="$folder/venv/bin" python "$@"

#!/bin/bash
# Formats, lints and types of all the Rust, Python and shell. Go and Julia are in bindings.sh.
set -euo pipefail
# shellcheck source=.ci/common.sh
source .ci/common.sh
need_packages git
root=$PWD
need_tools

for crate in . fuzz packaging/header; do
  cargo fmt --check --manifest-path $crate/Cargo.toml
done
cargo clippy --locked --all-targets -- -D warnings
cargo clippy --locked --test header -- -D warnings
cargo clippy --locked --no-default-features -- -D warnings
cargo clippy --locked --manifest-path packaging/header/Cargo.toml --target-dir target/tmp/header -- -D warnings
# Nothing is linked, so libFuzzer need not be compiled.
CUSTOM_LIBFUZZER_PATH=$root/target/libnone.a \
  cargo clippy --manifest-path fuzz/Cargo.toml --target-dir target -- -D warnings

files() { git ls-files --cached --others --exclude-standard "$@"; }

mapfile -t scripts < <(files .ci/run '*.sh')
"$tools/bin/shellcheck" --external-sources "${scripts[@]}"

cd bindings/python
mapfile -t sources < <(files ':/*.py')
"$tools/bin/ruff" check --no-cache --config pyproject.toml "${sources[@]}"
"$tools/bin/ruff" format --check --no-cache --config pyproject.toml "${sources[@]}"
"$tools/bin/mypy" --config-file pyproject.toml --cache-dir "$tools/mypy" "${sources[@]}"
"$tools/bin/python" ../generate.py --check

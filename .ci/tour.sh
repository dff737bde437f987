#!/bin/bash
# Packing on the larger graphs of ../shared/data, if that folder is there.
set -euo pipefail
cargo test --locked --release --test tour -- --ignored

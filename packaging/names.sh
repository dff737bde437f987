# shellcheck shell=sh disable=SC2034
# Shared by the scripts in this folder.

root=$(dirname "$0")/..
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' "$root/Cargo.toml" | head -n 1)

# No release breaks the ABI, so the soname stays whatever the version becomes.
soname=libsteinercut.so.0

# What Rust's standard library needs. Its unwinder is not listed: the compiler adds the right one,
# and naming libgcc_s would break a fully static link.
system_libraries='-lpthread -ldl -lm -lrt'

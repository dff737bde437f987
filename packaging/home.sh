#!/bin/sh
# home.sh PATH: prints a path that begins with ~ or ~USER in full, or nothing if there is no such home.
set -eu

first=${1%%/*}
user=${first#?}
if [ -z "$user" ]; then
  home=${HOME:-}
else
  home=$(getent passwd "$user" | cut -d : -f 6)
fi
[ -z "$home" ] || printf '%s\n' "$home${1#"$first"}"

# shellcheck shell=bash
# Shared by the scripts in this folder.

# Installs those of the named Debian packages that are missing.
need_packages() {
  local missing=() package
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  if ((${#missing[@]})); then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  fi
}

# test_with_ignored CARGO_OPTION... -- TEST_OPTION...: for runs that take in ignored tests. Of those,
# the ones that need ../shared say so in their names, and are left out where it is absent.
test_with_ignored() {
  local absent=()
  [[ -d ../shared ]] || absent=(--skip shared)
  cargo test --locked "$@" "${absent[@]}"
}

fail() {
  echo "$0: $*" >&2
  exit 1
}

# Installs the Python packages of requirements.txt in $tools. It needs $root.
need_tools() {
  tools=$root/target/ci-venv
  export PYTHONDONTWRITEBYTECODE=1 PIP_DISABLE_PIP_VERSION_CHECK=1
  mkdir -p "$root/target"
  (
    flock 9
    if ! cmp -s "$root/.ci/requirements.txt" "$tools/requirements.txt"; then
      need_packages python3-venv
      python3 -m venv --clear "$tools"
      "$tools/bin/pip" install --quiet --no-compile -r "$root/.ci/requirements.txt"
      cp "$root/.ci/requirements.txt" "$tools"
    fi
  ) 9>"$tools.lock"
}

# Installs the checkout under $prefix, and moves to an empty folder outside it, $work.
install_and_leave() {
  need_packages binutils make pkg-config
  root=$PWD
  prefix=$root/target/ci-prefix
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  export CARGO_TARGET_DIR=$root/target/ci-release
  make -s install PREFIX="$prefix" >/dev/null
  export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
  cd "$work" || exit
}

# Runs a command whose release builds are unoptimised, and share their dependencies. It is for the
# checks of what a package holds: `make install` has already built the same source in earnest.
unoptimised() {
  CARGO_TARGET_DIR=$root/target/ci-unoptimised CARGO_PROFILE_RELEASE_OPT_LEVEL=0 "$@"
}

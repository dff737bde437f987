#!/bin/bash
# Installs in every documented way, and uses each result from outside the checkout.
set -euo pipefail
# shellcheck source=.ci/common.sh
source .ci/common.sh
need_packages cmake g++
install_and_leave

solves() {
  local printed
  printed=$("$@")
  [[ $printed == 'weight 5, side 2 3'* ]] || fail "$* printed: $printed"
}

command_solves() {
  printf '0 1 9\n1 2 4\n' | "$1" cut - --json | grep -Eq '"weight": ?4\b' || fail "$1 is wrong"
}

# consume NAME CMAKE_OPTION...: builds and runs the CMake project.
consume() {
  cmake -S consumer -B "$1" "${@:2}" >/dev/null
  cmake --build "$1"
  for program in "$1"/with_*; do solves "$program"; done
}

cp -r "$root/ctests/consumer" "$root/examples/min_cut.c" .
cp "$root/examples/min_cut.cpp" consumer
command_solves "$prefix/bin/steinercut"

echo '== Symbols'
shared=$prefix/lib/libsteinercut.so
static=$prefix/lib/libsteinercut.a
[[ $(readelf -d "$shared") == *'soname: [libsteinercut.so.0]'* ]] || fail 'the soname is wrong'
{
  nm -D --defined-only -j "$shared"
  nm -g --defined-only -j "$static"
} >exported
if grep -Ev '^stc_|^steinercut\.o:$|^$' exported; then fail 'these are exported'; fi
strings "$shared" "$static" >texts
if grep -E 'clap_builder|flate2|zlib_rs|encoding_rs|indicatif|serde_json' texts; then fail "these are the command's"; fi

echo '== pkg-config'
read -ra flags <<<"$(pkg-config --cflags --libs steinercut)"
cc min_cut.c "${flags[@]}" -o shared
LD_LIBRARY_PATH=$prefix/lib solves ./shared
read -ra flags <<<"$(pkg-config --static --cflags --libs steinercut)"
cc -static min_cut.c "${flags[@]}" -o static
solves ./static

echo '== Beside another Rust static library'
echo '#[no_mangle] pub extern "C" fn other() -> bool { std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(0))).is_err() }' >other.rs
printf '#include <stdlib.h>\n_Bool other(void);\n__attribute__((constructor)) static void call(void) { if (!other()) abort(); }\n' >call.c
for lto in off fat; do
  rustc --edition 2021 --crate-type staticlib -C lto=$lto other.rs
  for order in "$static libother.a" "libother.a $static"; do
    # shellcheck disable=SC2086
    cc -I"$prefix/include" min_cut.c call.c $order -lpthread -ldl -lm -o both
    solves ./both
  done
done

echo '== DESTDIR, find_package in a tree that has moved, and uninstall'
make -sC "$root" install DESTDIR="$work/a stage" PREFIX=/opt/cut >/dev/null
grep -qx prefix=/opt/cut 'a stage/opt/cut/lib/pkgconfig/steinercut.pc' || fail 'the prefix is wrong'
consume found -DCMAKE_PREFIX_PATH="$work/a stage/opt/cut"
make -sC "$root" uninstall DESTDIR="$work/a stage" PREFIX=/opt/cut >/dev/null
[[ -z $(find 'a stage' ! -type d) ]] || fail 'uninstall left files'

echo '== Folders that begin with a ~ that the shell left alone'
home="$work/it's home"
mkdir "$home"
ln -s "$CARGO_TARGET_DIR" "$work/target"
# installs_at FILE VARIABLE...: FILE is relative to the home.
installs_at() {
  HOME=$home make -sC "$root" install "${@:2}" >/dev/null
  [[ -f $home/$1 && ! -e $root/~ ]] || fail "${*:2} does not install $1"
  if grep -r '~' "$home" --include '*.pc' --include '*Config.cmake'; then fail 'a ~ is left'; fi
  HOME=$home make -sC "$root" uninstall "${@:2}" >/dev/null
  [[ -z $(find "$home" ! -type d) ]] || fail "${*:2} does not uninstall"
}
installs_at .local/bin/steinercut 'PREFIX=~/.local'
installs_at lib/pkgconfig/steinercut.pc 'PREFIX=~'
installs_at stage/usr/local/bin/steinercut 'DESTDIR=~/stage'
installs_at b/steinercut 'PREFIX=~/p' 'BINDIR=~/b'
installs_at l/libsteinercut.a 'PREFIX=~/p' 'LIBDIR=~/l'
installs_at i/steinercut.h 'PREFIX=~/p' 'INCLUDEDIR=~/i'
HOME=$work make -sC "$root" 'CARGO_TARGET_DIR=~/target' CARGO=false install PREFIX="$work/p" >/dev/null
roots=~root
printed=$(make -sC "$root" uninstall DESTDIR="$work/none" 'PREFIX=~root/p')
[[ $printed == *"none$roots/p/bin/"* ]] || fail "a user's home is not found"
if make -sC "$root" -n install 'PREFIX=~no-such-user' &>/dev/null; then fail 'an unknown ~ is taken'; fi

echo '== FetchContent'
unoptimised consume fetched -DSOURCE="$root" -DSTEINERCUT_TARGET_DIR="$root/target/ci-unoptimised"

echo '== cargo install'
# These check what is shipped, not its speed, so they start from the tests' dependencies. They work
# on a copy, or they would write their libraries over the ones that the C tests link.
mkdir -p built/debug/deps
if [[ -d $root/target/debug/deps ]]; then
  cp -a "$root"/target/debug/{.fingerprint,build} built/debug
  find "$root/target/debug/deps" \( -name 'lib*' -o -name '*.d' \) ! -name '*steinercut*' \
    -exec cp -at built/debug/deps {} +
fi
quickly=(--locked --debug --target-dir built
  --config=profile.dev.package.steinercut.{opt-level=0,debug=false,incremental=false})
cargo package --manifest-path "$root/Cargo.toml" --locked --no-verify --allow-dirty --target-dir packed
tar -xzf packed/package/steinercut-*.crate
cargo install "${quickly[@]}" --path steinercut-*/ --root from-package
command_solves from-package/bin/steinercut
cargo install "${quickly[@]}" --git "file://$root" --root from-git steinercut
command_solves from-git/bin/steinercut

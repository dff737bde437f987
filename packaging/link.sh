#!/bin/sh
# link.sh ARCHIVE FOLDER: makes the libraries that we install from the archive that Cargo built.
#
# Cargo's archive holds all of Rust's standard library, with global symbols that can clash with
# another Rust library's. We link it into one object, keep only what the stc_ calls reach, and make
# every other symbol local.
set -eu
# shellcheck source=packaging/names.sh
. "$(dirname "$0")/names.sh"

archive=$1
folder=$2
object=$folder/steinercut.o

if [ "$(uname -s)" = Darwin ]; then
  echo "This step needs ELF and GNU binutils. Use the libraries of 'cargo build --release'." >&2
  exit 1
fi

mkdir -p "$folder"
roots=$(sed -n 's/^[a-z].*[ *]\(stc_[a-z0-9_]*\)(.*/--require-defined=\1/p' "$root/include/steinercut.h")

# Dissolving the section groups keeps the final link from merging ours with another library's.
# shellcheck disable=SC2086
"${LD:-ld}" -r --gc-sections --force-group-allocation $roots -o "$object" "$archive"
"${OBJCOPY:-objcopy}" --wildcard --keep-global-symbol='stc_*' --strip-debug --strip-unneeded \
  --remove-section=.llvmbc --remove-section=.llvmcmd "$object"

rm -f "$folder/libsteinercut.a"
"${AR:-ar}" crsD "$folder/libsteinercut.a" "$object"
# shellcheck disable=SC2086
${CC:-cc} -shared -Wl,-soname,"$soname" -Wl,-z,defs,-z,relro,-z,now,-z,noexecstack,--as-needed \
  ${LDFLAGS:-} -o "$folder/$soname" "$object" $system_libraries
rm "$object"

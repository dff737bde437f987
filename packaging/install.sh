#!/bin/sh
# install.sh install STAGE | uninstall: run by the Makefile, which sets the folders.
set -eu
# shellcheck source=packaging/names.sh
. "$(dirname "$0")/names.sh"

action=$1
stage=${2:-}
lib=${DESTDIR:-}$LIBDIR
package=$lib/cmake/steinercut

# put PATH COMMAND...: makes PATH by running COMMAND with it as the last argument, or removes it.
put() {
  path=$1
  shift
  # A running program may have the old file mapped, so it is unlinked and never overwritten.
  rm -f "$path"
  if [ "$action" = install ]; then
    mkdir -p "$(dirname "$path")"
    "$@" "$path"
  fi
  printf '%s %s\n' "$action" "$path"
}

# A folder in the words of a .pc file: under ${prefix} if it can be, with special characters escaped.
pc_folder() {
  folder=$(realpath -ms "$1")
  top=$(realpath -ms "$PREFIX")
  case $folder in "$top"/*)
    # shellcheck disable=SC2016
    printf '${prefix}'
    folder=${folder#"$top"}
    ;;
  esac
  printf '%s\n' "$folder" | sed 's/[\\ "'\''#]/\\&/g'
}

write_pc() {
  cat >"$1" <<PC
prefix=$(pc_folder "$PREFIX")
libdir=$(pc_folder "$LIBDIR")
includedir=$(pc_folder "$INCLUDEDIR")

Name: steinercut
Description: Exact minimum Steiner cuts
Version: $version
Cflags: -I\${includedir}
Libs: -L\${libdir} -lsteinercut
Libs.private: $system_libraries
PC
}

# The paths are relative to the package, so that the installed tree may be moved.
write_cmake_config() {
  cat >"$1" <<CMAKE
include("\${CMAKE_CURRENT_LIST_DIR}/steinercutTargets.cmake")
get_filename_component(_steinercut_lib "\${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_steinercut_lib "\${_steinercut_lib}/../.." ABSOLUTE)
get_filename_component(_steinercut_include [==[$(realpath -ms --relative-to="$LIBDIR" "$INCLUDEDIR")]==]
  ABSOLUTE BASE_DIR "\${_steinercut_lib}")
_steinercut_add_targets("\${_steinercut_lib}" "\${_steinercut_include}" "")
unset(_steinercut_lib)
unset(_steinercut_include)
CMAKE
}

write_cmake_version() {
  sed "s/@VERSION@/$version/" "$root/packaging/steinercutConfigVersion.cmake.in" >"$1"
}

umask 022
put "${DESTDIR:-}$BINDIR/steinercut" install -m 755 "$stage/steinercut"
put "${DESTDIR:-}$INCLUDEDIR/steinercut.h" install -m 644 "$root/include/steinercut.h"
put "${DESTDIR:-}$INCLUDEDIR/steinercut.hpp" install -m 644 "$root/include/steinercut.hpp"
put "$lib/libsteinercut.a" install -m 644 "$stage/libsteinercut.a"
put "$lib/libsteinercut.so.$version" install -m 755 "$stage/$soname"
put "$lib/$soname" ln -s "libsteinercut.so.$version"
put "$lib/libsteinercut.so" ln -s "$soname"
put "$lib/pkgconfig/steinercut.pc" write_pc
put "$package/steinercutConfig.cmake" write_cmake_config
put "$package/steinercutConfigVersion.cmake" write_cmake_version
put "$package/steinercutTargets.cmake" install -m 644 "$root/packaging/steinercutTargets.cmake"

if [ "$action" = uninstall ] && [ -d "$package" ]; then
  rmdir --ignore-fail-on-non-empty "$package"
fi

# Lets a CMake project build steinercut through add_subdirectory or FetchContent.
# To install it, use the Makefile. See docs/install.md.
cmake_minimum_required(VERSION 3.16)
project(steinercut LANGUAGES C)

find_program(STEINERCUT_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
if(NOT STEINERCUT_CARGO)
  message(FATAL_ERROR "steinercut is written in Rust: install Cargo, or set STEINERCUT_CARGO")
endif()
set(STEINERCUT_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds steinercut")

set(archive "${STEINERCUT_TARGET_DIR}/release/libsteinercut.a")
set(libraries "${PROJECT_BINARY_DIR}/libsteinercut.a" "${PROJECT_BINARY_DIR}/libsteinercut.so.0")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.rs packaging/*.sh)

# Always a release build: nobody wants a slow solver in a debug build of their own program.
add_custom_command(
  OUTPUT ${libraries}
  COMMAND "${STEINERCUT_CARGO}" build --release --locked --lib --no-default-features
          --target-dir "${STEINERCUT_TARGET_DIR}"
  COMMAND "${CMAKE_COMMAND}" -E env "CC=${CMAKE_C_COMPILER}"
          sh packaging/link.sh "${archive}" "${PROJECT_BINARY_DIR}"
  DEPENDS Cargo.toml Cargo.lock build.rs ${sources}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building steinercut with Cargo"
  USES_TERMINAL VERBATIM)
add_custom_target(steinercut_cargo ALL DEPENDS ${libraries})

include(packaging/steinercutTargets.cmake)
_steinercut_add_targets("${PROJECT_BINARY_DIR}" "${PROJECT_SOURCE_DIR}/include" GLOBAL)
add_dependencies(steinercut::shared steinercut_cargo)
add_dependencies(steinercut::static steinercut_cargo)

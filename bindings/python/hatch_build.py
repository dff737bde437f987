"""Puts the library, built by Cargo, in a wheel, and the crate's source in an sdist."""

import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LICENSES = ["LICENSE-APACHE", "LICENSE-MIT"]


def cargo(crate: Path, *arguments: str) -> list[Any]:
    """Runs a command that prints one JSON value a line."""
    program = shutil.which(os.environ.get("CARGO", "cargo"))
    if program is None:
        raise RuntimeError("steinercut is written in Rust: install Cargo to build it from source")
    done = subprocess.run([program, *arguments], cwd=crate, stdout=subprocess.PIPE, check=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


def build_library(crate: Path) -> Path:
    build = ["build", "--release", "--locked", "--lib", "--no-default-features"]
    return next(
        Path(name)
        for message in cargo(crate, *build, "--message-format=json-render-diagnostics")
        if message["reason"] == "compiler-artifact" and message["target"]["name"] == "steinercut"
        for name in message["filenames"]
        if name.endswith((".so", ".dylib", ".dll"))
    )


def crate_files(crate: Path) -> list[Path]:
    # Cargo reads no manifest whose benchmarks and other targets lack their first files.
    [metadata] = cargo(crate, "metadata", "--no-deps", "--format-version=1")
    targets = [Path(t["src_path"]) for p in metadata["packages"] for t in p["targets"]]
    others = [path for path in targets if not path.is_relative_to(crate / "src")]
    return [crate / name for name in ["Cargo.toml", "Cargo.lock", "src", *LICENSES]] + others


class Hook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root).resolve()
        crate = root / "crate" if (root / "crate").is_dir() else root.parent.parent
        included = build_data["force_include"]
        if self.target_name == "sdist":
            for path in crate_files(crate):
                included[str(path)] = f"crate/{path.relative_to(crate).as_posix()}"
            return

        library = build_library(crate)
        if version == "editable":
            shutil.copy(library, root / "src/steinercut")
        else:
            included[str(library)] = f"steinercut/{library.name}"
        for name in LICENSES:
            build_data["extra_metadata"][str(crate / name)] = name
        # The library is loaded through ctypes, so one wheel serves every Python 3.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")

"""Loads the library that the wheel carries."""

import ctypes
import sys
from pathlib import Path
from typing import Any

_NAMES = {"darwin": "libsteinercut.dylib", "win32": "steinercut.dll"}

# Calls through a CDLL release the GIL.
_library = ctypes.CDLL(str(Path(__file__).with_name(_NAMES.get(sys.platform, "libsteinercut.so"))))


def declare(name: str, result: Any, *arguments: Any) -> Any:
    function = _library[name]
    function.restype = result
    function.argtypes = arguments
    return function

"""Writes the raw layers of the Python and Julia bindings from include/steinercut.h.

With --check it writes nothing, and fails if a file is stale. Both layers come from one reading of
the header, so Python's tests vouch for the names, orders and types that Julia's layer is made of.
"""

import argparse
import re
import sys
from dataclasses import dataclass, field
from pathlib import Path

from pycparser import CParser, c_ast  # type: ignore[import-untyped]

ROOT = Path(__file__).resolve().parent.parent
NOTICE = "# Written by bindings/generate.py from include/steinercut.h. Do not edit."

# C's name: (Python's, Julia's)
SCALARS = {
    "void": ("None", "Cvoid"),
    "char": ("ctypes.c_char", "UInt8"),
    "int": ("ctypes.c_int", "Cint"),
    "int32_t": ("ctypes.c_int32", "Int32"),
    "int64_t": ("ctypes.c_int64", "Int64"),
    "double": ("ctypes.c_double", "Float64"),
}


@dataclass(frozen=True)
class Type:
    """A named type behind `pointers` stars, or an array of `length` of them."""

    name: str
    pointers: int = 0
    length: int | None = None


Members = list[tuple[str, Type]]


@dataclass
class Header:
    constants: dict[str, str] = field(default_factory=dict)
    opaque: list[str] = field(default_factory=list)
    structs: dict[str, Members] = field(default_factory=dict)
    callbacks: list[str] = field(default_factory=list)
    functions: dict[str, tuple[Type, Members]] = field(default_factory=dict)

    def type_of(self, node: c_ast.Node) -> Type:
        if isinstance(node, c_ast.PtrDecl):
            inner = self.type_of(node.type)
            return Type(inner.name, inner.pointers + 1)
        if isinstance(node, c_ast.ArrayDecl):
            inner = self.type_of(node.type)
            return Type(inner.name, inner.pointers, int(node.dim.value))
        name = node.type.name if isinstance(node.type, c_ast.Struct) else " ".join(node.type.names)
        if name in self.callbacks:
            return Type("void", 1)
        if name not in (*SCALARS, *self.opaque, *self.structs):
            sys.exit(f"the header uses the type {name}: add it to SCALARS")
        return Type(name)

    def members(self, nodes: list[c_ast.Node]) -> Members:
        members = [(node.name, self.type_of(node.type)) for node in nodes]
        return [member for member in members if member[1] != Type("void")]


def read_header() -> Header:
    text = (ROOT / "include/steinercut.h").read_text()
    text = re.sub(r"/\*.*?\*/|#ifdef __cplusplus.*?#endif[^\n]*", "", text, flags=re.DOTALL)
    header = Header(dict(re.findall(r"^#define (STC_\w+) \(?([^\s)]+)", text, flags=re.MULTILINE)))
    text = re.sub(r"^#.*", "", text, flags=re.MULTILINE)

    # The parser needs to be told only that these are types.
    prelude = [f"typedef int {name};" for name in SCALARS if name.endswith("_t")]
    for node in CParser().parse("".join(prelude) + text).ext[len(prelude) :]:
        if isinstance(node.type, c_ast.FuncDecl):
            result = header.type_of(node.type.type)
            header.functions[node.name] = result, header.members(node.type.args.params)
        elif isinstance(node.type, c_ast.PtrDecl):
            header.callbacks.append(node.name)
        elif node.type.type.decls is None:
            header.opaque.append(node.name)
        else:
            header.structs[node.name] = header.members(node.type.type.decls)
    return header


def python_type(of: Type) -> str:
    if of.length is not None:
        return f"{python_type(Type(of.name, of.pointers))} * {of.length}"
    if of == Type("char", 1):
        return "ctypes.c_char_p"
    if of == Type("void", 1):
        return "ctypes.c_void_p"
    if of.pointers:
        return f"ctypes.POINTER({python_type(Type(of.name, of.pointers - 1))})"
    return SCALARS[of.name][0] if of.name in SCALARS else of.name


def python_layer(header: Header) -> str:
    lines = [NOTICE, "# fmt: off", "import ctypes", "", "from ._library import declare", ""]
    lines += [f"{name} = {value}" for name, value in header.constants.items()]
    for name in header.opaque:
        lines += ["", f"class {name}(ctypes.Structure):", "    pass"]
    for name, members in header.structs.items():
        lines += ["", f"class {name}(ctypes.Structure):", "    _fields_ = ("]
        lines += [f'        ("{member}", {python_type(of)}),' for member, of in members]
        lines += ["    )"]
    for name, (result, members) in header.functions.items():
        lines += ["", f"{name} = declare(", f'    "{name}",', f"    {python_type(result)},"]
        lines += [f"    {python_type(of)},  # {member}" for member, of in members]
        lines += [")"]
    return "\n".join(lines) + "\n"


def julia_type(of: Type) -> str:
    name = SCALARS[of.name][1] if of.name in SCALARS else of.name
    name = "Ptr{" * of.pointers + name + "}" * of.pointers
    return name if of.length is None else f"NTuple{{{of.length}, {name}}}"


def julia_tuple(items: list[str]) -> str:
    return f"({', '.join(items)}{',' if len(items) == 1 else ''})"


def julia_layer(header: Header) -> str:
    lines = [NOTICE, ""]
    lines += [f"const {name} = {value}" for name, value in header.constants.items()]
    lines += ["", *(f"abstract type {name} end" for name in header.opaque)]
    for name, members in header.structs.items():
        fields = [f"    {member}::{julia_type(of)}" for member, of in members]
        lines += ["", f"struct {name}", *fields, "end"]
    for name, (result, members) in header.functions.items():
        # The underscore keeps a parameter such as `error` from hiding a name of Julia's.
        arguments = [f"{member}_" for member, _ in members]
        types = julia_tuple([julia_type(of) for _, of in members])
        call = ", ".join(["address", julia_type(result), types, *arguments])
        lines += ["", f"function {name}({', '.join(arguments)})"]
        lines += [f"    address = entry(:{name})", f"    return ccall({call})", "end"]
    return "\n".join(lines) + "\n"


def with_crate_version(project: str) -> str:
    line = re.compile(r'^version = ".*"$', flags=re.MULTILINE)
    return line.sub(line.findall((ROOT / "Cargo.toml").read_text())[0], project, count=1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    check = parser.parse_args().check

    header = read_header()
    project = ROOT / "bindings/julia/Project.toml"
    for path, text in {
        ROOT / "bindings/python/src/steinercut/_raw.py": python_layer(header),
        ROOT / "bindings/julia/src/raw.jl": julia_layer(header),
        project: with_crate_version(project.read_text()),
    }.items():
        if not check:
            path.write_text(text)
        elif not path.exists() or path.read_text() != text:
            sys.exit(f"{path.relative_to(ROOT)} is stale: run python3 bindings/generate.py")


if __name__ == "__main__":
    main()

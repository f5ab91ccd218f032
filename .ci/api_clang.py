"""libclang, set up for this project's sources."""

import sys
from pathlib import Path
from typing import Any, Iterable

from clang import cindex

FLAGS = ["-std=c++20", "-Iinclude", "-Itests", "-isystem", "/usr/include/eigen3",
         "-isystem", "/usr/include/gdal", "-DEARTHWORK_COMPILED", "-DEARTHWORK_WITH_GDAL",
         "-DEARTHWORK_WITH_LANDXML", "-DEARTHWORK_WITH_PROJECT", '-DEARTHWORK_SOURCE_DIR="."']
# The second is the inline namespace of the readers, under those flags.
HIDDEN_NAMESPACES = {"earthwork", "with_landxml_and_gdal"}

# The bindings of Clang 16 lack these kinds, which its library gives.
cindex.CursorKind.CONCEPT_SPECIALIZATION_EXPR = cindex.CursorKind(153)
cindex.CursorKind.REQUIRES_EXPR = cindex.CursorKind(154)
cindex.CursorKind.CXX_PAREN_LIST_INIT_EXPR = cindex.CursorKind(155)
cindex.CursorKind.BUILTIN_BIT_CAST_EXPR = cindex.CursorKind(280)
cindex.CursorKind.CONCEPT_DECL = cindex.CursorKind(604)


def parse(files: Iterable[Path], bodies: bool) -> Any:
    """One translation unit of all the files. Any error in it ends the program."""
    source = "".join(f'#include "{file}"\n' for file in files)
    options = 0 if bodies else cindex.TranslationUnit.PARSE_SKIP_FUNCTION_BODIES
    unit = cindex.Index.create().parse("all.cpp", FLAGS, [("all.cpp", source)], options)
    errors = [str(one) for one in unit.diagnostics if one.severity >= cindex.Diagnostic.Error]
    if errors:
        sys.exit("\n".join(errors))
    return unit


def file_of(cursor: Any) -> Path:
    file = cursor.location.file
    return Path(file.name if file else "")


def full_name(cursor: Any) -> str:
    """As a user writes it after `earthwork::`, and without template arguments."""
    parts: list[str] = []
    while cursor is not None and cursor.spelling != "all.cpp":
        name = cursor.spelling
        parts.append(name if name.startswith("operator") else name.split("<")[0])
        cursor = cursor.semantic_parent
    return "::".join(part for part in reversed(parts) if part not in HIDDEN_NAMESPACES)

"""What the public headers declare.

libclang says what is declared and where. All words are then cut from the source, so that they are
the author's, and do not depend on the compiler or the standard library.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterator, Optional

from api_clang import file_of, full_name, parse

ROOT = Path("include/earthwork")

KINDS = {
    "STRUCT_DECL": "type", "CLASS_DECL": "type", "CLASS_TEMPLATE": "type", "ENUM_DECL": "type",
    "CLASS_TEMPLATE_PARTIAL_SPECIALIZATION": "specialisation",
    "FUNCTION_DECL": "function", "FUNCTION_TEMPLATE": "function", "CXX_METHOD": "function",
    "CONSTRUCTOR": "function", "DESTRUCTOR": "function", "CONVERSION_FUNCTION": "function",
    "TYPE_ALIAS_DECL": "definition", "TYPE_ALIAS_TEMPLATE_DECL": "definition",
    "CONCEPT_DECL": "definition", "VAR_DECL": "definition",
    "FIELD_DECL": "member", "ENUM_CONSTANT_DECL": "enumerator",
}


@dataclass
class Declaration:
    kind: str  # One of the values of KINDS.
    name: str  # In full, as `method::cell::area`.
    code: str  # Without a body. Of a data member, its type.
    comment: list[str]
    default: str = ""  # A data member's initialiser.
    members: list["Declaration"] = field(default_factory=list)


@dataclass
class Header:
    path: Path  # From ROOT.
    comment: list[str]
    declarations: list[Declaration] = field(default_factory=list)


class Source:
    """The text of a header."""

    def __init__(self, path: Path) -> None:
        self.bytes = path.read_bytes()
        self.lines = [line.strip() for line in self.bytes.decode().split("\n")]

    def text(self, start: int, end: int) -> str:
        words = self.bytes[start:end].decode()
        return " ".join(re.sub(r"//.*|\[\[nodiscard]]|EARTHWORK_INLINE", "", words).split())

    def find(self, start: int, stops: str) -> int:
        """The first of some marks that stands outside all brackets. `::` is no mark."""
        depth = 0
        for mark in re.compile(rb'//.*|"[^"\n]*"|::|[(){};:]').finditer(self.bytes, start):
            word = mark.group().decode()
            if depth == 0 and word in set(stops):
                return mark.start()
            depth += (word in ("(", "{")) - (word in (")", "}"))
        return len(self.bytes)

    def comment(self, first_line: int, last_line: int) -> list[str]:
        """The `///` lines above and any `///<` behind. Failing those, the `//` lines above."""
        start = first_line - 1
        while start > 0 and self.lines[start - 1].startswith("//"):
            start -= 1
        above = self.lines[start:first_line - 1]
        own = [line[4:] for line in above if line.startswith("///")]
        own += self.lines[last_line - 1].split("///< ")[1:]
        return own or [line[3:] for line in above]

    def remarks(self) -> list[str]:
        """The `//` comments at the margin that stand alone, and so are about the whole header."""
        blocks = re.findall(r"(?<=\n\n)((?://(?: .*)?\n)+)\n", self.bytes.decode())
        return [line[3:] for block in blocks for line in block.split("\n")]


def is_for_users(cursor: Any, kind: str, code: str) -> bool:
    """Leaves out what is private, and what serves only the library or a compiler's message."""
    if cursor.access_specifier.name in ("PRIVATE", "PROTECTED"):
        return False
    if kind == "type":
        return bool(cursor.is_definition())
    if kind == "function":
        takes_detail = any("detail" in (token.spelling for token in one.get_tokens())
                           for one in cursor.get_children() if one.kind.name == "PARM_DECL")
        return not takes_detail and not (code.startswith("template") and code.endswith("delete"))
    return True


def declaration_of(cursor: Any, source: Source) -> Optional[Declaration]:
    start = cursor.extent.start
    if cursor.kind.name == "FRIEND_DECL":
        cursor = next(one for one in [*cursor.get_children(), cursor]
                      if one.kind.name in ("FUNCTION_DECL", "FRIEND_DECL"))
    kind = KINDS.get(cursor.kind.name)
    if kind is None:
        return None
    name = cursor.location.offset
    stops = {"type": "{;", "specialisation": "{", "function": "{;:"}.get(kind, ";")
    end = cursor.extent.end.offset if kind == "enumerator" else source.find(name, stops)
    found = Declaration(kind, full_name(cursor), source.text(start.offset, end),
                        source.comment(start.line, cursor.extent.end.line))
    if kind == "enumerator" and not source.lines[start.line - 1].startswith(cursor.spelling):
        found.comment = []  # It shares the line of its type.
    if not is_for_users(cursor, kind, found.code):
        return None
    if kind == "member":
        found.code = source.text(start.offset, name)
        found.default = source.text(name + len(cursor.spelling), end).removeprefix("= ")
    if kind == "type":
        members = (declaration_of(one, source) for one in cursor.get_children())
        found.members = [one for one in members if one]
    return found


def in_namespaces(cursor: Any) -> Iterator[Any]:
    for one in cursor.get_children():
        if one.kind.name != "NAMESPACE":
            yield one
        elif one.spelling != "detail":
            yield from in_namespaces(one)


def read_headers() -> list[Header]:
    """Those in a folder that declare anything, in the order of their paths."""
    paths = sorted(path for path in ROOT.glob("*/**/*.hpp")
                   if not {"detail", "impl"} & set(path.parts))
    sources = {path: Source(path) for path in paths}
    headers = {path: Header(path.relative_to(ROOT), sources[path].remarks()) for path in paths}
    for top in parse(paths, bodies=False).cursor.get_children():
        path = file_of(top)
        if path in headers and top.spelling == "earthwork":
            found = (declaration_of(one, sources[path]) for one in in_namespaces(top))
            headers[path].declarations += [one for one in found if one]
    return [header for header in headers.values() if header.declarations]

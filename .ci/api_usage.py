"""Which public names the programs of tests/public use."""

import re
from pathlib import Path

from api_clang import file_of, full_name, parse
from api_headers import Header
from api_pages import with_members

TESTS = Path("tests/public")


def used_members(files: list[Path]) -> set[str]:
    """By what the compiler takes each for, since many types have an `area` or a `name`."""
    used: set[str] = set()
    for top in parse(files, bodies=True).cursor.get_children():
        if file_of(top).parent == TESTS:
            for cursor in top.walk_preorder():
                if cursor.kind.name in ("MEMBER_REF", "MEMBER_REF_EXPR", "DECL_REF_EXPR",
                                        "TYPE_REF") and cursor.referenced is not None:
                    used.add(full_name(cursor.referenced))
    return used


def unused_names(headers: list[Header]) -> list[str]:
    """Constructors, destructors and operators have no name of their own, and are not looked for."""
    files = sorted(TESTS.glob("*_test.cpp"))
    text = "".join(file.read_text(encoding="utf-8") for file in files)
    words = set(re.findall(r"\w+", re.sub(r'//.*|#include.*|"(?:\\.|[^"\\\n])*"', "", text)))
    members = used_members(files)

    unused: list[str] = []
    for one in (one for header in headers for one in header.declarations):
        if one.name.rpartition("::")[2] not in words:
            unused.append(one.name)
        for member in with_members(one.members):
            *owners, name = member.name.split("::")  # A friend has no owner.
            nameless = name.startswith("operator") or [name.lstrip("~")] == owners[-1:]
            if member.name not in members and not (member.kind == "function" and nameless):
                unused.append(member.name)
    return list(dict.fromkeys(unused))

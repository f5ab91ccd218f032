"""The declarations of the headers as Markdown, with a page for each folder."""

import re
import subprocess
from collections import Counter
from itertools import groupby
from typing import Iterable, Iterator

from api_headers import Declaration, Header

# As they stand in `@throws`, without quotes.
EXCEPTIONS = r"(?<![\w`.:])([a-z]+(_[a-z]+)+|cancelled|infeasible)(?![\w`:])"


def with_members(declarations: Iterable[Declaration]) -> Iterator[Declaration]:
    for one in declarations:
        yield one
        yield from with_members(one.members)


def laid_out(headers: list[Header]) -> dict[str, str]:
    """Each declaration's code, as the project's formatter breaks it into lines."""
    codes = sorted({one.code for header in headers for one in with_members(header.declarations)
                    if one.kind not in ("member", "enumerator")})
    source = "\n\n".join(f"{code};" for code in codes)
    formatted = subprocess.run(["clang-format-16", "--assume-filename=api.hpp"], input=source,
                               encoding="utf-8", capture_output=True, check=True).stdout
    return dict(zip(codes, formatted.strip().split("\n\n"), strict=True))


def escaped(words: str) -> str:
    """Keeps Markdown from taking a formula's signs for emphasis or a tag."""
    parts = words.split("`")
    parts[::2] = [re.sub(r"([*<])", r"\\\1", part) for part in parts[::2]]
    return "`".join(parts)


def paragraphs(comment: list[str]) -> list[str]:
    """With a paragraph for each `@param`, and one for all that is thrown."""
    text = re.sub(r"\n(?!@|- |\n)(?<!\n\n) *", " ", escaped("\n".join(comment)))
    thrown = [one.rstrip(".") for one in re.findall(r"^@throws (.*)", text, re.MULTILINE)]
    text = re.sub(r"(?m)^@throws .*", "", text)
    text = re.sub(r"(?m)^@t?param (\w+)", r"\n`\1`:", text)
    text = re.sub(r"(?m)^@returns", r"\n**Returns:**", text)
    if thrown:
        text += "\n\n**Throws** " + re.sub(EXCEPTIONS, r"`\g<0>`", "; ".join(thrown)) + "."
    return [part.strip() for part in text.split("\n\n") if part.strip()]


def table(heads: list[str], rows: list[list[str]]) -> str:
    """Without the columns that are empty."""
    kept = [i for i in range(len(heads)) if any(row[i] for row in rows)]
    lines = ["| " + " | ".join(row[i].replace("|", r"\|") for i in kept) + " |"
             for row in [heads, *rows]]
    return "\n".join([lines[0], "|---" * len(kept) + "|", *lines[1:]])


def default_of(member: Declaration) -> str:
    if member.default == "{}" and member.code.startswith("std::optional"):
        return "none"
    if member.default == "{}" and member.code.startswith(("std::vector", "std::string")):
        return "empty"
    short = member.default.replace("std::numeric_limits<double>::infinity()", "infinity")
    return f"`{short}`" if short else ""


def short_name(one: Declaration) -> str:
    return one.name.rpartition("::")[2]


def by_name(header: Header) -> list[tuple[str, list[Declaration]]]:
    """A function's overloads go together."""
    names = dict.fromkeys(one.name for one in header.declarations)
    return [(name, [one for one in header.declarations if one.name == name]) for name in names]


class Reference:
    def __init__(self, headers: list[Header]) -> None:
        self.layout = laid_out(headers)
        self.folders = {folder: list(own) for folder, own in
                        groupby(headers, key=lambda header: header.path.parts[0])}
        self.anchors: dict[tuple[str, str], str] = {}  # By header and name.
        self.types: dict[str, str] = {}  # The address of each.
        for folder, own in self.folders.items():
            seen: Counter[str] = Counter()
            for header in own:
                for name, (first, *_) in by_name(header):
                    slug = name.replace("::", "")  # As GitHub makes it, and numbers the repeats.
                    anchor = f"#{slug}-{seen[slug]}" if seen[slug] else f"#{slug}"
                    seen[slug] += 1
                    self.anchors[header.path.as_posix(), name] = anchor
                    if first.kind in ("type", "definition"):
                        self.types[name] = f"{folder}.md{anchor}"

    def types_in(self, code: str) -> list[str]:
        """A word before a comma, a bracket or a sign of equality names an argument."""
        words = re.findall(r"(?<![\w:])(?:earthwork::)?([\w:]+)\b(?![,)]| =)", code)
        return [word for word in dict.fromkeys(words) if word in self.types]

    def link(self, name: str) -> str:
        return f"[`{name}`]({self.types[name]})"

    def member_type(self, member: Declaration) -> str:
        code = member.code.replace("earthwork::", "")
        named = self.types_in(code.replace(",", " "))
        return f"[`{code}`]({self.types[named[0]]})" if named else f"`{code}`"

    def signatures(self, run: list[Declaration]) -> list[str]:
        """Each with its comment. An overload that has none joins the one before."""
        groups: list[list[Declaration]] = []
        for one in run:
            first = groups[-1][0] if groups else None
            if one.comment or not first or (first.comment and one.name != first.name):
                groups.append([])
            groups[-1].append(one)
        blocks: list[str] = []
        for group in groups:
            blocks.append("\n".join(["```c++", *(self.layout[one.code] for one in group), "```"]))
            blocks += paragraphs(group[0].comment)
        return blocks

    def type_blocks(self, owner: Declaration) -> list[str]:
        def of_kind(*kinds: str) -> list[Declaration]:
            return [one for one in owner.members if one.kind in kinds]

        def meaning(one: Declaration) -> str:
            return " ".join(paragraphs(one.comment)).replace("\n", " ")

        says_more = owner.code.startswith("template") or " : " in owner.code  # Than its heading.
        blocks = self.signatures([owner]) if says_more else paragraphs(owner.comment)
        if values := of_kind("enumerator"):
            blocks.append(table(["Value", "Meaning"],
                                [[f"`{short_name(one)}`", meaning(one)] for one in values]))
        if members := of_kind("member"):
            blocks.append(table(["Member", "Type", "Default", "Meaning"], [
                [f"`{short_name(one)}`", self.member_type(one), default_of(one), meaning(one)]
                for one in members]))
        blocks += self.signatures(of_kind("function", "definition"))
        for inner in of_kind("type"):
            blocks += [f"#### `{inner.name}`", *self.type_blocks(inner)]
        return blocks

    def entry(self, name: str, overloads: list[Declaration]) -> list[str]:
        if overloads[0].kind == "type":
            rest = self.signatures(overloads[1:])
            return [f"### `{name}`", *self.type_blocks(overloads[0]), *rest]
        blocks = [f"### `{name}`", *self.signatures(overloads)]
        named = self.types_in(" ".join(one.code for one in overloads))
        if overloads[0].kind == "function" and named:
            blocks.append(f"Types: {', '.join(self.link(one) for one in named)}.")
        return blocks

    def page(self, folder: str) -> str:
        contents: list[list[str]] = []
        blocks: list[str] = []
        for header in self.folders[folder]:
            path = header.path.as_posix()
            names = by_name(header)
            contents.append([f"`{path.removeprefix(folder + '/')}`", ", ".join(
                f"[`{name}`]({self.anchors[path, name]})" for name, _ in names)])
            blocks += [f"## `<earthwork/{path}>`", *paragraphs(header.comment)]
            for name, overloads in names:
                blocks += self.entry(name, overloads)
        opening = [
            "<!-- Written by .ci/api. To change it, change the header and run that. -->",
            f"# API reference: {folder}",
            "The [index](../api.md) has the conventions, and where to start.",
            table(["Header", "Declares"], contents),
        ]
        return "\n\n".join(opening + blocks).replace(f"]({folder}.md#", "](#") + "\n"


def pages_of(headers: list[Header]) -> dict[str, str]:
    """The text of each page, by its file's name."""
    reference = Reference(headers)
    return {f"{folder}.md": reference.page(folder) for folder in reference.folders}

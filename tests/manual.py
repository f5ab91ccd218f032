"""Holds the README and the manual against the product.

  manual.py pages                 links, anchors and pictures resolve; copies equal their files
  manual.py programs FOLDER       each program, built as FOLDER/example_NAME, prints what is shown
  manual.py commands EARTHWORK    each `earthwork` command ends well, and prints what is shown
  manual.py update BUILD          rewrites the copies and the outputs from what tests/run built

In a page:

  ```cpp                    is a program, which tests/manual.cmake builds as PAGE_N.
  ```cpp examples/x.cpp     is a copy of that file, and likewise in any other language.
  ```text                   directly under a program, or under an `sh` block, is what that prints.
  ```text examples/x.cpp    is what that program prints.

A program's output must be shown. A command's is its warnings and errors, and then its standard
output. A last line of `...` stands for the paragraphs that are left out.
"""

import difflib
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FENCE = re.compile(r"^```(\S*) ?(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
CODE_SPAN = re.compile(r"`[^`\n]*`")
LINK = re.compile(r"\]\(([^)\s]+)\)")
ELIDED = "...\n"


@dataclass
class Block:
    """A fenced block. `span` is where its text stands in the page."""
    language: str
    file: str
    text: str
    span: tuple[int, int]
    place: str
    output: "Block | None" = None
    renewed: str | None = None


@dataclass
class Page:
    path: Path
    text: str
    blocks: list[Block] = field(default_factory=list)

    def prose(self) -> str:
        return FENCE.sub(lambda block: "\n" * block[0].count("\n"), self.text)

    def place(self, text: str, offset: int) -> str:
        line = text.count("\n", 0, offset) + 1
        return f"{self.path.relative_to(ROOT)}:{line}"


def read_page(path: Path) -> Page:
    page = Page(path, path.read_text(encoding="utf-8"))
    end = 0
    for found in FENCE.finditer(page.text):
        block = Block(found[1], found[2], found[3], found.span(3),
                      page.place(page.text, found.start()))
        adjoins = page.blocks and not page.text[end:found.start()].strip()
        if adjoins and block.language == "text" and not block.file:
            page.blocks[-1].output = block
        page.blocks.append(block)
        end = found.end()
    return page


def anchors(page: Page) -> set[str]:
    """The names that GitHub gives to the headings."""
    names: set[str] = set()
    for heading in re.findall(r"^#+ (.*)$", page.prose(), re.MULTILINE):
        stem = re.sub(r"[^\w\- ]", "", LINK.sub("]", heading).lower()).replace(" ", "-")
        name, repeats = stem, 0
        while name in names:
            repeats += 1
            name = f"{stem}-{repeats}"
        names.add(name)
    return names


def check_links(pages: list[Page]) -> Iterator[str]:
    headings = {page.path: anchors(page) for page in pages}
    reached = {ROOT / "README.md"}
    for page in pages:
        prose = CODE_SPAN.sub("", page.prose())
        for link in LINK.finditer(prose):
            if re.match(r"\w+:", link[1]):
                continue
            name, _, anchor = link[1].partition("#")
            target = (page.path.parent / name).resolve() if name else page.path
            if target != page.path:
                reached.add(target)
            if not target.exists():
                yield f"{page.place(prose, link.start())}: there is no {name}"
            elif anchor and anchor not in headings.get(target, ()):
                yield f"{page.place(prose, link.start())}: there is no heading for {link[1]}"
    pictures = [path for path in ROOT.glob("docs/images/*") if path.suffix in (".svg", ".png")]
    for path in sorted({*headings, *pictures, *ROOT.glob("examples/*.cpp")} - reached):
        yield f"{path.relative_to(ROOT)}: no page links to it"


def check_copies(pages: list[Page]) -> Iterator[str]:
    for block in (block for page in pages for block in page.blocks if block.file):
        if not (ROOT / block.file).is_file():
            yield f"{block.place}: there is no {block.file}"
        elif not shows_output_of_file(block):
            block.renewed = (ROOT / block.file).read_text(encoding="utf-8")


def shows_output_of_file(block: Block) -> bool:
    return block.language == "text" and block.file.endswith(".cpp")


def renew(shown: Block, printed: str) -> None:
    """Notes what the block should hold: all that was printed, or as many paragraphs as it shows."""
    printed = "".join(line.rstrip() + "\n" for line in printed.splitlines())
    if shown.text.endswith(ELIDED):
        paragraphs = printed.rstrip("\n").split("\n\n")
        printed = "\n\n".join(paragraphs[:shown.text.count("\n\n") + 1]) + "\n" + ELIDED
    shown.renewed = printed


@contextmanager
def checkout() -> Iterator[Path]:
    """A folder that is like the top of a checkout, as far as the samples go."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "examples/data", Path(folder, "examples/data"))
        yield Path(folder)


def run(call: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(call, cwd=folder, capture_output=True, encoding="utf-8", check=False)


def outputs_by_program(pages: list[Page]) -> dict[str, list[Block]]:
    shown: dict[str, list[Block]] = {path.stem: [] for path in ROOT.glob("examples/*.cpp")}
    for page in (page for page in pages if page.path.parent in (ROOT, ROOT / "docs")):
        count = 0
        for block in page.blocks:
            if shows_output_of_file(block):
                shown.setdefault(Path(block.file).stem, []).append(block)
            elif block.language == "cpp":
                count += not block.file
                name = Path(block.file).stem if block.file else f"{page.path.stem}_{count}"
                shown.setdefault(name, []).extend([block.output] if block.output else [])
    return shown


def check_programs(pages: list[Page], built: Path) -> Iterator[str]:
    for name, blocks in sorted(outputs_by_program(pages).items()):
        program = built / f"example_{name}"
        if not shutil.which(program):
            yield f"there is no {program}: tests/run builds it"
            continue
        with checkout() as folder:
            result = run([str(program)], folder)
        if result.returncode != 0:
            yield f"the program {name} ends with status {result.returncode}:\n{result.stderr}"
        elif result.stdout and not blocks:
            yield f"no page shows what the program {name} prints:\n{result.stdout}"
        else:
            for block in blocks:
                renew(block, result.stdout)


def commands_in(block: Block) -> list[str]:
    """What follows the command's name, on each line of a shell block that calls it."""
    lines = block.text.replace("\\\n", " ").splitlines() if block.language == "sh" else []
    calls = (re.match(r"(?:earthwork|examples/run) +([^#\s].*)", line) for line in lines)
    return [call[1] for call in calls if call]


def check_commands(pages: list[Page], command: Path) -> Iterator[str]:
    for page in pages:
        with checkout() as folder:  # A page's later commands may read what its earlier ones wrote.
            for block in filter(commands_in, page.blocks):
                refusal = block.output and re.search("^error: ", block.output.text, re.MULTILINE)
                printed = ""
                for words in commands_in(block):
                    result = run(["sh", "-c", f"{shlex.quote(str(command))} {words}"], folder)
                    if result.returncode not in ((1, 2) if refusal else (0,)):
                        yield (f"{block.place}: status {result.returncode} from earthwork {words}\n"
                               f"{result.stderr}")
                    # The rest of standard error is progress, which depends on the machine.
                    printed += "".join(re.findall(r"(?m)^(?:warning|error): .*\n", result.stderr))
                    printed += result.stdout
                if block.output:
                    renew(block.output, printed)


def stale_blocks(page: Page) -> list[tuple[Block, str]]:
    return [(block, block.renewed) for block in page.blocks
            if block.renewed is not None and block.renewed != block.text]


def differences(pages: list[Page]) -> Iterator[str]:
    for block, renewed in (stale for page in pages for stale in stale_blocks(page)):
        lines = difflib.unified_diff(block.text.splitlines(True), renewed.splitlines(True),
                                     "shown", "now")
        yield f"{block.place}: if the change is meant, run tests/manual.py update\n{''.join(lines)}"


def rewrite(page: Page) -> None:
    text = page.text
    for block, renewed in reversed(stale_blocks(page)):
        text = text[:block.span[0]] + renewed + text[block.span[1]:]
    if text != page.text:
        page.path.write_text(text, encoding="utf-8")
        print(f"Rewrote {os.path.relpath(page.path)}")


def main() -> int:
    paths = [ROOT / "README.md", ROOT / "examples/README.md", *sorted(ROOT.glob("docs/**/*.md"))]
    pages = [read_page(path) for path in paths]
    match sys.argv[1:]:
        case ["pages"]:
            faults = [*check_links(pages), *check_copies(pages), *differences(pages)]
        case ["programs", folder]:
            faults = [*check_programs(pages, Path(folder).resolve()), *differences(pages)]
        case ["commands", command]:
            faults = [*check_commands(pages, Path(command).resolve()), *differences(pages)]
        case ["update", folder]:
            build = Path(folder).resolve()
            faults = [*check_copies(pages), *check_programs(pages, build / "tests"),
                      *check_commands(pages, build / "earthwork")]
            for page in [] if faults else pages:
                rewrite(page)
        case _:
            faults = [__doc__]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

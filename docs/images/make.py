"""Draws the manual's pictures that come from the command, from examples/data.

Usage: make.py EARTHWORK

report.png needs Chromium and pngquant, and is left as it is without them.
"""

import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SAMPLES = HERE.parent.parent / "examples/data"

# The jobs of two examples, as project files.
HILLSIDE = 'format = 1\nunit = "m"\nground = "hillside.csv"\n'
PROJECTS = {
    "balanced_plane.toml": HILLSIDE + """
        loosening = 1.05
        [plane]
        min_fall = [{ slope = "2%", azimuth = 270 }]""",
    "pad.toml": HILLSIDE + """
        [[terrace]]
        name = "Pad"
        level = 85.8
        slopes = { cut = "2H:1V", fill = "3H:1V" }
        outline = [[512030, 6204040], [512150, 6204040], [512150, 6204080],
                   [512080, 6204080], [512080, 6204120], [512030, 6204120]]""",
}

# For each call, its pictures: the files that stand side by side in it. FILE#TITLE is a drawing
# within a page.
PICTURES = {
    "volume hillside.csv --unit m --level 85": {"level": "cut_fill_map.svg"},
    "volume spike.csv --unit m --level 85": {"spike": "cut_fill_map.svg"},
    "grade hillside.csv --unit m --max-slope 2% --loosening 1.05 --cell 20": {
        "plane": "cut_fill_map.svg"},
    "grade hillside.csv --unit m --cell 40": {"cartogram": "report.html#Cartogram"},
    "haul hillside.csv --unit m --level 85.5 --cell 20": {"haul": "haul.svg"},
    "profile baran_profile.csv --unit m --breaks 217,372 --width 10": {"profile": "profile.svg"},
    "road works_ground.csv --unit m --alignment works_road.xml --width 7 --cut-slope 1H:1V"
    " --fill-slope 2H:1V --breaks 120,240 --curves 60": {
        "road_plan": "plan.svg", "road_profile": "profile.svg"},
    "piles yard.csv --unit m --boundary yard_piles.dxf --skip-shared-toe": {"piles": "piles.svg"},
    "change yard_empty.csv yard.csv --unit m --threshold 0.1": {"change": "change_map.svg"},
    "storage yard.csv --unit m --at 512066,6204012 --step 0.5": {"storage": "storage_curve.svg"},
    "site balanced_plane.toml": {"drained_plane": "cut_fill_map.svg"},
    "site pad.toml": {"pad": "cut_fill_map.svg"},
    "site depot.toml --author 'Design office' --revision A": {
        "depot": "cut_fill_map.svg", "depot_haul": "haul.svg",
        "depot_plan": "report.html#Grading", "report": "report.html"},
    "site yard.toml": {"project_yard": "cut_fill_map.svg"},
    "site works.toml --date 2026-03-09 --author Estimating --revision B": {
        "issued_haul": "haul.svg"},
    "site mulin.toml": {"mulin": "report.html#Cartogram"},
    "site retail.toml": {"retail": "slopes.svg"},
    "site works.toml": {"site": "cut_fill_map.svg haul.svg"},
}


def drawing(out: Path, source: str) -> str:
    file, _, title = source.partition("#")
    text = (out / file).read_text(encoding="utf-8")
    found = re.search(rf"<svg [^>]*>\s*<title>{title}.*?</svg>", text, re.DOTALL)
    if not found:
        sys.exit(f"There is no drawing {source}.")
    return found[0] + "\n"


def side_by_side(drawings: list[str]) -> str:
    if len(drawings) == 1:
        return drawings[0]
    width, height, placed = 0.0, 0.0, ""
    for each in drawings:
        size = re.findall(r'viewBox="0 0 (\S+) (\S+)"', each)[0]
        placed += each.replace("<svg ", f'<svg x="{width:g}" ', 1)
        width, height = width + float(size[0]), max(height, float(size[1]))
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height:g}" '
            f'viewBox="0 0 {width:g} {height:g}">\n'
            f'<rect width="100%" height="100%" fill="#fff"/>\n{placed}</svg>\n')


def photograph(page: Path, picture: Path) -> None:
    """The top of a page, in few colours."""
    if not shutil.which("chromium") or not shutil.which("pngquant"):
        print(f"{picture.name} is left as it is.", file=sys.stderr)
        return
    shot = page.with_suffix(".png")
    subprocess.run(["chromium", "--headless", "--no-sandbox", "--hide-scrollbars",
                    "--disable-lcd-text", "--window-size=820,700", f"--screenshot={shot}",
                    page.as_uri()], check=True, capture_output=True)
    subprocess.run(["pngquant", "--force", "--nofs", "--output", picture, "32", shot], check=True)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    command = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(SAMPLES, Path(scratch, "data")))
        for name, project in PROJECTS.items():
            (folder / name).write_text(project, encoding="utf-8")
        page = (HERE.parent / "project-file.md").read_text(encoding="utf-8")
        shown = page.split("```toml\n")[1].split("```")[0]
        (folder / "yard.toml").write_text(shown.replace("examples/data/", ""), encoding="utf-8")
        for count, (call, pictures) in enumerate(PICTURES.items()):
            out = folder / f"out_{count}"
            result = subprocess.run([command, *shlex.split(call), "--out", out], cwd=folder,
                                    capture_output=True, encoding="utf-8", check=False)
            if result.returncode != 0:
                sys.exit(f"earthwork {call}\n{result.stderr}")
            for name, sources in pictures.items():
                if sources.endswith(".html"):
                    photograph(out / sources, HERE / f"{name}.png")
                else:
                    picture = side_by_side([drawing(out, each) for each in sources.split()])
                    (HERE / f"{name}.svg").write_text(picture, encoding="utf-8")


if __name__ == "__main__":
    main()

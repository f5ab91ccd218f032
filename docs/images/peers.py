"""Draws peers.svg from the table of peers in performance.md."""

from html import escape
from pathlib import Path

HERE = Path(__file__).resolve().parent
WIDTH, TOP, ROW = 760, 34, 24
BARS_FROM, PEER_BAR = 350, 230


def comparisons() -> list[tuple[str, str, float]]:
    """Each row's work, its peer, and our time as a share of the peer's."""
    page = (HERE.parent / "performance.md").read_text(encoding="utf-8")
    table = page[page.index("| Work | earthwork"):].split("\n\n")[0]
    rows = [[cell.strip() for cell in line.strip("|").split("|")] for line in table.splitlines()]
    return [(work, peer, float(ours) / float(theirs)) for work, ours, theirs, peer, _ in rows[2:]]


def main() -> None:
    rows = comparisons()
    height = TOP + ROW * len(rows) + 8
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
             f'viewBox="0 0 {WIDTH} {height}" font-family="Helvetica, Arial, sans-serif" '
             'font-size="12" fill="#1a1a1a">',
             "<title>Time beside the peers</title>",
             f'<rect width="{WIDTH}" height="{height}" fill="#fff"/>',
             f'<text x="{BARS_FROM}" y="20" font-weight="bold">'
             "earthwork's time, as a share of the peer's</text>"]
    for index, (work, peer, share) in enumerate(rows):
        y = TOP + ROW * index
        parts += [f'<text x="{BARS_FROM - 8}" y="{y + 13}" text-anchor="end">{escape(work)}</text>',
                  f'<rect x="{BARS_FROM}" y="{y}" width="{PEER_BAR}" height="17" fill="#e4e4e4"/>',
                  f'<rect x="{BARS_FROM}" y="{y}" width="{PEER_BAR * share:.1f}" height="17" '
                  'fill="#2f6ea5"/>',
                  f'<text x="{BARS_FROM + PEER_BAR + 8}" y="{y + 13}">'
                  f"{share:.0%} of {escape(peer)}</text>"]
    (HERE / "peers.svg").write_text("\n".join([*parts, "</svg>\n"]), encoding="utf-8")


if __name__ == "__main__":
    main()

"""Small puzzles for window tests, written from pictures."""

from itertools import groupby

from paths import ROOT

LIBRARY = ROOT / "puzzles/library"


def clue(line):
    return ",".join(str(len(list(run))) for cell, run in groupby(line) if cell == "#") or "0"


def write_nonogram(path, picture, title="Test"):
    """`picture` has a word of "#" and "." for each row. The file has the clues alone."""
    rows = picture.split()
    lines = [f'title "{title}"', f"width {len(rows[0])}", f"height {len(rows)}"]
    lines += ["rows", *map(clue, rows), "columns", *map(clue, zip(*rows, strict=True))]
    path.write_text("\n".join(lines) + "\n")
    return path


def read_picture(hence, rows, columns):
    """The grid as a picture, with "x" for a cell marked empty and "?" for any other."""

    def letter(row, column):
        said = hence.read_cell(row, column).removeprefix(f"r{row}c{column} ")
        return {"is filled.": "#", "is empty.": "x", "is not marked.": "."}.get(said, "?")

    return " ".join("".join(letter(r + 1, c + 1) for c in range(columns)) for r in range(rows))


def see_picture(hence, picture):
    rows = picture.split()
    hence.wait(lambda: read_picture(hence, len(rows), len(rows[0])) == picture, picture)

"""Sheets, and the files that spreadsheets save them in."""

import csv
import io
import zipfile
from dataclasses import dataclass, field
from datetime import date, time
from pathlib import Path
from random import Random
from xml.sax.saxutils import escape, quoteattr

Cell = str | float | date | time
Row = list[Cell]

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
OPEN_DOCUMENT = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
)


@dataclass
class Sheet:
    name: str
    rows: list[Row] = field(default_factory=list)
    merges: dict[tuple[int, int], int] = field(default_factory=dict)  # a row and column, to its width

    def add(self, other: "Sheet") -> None:
        self.merges |= {(row + len(self.rows), column): n for (row, column), n in other.merges.items()}
        self.rows += other.rows

    def indent(self) -> None:
        self.merges = {(row, column + 1): n for (row, column), n in self.merges.items()}
        self.rows = [["", *row] for row in self.rows]


def shown(cell: Cell) -> str:
    if isinstance(cell, time):
        return cell.strftime("%H:%M")
    return f"{cell:g}" if isinstance(cell, float) else str(cell)


def write_csv(random: Random, path: Path, sheets: list[Sheet]) -> None:
    (sheet,) = sheets
    width = max(map(len, sheet.rows)) if random.random() < 0.8 else 0
    text = io.StringIO()
    writer = csv.writer(text, delimiter=random.choice(",,;\t"), lineterminator=random.choice(["\n", "\r\n"]))
    writer.writerows([*map(shown, row), *[""] * (width - len(row))] for row in sheet.rows)
    path.write_bytes(text.getvalue().encode(random.choice(["utf-8", "utf-8-sig", "utf-16"])))


def reference(row: int, column: int) -> str:
    letters = ""
    while column >= 0:
        letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
    return f"{letters}{row + 1}"


def xlsx_cell(place: str, cell: Cell) -> str:
    if isinstance(cell, str):
        return f'<c r="{place}" t="inlineStr"><is><t>{escape(cell)}</t></is></c>' if cell else ""
    if isinstance(cell, date):
        return f'<c r="{place}" s="1"><v>{(cell - date(1899, 12, 30)).days}</v></c>'
    if isinstance(cell, time):
        return f'<c r="{place}" s="2"><v>{(cell.hour * 60 + cell.minute) / 1440}</v></c>'
    return f'<c r="{place}"><v>{cell}</v></c>'


def xlsx_sheet(sheet: Sheet) -> str:
    rows = "".join(
        f'<row r="{r + 1}">{"".join(xlsx_cell(reference(r, c), cell) for c, cell in enumerate(row))}</row>'
        for r, row in enumerate(sheet.rows)
    )
    merges = "".join(
        f'<mergeCell ref="{reference(r, c)}:{reference(r, c + n - 1)}"/>'
        for (r, c), n in sheet.merges.items()
    )
    merges = merges and f"<mergeCells>{merges}</mergeCells>"
    return f"<worksheet {MAIN}><sheetData>{rows}</sheetData>{merges}</worksheet>"


def relationships(targets: list[tuple[str, str]]) -> str:
    each = "".join(
        f'<Relationship Id="r{n}" Type="{OFFICE}/{kind}" Target="{path}"/>'
        for n, (kind, path) in enumerate(targets)
    )
    return f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{each}</Relationships>'


def write_xlsx(random: Random, path: Path, sheets: list[Sheet]) -> None:
    names = "".join(
        f'<sheet name={quoteattr(s.name)} sheetId="{n + 1}" r:id="r{n}"/>' for n, s in enumerate(sheets)
    )
    formats = "".join(f'<xf numFmtId="{number}"/>' for number in (0, random.choice([14, 15, 16]), 20))
    targets = [("worksheet", f"sheet{n}.xml") for n in range(len(sheets))] + [("styles", "styles.xml")]
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("_rels/.rels", relationships([("officeDocument", "xl/workbook.xml")]))
        archive.writestr("xl/_rels/workbook.xml.rels", relationships(targets))
        archive.writestr(
            "xl/workbook.xml", f'<workbook {MAIN} xmlns:r="{OFFICE}"><sheets>{names}</sheets></workbook>'
        )
        archive.writestr("xl/styles.xml", f"<styleSheet {MAIN}><cellXfs>{formats}</cellXfs></styleSheet>")
        for n, sheet in enumerate(sheets):
            archive.writestr(f"xl/sheet{n}.xml", xlsx_sheet(sheet))


def ods_cell(cell: Cell, width: int) -> str:
    if isinstance(cell, str):
        value = '"string"'
    elif isinstance(cell, date):
        value = f'"date" office:date-value="{cell}"'
    elif isinstance(cell, time):
        value = f'"time" office:time-value="{cell:PT%HH%MM00S}"'
    else:
        value = f'"float" office:value="{cell}"'
    start = f'<table:table-cell table:number-columns-spanned="{width}" office:value-type={value}>'
    return (
        f"{start}<text:p>{escape(shown(cell))}</text:p></table:table-cell>"
        if cell != ""
        else "<table:table-cell/>"
    )


def write_ods(random: Random, path: Path, sheets: list[Sheet]) -> None:
    body = ""
    for sheet in sheets:
        body += f"<table:table table:name={quoteattr(sheet.name)}>"
        for r, row in enumerate(sheet.rows):
            cells = "".join(ods_cell(cell, sheet.merges.get((r, c), 1)) for c, cell in enumerate(row))
            body += f"<table:table-row>{cells}</table:table-row>"
        body += "</table:table>"
    body = f"<office:body><office:spreadsheet>{body}</office:spreadsheet></office:body>"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml", f"<office:document-content {OPEN_DOCUMENT}>{body}</office:document-content>"
        )


WRITERS = {"csv": write_csv, "xlsx": write_xlsx, "ods": write_ods}

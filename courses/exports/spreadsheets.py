"""Writing rows of cells so that text stays text and numbers stay numbers."""

import csv
import io
import re
import shutil
import tempfile
import zipfile
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from decimal import Decimal
from typing import IO, Any

from grader.core.prose import fit_for_xml

Cell = str | Decimal | int | None
Rows = Iterable[Sequence[Cell]]

# Also after blanks, and in the full-width forms that East Asian spreadsheets accept.
_FORMULA_START = re.compile(r"\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r\n]")
# A spreadsheet set up for semicolons or tabs would start a new cell at these.
_FORMULA_AFTER_BREAK = re.compile(r"(?<=[;\t\r\n])(?=[ \"]*[=+\-@])")
# Files carry this date instead of the time of writing, so equal grades give equal bytes.
_NO_DATE = datetime(1980, 1, 1, tzinfo=UTC)


def write_csv(rows: Rows, out: IO[bytes], *, encoding: str = "utf-8", quote_all: bool = False) -> None:
    text = io.TextIOWrapper(out, encoding=encoding, errors="replace", newline="")
    writer = csv.writer(text, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL)
    writer.writerows([_csv_cell(cell) for cell in row] for row in rows)
    text.detach()


def write_csv_for_excel(rows: Rows, out: IO[bytes]) -> None:
    """CSV with the byte-order mark that Excel needs to read accents. A platform may misread it."""
    write_csv(rows, out, encoding="utf-8-sig")


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, str):
        text = _FORMULA_AFTER_BREAK.sub("'", cell)
        return f"'{text}" if _FORMULA_START.match(cell) else text
    return "" if cell is None else f"{Decimal(cell):f}"


def write_xlsx(rows: Rows, out: IO[bytes]) -> None:
    """One sheet, whose first row and column stay in view."""
    from openpyxl import Workbook  # Slow to import, and seldom needed.
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook(write_only=True)
    book.properties.creator = "Kingpost"
    book.properties.created = book.properties.modified = _NO_DATE
    sheet = book.create_sheet("Grades")
    sheet.freeze_panes = "B2"
    body = iter(rows)
    headings = [_text_cell(sheet, str(heading)) for heading in next(body)]
    for place, heading in enumerate(headings, start=1):
        heading.font = Font(bold=True)
        width = 28 if place <= 2 else min(max(len(heading.value) + 3, 14), 40)
        sheet.column_dimensions[get_column_letter(place)].width = width
    sheet.append(headings)
    for row in body:
        sheet.append([_text_cell(sheet, c) if isinstance(c, str) else c for c in row])
    with tempfile.TemporaryFile() as dated:
        ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()
        _repack_without_dates(dated, out)


def _text_cell(sheet: Any, text: str) -> Any:
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, fit_for_xml(text))
    cell.data_type = "s"  # openpyxl takes "=..." for a formula and "#N/A" for an error.
    cell.number_format = "@"
    return cell


def _repack_without_dates(dated: IO[bytes], out: IO[bytes]) -> None:
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(out, "w") as target:
        for name in source.namelist():
            member = zipfile.ZipInfo(name)
            member.compress_type = zipfile.ZIP_DEFLATED
            member.create_system = 0
            with source.open(name) as reader, target.open(member, "w") as writer:
                shutil.copyfileobj(reader, writer)

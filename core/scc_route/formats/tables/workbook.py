"""Read a sheet of an .xlsx or .ods workbook."""

import io
import re
import zipfile
import zlib
from contextlib import suppress
from dataclasses import replace
from functools import partial
from xml.parsers import expat

from .. import limits
from ..content import Content
from ..draft import Draft
from ..faults import Fault, shown
from ..parts import one_part
from .imports_table import add_vertex_table
from .readers import read_cells
from .table import Table

MAGIC = b"PK\x03\x04"
_REFERENCE = re.compile(r"([A-Za-z]{1,7})(\d{1,12})")
_DAMAGED = "The workbook is damaged, cut short or locked."


def read_workbook(data: bytes, content: Content) -> Draft:
    notes = _inspect(data)
    tables = _tables(data)

    def read(name: str) -> Draft:
        return read_cells(replace(content, name=name), tables[name])

    draft = one_part({name: partial(read, name) for name in tables}, content.sheet, "sheet")
    draft.notes += notes
    for name, table in tables.items():
        if name != draft.sheet and add_vertex_table(draft, table, f"the sheet {shown(name)}"):
            break
    return draft


def first_sheet(data: bytes) -> Table:
    _inspect(data)
    return next(iter(_tables(data).values()))


def _tables(data: bytes) -> dict[str, Table]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = {
            sheet.name: book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        }
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in the library's Rust is no Exception
        raise Fault(None, _DAMAGED) from None
    tables = {}
    for name, rows in sheets.items():
        with suppress(Fault):  # it is empty
            tables[name] = Table.of((i, list(map(_text, row))) for i, row in enumerate(rows, 1))
    if not tables:
        raise Fault(None, "There is nothing to read: all sheets are empty.")
    return tables


def _text(cell: object) -> str:
    """A number keeps the 15 digits that a spreadsheet shows, so 0.1 + 0.2 is 0.3."""
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 2**53 else f"{cell:.15g}"
    return str(cell).strip()


def _inspect(data: bytes) -> list[str]:
    """Apply the limits before the library unpacks anything, as it would build every empty cell."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
            limits.check_bytes(sum(member.file_size for member in members))
            names = {member.filename for member in members}
            if names.isdisjoint(("xl/workbook.xml", "content.xml")):
                raise Fault(None, "This ZIP archive is no .xlsx or .ods workbook; unpack it first.")
            extent = _Extent()
            for member in members:
                extent.measure(archive.read(member))  # fails if it is longer than it says
    except Fault:
        raise
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError):
        raise Fault(None, _DAMAGED) from None
    except expat.ExpatError:
        raise Fault(None, _DAMAGED) from None
    if extent.unfinished:
        return [
            f"Cell {extent.unfinished} has an error or an unsaved formula; it was read as empty."
        ]
    return []


class _Extent:
    """Finds how far down and right the filled cells reach, and adds that up over the sheets."""

    def __init__(self) -> None:
        self.cells = self.depth = 0
        self.unfinished = self.tag = ""
        self._new_sheet()

    def _new_sheet(self) -> None:
        self.row = self.column = self.rows = self.columns = 0
        self.reference = self.formula = ""

    def measure(self, data: bytes) -> None:
        if not re.match(rb"[\xef\xbb\xbf\xff\xfe\0\s]*<", data):
            return  # a picture, say
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.EntityDeclHandler = self._text, self._refuse
        parser.Parse(data, True)

    def _refuse(self, *_: object) -> None:
        raise Fault(None, _DAMAGED)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        limits.check_nesting(None, self.depth)
        self.tag = tag = name.rpartition(":")[2]
        if tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif tag == "c":
            self.column, self.reference = self.column + 1, attributes.get("r", "")
            if match := _REFERENCE.fullmatch(self.reference):
                digits = enumerate(reversed(match[1].upper()))
                self.row, self.column = int(match[2]), sum((ord(c) - 64) * 26**i for i, c in digits)
            if attributes.get("t") == "e":
                self.unfinished = self.unfinished or self.reference
        elif tag == "f":
            self.formula = self.reference
        elif tag == "table-row":
            self.row += abs(int(attributes.get("table:number-rows-repeated", 1)))
            self.column = 0
        elif tag in ("table-cell", "covered-table-cell"):
            self.column += abs(int(attributes.get("table:number-columns-repeated", 1)))
        if tag in ("v", "is", "f") or any(
            key.startswith("office:") or key == "table:formula"
            for key in attributes
            if tag.endswith("cell")
        ):
            self.rows, self.columns = max(self.rows, self.row), max(self.columns, self.column)
            limits.check_cells(self.cells + self.rows * self.columns)

    def _text(self, _: str) -> None:
        if self.tag in ("v", "t"):
            self.formula = ""

    def _end(self, name: str) -> None:
        self.depth -= 1
        if name == "c" and self.formula:
            self.unfinished, self.formula = self.unfinished or self.formula, ""
        elif name == "table:table" or not self.depth:
            self.cells += self.rows * self.columns
            self._new_sheet()

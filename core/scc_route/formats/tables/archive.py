"""Apply the limits to a workbook before the library opens it.

The library builds every empty cell and every copy of a text, so a small file could fill the memory.
"""

import io
import re
import zipfile
import zlib
from xml.parsers import expat

from .. import limits, progress
from ..faults import Fault, Unmarkable

DAMAGED = "The workbook is damaged, cut short or locked."
_REFERENCE = re.compile(r"([A-Za-z]+)(\d+)")
_ODS_TEXTS = ("office:string-value", "table:formula")
_PIECE = 2**22
_ERRORS = (zipfile.BadZipFile, zlib.error, expat.ExpatError, OSError, EOFError, RuntimeError)


def inspected(data: bytes) -> tuple[bytes, list[str]]:
    """An archive of just what was measured, whatever sizes the given one claims; and notes."""
    copy, extent = io.BytesIO(), _Extent()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(copy, "w") as checked:
            members = {member.filename: member for member in archive.infolist()}
            limits.check_bytes(sum(member.file_size for member in members.values()))
            if members.keys().isdisjoint(("xl/workbook.xml", "content.xml")):
                raise Unmarkable(
                    None, "This ZIP archive is no .xlsx or .ods workbook; unpack it first."
                )
            for name in sorted(members, key=lambda name: "sharedstrings" not in name.lower()):
                with archive.open(members[name]) as file:
                    content = file.read(members[name].file_size)
                if re.match(rb"[\xef\xbb\xbf\xff\xfe\0\s]*<", content):
                    extent.measure(content)
                    checked.writestr(name, content)
                elif name == "mimetype":
                    checked.writestr(name, content[:100])
    except Fault:
        raise
    except (*_ERRORS, ValueError, LookupError):
        raise Unmarkable(None, DAMAGED) from None
    note = f"Cell {extent.unfinished} has an error or an unsaved formula; it was read as empty."
    return copy.getvalue(), [note] if extent.unfinished else []


class _Extent:
    """Adds up how far each sheet's filled cells reach, and how much text they hold."""

    def __init__(self) -> None:
        self.cells = self.size = self.depth = 0
        self.shared: list[int] = []
        """The length of each text that cells refer to by number."""
        self.unfinished = self.tag = ""
        self.cell: dict[str, str] = {}
        self._new_sheet()

    def _new_sheet(self) -> None:
        self.row = self.column = self.rows = self.columns = 0
        self.height = self.width = 1  # .ods writes equal rows and cells once
        self.formula = ""

    def measure(self, data: bytes) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.EntityDeclHandler = self._text, self._refuse
        for at in range(0, len(data), _PIECE):
            parser.Parse(data[at : at + _PIECE], at + _PIECE >= len(data))
            progress.report("Opening the workbook", at, len(data))

    def _refuse(self, *_: object) -> None:
        raise Unmarkable(None, DAMAGED)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        limits.check_nesting(None, self.depth)
        self.tag = tag = name.rpartition(":")[2]
        if tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif tag == "c":
            self._start_cell(attributes)
        elif tag in ("v", "is", "f"):
            self.formula = self.cell.get("r", "") if tag == "f" else self.formula
            self._fill()
        elif tag == "si":
            self.shared.append(0)
        elif tag == "table-row":
            self.height = abs(int(attributes.get("table:number-rows-repeated", 1)))
            self.row, self.column = self.row + self.height, 0
        elif tag in ("table-cell", "covered-table-cell"):
            self.width = abs(int(attributes.get("table:number-columns-repeated", 1)))
            self.column += self.width
            if any(key.startswith(("office:", "table:formula")) for key in attributes):
                self._fill()
                self._grow(sum(len(attributes.get(x, "")) for x in _ODS_TEXTS))
        elif name == "text:s":
            self._grow(abs(int(attributes.get("text:c", 1))))

    def _start_cell(self, attributes: dict[str, str]) -> None:
        self.cell, self.column = attributes, self.column + 1
        if match := _REFERENCE.fullmatch(attributes.get("r", "")[:30]):
            letters = enumerate(reversed(match[1].upper()))
            self.row, self.column = int(match[2]), sum((ord(c) - 64) * 26**i for i, c in letters)
        if attributes.get("t") == "e":
            self.unfinished = self.unfinished or attributes.get("r", "")

    def _fill(self) -> None:
        self.rows, self.columns = max(self.rows, self.row), max(self.columns, self.column)
        limits.check_cells(self.cells + self.rows * self.columns)

    def _grow(self, length: int) -> None:
        self.size += length * self.height * self.width
        limits.check_bytes(self.size)

    def _text(self, text: str) -> None:
        if self.tag == "v":
            self.formula = ""
            self._grow(self.shared[int(text)] if self.cell.get("t") == "s" else len(text))
        elif self.tag == "t" and self.shared and not self.cell:
            self.shared[-1] += len(text)
        elif not text.isspace():
            self._grow(len(text))

    def _end(self, name: str) -> None:
        self.depth, self.tag = self.depth - 1, ""
        if name.rpartition(":")[2] == "c":
            self.unfinished, self.formula, self.cell = self.unfinished or self.formula, "", {}
        elif name == "table:table" or not self.depth:
            self.cells += self.rows * self.columns
            self._new_sheet()

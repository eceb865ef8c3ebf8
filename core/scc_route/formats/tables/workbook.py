"""Read a sheet of an .xlsx or .ods workbook."""

import io
from contextlib import suppress
from dataclasses import replace
from functools import partial

from .. import progress
from ..content import Content
from ..draft import Draft
from ..faults import Fault, Unmarkable, shown
from ..parts import one_part
from .archive import DAMAGED, inspected
from .imports_table import add_vertex_table, split_off_vertices
from .readers import read_cells
from .table import Table

MAGIC = b"PK\x03\x04"


def read_workbook(data: bytes, content: Content) -> Draft:
    data, notes = inspected(data)
    tables = _tables(data)

    def read(name: str) -> Draft:
        progress.begin(tables[name].rows[-1].line)
        edges, vertices = split_off_vertices(tables[name]) or (tables[name], None)
        draft = read_cells(replace(content, name=name), edges)
        if vertices:
            add_vertex_table(draft, vertices, "the sheet's second table")
        return draft

    draft = one_part({name: partial(read, name) for name in tables}, content.sheet, "sheet")
    draft.notes += notes
    for name, table in tables.items():
        if name != draft.sheet and add_vertex_table(draft, table, f"the sheet {shown(name)}"):
            break
    return draft


def sheets_of(data: bytes) -> dict[str, Table]:
    return _tables(inspected(data)[0])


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
        raise Unmarkable(None, DAMAGED) from None
    tables = {}
    for name, rows in sheets.items():
        with suppress(Fault):  # it is empty
            tables[name] = Table.of((i, list(map(_text, row))) for i, row in enumerate(rows, 1))
    if not tables:
        raise Unmarkable(None, "There is nothing to read: all sheets are empty.")
    return tables


def _text(cell: object) -> str:
    """A number keeps the 15 digits that a spreadsheet shows, so 0.1 + 0.2 is 0.3."""
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 2**53 else f"{cell:.15g}"
    return str(cell).strip()

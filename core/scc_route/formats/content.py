"""What a reader is given: a text or a table, and what the user said about it."""

from dataclasses import dataclass, field
from pathlib import PurePath
from typing import TypedDict

from .faults import Evidence, Fault
from .tables.table import Table, read_table


class Options(TypedDict, total=False):
    """How to read a file, where the user knows better. `load` describes them."""

    capacity: str | None
    encoding: str | None
    format: str | None
    sheet: str | None
    header: bool | None
    direction: str | None
    edge_rows: str | None
    vertex_rows: str | None


@dataclass
class Content:
    text: str
    name: str = ""
    format: str | None = None
    """The reading that the user asked for, such as 'matrix' or 'contest:nmst'."""
    header: bool | None = None
    sheet: str | None = None
    cells: Table | None = field(default=None, repr=False)
    """The table, if it came from a workbook or a program and not from `text`."""

    @property
    def table(self) -> Table:
        if self.cells is None:
            try:
                self.cells = read_table(self.text, [], abridged=True)
            except Fault as fault:  # it says nothing about which reader was asking
                raise Fault(fault.place, str(fault), Evidence.SHAPE) from None
        return self.cells

    @property
    def path(self) -> PurePath:
        return PurePath(self.name.lower().removesuffix(".gz"))

    def asks_for(self, format: str) -> bool:
        return (self.format or "").partition(":")[0] == format

"""Find the table in a text: its delimiter, its data rows and its comments."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from ...wording import count
from ..attributes import find_ends
from ..blocks import SPACES
from ..faults import Fault, shown
from ..numerals import is_numeric
from .cells import MARKERS, Row, split_rows
from .printed_frame import printed_frame

CELLS = "\0"
"""The delimiter of a table that did not come from delimited text."""
_DELIMITERS = "\t;,|"
_HINT = re.compile(r'\s*"?sep=([^\w\s"]|\t)"?[^\w\n]*$', re.IGNORECASE | re.MULTILINE)
_RULE = re.compile(r"[\s|:+]*[-=_]{3}[-=_\s|:+,;]*")
_REMARK = re.compile(r"\s(?:#|//|%)(?:\s|$)")
DECIMAL_COMMAS = re.compile(r"[^\s,]+\s+[^\s,]+(?:\s+[-−]?[\d.]+(?:,\d+)?)+")

HEADER_REACH = 30
"""How many rows down a header may stand."""
_ENOUGH = 300
"""About how many lines at each end of a long table are split to learn its layout."""
_TOP = re.compile(rf"(?:[^\n]*\n){{{_ENOUGH}}}\n*([^\n]*)\n")


@dataclass
class Table:
    rows: list[Row]
    comments: list[Row]
    """Each without its marker."""
    delimiter: str
    notes: list[str] = field(default_factory=list)
    middle: str = ""
    """The lines that `rows` leaves out of a long table. They hold no quotes and no comments."""
    middle_line: int = 0
    first_vertex: int = 1
    """The number of the first row's vertex, if rows stand for vertices and have no names."""

    @classmethod
    def of(cls, lines: Iterable[tuple[int, list[str]]]) -> "Table":
        """The table of cells that are apart already, each row with its line."""
        rows = []
        for line, cells in lines:
            text = "\t".join(cells).strip()
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(Row(line, cells, text))
        if not rows:
            raise Fault(None, "There is nothing to read: all cells are empty.")
        return cls(_without_margin(rows, []), [], CELLS)

    @cached_property
    def left_out(self) -> int:
        """How many rows the middle has."""
        blank = re.findall(rf"\n[ \t{re.escape(self.delimiter)}]*(?=\n)", f"\n{self.middle}\n")
        return self.middle.count("\n") + 1 - len(blank)

    def all_rows(self) -> list[Row]:
        middle = data_rows(self.middle, self.delimiter, self.middle_line)
        return sorted([*self.rows, *middle]) if middle else self.rows

    def commented_header(self) -> list[Row]:
        """Comments above the data that are as wide as it, the nearest first."""
        first = self.rows[0]
        above = [row for row in self.comments if row.line < first.line][-HEADER_REACH:]
        return [row for row in reversed(above) if len(row.cells) == len(first.cells)]


def sample_lines(text: str) -> list[str]:
    """The first lines that are neither blank nor comments, with quoted text masked."""
    lines = (match[0].strip(" ") for match in re.finditer(r"[^\n]+", text))
    filled = [line for line in islice(lines, 2000) if line.strip(" \t,;")]
    data = [line for line in filled if not line.lstrip().startswith(MARKERS)]
    data = data or [line for line in filled if re.match(r"[#%]\w", line)]
    masked = re.sub(
        r'(?<![^\s,;|])"[^"]*(?:""[^"]*)*"', "_", "\n".join(x[:2000] for x in data[:300])
    )
    return masked.split("\n") if data else []


def delimiter_of(text: str) -> str:
    lines = [re.sub(r"\s\{['\"_].*\}$", " {}", line) for line in sample_lines(text)]
    for line in lines[:5]:
        for delimiter in _DELIMITERS:
            if find_ends(line.split(delimiter)):  # a header is the best witness
                return delimiter

    def score(delimiter: str) -> int:
        return sum(delimiter in line.strip(delimiter + " ") for line in lines)

    best = max(_DELIMITERS, key=score)
    spaced = sum(len(line.split()) > 1 and best not in line for line in lines)
    if not score(best) or (score(best) < spaced and len(lines) > 4):
        return SPACES
    if best == "," and all(DECIMAL_COMMAS.fullmatch(x.strip()) for x in lines if "," in x):
        return SPACES
    if best == "\t" and len({len(line.split()) for line in lines}) == 1:
        # Tabs that only align columns; a tab-separated file has as many in every line.
        return SPACES if len({line.strip().count("\t") for line in lines}) > 1 else best
    return best


def read_table(
    text: str, notes: list[str], names: Collection[str] = (), *, abridged: bool = False
) -> Table:
    """`names` are vertices known beforehand, which a row may begin with whatever they look like.

    An `abridged` table may leave its middle to be split later, and faster.
    """
    if hint := _HINT.match(text):  # Excel's way to name the delimiter
        text = "\n" * hint[0].count("\n") + text[hint.end() :]
    if " / " in text:  # as in '3 / 7'
        text = re.sub(r"(?m)(?<=\d) / (?=[\d.]+[ \t]*$)", "/", text)
    delimiter = hint[1] if hint else delimiter_of(text)
    top, middle, bottom = _parts(text, delimiter) if abridged else (text, "", "")
    middle_line = top.count("\n") + 2
    rows = data_rows(top, delimiter, 1)
    rows += data_rows(bottom, delimiter, middle_line + middle.count("\n") + 1)
    marked = [row for row in rows if row.text.startswith(MARKERS)]
    comments = _comments(marked, rows, delimiter, names, notes) if marked else {}
    rows = [_without_remark(row, delimiter) for row in rows if row.line not in comments]
    if not rows:
        raise Fault(None, "There is nothing to read but comments and empty rows.")
    if delimiter == SPACES and not middle:
        rows = printed_frame(rows, text) or rows
    rows = _without_margin(rows, [] if delimiter == "|" else notes)
    return Table(rows, list(comments.values()), delimiter, notes, middle, middle_line)


def data_rows(text: str, delimiter: str, line: int) -> list[Row]:
    return [row for row in split_rows(text, delimiter, line) if not _RULE.fullmatch(row.text)]


def _parts(text: str, delimiter: str) -> tuple[str, str, str]:
    """The first lines, a middle that needs no context to be understood, and the last lines."""
    top = _TOP.match(text)
    end = text.rfind("\n", 0, -20 * _ENOUGH)
    if top is None or end <= top.end():
        return text, "", ""
    middle, last = text[top.end() : end], top[1]
    cells = last.split(None if delimiter == SPACES else delimiter)
    framed = delimiter == SPACES and text.lstrip("\n")[0] == " "  # as pandas prints it
    if not (1 < len(cells) < 100 and cells[0].strip()) or framed or top[0].count('"') % 2:
        return text, "", ""
    if any(mark in middle for mark in ('"', *MARKERS)):
        return text, "", ""
    return top[0][:-1], middle, text[end + 1 :]


def _without_margin(rows: list[Row], notes: list[str]) -> list[Row]:
    margin = min(next((i for i, x in enumerate(row.cells) if x), 0) for row in rows)
    if not margin:
        return rows
    notes.append(f"Skipped {count(margin, 'empty column')} on the left.")
    return [row._replace(cells=row.cells[margin:]) for row in rows]


def _without_remark(row: Row, delimiter: str) -> Row:
    match = _REMARK.search(row.text) if any(map(row.text.__contains__, MARKERS)) else None
    if match is None or '"' in row.text[match.start() :]:
        return row
    kept = next(split_rows(row.text[: match.start()], delimiter), row)
    if len(kept.cells) > 1 and (delimiter == SPACES or is_numeric(kept.cells[-1])):
        return kept._replace(line=row.line)
    return row  # 'Room # 5' is a name


def _comments(
    marked: list[Row], rows: list[Row], delimiter: str, known: Collection[str], notes: list[str]
) -> dict[int, Row]:
    """Tell comments from rows whose first name begins with a marker, such as '#1'."""
    clear = [row for row in rows if not row.text.startswith(MARKERS)]
    names = {*known, *(x for row in clear for x in row.cells[:2])}
    names.update(*(row.cells for row in clear[:2]))  # the header of a matrix
    names |= {
        row.cells[1] for row in marked if len(row.cells) > 1 and row.cells[1][:1] in ("#", "%")
    }
    shapes = {tuple(map(is_numeric, row.cells[2:])) for row in clear[-100:]}
    comments, doubtful = {}, []
    for row in marked:
        first = row.cells[0]
        bare = first.lstrip("#%/")
        fits = (
            len(row.cells) > 1
            and bare[:1].strip()
            and (not shapes or tuple(map(is_numeric, row.cells[2:])) in shapes)
        )
        if (
            len(row.cells) > 1
            and first in names
            and (bare or first in known or delimiter != SPACES)
        ):
            continue
        if fits and bare not in names:
            in_graph = row.cells[1] in names or (len(row.cells) > 2 and is_numeric(row.cells[2]))
            if in_graph and not known:
                notes.append(
                    f"Line {row.line} was read as data about {shown(first)}, not a comment."
                )
                continue
        elif fits:
            doubtful.append(row)
        cells = [bare.strip(), *row.cells[1:]] if bare.strip() else row.cells[1:]
        comments[row.line] = row._replace(cells=cells)
    if doubtful:
        notes.append(
            f"Skipped {count(len(doubtful), 'row')} marked as comments, the first at line "
            f"{doubtful[0].line}. If {shown(doubtful[0].cells[0])} is a name, put it in quotes."
        )
    return comments


def note_title(rows: list[Row], notes: list[str]) -> None:
    if rows:
        more = f" and {count(len(rows) - 1, 'more line')}" if len(rows) > 1 else ""
        title = shown(" ".join(rows[0].cells).strip())
        notes.append(f"Skipped line {rows[0].line} ({title}){more} above the table.")


def column_names(header: Row) -> list[str]:
    """Distinct names, one for each cell."""
    names: dict[str, None] = {}
    for i, cell in enumerate(header.cells, 1):
        name = cell or f"column {i}"
        while name in names:
            name = f"{name} (column {i})"
        names[name] = None
    return list(names)


def check_width(row: Row, width: int) -> None:
    if len(row.cells) <= width:
        return
    extra, numbers = len(row.cells) - width, sum(map(is_numeric, row.cells))
    # Quotes help where the separator has cut through a name, or through a number like 1,5.
    names_cut = len(row.cells) - numbers > 2 and extra <= 2
    number_cut = extra == 1 and re.search(r"[^\d,],\d+,\d", row.text)
    if not numbers and extra > 1:
        cause = "This line seems to be text; '#' before it makes it a comment."
    elif names_cut or number_cut:
        cause = "If a name or number holds the separator, it goes in double quotes."
    else:
        cause = "This row is of another kind than the others."
    found = f"{len(row.cells)} in {shown(row.text)}"
    raise Fault(row.line, f"Expected at most {width} cells, but found {found}. {cause}")

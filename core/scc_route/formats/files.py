"""Read and save instances: the way from a path or a file's content to a `Reading`, and back."""

import os
import re
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from ..disk import replace_file
from ..errors import InputError
from ..instance import Instance
from . import limits
from .content import Content, Options
from .decoding import decode
from .doubts import doubts_of
from .draft import Draft
from .faults import Fault, labelled, listed
from .marked.advice import advice, likely_options
from .marked.likely import REACH, likely_vertices
from .marked.lines import lines_of
from .marked.marks import parse_marks
from .marked.reader import add_vertices, check_apart, read_edge_rows, read_vertex_rows, without
from .progress import Progress, begin, watched
from .readers import format_named, parse
from .reading import Reading, interpret
from .tables.imports_table import parse_imports, with_imports
from .tables.workbook import MAGIC, read_workbook, sheets_of
from .writers import SUFFIXES, write

PathLike = str | os.PathLike[str]
IMPORTS_DOUBT = "Imports table: "
"""How a doubt about that table begins."""


def read(
    data: bytes | str,
    name: str = "",
    *,
    imports: bytes | str | None = None,
    imports_name: str = "",
    weights: bool = False,
    progress: Progress | None = None,
    **options: Unpack[Options],
) -> Reading:
    """Read a file's content. `name` is a hint at the format, and the label in messages.

    With `weights`, a column 'weight' or 'value' holds the capacities if no other does.

    >>> read("a -> b 5; b -> a; a: +3; b: -3").summary
    'Read 2 vertices and 2 edges as typed text.'
    """
    notes: list[str] = []
    capacity, rows = options.get("capacity"), options.get("vertex_rows")
    with labelled(name), watched(progress):
        own: Options = options if imports is None else options | {"vertex_rows": None}
        draft = _draft(data, name, own, notes)
        reading = interpret(draft, capacity, options.get("direction"), weights)
        own = own | {"sheet": draft.sheet}
        doubts = doubts_of(draft, reading, capacity is not None, lambda: advice(data, own))
    notes += reading.notes
    instance = reading.instance
    if imports is not None:
        with labelled(imports_name or "Imports table", in_imports=True):
            table = _imports(imports, instance, options.get("encoding"), rows)
            instance = with_imports(instance, table)
            limits.check_size(None, vertices=instance.n)
        notes += (f"Imports table: {note}" for note in table.notes)
        doubts += (f"{IMPORTS_DOUBT}{doubt}" for doubt in table.doubts)
    if not draft.saved:
        notes += _absences(instance, weights, () if reading.capacity_column else reading.columns)
    return replace(reading, instance=instance, notes=tuple(notes), doubts=tuple(doubts))


def _draft(data: bytes | str, name: str, options: Options, notes: list[str]) -> Draft:
    format, encoding = format_named(options.get("format") or ""), options.get("encoding")
    content = Content("", name, format, options.get("header"), options.get("sheet"))
    edges = parse_marks(x, "edge") if (x := options.get("edge_rows")) else None
    vertices = parse_marks(x, "vertex") if (x := options.get("vertex_rows")) else None
    if not (edges or vertices):
        if isinstance(data, bytes) and data.startswith(MAGIC):
            return read_workbook(data, content)
        return _parse(replace(content, text=decode(data, encoding, notes, fenced=True)))
    lines = lines_of(data, encoding, content.sheet, notes)
    if edges and vertices:
        check_apart(edges, vertices, len(lines.texts))
    if edges:
        draft = read_edge_rows(lines, edges)
    elif vertices:
        draft = _parse(replace(content, text=without(lines, vertices), sheet=None))
    if vertices:
        add_vertices(draft, read_vertex_rows(lines, vertices, list(draft.mentions), draft.notes))
    return draft


def _parse(content: Content) -> Draft:
    begin(content.text.count("\n") + 1)
    with limits.in_proportion_to(content.text):
        return parse(content)


def _imports(data: bytes | str, graph: Instance, encoding: str | None, rows: str | None) -> Draft:
    notes: list[str] = []
    if rows:
        ends = [graph.names[v] for v in {*graph.tail, *graph.head}]
        lines = lines_of(data, encoding, None, notes)
        return read_vertex_rows(lines, parse_marks(rows, "vertex"), ends, notes)
    if isinstance(data, bytes) and data.startswith(MAGIC):
        return parse_imports(next(iter(sheets_of(data).values())), graph, notes)
    return parse_imports(decode(data, encoding, notes), graph, notes)


def likely_marking(
    data: bytes | str, name: str, imports: bytes | str | None, options: Options
) -> Options:
    """The options that probably mark the file, or else its imports table. Empty if none read it."""
    encoding = options.get("encoding")
    try:
        if imports is None:
            lines = lines_of(data, encoding, options.get("sheet"))
            likely = likely_options(lines)
            if likely and len(lines.texts) <= REACH:
                read(data, name, **options | likely)
            return likely
        graph = read(data, name, **options | {"vertex_rows": None}).instance
        marks = likely_vertices(lines_of(imports, encoding, None), set(graph.names), None)
        return Options(vertex_rows=str(marks)) if marks else Options()
    except InputError:
        return Options()


def _absences(instance: Instance, network: bool, unused: tuple[str, ...]) -> list[str]:
    notes = []
    if instance.n and not any(instance.b) and instance.source is None and not network:
        notes.append("No vertex has an import, so all imports are 0.")
    if missing := instance.capacity.count(None) - len(instance.unbounded):
        some = "the edges" if missing == instance.m else f"{missing:,} of the edges"
        assumed = "" if network else ", so Δ, the total supply, is assumed"
        notes.append(f"No capacity is given for {some}{assumed}.")
        if unused and network:
            notes.append(f"The capacity column can be set to {listed(unused)}.")
    return notes


def read_bytes(path: PathLike) -> bytes:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the path of a file, not a {type(path).__name__}.")
    with labelled(str(path)):
        try:
            limits.check_bytes(Path(path).stat().st_size)
            with Path(path).open("rb") as file:
                return file.read(limits.MAX_BYTES + 1)  # a pipe has no size to check beforehand
        except Fault:
            raise
        except (OSError, ValueError) as error:
            raise Fault(None, f"Cannot read the file: {_reason(error)}.") from None


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()


def read_file(
    path: PathLike,
    *,
    imports: PathLike | None = None,
    weights: bool = False,
    progress: Progress | None = None,
    **options: Unpack[Options],
) -> Reading:
    return read(
        read_bytes(path),
        Path(path).name,
        imports=None if imports is None else read_bytes(imports),
        imports_name="" if imports is None else Path(imports).name,
        weights=weights,
        progress=progress,
        **options,
    )


def load(
    path: PathLike,
    *,
    imports: PathLike | None = None,
    capacity: str | None = None,
    encoding: str | None = None,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    direction: str | None = None,
    edge_rows: str | None = None,
    vertex_rows: str | None = None,
) -> Instance:
    """Read a graph file in any supported format. Raises `InputError` if it cannot be used.

    `imports` is the path of a table of vertices and their imports. The others override what is
    detected: `capacity` names an edge column ("" for none), `format` is a name such as "matrix",
    `sheet` names a sheet of a workbook or counts from 1, `header` says whether a table has one,
    and `direction` is "directed", "undirected" or "reversed". `edge_rows` and `vertex_rows` say
    which lines hold what, as in "6-10:tail,head,capacity" and "2-5:name,import".

    Warns if the file may well mean something other than what was read.
    """
    # A sheet or a column may well be called 2024.
    capacity, format, sheet = (x if x is None else str(x) for x in (capacity, format, sheet))
    options = Options(capacity=capacity, encoding=encoding, format=format, sheet=sheet)
    options |= {"header": header, "direction": direction}
    options |= {"edge_rows": edge_rows, "vertex_rows": vertex_rows}
    reading = read_file(path, imports=imports, **options)
    for doubt in reading.doubts:
        in_python = re.sub(r"--(edge|vertex)-rows (\d\S*)", r"\1_rows='\2'", doubt)
        warnings.warn(f"{Path(path).name}: {in_python}", stacklevel=2)
    return reading.instance


def save(instance: Instance, path: PathLike) -> None:
    """Write node-link JSON, GraphML, DOT or DIMACS, as the suffix of `path` says."""
    if not isinstance(instance, Instance):
        raise InputError(f"Expected an Instance to save, not a {type(instance).__name__}.")
    with labelled(str(path)):
        format = SUFFIXES.get(Path(path).suffix.lower())
        if format is None:
            raise Fault(None, f"Expected a name that ends in one of {listed(SUFFIXES)}.")
        content = write(instance, format).encode()
        try:
            replace_file(path, content)
        except (OSError, ValueError) as error:
            raise Fault(None, f"Cannot write the file: {_reason(error)}.") from None

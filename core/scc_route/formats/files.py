"""Read and save instances: the way from a path or a file's content to a `Reading`, and back."""

import os
from dataclasses import replace
from pathlib import Path
from typing import TypedDict, Unpack

from ..disk import replace_file
from ..errors import InputError
from ..instance import Instance
from . import limits
from .content import Content
from .decoding import decode
from .faults import Fault, labelled, listed
from .progress import Progress, begin, watched
from .readers import format_named, parse
from .reading import Reading, interpret
from .tables.imports_table import with_imports
from .tables.workbook import MAGIC, first_sheet, read_workbook
from .writers import SUFFIXES, write

PathLike = str | os.PathLike[str]


class Options(TypedDict, total=False):
    """How to read a file, where the user knows better. `load` describes them."""

    capacity: str | None
    encoding: str | None
    format: str | None
    sheet: str | None
    header: bool | None
    direction: str | None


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
    encoding = options.get("encoding")
    with labelled(name), watched(progress):
        format = format_named(options.get("format") or "")
        content = Content("", name, format, options.get("header"), options.get("sheet"))
        if isinstance(data, bytes) and data.startswith(MAGIC):
            draft = read_workbook(data, content)
        else:
            content.text = decode(data, encoding, notes, fenced=True)
            begin(content.text.count("\n") + 1)
            with limits.in_proportion_to(content.text):
                draft = parse(content)
        reading = interpret(draft, options.get("capacity"), options.get("direction"), weights)
    notes += reading.notes
    instance = reading.instance
    if imports is not None:
        found: list[str] = []
        with labelled(imports_name or "Imports table"):
            if isinstance(imports, bytes) and imports.startswith(MAGIC):
                instance = with_imports(instance, first_sheet(imports), found)
            else:
                instance = with_imports(instance, decode(imports, encoding, found), found)
            limits.check_size(None, vertices=instance.n)
        notes += (f"Imports table: {note}" for note in found)
    if not draft.saved:
        notes += _absences(instance, weights, () if reading.capacity_column else reading.columns)
    return replace(reading, instance=instance, notes=tuple(notes))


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
) -> Instance:
    """Read a graph file in any supported format. Raises `InputError` if it cannot be used.

    `imports` is the path of a table of vertices and their imports. The others override what is
    detected: `capacity` names an edge column ("" for none), `format` is a name such as "matrix",
    `sheet` names a sheet of a workbook or counts from 1, `header` says whether a table has one,
    and `direction` is "directed", "undirected" or "reversed".
    """
    # A sheet or a column may well be called 2024.
    capacity, format, sheet = (x if x is None else str(x) for x in (capacity, format, sheet))
    options = Options(capacity=capacity, encoding=encoding, format=format, sheet=sheet)
    options |= {"header": header, "direction": direction}
    return read_file(path, imports=imports, **options).instance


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

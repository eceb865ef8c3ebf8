"""Read and save instances: the way from a path or a file's content to a `Reading`, and back."""

import os
from dataclasses import replace
from pathlib import Path

from ..errors import InputError
from ..instance import Instance
from . import limits
from .decoding import decode
from .detection import parse
from .faults import Fault, labelled, listed
from .reading import Reading, interpret
from .tables.imports_table import with_imports
from .writers import SUFFIXES, write

PathLike = str | os.PathLike[str]


def read(
    data: bytes | str,
    name: str = "",
    *,
    imports: bytes | str | None = None,
    imports_name: str = "",
    capacity: str | None = None,
    encoding: str | None = None,
) -> Reading:
    """Read a file's content. `name` is a hint at the format, and the label in messages.

    >>> read("a -> b 5; b -> a; a: +3; b: -3").summary
    'Read 2 vertices and 2 edges as typed text.'
    """
    notes: list[str] = []
    with labelled(name):
        draft = parse(decode(data, encoding, notes), name)
        reading = interpret(draft, capacity)
    notes += reading.notes
    instance = reading.instance
    if imports is not None:
        found: list[str] = []
        with labelled(imports_name or "Imports table"):
            instance = with_imports(instance, decode(imports, encoding, found), found)
        notes += (f"Imports table: {note}" for note in found)
    if not draft.saved:
        notes += _absences(instance)
    return replace(reading, instance=instance, notes=tuple(notes))


def _absences(instance: Instance) -> list[str]:
    notes = []
    if instance.n and not any(instance.b) and instance.source is None:
        notes.append("No vertex has an import, so all imports are 0.")
    if missing := instance.capacity.count(None):
        some = "the edges" if missing == instance.m else f"{missing:,} of the edges"
        notes.append(f"No capacity is given for {some}, so Δ, the total supply, is assumed.")
    return notes


def read_bytes(path: PathLike) -> bytes:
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
    capacity: str | None = None,
    encoding: str | None = None,
) -> Reading:
    return read(
        read_bytes(path),
        Path(path).name,
        imports=None if imports is None else read_bytes(imports),
        imports_name="" if imports is None else Path(imports).name,
        capacity=capacity,
        encoding=encoding,
    )


def load(
    path: PathLike,
    *,
    imports: PathLike | None = None,
    capacity: str | None = None,
    encoding: str | None = None,
) -> Instance:
    """Read a graph file in any supported format. Raises `InputError` if it cannot be used.

    `imports` is the path of a table of vertices and their imports. `capacity` names the edge
    column that holds the capacities ("" for none). `encoding` overrides the detected one.
    """
    return read_file(path, imports=imports, capacity=capacity, encoding=encoding).instance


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
            Path(path).write_bytes(content)
        except (OSError, ValueError) as error:
            raise Fault(None, f"Cannot write the file: {_reason(error)}.") from None

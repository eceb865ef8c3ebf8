"""The likely marking of a whole file, as options and as words."""

import shlex
from collections.abc import Mapping
from contextlib import suppress

from ..content import Options
from ..faults import Fault
from .likely import REACH, likely_edges, likely_vertices
from .lines import Lines, lines_of
from .reader import read_edge_rows


def likely_options(lines: Lines) -> Options:
    """Empty if no rows look like edges."""
    with suppress(Fault):
        if edges := likely_edges(lines):
            ends = read_edge_rows(lines._replace(texts=lines.texts[:REACH]), edges).mentions
            vertices = likely_vertices(lines, set(ends), edges)
            return Options(edge_rows=str(edges), vertex_rows=str(vertices) if vertices else None)
    return Options()


def flags(options: Mapping[str, object]) -> str:
    """
    >>> flags({"edge_rows": "2-:tail,head", "header": False, "sheet": "My roads", "format": None})
    "--edge-rows 2-:tail,head --no-header --sheet 'My roads'"
    """
    words = []
    for key, value in options.items():
        if isinstance(value, bool):
            words.append(f"--{key}" if value else f"--no-{key}")
        elif value is not None:
            flag = f"--{key.replace('_', '-')}"
            # PowerShell 5.1 drops an empty argument.
            words.append(f"{flag} {shlex.quote(str(value))}" if value else f"{flag}=")
    return " ".join(words)


def advice(data: bytes | str, options: Options) -> str:
    """Empty if no marking is likely."""
    with suppress(Fault):
        if likely := likely_options(lines_of(data, options.get("encoding"), options.get("sheet"))):
            return f"mark the rows, perhaps as {flags(likely)}"
    return ""

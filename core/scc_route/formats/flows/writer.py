"""Write a flow as CSV that is safe to open in a spreadsheet."""

import re
import unicodedata
from collections.abc import Sequence

from ...errors import InputError
from ...instance import Instance
from ...numbers import Number, exact, to_text


def guarded(name: str) -> str:
    """A leading apostrophe makes a cell text. Names that have one get a second, to stay distinct.

    >>> guarded("=1+1"), guarded("'s"), guarded("a")
    ("'=1+1", "''s", 'a')
    """
    text = unicodedata.normalize("NFKC", name)
    if not name or text.lstrip().startswith(tuple("=+-@'")) or text.startswith(tuple("\t\r\n")):
        name = "'" + name
    # Where spreadsheets split at semicolons, a new cell can begin in the middle of a name.
    return re.sub(r"""([;\t\r\n])(?=[ "]*[-=+@'])""", r"\1'", name)


def _cell(name: str) -> str:
    text = guarded(name)
    return text if re.fullmatch(r"\w([\w .-]*\w)?", text) else '"' + text.replace('"', '""') + '"'


def flow_csv(instance: Instance, flow: Sequence[Number]) -> str:
    if len(flow) != instance.m:
        raise InputError(f"The flow has {len(flow)} values, but the graph has {instance.m} edges.")
    cells = list(map(_cell, instance.names))
    lines = ["source,target,flow"]
    for u, v, x in zip(instance.tail, instance.head, flow, strict=True):
        lines.append(f"{cells[u]},{cells[v]},{to_text(exact(x, 'A flow value'))}")
    return "\n".join(lines) + "\n"

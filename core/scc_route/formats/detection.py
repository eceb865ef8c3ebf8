"""Tell the format from the content. The suffix only speaks where the content does not."""

import re
from collections.abc import Callable
from pathlib import PurePath
from typing import NamedTuple

from .draft import Draft
from .faults import Fault
from .graphs.dimacs import parse_dimacs
from .graphs.dot import parse_dot
from .graphs.gml import parse_gml
from .graphs.graphml import parse_graphml
from .graphs.matrix_market import parse_matrix_market
from .graphs.node_link import parse_node_link
from .graphs.pajek import parse_pajek
from .json_text import GAP, JSON_OPENING
from .tables.contest import parse_contest
from .tables.edge_list import parse_edge_list
from .tables.matrix import parse_matrix
from .tables.table import read_table
from .tables.typed import is_typed, parse_typed


class _Format(NamedTuple):
    parse: Callable[[str], Draft]
    suffixes: tuple[str, ...]
    opening: str
    """Matches the start of a file in this format."""
    trace: str
    """Found in such a file even if its start is damaged. As a table it would give nonsense."""


_FORMATS = (
    _Format(parse_matrix_market, (".mtx",), r"\s*%%?MatrixMarket", r"^%%MatrixMarket"),
    _Format(parse_node_link, (".json",), JSON_OPENING, r'"(?:nodes|links|edges)"\s*:\s*\['),
    _Format(
        parse_graphml,
        (".graphml", ".xml"),
        r"\s*<(?:[?!]|(?:\w+:)?(?:graphml|gexf|html|svg)\b|\w+\s+xmlns)",
        r"<(?:graphml|node id=|edge source=)",
    ),
    _Format(
        parse_dot,
        (".dot", ".gv"),
        rf'{GAP}(?:strict\b{GAP})?(?:di)?graph\b{GAP}(?:"[^"]*"|[\w.]+)?{GAP}\{{',
        r"^[ \t]*(?:strict +)?(?:di)?graph\b[^\n,]{0,200}\{ *$|\A\s*digraph\s",
    ),
    _Format(
        parse_gml,
        (".gml",),
        rf'{GAP}(?:(?!graph\b)\w+\s+(?:"[^"]*"|[^\s"]+){GAP}){{0,20}}graph{GAP}\[',
        r"\b(?:node|edge|graph)\s*\[\s*(?:id|source|directed)\s",
    ),
    _Format(
        parse_pajek,
        (".net", ".paj"),
        rf"{GAP}\*\s?(?:network|vertices)\b",
        r"^[ \t]*\*(?:vertices|arcs|edges)\b",
    ),
    _Format(
        parse_dimacs,
        (".min", ".max", ".dimacs"),
        r"(?:\s*[c#%][^\n]*\n)*\s*p[ \t]+(?:min|max|sp|asn|edge|col|cnf)(?:[ \t]+\S+){2}",
        r"^p (?:min|max) \d+ \d|(?:^a(?:[ \t]+\d+){3,5}[ \t]*(?:\n|\Z)){2}",
    ),
)
_UNREAD = {
    "a Git LFS pointer to a file": r"\Aversion https://git-lfs",
    "GDF": r"\Anodedef>",
    "UCINET DL": r"\A\s*dl[\s,]+nr?\s*=\s*\d",
    "Tulip": r"\A\s*\(tlp",
    "LEMON": r"^@(?:nodes|arcs) *$",
    "LEDA": r"^LEDA\.GRAPH",
    "Mermaid": r"\A\s*(?:flowchart|graph) (?:TD|TB|LR|RL|BT);?$",
    "Trivial Graph Format": r"\A(?:\d+(?: [^\d\n][^\n]*)?\n)+#\n\d+ \d",
}
_LOOKALIKES = (".adjlist", ".lgl", ".sif")
"""Formats that only their suffix tells from an edge list."""
_TUPLE = r"[(\[][^()\[\],\n]+,[^()\[\]\n]+[)\]]"
_TUPLES = re.compile(rf"\s*(?:(?:{_TUPLE},? *(?:\n\s*|\Z))+|(?:{_TUPLE},? *)+(?:\n\s*)?)")
"""A tuple on each line, or all on one. Two on each line are the names of an edge's ends."""
_ROWS = r"([\[{]\s*[\[({].*[\]}])"
_WRAPPED = re.compile(rf"(?:\w+\s*=\s*)?(?:[\w.]+\({_ROWS}\)|{_ROWS});?", re.DOTALL)
"""Rows in source code, like 'E = {(1, 2), (2, 1)}' and 'array([[0, 1], [1, 0]])'."""


def parse(text: str, name: str) -> Draft:
    for format in _FORMATS:
        if re.match(format.opening, text, re.IGNORECASE | re.DOTALL):
            return format.parse(text)
    start = text[:20_000]
    for format in _FORMATS:
        if re.search(format.trace, start, re.IGNORECASE | re.MULTILINE):
            return format.parse(text)
    for other, trace in _UNREAD.items():
        if re.search(trace, start, re.IGNORECASE | re.MULTILINE):
            raise Fault(None, f"This is {other}, which is not read; expected, say, GraphML or CSV.")

    if draft := parse_contest(text):
        return draft
    path = PurePath(name.lower().removesuffix(".gz"))
    claimed = next((format for format in _FORMATS if path.suffix in format.suffixes), None)
    try:
        if is_typed(text):
            return parse_typed(text, graph=True)
        if path.suffix in _LOOKALIKES:
            raise Fault(None, f"{path.suffix} files are not read; expected one edge in each row.")
        draft = _parse_table(text, path)
        if claimed is None or len(draft.ends) > 1:  # any two words make a list of one edge
            return draft
    except Fault:
        if claimed is None:
            raise
    return claimed.parse(text)  # it knows best what the user meant to write


def _parse_table(text: str, path: PurePath) -> Draft:
    notes: list[str] = []
    table = read_table(_unbracket(text), notes)
    hinted = "matrix" in path.name or path.suffix in (".mat", ".adj")
    return parse_matrix(table, notes, hinted) or parse_edge_list(table, notes)


def _unbracket(text: str) -> str:
    """Turn a matrix or a list of edges, as Python and numpy print them, into lines."""
    if _TUPLES.fullmatch(text):
        lines = re.sub(r"(?<=[)\]]) *,? *(?=[(\[])", "\n", text)
        return _unquoted(re.sub(r"[(\[]|[)\]],?", "", lines))
    if match := _WRAPPED.fullmatch(text.strip()):
        text = "[" + (match[1] or match[2])[1:-1].replace("{", "[").replace("}", "]") + "]"
    if not re.match(r"\s*\[\s*[\[(]", text):
        return text
    pieces = re.split(r"[\[(]([^\[\]()]*)[\])]", text.replace("\n", " "))
    if "".join(pieces[::2]).replace(",", " ").split() not in (["[]"], ["[", "]"]):
        raise Fault(None, "Expected one list of rows, like [[0, 1], [1, 0]] or [(1, 2), (2, 1)].")
    return "\n".join(map(_unquoted, pieces[1::2]))


def _unquoted(text: str) -> str:
    return re.sub(r"'([^'\"\n]*)'", r'"\1"', text)

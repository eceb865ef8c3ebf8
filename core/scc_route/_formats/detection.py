"""Tell the format from the content. The suffix only speaks where the content does not."""

import re
from collections.abc import Callable
from pathlib import PurePath

from .dimacs import parse_dimacs
from .dot import parse_dot
from .draft import Draft
from .edge_list import parse_edge_list
from .faults import Fault
from .gml import parse_gml
from .graphml import parse_graphml
from .json_text import looks_like_json
from .matrix import parse_matrix
from .matrix_market import parse_matrix_market
from .node_link import parse_node_link
from .pajek import parse_pajek
from .table import read_table
from .typed import is_typed, parse_typed

_Parser = Callable[[str], Draft]

_GAP = r"(?:\s++|(?://|\#|%)[^\n]*+|/\*.*?\*/)*+"
_STRING = r'"(?:[^"\\]++|\\.)*+"'
_OPENINGS: list[tuple[str, _Parser]] = [
    (r"\s*+%%?MatrixMarket", parse_matrix_market),
    (r"\s*+<(?:[?!]|(?:\w+:)?(?:graphml|gexf|html|svg)\b|\w+\s+xmlns)", parse_graphml),
    (
        rf"{_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:{_STRING}|[^\s{{\[,]++)?{_GAP}\{{(?!['}}].*\n\S)",
        parse_dot,
    ),
    (rf'{_GAP}(?:(?!graph\b)\w++\s++(?:"[^"]*+"|[^\s"]++){_GAP}){{0,20}}graph{_GAP}\[', parse_gml),
    (rf"{_GAP}\*\s?(?:network|vertices|arcs|edges|partition)\b", parse_pajek),
    (
        r"(?:\s*+[c#%][^\n]*+)*+\s*+p[ \t]++(?:min|max|sp|asn|edge|col|cnf)[ \t]++\S++[ \t]++\S",
        parse_dimacs,
    ),
]
_SIGNATURES = [(re.compile(text, re.I | re.S), parser) for text, parser in _OPENINGS]
_BY_SUFFIX: dict[str, _Parser] = {
    ".json": parse_node_link,
    ".graphml": parse_graphml,
    ".xml": parse_graphml,
    ".gml": parse_gml,
    ".dot": parse_dot,
    ".gv": parse_dot,
    ".net": parse_pajek,
    ".paj": parse_pajek,
    ".min": parse_dimacs,
    ".max": parse_dimacs,
    ".dimacs": parse_dimacs,
}
# Traces of a format in a file whose opening is damaged. Read as a table, it would give nonsense.
_TRACES: list[tuple[str, _Parser]] = [
    (r"^[ \t]*+\*(?:vertices|arcs|edges)\b", parse_pajek),
    (
        r"^[ \t]*+(?:strict +)?(?:di)?graph\b[^\n,]{0,200}\{[ \t]*$|\A\s*+digraph\b(?![,;\t])",
        parse_dot,
    ),
    (r"^[ \t]*+(?:node|edge|graph)\s*+\[\s*+(?:id|source|directed)\s", parse_gml),
    (r"<(?:graphml|node id=|edge source=)", parse_graphml),
    (
        r"^p (?:min|max) \d++(?: \d++)?$|^a(?:[ \t]++\d++){3,5}[ \t]*+\na(?:[ \t]++\d++){3,5}[ \t]*+\Z|(?:^a(?:[ \t]++\d++){3,5}[ \t]*+\n){2}",
        parse_dimacs,
    ),
]
_OTHER_FORMATS = {
    r"\Anodedef>": "GDF",
    r"\A\s*+dl\b[\s,]++(?:n|nr)\s*=?\s*\d": "UCINET DL",
    r"\A\s*+\(tlp": "Tulip",
    r"^@(?:nodes|arcs)\s*$": "LEMON",
    r"\A\s*+(?:(?:flowchart|graph) (?:TD|TB|LR|RL|BT)\b;?$)": "Mermaid",
    r"\A(?:\d++ [^\n]*+\n)++#\n\d++ \d": "Trivial Graph Format",
}


def parse(text: str, name: str) -> Draft:
    if looks_like_json(text):
        return parse_node_link(text)
    for signature, parser in _SIGNATURES:
        if signature.match(text):
            return parser(text)
    start = text[:20_000]
    for pattern, parser in _TRACES:
        if re.search(pattern, start, re.I | re.M):
            return parser(text)
    for pattern, format in _OTHER_FORMATS.items():
        if re.search(pattern, start, re.I | re.M) and (
            format[:7] != "Trivial" or name.endswith("tgf")
        ):
            raise Fault(
                None, f"This is {format}, which is not read; expected, say, GraphML or CSV."
            )
    path = PurePath(name.lower().removesuffix(".gz"))
    try:
        return _parse_plain(text, path)
    except Fault:
        if path.suffix in _BY_SUFFIX:  # that parser knows better what the user meant to write
            return _BY_SUFFIX[path.suffix](text)
        raise


def _parse_plain(text: str, path: PurePath) -> Draft:
    if is_typed(text):
        return parse_typed(text)
    notes: list[str] = []
    table = read_table(re.sub(r"\A\s*(\[.*\])\s*\Z", _unbracket, text, flags=re.S), notes)
    hinted = bool(re.search(r"matrix|\.mat$|\.adj$", path.name))
    return parse_matrix(table, notes, hinted) or parse_edge_list(table, notes)


def _unbracket(match: re.Match[str]) -> str:
    """A matrix or a list of edges as Python and numpy print them: one bracket for each row."""
    inner = match[1].replace("\n", " ")
    rows = re.findall(r"[\[(]([^\[\]()]*+)[\])]", inner)
    if not rows or re.search(r"[^\s,\[\]]", re.sub(r"[\[(][^\[\]()]*+[\])]", "", inner)):
        return match[0]
    return "\n".join(re.sub(r"'([^'\"]*)'", r'"\1"', row) for row in rows)

"""All formats, and which of them a text is in. The suffix speaks only if the content does not."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from .attributes import plain
from .choosing import Reader, choose
from .content import Content
from .draft import Draft
from .faults import Declined, Evidence, Fault, listed, shown
from .graphs.dimacs import parse_dimacs
from .graphs.dot import parse_dot
from .graphs.gexf import parse_gexf
from .graphs.gml import parse_gml
from .graphs.graphml import parse_graphml
from .graphs.lemon import parse_lemon
from .graphs.matrix_market import parse_matrix_market
from .graphs.mermaid import parse_mermaid
from .graphs.pajek import parse_pajek
from .graphs.tgf import read_tgf
from .graphs.tntp import parse_tntp
from .json_text import GAP, JSON_OPENING
from .markdown import FENCE, RULE, read_markdown
from .programs.statements import read_code, read_json
from .settings import with_settings
from .tables.readers import TABLE_READERS
from .tables.typed import read_typed


def _of_text(parse: Callable[[str], Draft]) -> Callable[[Content], Draft]:
    return lambda content: parse(content.text)


_CHART = r"(?:flowchart(?:-elk)?|graph)"
_DECLARATION = r"[\w<>\[\] \t.:,*&]{1,200}"
_ASSIGNED = r"=\s*(?:new |[\w.!]*[\[({])"
_CALL = r"add_?edges?(?:_from)? ?\("
_CALLING = re.compile(rf"^[ \t]*[\w.]*{_CALL}[^()\n]*,", re.IGNORECASE | re.MULTILINE)
_SIGNED = (
    Reader(
        "matrix-market", "Matrix Market", _of_text(parse_matrix_market), (".mtx",),
        opening=r"\s*%%?MatrixMarket",
        trace=r"^%%MatrixMarket",
    ),
    Reader(
        "markdown", "Markdown", lambda content: read_markdown(content, parse), (".md",),
        trace=f"{FENCE}|{RULE}",
    ),
    Reader(
        "json", "JSON", read_json, (".json",),
        opening=JSON_OPENING,
        trace=r'"(?:nodes|links|edges)"\s*:\s*\[',
    ),
    Reader(
        "gexf", "GEXF", _of_text(parse_gexf), (".gexf",),
        opening=r"\s*(?:<[?!][^>]*>\s*)*<(?:\w+:)?gexf\b",
        trace=r"<gexf\b",
    ),
    Reader(
        "graphml", "GraphML", _of_text(parse_graphml), (".graphml", ".xml"),
        opening=r"\s*<(?:[?!]|(?:\w+:)?(?:graphml|html|svg)\b|\w+\s+xmlns)",
        trace=r"<(?:graphml|node id=|edge source=)",
    ),
    Reader(
        "dot", "DOT", _of_text(parse_dot), (".dot", ".gv"),
        opening=rf'{GAP}(?:strict\b{GAP})?(?:di)?graph\b{GAP}(?:(?:"[^"]*"|[\w.]+){GAP})?\{{',
        trace=r"^[ \t]*(?:strict +)?(?:di)?graph\b[^\n,=]{0,200}\{ *$|\A\s*digraph\s",
    ),
    Reader(
        "mermaid", "Mermaid", _of_text(parse_mermaid), (".mmd", ".mermaid"),
        opening=rf"{GAP}{_CHART}[ \t]+(?-i:TD|TB|LR|RL|BT)[ \t]*[;\n]",
        trace=rf"^[ \t]*{_CHART}(?: +(?:TD|TB|LR|RL|BT)[ ;]*$|[ ;]*\n(?=.*(?:-->\||[\])] *-->)))"
        r"|^[ \t]*flowchart *$",
    ),
    Reader(
        "gml", "GML", _of_text(parse_gml), (".gml",),
        opening=rf'{GAP}(?:(?!graph\b)\w+\s+(?:"[^"]*"|[^\s"]+(?![^\s"])){GAP}){{0,20}}'
        rf"graph{GAP}\[(?!\w*\] *[\[=])",
        trace=r"\b(?:node|edge|graph)\s*\[\s*(?:id|source|directed)\s",
    ),
    Reader(
        "pajek", "Pajek", _of_text(parse_pajek), (".net", ".paj"),
        opening=rf"{GAP}\*\s?(?:network|vertices)\b",
        trace=r"^[ \t]*\*(?:vertices|arcs|edges)\b",
    ),
    Reader(
        "dimacs", "DIMACS", _of_text(parse_dimacs), (".min", ".max", ".dimacs"),
        opening=r"(?:\s*[c#%][^\n]*\n)*\s*p[ \t]+(?:min|max|sp|asn|edge|col|cnf)(?:[ \t]+\S+){2}",
        trace=r"^p (?:min|max) \d+ \d|(?:^a(?:[ \t]+\d+){3,5}[ \t]*(?:\n|\Z)){2}",
    ),
    Reader(
        "lemon", "LEMON", _of_text(parse_lemon), (".lgf",),
        opening=rf"{GAP}@(?:red_)?nodes\s",
        trace=r"^@(?:nodes|arcs) *$",
    ),
    Reader(
        "tntp", "TNTP", _of_text(parse_tntp), (".tntp",),
        opening=r"\s*<NUMBER OF ",
        trace=r"^<(?:NUMBER OF|END OF METADATA)",
    ),
    Reader(
        "code", "Python or C", read_code, (".py", ".c", ".cpp", ".java", ".js"),
        opening=rf"{GAP}(?:[\[({{]|[\w.]+\([\[{{<]|{_DECLARATION}{_ASSIGNED})",
        trace=rf"^{_DECLARATION}(?:{_ASSIGNED}|= *\d+;$|\{{\s*\{{)|{_CALL}",
    ),
)  # fmt: skip
"""The formats that announce themselves. Once one has, no other reader gets the text."""

_UNSIGNED = (
    Reader("typed", "Typed text", read_typed, (), Evidence.MARKS),
    Reader("tgf", "TGF", read_tgf, (".tgf",), Evidence.COUNTS),
    *TABLE_READERS,
)
_UNREAD = {
    "a Git LFS pointer to a file": r"\Aversion https://git-lfs",
    "a draw.io diagram": r"\A\s*<mx(?:file|GraphModel)\b",
    "an HTML table": r"\A\s*<table\b",
    "LaTeX": r"^[ \t]*\\(?:begin\{|draw\b|documentclass)",
    "PlantUML": r"\A\s*@startuml",
    "GDF": r"\Anodedef>",
    "UCINET DL": r"\A\s*dl[\s,]+nr?\s*=\s*\d",
    "Tulip": r"\A\s*\(tlp",
    "LEDA": r"^LEDA\.GRAPH",
    "a Mermaid diagram other than a flowchart": r"\A\s*(?:sequence|state|class|er)Diagram\b",
}
_LOOKALIKES = (".lgl", ".sif")
"""Formats that only their suffix tells from an edge list."""

FORMATS = {reader.name: reader.title for reader in (*_UNSIGNED[::-1], *_SIGNED)}
"""The title of each value that `format` takes."""


def format_named(word: str) -> str | None:
    """A format by its name, its title or a suffix. None leaves the choice to the content."""
    name, colon, variant = word.lower().partition(":")
    if plain(name) in ("", "auto", "csv", "tsv", "txt", "xlsx", "ods"):
        return None
    for reader in (*_UNSIGNED, *_SIGNED):
        if plain(name) in map(plain, (reader.name, reader.title, *reader.suffixes)):
            return reader.name + colon + variant
    if found := {"python": "code", "adjacency": "adjacency-list", "nodelink": "json"}.get(
        plain(name)
    ):
        return found
    raise Fault(None, f"There is no format {shown(word)}; expected one of {listed(FORMATS, 30)}.")


def parse(content: Content) -> Draft:
    for reader in _candidates(content):
        try:
            return _read(reader, content)
        except Declined:
            calls = reader.name == "code" and _CALLING.search(content.text[:20_000])
            if content.asks_for(reader.name) or (calls and not content.format):
                raise  # the commas in a call would make a table of it
    if content.format:
        return _read_unsigned(content)
    for other, trace in _UNREAD.items():
        if re.search(trace, content.text[:20_000], re.IGNORECASE | re.MULTILINE):
            raise Fault(None, f"This is {other}, which is not read; expected, say, GraphML or CSV.")
    suffix = content.path.suffix
    claimed = next(
        (reader for reader in _SIGNED if suffix in reader.suffixes and reader.opening), None
    )
    try:
        draft = _read_unsigned(content)
        if suffix in _LOOKALIKES and draft.choice != "typed":
            raise Fault(None, f"{suffix} files are not read; expected one edge in each row.")
        # Any two words make a list of one edge.
        if claimed is None or draft.m > 1 or draft.choice != "edge-list":
            return draft
    except Fault as fault:
        if claimed is None or fault.choices:
            raise
    return _read(claimed, content)  # it knows best what the user meant to write


def _read_unsigned(content: Content) -> Draft:
    read = partial(choose, _UNSIGNED)
    return with_settings(content, read) or read(content)


def _candidates(content: Content) -> list[Reader]:
    """The readers whose signature the text has, or the one that was asked for."""
    readers = [reader for reader in _SIGNED if content.asks_for(reader.name)]
    if readers and not re.search(FENCE, content.text[:20_000], re.MULTILINE):
        return readers
    if content.format:  # the graph may still stand inside a document or a program
        tabular = any(content.asks_for(reader.name) for reader in TABLE_READERS)
        around = ("markdown", "json", "code") if tabular else ("markdown",)
        return [x for x in _signatures(content.text) if x.name in around] + readers
    return _signatures(content.text)


def _signatures(text: str) -> list[Reader]:
    flags, start = re.IGNORECASE, text[:20_000]
    opened = [x for x in _SIGNED if x.opening and re.match(x.opening, text, flags | re.DOTALL)]
    return opened + [
        x for x in _SIGNED if x not in opened and re.search(x.trace, start, flags | re.MULTILINE)
    ]


def _read(reader: Reader, content: Content) -> Draft:
    draft = reader.read(replace(content))
    assert isinstance(draft, Draft)
    draft.choice = draft.choice or reader.name
    return draft

"""A document as the texts that the browser keeps.

Each text goes by its digest. The record is packed JSON, and names the texts that it shares with
other documents: a file, a table of imports, a flow, and the record of the graph to go back to.
"""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from functools import lru_cache
from typing import Any, NamedTuple

from scc_route import InputError

from ..scene.catalog import STORIES
from . import packing
from .checklist import Place
from .document import Change, Document, WayBack, digest, numbered
from .links import Position, read_saved
from .source import Source

VERSION = 1
MALFORMED = (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError)
"""What data from the browser can raise. InputError is among them."""

_LONGEST_TEXT = 700_000  # a browser keeps 5 million characters, for the tab and for Your graphs
_LARGEST_FILE = 8_000_000
_LARGEST_RECORD = 12_000_000
_PLAIN = (
    "key",
    "own",
    "drawn",
    "edited",
    "algorithm",
    "as_network",
    "random_capacities",
    "formulas",
)


class TooLarge(InputError):
    """The browser has a note in place of the document."""


class Stored(NamedTuple):
    record: str
    texts: dict[str, str]
    graph: str
    """The digest of its graph."""
    whole: bool = True
    """Whether `restore` gives back all of the document."""
    lost: bool = False
    """Whether it gives back nothing."""


@lru_cache(maxsize=8)  # every edit of a graph stores the same file
def _packed(data: bytes) -> str:
    return packing.pack(data) if len(data) <= _LARGEST_FILE else ""


def store(document: Document) -> Stored:
    texts: dict[str, str] = {}
    named: set[str] = set()

    def keep(content: bytes | str | None) -> list[object] | None:
        if content is None:
            return None
        typed = isinstance(content, str)
        text = _packed(content.encode(errors="replace") if isinstance(content, str) else content)
        if 0 < len(text) <= _LONGEST_TEXT:
            texts[digest(text)] = text
        named.add(digest(text))
        return [digest(text), typed]

    record: dict[str, Any] = {name: getattr(document, name) for name in _PLAIN}
    record |= {"version": VERSION, "graph": document.saved, "change": document.change._asdict()}
    for letter, ids in (("v", document.vertex_ids), ("e", document.edge_ids)):
        if ids != numbered(letter, len(ids)):
            record[letter] = ids
    if source := document.source:
        file, table = keep(source.data), keep(source.imports)
        record["source"] = [file, source.name, table, source.imports_name, source.options]
    if document.flow:
        record["flow"] = [keep(document.flow[0]), document.flow[1]]
    if document.start:
        record["start"] = asdict(document.start)
    if document.back:
        earlier = store(document.back.document)
        texts |= earlier.texts
        named.add(earlier.record if earlier.whole else "")
        record["back"] = [earlier.record, document.back.caption, document.back.page]
    text = packing.pack(json.dumps(record).encode()) if document.saved else ""
    if not 0 < len(text) <= _LONGEST_TEXT:
        note = {"version": VERSION, "lost": document.graph_digest, "key": document.key}
        text = packing.pack(json.dumps(note).encode())
        return Stored(
            digest(text), {digest(text): text}, document.graph_digest, whole=False, lost=True
        )
    texts = {digest(text): text, **texts}
    return Stored(digest(text), texts, document.graph_digest, named <= texts.keys())


def restore(name: str, texts: Mapping[str, str]) -> Document:
    """A file that was too large to keep is left out. An unusable record raises InputError."""
    try:
        record = json.loads(packing.unpack(texts[name], _LARGEST_RECORD))
        newer, lost = record["version"] > VERSION, "lost" in record
        if not (newer or lost):
            return _document(record, texts)
    except MALFORMED:
        raise InputError("This browser's copy of the graph is damaged.") from None
    if newer:
        raise InputError("This graph was kept by a newer scc-route. Upgrade to open it.")
    raise TooLarge("Your graph was too large for this browser to keep. Load its file again.")


def _document(record: Mapping[str, Any], texts: Mapping[str, str]) -> Document:
    def content(kept: list[Any] | None) -> Any:
        if not kept or kept[0] not in texts:
            return None
        data = packing.unpack(texts[kept[0]], _LARGEST_FILE)
        return data.decode() if kept[1] else data

    document = with_ids(Document.of(read_saved(record["graph"])), record.get("v"), record.get("e"))
    change = Change(**record["change"])
    fields = {name: record[name] for name in _PLAIN}
    places = tuple(Place(*place) for place in change.places)
    fields["change"] = change._replace(places=places, removed=tuple(change.removed))
    if fields["algorithm"] not in STORIES:
        fields["algorithm"] = "scc-route"
    if "source" in record:
        file, name, table, table_name, options = record["source"]
        if all(kept[0] in texts for kept in (file, table) if kept):
            fields["source"] = Source(content(file), name, content(table), table_name, options)
    if "flow" in record and (flow := content(record["flow"][0])) is not None:
        fields["flow"] = flow, record["flow"][1]
    if "start" in record:
        fields["start"] = Position.of(record["start"])
    if "back" in record and record["back"][0] in texts:
        earlier, *words = record["back"]
        with suppress(TooLarge):
            fields["back"] = WayBack(restore(earlier, texts), *words)
    return replace(document, **fields)


def with_ids(document: Document, vertex_ids: Any, edge_ids: Any) -> Document:
    """Raises ValueError unless there is one distinct id for each vertex and edge."""
    vertex_ids = tuple(map(str, vertex_ids or document.vertex_ids))
    edge_ids = tuple(map(str, edge_ids or document.edge_ids))
    n, m = document.instance.n, document.instance.m
    if (len(vertex_ids), len(edge_ids), len({*vertex_ids, *edge_ids})) != (n, m, n + m):
        raise ValueError("The ids do not match the graph.")
    return replace(document, vertex_ids=vertex_ids, edge_ids=edge_ids)

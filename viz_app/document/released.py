"""Takes over what releases a9dcdb8 and 5e77bee kept in the browser."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from hashlib import blake2b
from typing import Any

from scc_route import InputError

from . import links
from .document import Document, WayBack
from .history import Entry, History
from .messages import apply
from .shell import Shell
from .stored import MALFORMED, with_ids


def drawings(text: str, shell: Shell) -> list[Document]:
    """From `scc-route.drawing`: the drawing that was replaced, then the last with its unsent edits.

    Raises one of MALFORMED if the record is damaged.
    """
    record = json.loads(text)
    kept = record["stored"]
    found = [_drawing(x) for x in (kept and kept.get("replaced"), kept) if x]
    found = found or [apply(shell.opening, {"op": "blank"}, shell)]
    history = History(list(map(Entry.of, found)), len(found) - 1)
    for edit in record["pending"]:
        if edit["op"] in ("undo", "redo"):
            history.go(-1 if edit["op"] == "undo" else 1)
        elif edit["op"] == "take":
            history.do(replace(shell.opening, own=False))
        else:
            with suppress(*MALFORMED):  # the release would have refused it too
                history.do(apply(history.now, {**edit, "drawn": True}, shell))
    latest = {entry.document.key: entry.document for entry in history.entries[: history.at + 1]}
    return [document for document in latest.values() if document.own and document.instance.n]


def _drawing(kept: Mapping[str, Any]) -> Document:
    document = replace(Document.of(links.read_saved(kept["saved"])), drawn=True)
    return with_ids(document, kept["vertex_ids"], kept["edge_ids"])


def _digest(text: str) -> str:
    return blake2b(text.encode(), digest_size=12).hexdigest()


def kept_graph(text: str, name: str) -> Document | None:
    """From `scc-route.graph`: the graph that an address calls `kept=name`."""
    packed = text.partition("\n")[0]
    return Document.of(links.unpack(packed)) if packed and _digest(packed) == name else None


def with_rest(document: Document, text: str, name: str) -> Document:
    """From the same: the flow and the way back that an address calls `tab=name`."""
    rest = text.partition("\n")[2]
    if _digest(rest) != name:
        return document
    data = json.loads(rest)
    if "earlier" in data:
        packed, as_network, (caption, page, router) = data["earlier"]
        with suppress(InputError):
            earlier = Document.of(links.unpack(packed))
            earlier = replace(earlier, as_network=as_network, algorithm=router or "scc-route")
            document = replace(document, back=WayBack(earlier, caption, page))
    if "flow" in data:
        flow, file = data["flow"]
        document = replace(document, flow=(flow if isinstance(flow, str) else bytes(flow), file))
    return document

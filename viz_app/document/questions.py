"""The messages that ask for something, and change nothing."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING

from scc_route import InputError
from scc_route.formats import SUFFIXES, flow_csv, write

from ..scene.catalog import flow_of
from . import links
from .document import Document
from .loading import source_for
from .marking import marking
from .shell import Message

if TYPE_CHECKING:
    from .tab import Tab


def file_stem(title: str) -> str:
    return re.sub(r"\W+", "-", title.lower()).strip("-")[:60] or "graph"


def _subject(tab: "Tab", message: Message) -> Document:
    return tab.document.network if message.get("network") else tab.document


def _save(tab: "Tab", message: Message) -> Message:
    """A file to download."""
    document = _subject(tab, message)
    instance, format = document.instance, message["format"]
    stem = file_stem(instance.title or "drawing" * document.drawn)
    if format == "flow":
        text = flow_csv(instance, flow_of(instance, document.algorithm))
        return {"name": f"{stem}-flow.csv", "text": text}
    suffix = next(suffix for suffix, other in SUFFIXES.items() if other == format)
    return {"name": stem + suffix, "text": write(instance, format)}


def _share(tab: "Tab", message: Message) -> Message:
    """A link's query, or why there is none."""
    document = tab.document
    link = links.Link(document.instance, document.algorithm, links.Position.of(message))
    try:
        return {"query": links.encode(link)}
    except InputError as error:
        return {"reason": str(error)}


def _marking(tab: "Tab", message: Message) -> Message:
    return marking(source_for(_subject(tab, message), message), message)


QUESTIONS: dict[str, Callable[["Tab", Message], Message]] = {
    "save": _save,
    "share": _share,
    "marking": _marking,
}

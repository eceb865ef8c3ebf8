"""Read the Trivial Graph Format: a vertex in each line, then `#`, then an edge in each line."""

import re

from ..content import Content
from ..draft import Draft
from ..faults import Declined, Evidence, Fault, shown
from .drawing import name_by_labels

_DIVIDER = re.compile(r"\n[ \t]*#[ \t]*(?:\n|\Z)")


def _label(rest: list[str]) -> dict[str, str]:
    return {"label": rest[0].strip()} if rest else {}


def read_tgf(content: Content) -> Draft:
    text = content.text
    sure = content.asks_for("tgf") or content.path.suffix == ".tgf"
    divider = _DIVIDER.search(text)
    if divider is None or text.lstrip().startswith("#"):
        raise Declined(None, "Expected the vertices, a line with '#', and then the edges.")
    draft = Draft("TGF")
    above = text[: divider.start()].split("\n")
    for number, line in enumerate(above, 1):
        if words := line.split(None, 1):
            if words[0] in draft.ids and not sure:
                raise Declined(number, "This is no list of vertices.")
            draft.declare(words[0], number, _label(words[1:]))
    for number, line in enumerate(text[divider.end() :].split("\n"), len(above) + 2):
        if words := line.split(None, 2):
            if len(words) < 2 or any(draft.find(word) is None for word in words[:2]):
                kind = Fault if sure or draft.m > 1 else Declined
                raise kind(number, f"Expected the ids of two vertices, but found {shown(line)}.")
            draft.edge(words[0], words[1], number, _label(words[2:]))
    if not (draft.m or sure):
        raise Declined(None, "Expected edges below the line with '#'.")
    # An edge list may have an empty comment in it too.
    if (
        not sure
        and all(len(x.split()) > 1 for x in draft.vertices.values("label"))
        and draft.m < len(draft.ids) - 1
    ):
        draft.evidence = Evidence.POSSIBLE
    name_by_labels(draft)
    return draft

"""Lines like 'source: s' or 'n = 4', above or below the edges of a file that people type."""

import re
from collections.abc import Callable
from dataclasses import replace

from ..wording import count, listed
from .content import Content
from .draft import Draft
from .faults import Fault

_ROLES = {
    **{"source": "source", "s": "source", "sink": "sink", "target": "sink", "t": "sink"},
    **{"root": "root", "n": "n", "nodes": "n", "vertices": "n", "m": "m", "edges": "m"},
}
_SETTING = re.compile(
    rf"^[ \t]*({'|'.join(_ROLES)})(?: node| vertex)?(?:[ \t]*([:=])[ \t]*|[ \t]+)"
    r"([^\s,;:=]+)[,;]?[ \t]*$",
    re.IGNORECASE | re.MULTILINE,
)
_REACH = 500
"""How many characters at each end of the text are searched."""


def with_settings(content: Content, read: Callable[[Content], Draft]) -> Draft | None:
    """The graph in the other lines, if what these lines say of it is true.

    Each could also be an edge or an import of a vertex named 'source' or 'n'.
    """
    text = content.text
    end = text.find("\n", _REACH) % (len(text) + 1)
    found = [
        *_SETTING.finditer(text, 0, end),
        *_SETTING.finditer(text, max(end, len(text) - _REACH)),
    ]
    found = [x for x in found if len(x[1]) > 1 or x[2] == "="]
    given = {_ROLES[x[1].lower()]: x for x in found}
    sure = any(x[2] == "=" for x in found)
    paired = {"source", "sink"} <= given.keys() or {"n", "m"} <= given.keys()
    if len(given) < len(found) or not (sure or paired or any(x[2] for x in found)):
        return None
    for match in reversed(found):
        text = text[: match.start()] + text[match.end() :]
    try:
        draft = read(replace(content, text=text, cells=None))
    except Fault:
        if sure and text.strip():
            raise
        return None
    keys = {*draft.ids, *draft.mentions}
    lines = {role: content.text.count("\n", 0, x.start()) + 1 for role, x in given.items()}
    for role, match in given.items():
        if match[2] != "=" and match[1] in keys:
            return None
        if problem := _problem(draft, keys, role, match[3]):
            if match[2] == "=":
                raise Fault(lines[role], problem)
            return None
        draft.graph[role] = match[3]
    what = listed(
        [
            {"n": "the number of vertices", "m": "the number of edges"}.get(x, f"the {x}")
            for x in given
        ]
    )
    draft.note(
        f"Line{'s' * (len(lines) > 1)} {listed(list(map(str, lines.values())), 5)}: read as {what}."
    )
    return draft


def _problem(draft: Draft, keys: set[str], role: str, value: str) -> str:
    if role not in ("n", "m"):
        return "" if value in keys else f"The {role} is no vertex of the graph."
    size = count(len(keys), "vertex", "vertices") if role == "n" else count(draft.m, "edge")
    fits = value == str(len(keys) if role == "n" else draft.m)
    return "" if fits else f"This announces another count than the file's {size}."

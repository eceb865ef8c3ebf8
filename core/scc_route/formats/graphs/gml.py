"""Read GML, the Graph Modelling Language: nested lists of keys and values."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from .. import limits, progress
from ..attributes import find
from ..draft import Draft
from ..faults import Fault, shown
from ..tokens import END, Token, Tokens
from .drawing import drop_frames, follow_arrows

_TOKEN = re.compile(r'(\n)|#[^\n]*|"([^"]*)"|([^\s\[\]"]+)|(\S)')
_ARROWS = "[arrows]"  # no key has brackets
_KEY = re.compile(r"[^\W\d][\w.:-]*")
_ENTITY = re.compile(r"&(?:#\d{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});")


class _Entry(NamedTuple):
    key: str
    value: "str | list[_Entry]"
    line: int


def _tokens(text: str) -> Iterator[Token]:
    line = 1
    for match in progress.scanned(_TOKEN, text):
        newline, string, word, mark = match.groups()
        if newline:
            line += 1
        elif word:
            yield "word", word, line
        elif string is not None:
            yield "string", _ENTITY.sub(lambda entity: html.unescape(entity[0]), string), line
            line += string.count("\n")
        elif mark == '"':
            raise Fault(line, "Expected '\"' to close the string that begins here.")
        elif mark:
            yield mark, mark, line


def _entries(tokens: Tokens, depth: int) -> list[_Entry]:
    limits.check_nesting(tokens.line, depth)
    entries = []
    while not tokens.accept("]" if depth else END):
        line = tokens.line
        if tokens.kind != "word" or not _KEY.fullmatch(tokens.text):
            raise tokens.unexpected("a key or ']'" if depth else "a key")
        key = tokens.take()
        if tokens.accept("["):
            entries.append(_Entry(key, _entries(tokens, depth + 1), line))
        elif tokens.kind in ("word", "string"):
            entries.append(_Entry(key, tokens.take(), line))
        else:
            raise tokens.unexpected(f"a value after {shown(key)}")
    return entries


def parse_gml(text: str) -> Draft:
    graphs = [entry for entry in _entries(Tokens(_tokens(text)), 0) if entry.key.lower() == "graph"]
    if len(graphs) != 1:
        place = graphs[1].line if graphs else None
        raise Fault(place, f"Expected one 'graph [ … ]', but found {len(graphs)}.")
    entries = _list(graphs[0])
    draft = Draft("GML", graph={e.key: e.value for e in entries if isinstance(e.value, str)})
    flag = find(draft.graph, ["directed"])
    if flag is None:
        draft.note("The file lacks 'directed 1', so its edges are undirected.")
    directed = flag is not None and _flag(draft.graph[flag], graphs[0].line)
    frames = []
    for entry in entries:
        if entry.key.lower() == "node":
            data = _attributes(entry)
            key = _required(data, "id", entry)
            label = data.pop("label", None) if "label" in data else data.pop("name", None)
            v = draft.declare(key, entry.line, data)
            if data.get("isgroup") == "1":  # yEd's frames
                frames.append(v)
            if isinstance(label, str) and label:
                draft.names[v] = label
        elif entry.key.lower() == "edge":
            data = _attributes(entry)
            tail, head = _required(data, "source", entry), _required(data, "target", entry)
            one_way = _flag(data.pop("directed"), entry.line) if "directed" in data else directed
            for serial in ("id", "key"):
                data.pop(serial, None)
            arrows = data.pop(_ARROWS, None)
            e = draft.edge(tail, head, entry.line, data, one_way)
            if isinstance(arrows, tuple) and one_way:
                follow_arrows(draft, e, *arrows)
    draft.require_declared_ends()
    drop_frames(draft, frames)
    return draft


def _list(entry: _Entry) -> list[_Entry]:
    if isinstance(entry.value, str):
        raise Fault(
            entry.line, f"Expected '[' after '{entry.key}', but found {shown(entry.value)}."
        )
    return entry.value


def _flag(value: object, line: int) -> bool:
    if str(value).lower() not in ("0", "1", "true", "false"):
        raise Fault(line, f"Expected 0 or 1 after 'directed', but found {shown(value)}.")
    return str(value).lower() in ("1", "true")


def _attributes(item: _Entry) -> dict[str, object]:
    data: dict[str, object] = {}
    for name, value, line in _list(item):
        key = name.lower()
        if key in data and key in ("id", "source", "target", "capacity", "import"):
            raise Fault(line, f"Expected one '{key}' in this {item.key}, but found a second.")
        if key == "graphics" and isinstance(value, list):
            data |= {e.key.lower(): e.value for e in value if e.key.lower() in ("x", "y")}
            data[_ARROWS] = _arrows({e.key.lower(): e.value for e in value})
            if data[_ARROWS] is None:
                del data[_ARROWS]
        elif key == "labelgraphics" and isinstance(value, list):
            data.setdefault("label", next((e.value for e in value if e.key == "text"), None))
        else:
            data[key] = value if isinstance(value, str) else []
    return data


def _arrows(graphics: dict[str, object]) -> tuple[bool, bool] | None:
    """Whether an arrowhead is drawn at the source, and at the target."""
    if (ends := graphics.get("arrow")) in ("first", "last", "both"):
        return ends != "last", ends != "first"
    at_source, at_target = (
        graphics.get(f"{end}arrow", "none") != "none" for end in ("source", "target")
    )
    return (at_source, at_target) if at_source or at_target else None


def _required(data: dict[str, object], key: str, item: _Entry) -> str:
    value = data.pop(key, None)
    if not isinstance(value, str):
        raise Fault(item.line, f"Expected '{key}' and its value in this {item.key}.")
    return value

"""Read LEMON's graph format, LGF: tables below `@nodes` and `@arcs`, each with a header."""

import re

from ..draft import Draft
from ..faults import Fault, shown

_WORD = re.compile(r'"([^"\\]*(?:\\.[^"\\]*)*)"|(\S+)')
_POINT = re.compile(r"\(([^,]*),([^,]*)\)")
_NODES = ("nodes", "red_nodes", "blue_nodes")
_EDGES = ("arcs", "edges")


def parse_lemon(text: str) -> Draft:
    draft = Draft("LEMON")
    section = ""
    header: list[str] | None = None
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if not line or line[0] == "#":
            continue
        words = [bare or re.sub(r"\\(.)", r"\1", quoted) for quoted, bare in _WORD.findall(line)]
        if line[0] == "@":
            section, header = words[0][1:], None
            if section not in (*_NODES, *_EDGES, "attributes"):
                draft.note(f"Ignored the section {shown(words[0])}.")
        elif not section:
            raise Fault(number, f"Expected '@nodes', but found {shown(line)}.")
        elif section == "attributes":
            if len(words) != 2:
                raise Fault(number, f"Expected a name and its value, but found {shown(line)}.")
            draft.graph[{"target": "sink", "caption": "title"}.get(words[0], words[0])] = words[1]
        elif section in _NODES + _EDGES and header is None:
            header = [] if words == ["-"] else words
            if section in _NODES and "label" not in header:
                raise Fault(number, "Expected a header with the column 'label'.")
        elif header is not None:
            ends = 2 * (section in _EDGES)
            if len(words) != ends + len(header):
                raise Fault(
                    number, f"Expected {ends + len(header)} values, but found {len(words)}."
                )
            data = dict(zip(header, words[ends:], strict=True))
            key = data.pop("label", "")  # an id, also on an edge
            if ends:
                draft.edge(words[0], words[1], number, data, section == "arcs")
                continue
            for name in ("coordinates", "coords", "coord", "pos"):
                if point := _POINT.fullmatch(data.get(name, "")):
                    del data[name]
                    data |= {"x": point[1], "y": f"-{point[2]}".removeprefix("--")}
            draft.declare(key, number, data)
    draft.require_declared_ends()
    return draft

"""Write an instance as text that the readers turn back into an equal one."""

import re
from collections.abc import Callable, Iterable
from html import escape

from ..errors import InputError
from ..instance import Instance
from ..numbers import to_json, to_text
from .decoding import CONTROL
from .faults import listed, shown
from .json_text import dump_json

FORMAT_VERSION = 1
DIMACS_MARK = "scc-route"
"""The first word of the DIMACS comments that hold what the format cannot."""

SUFFIXES = {
    ".json": "json",
    ".graphml": "graphml",
    ".dot": "dot",
    ".gv": "dot",
    ".min": "dimacs",
    ".max": "dimacs",
    ".dimacs": "dimacs",
}

Record = dict[str, str | int | float]


def write(instance: Instance, format: str) -> str:
    """The instance as "json", "graphml", "dot" or "dimacs"."""
    if format not in _WRITERS:
        raise InputError(f"Cannot write {shown(format)}; expected one of {listed(_WRITERS)}.")
    return "\n".join(_WRITERS[format](instance)) + "\n"


def _graph(instance: Instance) -> Record:
    texts = {"title": instance.title, "description": instance.description}
    record: Record = {key: text for key, text in texts.items() if text}
    roles = {"root": instance.root, "source": instance.source, "sink": instance.sink}
    return record | {k: instance.names[v] for k, v in roles.items() if v is not None and instance.n}


def _position(instance: Instance, v: int) -> Record:
    point = instance.positions[v] if instance.positions else None
    return {"x": float(point[0]), "y": float(point[1])} if point else {}


def _vertex(instance: Instance, v: int) -> Record:
    return {"import": to_json(instance.b[v]), **_position(instance, v)}


def _edge(instance: Instance, e: int) -> Record:
    c = instance.capacity[e]
    return {} if c is None else {"capacity": to_json(c)}


def _require_text(instance: Instance, format: str) -> None:
    for text in (*instance.names, instance.title, instance.description):
        if CONTROL.search(text) or "\f" in text:
            raise InputError(f"{format} cannot hold the control character in {shown(text)}.")


def _json(instance: Instance) -> Iterable[str]:
    def lines(records: Iterable[Record]) -> str:
        body = ",\n".join(f"    {dump_json(record)}" for record in records)
        return f"[\n{body}\n  ]" if body else "[]"

    nodes = ({"id": name, **_vertex(instance, v)} for v, name in enumerate(instance.names))
    edges = (
        {"source": u, "target": v, **_edge(instance, e)}
        for e, (u, v) in enumerate(map(instance.ends, range(instance.m)))
    )
    yield '{\n  "directed": true,\n  "multigraph": true,'
    yield f'  "graph": {dump_json({"format_version": FORMAT_VERSION, **_graph(instance)})},'
    yield f'  "nodes": {lines(nodes)},'
    yield f'  "edges": {lines(edges)}\n}}'


def _xml(value: object) -> str:
    # XML parsers normalise these three unless they are written as references.
    return re.sub("[\t\n\r]", lambda match: f"&#{ord(match[0])};", escape(str(value)))


def _xml_type(values: list[object]) -> str:
    """The narrowest GraphML type in which other tools can read all of these numbers."""
    if all(isinstance(x, int) and abs(x) < 2**63 for x in values):
        return "long"
    return "string" if any("/" in str(x) or len(str(x)) > 300 for x in values) else "double"


def _graphml(instance: Instance) -> Iterable[str]:
    def data(record: Record) -> str:
        return "".join(f'<data key="{key}">{_xml(value)}</data>' for key, value in record.items())

    _require_text(instance, "GraphML")
    graph = _graph(instance)
    nodes = [_vertex(instance, v) for v in range(instance.n)]
    edges = [_edge(instance, e) for e in range(instance.m)]
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for owner, records in (("graph", [graph]), ("node", nodes), ("edge", edges)):
        for key in dict.fromkeys(key for record in records for key in record):
            values: list[object] = [record[key] for record in records if key in record]
            kind = "string" if owner == "graph" else _xml_type(values)
            yield f'  <key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>'
    yield f'  <graph edgedefault="directed">{data(graph)}'
    ids = list(map(_xml, instance.names))
    for name, record in zip(ids, nodes, strict=True):
        yield f'    <node id="{name}">{data(record)}</node>'
    for u, v, record in zip(instance.tail, instance.head, edges, strict=True):
        yield f'    <edge source="{ids[u]}" target="{ids[v]}">{data(record)}</edge>'
    yield "  </graph>\n</graphml>"


def _dot_string(value: object) -> str:
    return '"' + str(value).replace("\\", "\\\\").replace('"', '\\"') + '"'


def _dot(instance: Instance) -> Iterable[str]:
    def statement(subject: str, record: Record) -> str:
        pairs = ", ".join(f"{key}={_dot_string(value)}" for key, value in record.items())
        return f"  {subject} [{pairs}];" if pairs else f"  {subject};"

    _require_text(instance, "DOT")
    ids = list(map(_dot_string, instance.names))
    yield "digraph {"
    if graph := _graph(instance):
        yield statement("graph", graph)
    for v, name in enumerate(ids):
        record = _vertex(instance, v)
        if "x" in record:  # Graphviz has y upwards
            record["pos"] = f"{record.pop('x')},{0 - float(record.pop('y'))}"
        yield statement(name, record)
    for e, (u, v) in enumerate(zip(instance.tail, instance.head, strict=True)):
        yield statement(f"{ids[u]} -> {ids[v]}", _edge(instance, e))
    yield "}"


def _dimacs(instance: Instance) -> Iterable[str]:
    source, sink = instance.source, instance.sink
    maximum = None not in (source, sink) and source != sink and not any(instance.b)
    if graph := _graph(instance):
        yield f"c {DIMACS_MARK} graph {dump_json(graph)}"
    for v, name in enumerate(instance.names):
        if (position := _position(instance, v)) or name != str(v + 1):
            yield f"c {DIMACS_MARK} vertex {v + 1} {dump_json({'id': name, **position})}"
    for e, c in enumerate(instance.capacity):
        if c is None:
            yield f"c {DIMACS_MARK} uncapacitated {e + 1}"
    yield f"p {'max' if maximum else 'min'} {instance.n} {instance.m}"
    if maximum and source is not None and sink is not None:
        yield f"n {source + 1} s\nn {sink + 1} t"
    yield from (f"n {v + 1} {to_text(x)}" for v, x in enumerate(instance.b) if x)
    for u, v, c in zip(instance.tail, instance.head, instance.c, strict=True):
        yield f"a {u + 1} {v + 1} " + (to_text(c) if maximum else f"0 {to_text(c)} 0")


_WRITERS: dict[str, Callable[[Instance], Iterable[str]]] = {
    "json": _json,
    "graphml": _graphml,
    "dot": _dot,
    "dimacs": _dimacs,
}

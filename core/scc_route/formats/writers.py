"""Write an instance as text that the readers turn back into an equal one."""

import re
from collections.abc import Callable, Iterable
from functools import partial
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
GRAPHML_LABEL = "shown"
"""The id of our key for labels. It says that the nodes' ids are names, even n0, n1, …"""
ENTITY = re.compile(r"&#?\w{1,10};")
"""What Graphviz decodes in a label."""

SUFFIXES = {
    ".json": "json",
    ".graphml": "graphml",
    ".dot": "dot",
    ".gv": "dot",
    ".dimacs": "dimacs",
    ".min": "min",
    ".max": "max",
}

Record = dict[str, str | int | float]


def write(instance: Instance, format: str) -> str:
    """The instance as "json", "graphml", "dot", or DIMACS: "min", "max", or "dimacs" for either."""
    if format not in _WRITERS:
        raise InputError(f"Cannot write {shown(format)}; expected one of {listed(_WRITERS)}.")
    return "\n".join(_WRITERS[format](instance)) + "\n"


def _graph(instance: Instance) -> Record:
    texts = {"title": instance.title, "description": instance.description}
    record: Record = {key: text for key, text in texts.items() if text}
    roles = {"root": instance.root, "source": instance.source, "sink": instance.sink}
    return record | {k: instance.names[v] for k, v in roles.items() if v is not None and instance.n}


def _looks(instance: Instance, v: int) -> Record:
    point = instance.positions[v] if instance.positions else None
    label = instance.labels.get(instance.names[v])
    record: Record = {"label": label} if label else {}
    return record | ({"x": float(point[0]), "y": float(point[1])} if point else {})


def _vertex(instance: Instance, v: int) -> Record:
    return {"import": to_json(instance.b[v]), **_looks(instance, v)}


def _edge(instance: Instance, e: int) -> Record:
    c, least = instance.capacity[e], instance.lower[e]
    record: Record = {} if c is None else {"capacity": to_json(c)}
    if e in instance.unbounded:
        record["capacity"] = "inf"
    return record | ({"lower": to_json(least)} if least else {})


def _require_text(instance: Instance, format: str) -> None:
    for text in (*instance.names, *instance.labels.values(), instance.title, instance.description):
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
        values = {
            key: "Infinity" if (key, x) == ("capacity", "inf") else x for key, x in record.items()
        }
        return "".join(f'<data key="{key_id(key)}">{_xml(x)}</data>' for key, x in values.items())

    def key_id(key: str) -> str:
        return GRAPHML_LABEL if key == "label" else key

    _require_text(instance, "GraphML")
    graph = _graph(instance)
    nodes = [_vertex(instance, v) for v in range(instance.n)]
    edges = [_edge(instance, e) for e in range(instance.m)]
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for owner, records in (("graph", [graph]), ("node", nodes), ("edge", edges)):
        for key in dict.fromkeys(key for record in records for key in record):
            values: list[object] = [record[key] for record in records if key in record]
            kind = "string" if owner == "graph" or key == "label" else _xml_type(values)
            yield f'  <key id="{key_id(key)}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>'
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
        if ENTITY.search(instance.names[v] + instance.shown[v]):
            record["label"] = instance.shown[v].replace("&", "&amp;")
        if "x" in record:  # Graphviz has y upwards
            record["pos"] = f"{record.pop('x')},{0 - float(record.pop('y'))}"
        yield statement(name, record)
    for e, (u, v) in enumerate(zip(instance.tail, instance.head, strict=True)):
        yield statement(f"{ids[u]} -> {ids[v]}", _edge(instance, e))
    yield "}"


def _dimacs(instance: Instance, kind: str = "") -> Iterable[str]:
    """A `p max` for an instance without terminals gets a source and a sink for its imports."""
    n, source, sink = instance.n, instance.source, instance.sink
    terminals = None not in (source, sink) and source != sink
    kind = kind or (
        "max" if terminals and not any(instance.b) and not any(instance.lower) else "min"
    )
    network = kind == "max" and terminals
    if graph := _graph(instance):
        yield f"c {DIMACS_MARK} graph {dump_json(graph)}"
    for v, name in enumerate(instance.names):
        record = _vertex(instance, v) if network and instance.b[v] else _looks(instance, v)
        if record or name != str(v + 1):
            yield f"c {DIMACS_MARK} vertex {v + 1} {dump_json({'id': name, **record})}"

    # DIMACS has no word for infinity, so such an edge gets more than any flow needs.
    plenty = 1 + instance.supply + sum(instance.lower) + sum(filter(None, instance.capacity))
    arcs = []
    for e, (u, v, c, least) in enumerate(instance.edges()):
        upper = instance.upper[e]
        written = plenty if isinstance(upper, float) or (network and c is None) else upper
        record = {"lower": to_json(least)} if least and kind == "max" else {}
        if c is None and written == instance.supply:
            yield f"c {DIMACS_MARK} uncapacitated {e + 1}"
        elif written != c:
            record |= {"written": to_text(written), "capacity": "" if c is None else "inf"}
        if record:
            yield f"c {DIMACS_MARK} edge {e + 1} {dump_json(record)}"
        bounds = to_text(written) if kind == "max" else f"{to_text(least)} {to_text(written)} 0"
        arcs.append(f"a {u + 1} {v + 1} {bounds}")
    imports = [(v + 1, x) for v, x in enumerate(instance.b) if x]
    if kind == "max" and not terminals:
        yield f"c {DIMACS_MARK} added the source and the sink, whose edges stand for the imports"
        source, sink, n = n, n + 1, n + 2
        arcs += (
            f"a {n - 1} {v} {to_text(x)}" if x > 0 else f"a {v} {n} {to_text(-x)}"
            for v, x in imports
        )
    yield f"p {kind} {n} {len(arcs)}"
    if kind == "max" and source is not None and sink is not None:
        yield f"n {source + 1} s\nn {sink + 1} t"
    else:
        yield from (f"n {v} {to_text(x)}" for v, x in imports)
    yield from arcs


_WRITERS: dict[str, Callable[[Instance], Iterable[str]]] = {
    "json": _json,
    "graphml": _graphml,
    "dot": _dot,
    "dimacs": _dimacs,
    "min": partial(_dimacs, kind="min"),
    "max": partial(_dimacs, kind="max"),
}

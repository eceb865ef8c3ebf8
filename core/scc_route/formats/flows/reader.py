"""Read a flow that another program computed, and lay it on an instance's edges."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...instance import Instance
from ...numbers import Number
from ...wording import count
from ..attributes import CAPACITY, find
from ..capacities import FLOW_AND_CAPACITY, flows_and_capacities
from ..decoding import decode, vertex_spellings
from ..faults import Fault, Place, labelled, listed, shown
from ..graphs.node_link import ends_among
from ..json_text import as_list, as_name, as_object, kind_of, looks_like_json, parse_json
from ..literals import Key, parse_literal
from ..numerals import Numerals, is_numeric
from ..tables.header import edge_layout, ends_of, without_asides
from ..tables.table import read_table, sample_lines
from ..tables.typed import is_typed, parse_typed
from .notation import read_notation
from .writer import guarded

_FLOW = ("flow", "flows", "f", "flowvalue", "amount", "value", "units", "x")
_LITERAL = re.compile(r"\s*(?:\{\s*\(|\[(?!\w+\][,;\t ])|\([\d.]+,\s*\{|defaultdict\()")
_SOLUTION = re.compile(r"(?:\s*c(?:[ \t][^\n]*)?\n)*\s*s[ \t]+\S+\s+[cf]\s")


class _Entry(NamedTuple):
    place: Place
    ends: tuple[str, str] | None
    """None in a bare list of numbers."""
    value: object
    copy: int = 0


def read_flow(
    data: bytes | str, instance: Instance, name: str = "", *, encoding: str | None = None
) -> tuple[tuple[Number, ...], tuple[str, ...]]:
    """The flow on each edge in input order, and notes on what was assumed.

    >>> read_flow("b,a,2", Instance.from_edges([("a", "b"), ("b", "a")]))[0]
    (0, 2)
    """
    notes: list[str] = []
    with labelled(name):
        text = decode(data, encoding, notes)
        semicolons = False
        if written := read_notation(text, vertex_spellings(instance), notes):
            entries = [_Entry(*entry) for entry in written]
        elif looks_like_json(text) or _LITERAL.match(text):
            entries = list(_from_json(_parse_data(text)))
        elif _SOLUTION.match(text):
            entries = list(_from_dimacs(text))
        elif is_typed(text):
            entries = list(_from_typed(text))
        else:
            entries = list(_from_table(text, instance, notes))
            semicolons = all(";" in line for line in sample_lines(text)[-3:])
        if flows_and_capacities([str(entry.value) for entry in entries]):
            entries = [x._replace(value=str(x.value).partition("/")[0]) for x in entries]
            notes.append("The values were read as flow/capacity.")
        numerals = Numerals((entry.value for entry in entries), notes, semicolons)
        flow: list[Number] = [0] * instance.m
        for e, entry in zip(_edges(entries, instance, notes), entries, strict=True):
            what = "The flow on edge ({}, {})".format(*instance.ends(e))
            flow[e] = numerals.read(entry.value, entry.place, what)
    return tuple(flow), tuple(notes)


def _edges(entries: list[_Entry], instance: Instance, notes: list[str]) -> list[int]:
    """The edge that each entry is about."""
    if entries and all(entry.ends is None for entry in entries):
        if len(entries) != instance.m:
            found = f"but found {len(entries):,}"
            raise Fault(None, f"Expected {count(instance.m, 'number')}, one an edge, {found}.")
        notes.append("The numbers were given to the edges in the graph's order.")
        return list(range(instance.m))
    parallel: dict[tuple[str, str], list[int]] = defaultdict(list)
    for e in range(instance.m):
        parallel[instance.ends(e)].append(e)
    names = _spellings(entries, instance)
    if _by_number(entries, instance, names):
        names = {str(v): name for v, name in enumerate(instance.names)}
        notes.append(counted_from_0(instance))
    edges: dict[int, None] = {}
    filled: Counter[tuple[str, str]] = Counter()
    for place, ends, value, copy in entries:
        if ends is None:
            raise Fault(place, f"Expected a source, a target and a flow, not {kind_of(value)}.")
        u, v = names.get(ends[0], ends[0]), names.get(ends[1], ends[1])
        if (u, v) not in parallel:
            unknown = [name for name in ends if name not in names]
            hint = f" No vertex is named {shown(unknown[0])}." if unknown else ""
            hint = " It has one the other way." if (v, u) in parallel else hint
            raise Fault(place, f"The graph has no edge from {shown(u)} to {shown(v)}.{hint}")
        own = parallel[u, v]
        while filled[u, v] < len(own) and own[filled[u, v]] in edges:
            filled[u, v] += 1
        i = copy - 1 if copy else filled[u, v]
        if copy > len(own):
            message = f"The graph has only {count(len(own), 'edge')}"
            raise Fault(place, f"{message} from {shown(u)} to {shown(v)}.")
        if i == len(own) or own[i] in edges:
            which = f"Edge #{copy}" if copy else "Every edge"
            message = f"{which} from {shown(u)} to {shown(v)} has its flow already"
            raise Fault(place, f"{message}; expected one entry for each edge.")
        edges[own[i]] = None
    if missing := instance.m - len(edges):
        u, v = instance.ends(next(e for e in range(instance.m) if e not in edges))
        notes.append(
            f"Flow 0 was assumed on {count(missing, 'edge')} not listed, such as ({u}, {v})."
        )
    return list(edges)


def counted_from_0(instance: Instance) -> str:
    return f"Vertices were read as numbers from 0, so 0 is {shown(instance.names[0])}."


def _by_number(entries: list[_Entry], instance: Instance, names: dict[str, str]) -> bool:
    """Whether the entries are edges only if the vertices count from 0, as a program's do."""
    given = {entry.ends for entry in entries if entry.ends}
    named = {instance.ends(e) for e in range(instance.m)}
    fitting = sum((names.get(u), names.get(v)) in named for u, v in given)
    known = all(name in names for ends in given for name in ends)
    if known and len(given) - fitting < 3:  # more likely a slip or two
        return False
    return given <= set(zip(map(str, instance.tail), map(str, instance.head), strict=True))


def _spellings(entries: list[_Entry], instance: Instance) -> dict[str, str]:
    """Names as they stand in the file: as they are, or as `flow_csv` guards them."""
    exact = vertex_spellings(instance)
    safe = {re.sub("\r*\n|\r", "\n", guarded(name)): name for name in instance.names}
    all_safe = all(name in safe for entry in entries for name in entry.ends or ())
    known = exact | safe if all_safe else safe | exact
    if strange := {name for entry in entries for name in entry.ends or ()} - known.keys():
        alike = defaultdict(list)
        for name in instance.names:
            alike[_plain(name)].append(name)
        known |= {x: alike[_plain(x)][0] for x in strange if len(alike[_plain(x)]) == 1}
    return known


def _plain(name: str) -> str:
    """Without what typing changes: case, and the kind and number of spaces."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _parse_data(text: str) -> object:
    """JSON, or a list or dictionary as Python prints it."""
    try:
        return parse_json(text)
    except Fault as fault:
        try:
            return parse_literal(text)
        except Fault:
            raise fault from None


def _from_json(value: object) -> Iterator[_Entry]:
    path = ""
    match value:
        case [size, dict(flows)] if not isinstance(size, dict | list):  # as `maximum_flow` returns
            value = flows
    if isinstance(value, dict):
        for key in filter(None, (find(value, [word]) for word in (*_FLOW[:2], "edges", "links"))):
            inner = value[key]
            nested = isinstance(inner, dict) and all(isinstance(x, dict) for x in inner.values())
            others = all(isinstance(x, dict) for k, x in value.items() if k != key)
            if isinstance(inner, list) or (nested and not (others and len(value) > 1)):
                path, value = key, inner
                break
    if isinstance(value, dict):
        yield from _from_nested(value, path)
        return
    for i, item in enumerate(as_list(value, None)):
        place = f"{path}[{i}]"
        if isinstance(item, dict):
            ends, amount = ends_among(tuple(item)), find(item, _FLOW)
            if ends is None or amount is None:
                raise Fault(place, "Expected the keys 'source', 'target' and 'flow'.")
            item = [item[ends[0]], item[ends[1]], item[amount]]
        if not isinstance(item, list):
            yield _Entry(place, None, item)
        elif len(item) == 3:
            yield _Entry(place, (as_name(item[0], place), as_name(item[1], place)), item[2])
        else:
            raise Fault(place, f"Expected [source, target, flow], but found {len(item)} values.")


def _from_nested(flows: dict[str, object], path: str) -> Iterator[_Entry]:
    """networkx's flow[u][v], which for a multigraph is flow[u][v][key]; or flow[u, v]."""
    for u, heads in flows.items():
        place = f"{path}[{shown(u)}]"
        if isinstance(u, Key) and len(u.parts) == 2 and not isinstance(heads, dict):
            ends = as_name(u.parts[0], place), as_name(u.parts[1], place)
            yield _Entry(place, ends, heads)
            continue
        for v, x in as_object(heads, place).items():
            for value in x.values() if isinstance(x, dict) else [x]:
                yield _Entry(f"{place}[{shown(v)}]", (u, v), value)


def _from_dimacs(text: str) -> Iterator[_Entry]:
    for number, line in enumerate(text.split("\n"), 1):
        match line.split():
            case ["f", u, v, x]:
                yield _Entry(number, (u, v), x)
            case [] | ["c" | "s", *_]:
                pass
            case _:
                raise Fault(number, f"Expected 'f TAIL HEAD FLOW', but found {shown(line)}.")


def _from_typed(text: str) -> Iterator[_Entry]:
    draft = parse_typed(text)
    values = draft.edges.column("capacity")
    for e, (place, ends) in enumerate(zip(draft.edges.places, draft.pairs(), strict=True)):
        if values[e] is None or e in draft.undirected:
            raise Fault(place, "Expected an edge and its flow, like 'a -> b 5'.")
        yield _Entry(place, ends, values[e])


def _from_table(text: str, instance: Instance, notes: list[str]) -> Iterator[_Entry]:
    table = read_table(text, notes, instance.names)
    rows = table.rows
    if len(rows[0].cells) == 1 and find(rows[0].cells, _FLOW):
        rows = rows[1:]
    one_row = len(rows) == 1 and len(rows[0].cells) == instance.m != 3
    if (
        (one_row or all(len(row.cells) == 1 for row in rows))
        and rows
        and is_numeric(rows[0].cells[0])
    ):
        yield from (_Entry(row.line, None, cell) for row in rows for cell in row.cells)
        return
    if rows and rows[0].cells == [str(instance.n), str(instance.m)]:
        table.rows = rows[1:] or rows
    layout = columns, ends, rows, _ = edge_layout(table, notes)
    others = [name for i, name in enumerate(columns) if i not in ends]
    paired = find(others, FLOW_AND_CAPACITY)
    column = find(others, _FLOW) or paired
    if column is None and (len(others) != 1 or find(others, CAPACITY)):
        raise Fault(None, f"Expected a column named 'flow', but found {listed(columns)}.")
    at = columns.index(column or others[0])
    for row in without_asides(rows, layout, notes):
        pair = ends_of(row, ends, len(columns))
        if at >= len(row.cells) or not row.cells[at]:
            raise Fault(row.line, f"Expected a source, a target and a flow, not {shown(row.text)}.")
        cell = row.cells[at]
        yield _Entry(row.line, pair, cell.partition("/")[0] if columns[at] == paired else cell)

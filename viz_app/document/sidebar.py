"""What the sidebar shows (web/sidebar/).

A control is a `label` and a `message`. With `options` it is a list, with a true or false `value`
a checkbox, with another `value` a field, and else a button. The browser adds the user's value to
the message, as `value` or as the reading `option` that the control names.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from scc_route import Instance
from scc_route.formats import FORMATS, MAX_BYTES, SHARED, Reading, Unreadable
from scc_route.generate import SHAPES
from scc_route.routers import ROUTERS
from scc_route.wording import count, graph_size, num

from ..analysis.exercises import FEATURES
from ..analysis.networks import lacks_capacities
from ..scene.catalog import STORIES
from ..scene.text import clean
from .checklist import throughput
from .document import Document
from .examples import EXAMPLES, example
from .loading import title_of
from .shell import Message, Shell
from .source import Source

_LISTED_VERTICES = 2000
_ROWS = 5
_SAVED_AS = {"json": "JSON", "graphml": "GraphML", "dot": "DOT", "dimacs": "DIMACS"}
_DIRECTIONS = {
    None: "As in the file",
    "directed": "All one way",
    "undirected": "All both ways",
    "reversed": "All reversed",
}


def sidebar(document: Document, page: str, shell: Shell) -> dict[str, Any]:
    document = document.network if page == "maxflow" else document
    files = shell.files.items()
    chosen = next((name for name, x in files if x.instance == document.instance), document.example)
    source = document.source
    return {
        "files": [(name, title_of(x) or clean(name, 60)) for name, x in files],
        "examples": [(name, example(name).title) for name in EXAMPLES],
        "chosen": chosen,
        "graph": document.graph_digest,
        "title": title_of(document) or ("Your graph" if document.instance.n else "A new graph"),
        "notes": _notes(document),
        "telling": bool(chosen or document.back),  # its title would give predictions away
        "notice": document.change.notice,
        "reading": source and _reading(source),
        "controls": list(_controls(document, page)),
        "shapes": list(SHAPES),
        "features": list(FEATURES.items()),
        "largest_file": SHARED.bytes if shell.shared else MAX_BYTES,
        "saves": [*_SAVED_AS.items(), *([] if document.faults else [("flow", "Flow as CSV")])],
    }


def _notes(document: Document) -> str:
    """The graph's description while that holds, and else its size."""
    instance = document.instance
    # An example's description tells of the run from its own root.
    rerooted = any(
        other.description == instance.description and other.root != instance.root
        for other in map(example, EXAMPLES)
    )
    if instance.description and not rerooted:
        return clean(instance.description, 300)
    return f"{graph_size(instance.n, instance.m)}." if instance.n else ""


def on_own_network(document: Document) -> bool:
    """Unless told otherwise, the Max flow page takes a graph that is the user's or has a source."""
    if document.as_network is not None:
        return document.as_network
    instance = document.instance
    return instance.source is not None or (document.example is None and instance.n > 1)


def _controls(document: Document, page: str) -> Iterator[Message]:
    instance = document.instance
    routers = [(name, STORIES[name].title) for name in ROUTERS]
    router = _control("Router", {"op": "router"}, value=document.router, options=routers)
    if page == "maxflow":
        yield from (*_network_controls(document), router, _switch(document, "formulas"))
    elif instance.n and page not in ("draw", "learn"):
        yield _vertex_choice(instance, "root")
        if page == "step":
            yield router
            for name, caption in () if document.faults else throughput(instance).offers:
                yield _control(caption, {"op": "repair", "name": name})


def _control(label: str, message: Message, **more: object) -> Message:
    return {"label": label, "message": message, **more}


def _switch(document: Document, name: str) -> Message:
    label = {"formulas": "Show the formulas", "random_capacities": "Random capacities"}[name]
    return _control(label, {"op": "switch", "name": name}, value=getattr(document, name))


def _network_controls(document: Document) -> Iterator[Message]:
    own, instance = on_own_network(document), document.instance
    yield _control(
        "Network",
        {"op": "switch", "name": "as_network"},
        value=own,
        options=[(False, "A ring to contract"), (True, "The graph above")],
        hint="" if own else example("max-flow").description,
    )
    if own and instance.n:
        yield from (_vertex_choice(instance, role) for role in ("source", "sink"))
        if lacks_capacities(instance):
            yield _switch(document, "random_capacities")


def _vertex_choice(instance: Instance, role: str) -> Message:
    v, message = getattr(instance, role), {"op": "role", "role": role}
    control = _control(role.title(), message, value="" if v is None else instance.names[v])
    if instance.n > _LISTED_VERTICES:
        return control
    options = [(name, clean(x, 60)) for name, x in zip(instance.names, instance.shown, strict=True)]
    return {**control, "options": options}


def _reading(source: Source) -> Message | None:
    """What was read from the file, and the ways to read it otherwise."""
    reading = source.attempt()
    if isinstance(reading, Unreadable):  # as after an upgrade, or with other limits
        return None
    return {
        "summary": reading.summary,
        "format": reading.format,
        "notes": [clean(note, 2000) for note in reading.notes],
        "doubts": doubts(reading),
        **edge_table(reading.instance),
        "controls": list(_settings(source, reading)),
        "table": source.imports is not None and clean(source.imports_name or "a table", 60),
    }


def doubts(reading: Reading) -> list[str]:
    """Without their advice, for which the app has controls."""
    return [clean(doubt.partition(" To settle it")[0], 2000) for doubt in reading.doubts]


def edge_table(instance: Instance) -> Message:
    return {
        "rows": [_row(instance, e) for e in range(min(instance.m, _ROWS))],
        "more": f"and {count(instance.m - _ROWS, 'more edge')}" if instance.m > _ROWS else "",
    }


def _row(instance: Instance, e: int) -> list[str]:
    c, least = instance.capacity[e], instance.lower[e]
    most = "∞" if e in instance.unbounded else "Δ" if c is None else num(c, 9)
    ends = (instance.shown[instance.tail[e]], instance.shown[instance.head[e]])
    return [*(clean(name, 24) for name in ends), f"{num(least, 9)} to {most}" if least else most]


def _title(format: str) -> str:
    name, _, layout = format.partition(":")
    layout = f"numbered from {layout}" if layout.isdigit() else layout
    return f"{FORMATS.get(name, name)} {layout}".strip()


def _again(label: str, **options: object) -> Message:
    return _control(clean(label, 100), {"op": "load", "options": options})


def _list(
    label: str, option: str, titles: Mapping[Any, str], value: object, *reset: str
) -> Message:
    """What depends on this option, such as a column's name, is `reset` when it changes."""
    options = [(choice, clean(title, 60)) for choice, title in titles.items()]
    again = _again(label, **dict.fromkeys(reset))
    value = value if value in titles else None
    return {**again, "option": option, "options": options, "value": value}


def _formats(label: str, chosen: str | None, value: str | None) -> Message:
    titles: dict[Any, str] = {None: "Detect", **{x: _title(x) for x in (*FORMATS, chosen) if x}}
    return _list(label, "format", titles, value, "capacity", "header", "edge_rows")


def use_column(name: str) -> Message:
    return _again(f"Use '{name}' as the capacity", capacity=name)


def other_readings(reading: Reading) -> list[Message]:
    others = reading.formats[1:]
    return [_again(f"Read as {_title(x).lower()}", format=x, capacity=None) for x in others]


def _settings(source: Source, reading: Reading) -> Iterator[Message]:
    if column := reading.weight_column:
        yield use_column(column)
    yield from other_readings(reading)
    if len(reading.sheets) > 1:
        sheets = {x: x for x in reading.sheets}
        yield _list("Sheet", "sheet", sheets, reading.sheet, "capacity", "edge_rows")
    if reading.columns and (reading.columns != ("capacity",) or not reading.capacity_column):
        columns = {"": "None", **{name: name for name in reading.columns}}
        yield _list("Capacity column", "capacity", columns, reading.capacity_column or "")
    yield _formats("Format", source.options.get("format"), next(iter(reading.formats), None))
    yield _list("Direction", "direction", _DIRECTIONS, source.options.get("direction"))
    if reading.header is not None:
        yield {**_again("Has a header", capacity=None), "option": "header", "value": reading.header}


def ways_out(error: Unreadable) -> list[Message]:
    return [_again(x.caption, format=x.format, sheet=x.sheet) for x in error.choices[:6]]


def ways_to_read(error: Unreadable) -> list[Message]:
    """The controls for a file that was refused."""
    marking = [_control("Mark its rows…", {"op": "marking"})] if error.markable else []
    if error.in_imports:
        return marking
    return [*marking, *ways_out(error), _formats("Read as", None, None)]

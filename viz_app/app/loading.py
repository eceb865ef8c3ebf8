"""The sidebar's ways to load a file or typed text, and its report of what was read."""

import time
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, Unpack

import streamlit as st

from scc_route import Instance
from scc_route.formats import FORMATS, Choice, Options, Reading, Unreadable
from scc_route.wording import count, num

from ..scene.text import clean
from . import ui
from .source import Source
from .state import Visit

_ROWS = 5
_PATIENCE = 0.5  # seconds before a progress bar shows, and between its updates
_DIRECTIONS = {
    None: "As in the file",
    "directed": "All one way",
    "undirected": "All both ways",
    "reversed": "All reversed",
}


def _load(current: Visit, source: Source) -> None:
    """Read with a progress bar. A file that is refused is kept, to be read in another way."""
    due, bar = time.monotonic() + _PATIENCE, None

    def show(doing: str, share: float) -> None:
        nonlocal due, bar
        if time.monotonic() >= due:
            due, bar = time.monotonic() + _PATIENCE, bar or st.empty()
            bar.progress(share, f"{doing}: {share:.0%}")

    outcome = source.attempt(show)
    if bar:
        bar.empty()
    current.load_source(source)
    refused = isinstance(outcome, Unreadable)
    st.session_state["refused"] = (source, current.problem) if refused else None


def _reread(current: Visit, source: Source, **options: Unpack[Options]) -> None:
    """The root and the terminals that the user chose stay, if their vertices do."""
    before = current.loaded
    _load(current, source.changed(**options))
    now = current.loaded
    if now is before or before.source is not source or before.reading is None:
        return
    chosen: dict[str, Any] = {}
    for role in ("root", "source", "sink"):
        v = getattr(before.instance, role)
        own = v is not None and v != getattr(before.reading.instance, role)
        if own and before.instance.names[v] in now.instance.names:
            chosen[role] = now.instance.vertex(before.instance.names[v])
    if chosen:
        now.instance = replace(now.instance, **chosen)
    now.as_network = before.as_network


def refusal(current: Visit) -> None:
    """The ways to read a file that was just refused."""
    refused, problem = st.session_state.get("refused") or (None, None)
    if problem != current.problem:
        st.session_state["refused"] = None
    elif refused:
        _offer(current, refused)


def report(current: Visit) -> None:
    """What was read from the file, and the ways to read it otherwise."""
    source, reading = current.loaded.source, current.loaded.reading
    if not (source and reading):
        return
    ui.caption(reading.summary)
    with st.expander("What was read", expanded=bool(reading.notes)), st.container(key="reading"):
        _first_rows(reading.instance)
        ui.bullets(reading.notes)
        if column := reading.weight_column:
            change = partial(_reread, current, source, capacity=column)
            st.button(_plain(f"Use '{column}' as the capacity"), on_click=change)
        for format in reading.formats[1:]:
            change = partial(_reread, current, source, format=format, capacity=None)
            st.button(f"Read as {_title(format).lower()}", on_click=change)
        _settings(current, source, reading)


def _offer(current: Visit, source: Source) -> None:
    outcome = source.attempt()
    choices: tuple[Choice, ...] = outcome.choices if isinstance(outcome, Unreadable) else ()
    loaded = current.loaded.source
    if loaded and loaded.data is source.data and not choices:
        return  # `report` has its settings
    with st.container(border=True, key="refusal"):
        ui.caption(f"{clean(source.name, 60) or 'The text'} was not read. Say how to read it:")
        for i, (caption, format, sheet) in enumerate(choices[:6]):
            change = partial(_reread, current, source, format=format, sheet=sheet)
            st.button(_plain(caption), key=f"way-{i}", on_click=change)
        again = partial(_reread, current, source)
        chosen = source.options.get("format")
        _select("Read as", _formats(chosen, "Detect"), chosen, lambda x: again(format=x))


def _plain(caption: str) -> str:
    """A button's caption is Markdown, in which a user's text must mean nothing."""
    return "".join(f"\\{c}" if c in "\\`*_{}[]()<>#+-.!|~$:&@" else c for c in clean(caption, 100))


def _first_rows(instance: Instance) -> None:
    def row(e: int) -> list[str]:
        c, least = instance.capacity[e], instance.lower[e]
        most = "∞" if e in instance.unbounded else "Δ" if c is None else num(c, 9)
        ends = (instance.shown[instance.tail[e]], instance.shown[instance.head[e]])
        return [
            *(clean(name, 24) for name in ends),
            f"{num(least, 9)} to {most}" if least else most,
        ]

    if instance.m:
        ui.table(("From", "To", "Capacity"), map(row, range(min(instance.m, _ROWS))))
    if instance.m > _ROWS:
        ui.caption(f"and {count(instance.m - _ROWS, 'more edge')}")


def _title(format: str) -> str:
    name, _, layout = format.partition(":")
    return f"{FORMATS.get(name, name)} {layout}".strip()


def _formats(chosen: str | None, detected: str) -> dict[str | None, str]:
    return {None: detected, **{x: _title(x) for x in (*FORMATS, chosen) if x}}


def _select(
    label: str, titles: Mapping[Any, str], chosen: object, change: Callable[[Any], None]
) -> None:
    key, values = f"reading-{label}", list(titles)
    captions = {clean(title, 60): value for value, title in titles.items()}
    shown = clean(titles.get(chosen, titles[values[0]]), 60)
    st.selectbox(
        label, captions, key=key, on_change=_set(key, shown, lambda x: change(captions[x]))
    )


def _set(key: str, shown: object, change: Callable[[Any], None]) -> Callable[[], None]:
    """Give a widget its value. Returns its `on_change`.

    A late message from the browser may repeat that value after an edit, which must not be undone.
    """
    st.session_state[key] = shown
    return lambda: None if st.session_state[key] == shown else change(st.session_state[key])


def _settings(current: Visit, source: Source, reading: Reading) -> None:
    """What depends on the layout, such as a column's name, is forgotten when that changes."""
    again, options = partial(_reread, current, source), source.options
    if len(reading.sheets) > 1:
        sheets = {name: name for name in reading.sheets}
        _select("Sheet", sheets, reading.sheet, lambda x: again(sheet=x, capacity=None))
    if reading.columns and (reading.columns != ("capacity",) or not reading.capacity_column):
        columns = {"": "None", **{name: name for name in reading.columns}}
        _select("Capacity column", columns, reading.capacity_column, lambda x: again(capacity=x))
    formats = _formats(options.get("format"), "Detect")
    chosen = reading.formats[0] if reading.formats[0] in formats else None
    _select("Format", formats, chosen, lambda x: again(format=x, capacity=None, header=None))
    _select("Direction", _DIRECTIONS, options.get("direction"), lambda x: again(direction=x))
    if reading.header is not None:
        change = _set("header", reading.header, lambda x: again(header=x, capacity=None))
        st.checkbox("Has a header", key="header", on_change=change)


def _is_news(field: str, file: Any) -> bool:
    """A slow browser may report one upload twice, which would undo the edits made since."""
    last, now = st.session_state.get(f"last-{field}"), file and file.file_id
    st.session_state[f"last-{field}"] = now
    return bool(now != last)


def upload(current: Visit) -> None:
    def load() -> None:
        file = st.session_state.get(key)
        if not _is_news("graph", file):
            return
        if file:
            _load(current, Source(file.getvalue(), file.name))
        else:
            current.problem = ""

    def add_imports() -> None:
        file, source = st.session_state.get("imports"), current.loaded.source
        if source and _is_news("imports", file):
            data, name = (file.getvalue(), file.name) if file else (None, "")
            _load(current, replace(source, imports=data, imports_name=name))

    key = f"upload-{current.uploads}"
    st.file_uploader(
        "Load a graph file",
        key=key,
        on_change=load,
        help="An edge list, a matrix or a workbook; a contest file; JSON, GraphML, DOT, Mermaid, "
        "DIMACS and more; or the dictionary or arrays of a program.",
    )
    if current.loaded.source:
        with st.expander("Add a table of imports"):
            st.file_uploader("Rows of vertex, import", key="imports", on_change=add_imports)


def paste(current: Visit) -> None:
    with st.expander("Type or paste a graph"), st.form("paste", border=False):
        st.text_area(
            "Any format that a file may have",
            placeholder="a -> b 5\nb -> a 5\na: +3\nb: -3",
            key="pasted",
            height=130,
        )
        st.form_submit_button(
            "Load text", on_click=lambda: _load(current, Source(st.session_state["pasted"], ""))
        )

"""The Draw page: the editor. What is on its sheet is the graph that every page shows."""

import json
from typing import NamedTuple

import streamlit as st

from scc_route import Instance

from ...document.desk import Desk
from ...document.drawing import Drawing
from ...document.links import Position
from ...document.live import Change
from ...document.wire import drawing_data
from ...scene.text import clean
from .. import navigation, ui
from ..components import component
from ..editing import editing
from ..state import Loaded, Visit, visit

_KEY = "player-editor"  # page.css gives a "player-" the rest of the page's height


class _Base(NamedTuple):
    """A graph that the other pages have shown, and the same with its places on the sheet."""

    loaded: Loaded
    instance: Instance


class _Sheet:
    """Keeps the drawing and the loaded graph one: whichever has changed replaces the other."""

    def __init__(self) -> None:
        self.desk = Desk()
        self.loaded: Loaded | None = None
        self.drawing: Drawing | None = None
        self.bases: dict[str, _Base] = {}  # by sheet

    def settle(self, current: Visit) -> None:
        desk, loaded, played = self.desk, current.loaded, editing(current).shown
        if not desk.client:  # the stored drawing has yet to arrive
            return
        if loaded is not self.loaded and not loaded.unasked:
            if desk.take(loaded.instance):
                self.bases[desk.drawing.sheet] = _Base(loaded, desk.drawing.instance)
        elif desk.drawing is not self.drawing:
            if self.drawing and loaded.drawn and played and played.loaded is loaded:
                self.bases[self.drawing.sheet] = _Base(loaded, self.drawing.instance)
            if (drawn := self._drawn(current)) is not loaded:
                current.show(drawn)
        self.loaded, self.drawing = current.loaded, desk.drawing

    def _drawn(self, current: Visit) -> Loaded:
        drawing = self.desk.drawing
        if not drawing.instance.n:  # an empty sheet is no graph
            return current.origin
        base = self.bases.get(drawing.sheet)
        if base is None:
            return Loaded(drawing.instance, start=Position(layout="drawn"), drawn=True)
        if base.instance == drawing.instance:
            return base.loaded
        loaded = base.loaded.becoming(drawing.instance, Change("Changed on the Draw page."))
        loaded.drawn = True
        return loaded


def _sheet(current: Visit) -> _Sheet:
    return current.cached("sheet", None, _Sheet)


def shows_loaded(current: Visit) -> bool:
    sheet = _sheet(current)
    if current.loaded is not sheet.loaded:
        return not current.loaded.unasked
    return bool(sheet.desk.drawing.instance.n)


def show() -> None:
    current = visit()
    sheet = _sheet(current)
    desk = sheet.desk

    def receive() -> None:
        if message := st.session_state[_KEY].get("edits"):
            with desk.lock:
                desk.receive(message, current.origin.instance)
                if taken := desk.taken:
                    current.origin.unasked = False
                    sheet.bases[taken.sheet] = _Base(current.origin, taken.instance)
                sheet.settle(current)

    with desk.lock:
        sheet.settle(current)
    result = component("editor")(
        key=_KEY,
        data=_data(current, desk),
        on_edits_change=receive,
        on_step_change=lambda: None,  # Streamlit reports only the events that have a callback
    )
    if result.get("step") and desk.drawing.instance.n:
        navigation.go_to("step")


def _data(current: Visit, desk: Desk) -> bytes:
    """Two lines of JSON: the state of the exchange, and the drawing."""
    with desk.lock:
        drawing, replaced = desk.drawing, desk.history.replaced
        status = {
            "client": desk.client,
            "done": desk.done,
            "damaged": desk.damaged,
            "replies": [reply._asdict() for reply in desk.replies],
            "notice": desk.notice._asdict(),
            "undo": bool(desk.history.past),
            "redo": bool(desk.history.future),
            "loadedTitle": clean(current.origin.instance.title, 40),
            "fileName": f"{ui.file_stem(drawing.instance.title or 'drawing')}.json",
        }
        shown = current.cached(
            "drawing",
            (drawing, replaced),
            lambda: json.dumps(drawing_data(drawing, replaced), separators=(",", ":")),
        )
    return f"{json.dumps(status)}\n{shown}".encode()

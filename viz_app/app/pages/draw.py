"""The Draw page: the editor. Its drawing is apart from the loaded graph until Step through."""

import json

import streamlit as st

from ...editor.desk import Desk
from ...editor.wire import drawing_data
from ...exports.links import Position
from ...scene.text import clean
from .. import navigation, ui
from ..components import component
from ..repair import INVITED
from ..state import Loaded, Visit, visit

_KEY = "player-editor"  # page.css gives a "player-" the rest of the page's height


def show() -> None:
    current = visit()
    desk = current.cached("desk", None, Desk)

    def receive() -> None:
        if message := st.session_state[_KEY].get("edits"):
            with desk.lock:
                desk.receive(message, current.instance)
            if any(edit.get("op") == "take" for edit in message["edits"]):
                st.session_state[INVITED] = False

    result = component("editor")(
        key=_KEY,
        data=_data(current, desk, invited=st.session_state.get(INVITED, False)),
        on_edits_change=receive,
        on_step_change=lambda: None,  # Streamlit reports only the events that have a callback
    )
    if result.get("step") and desk.drawing.instance.n:
        current.load(Loaded(desk.drawing.instance, start=Position(layout="drawn")))
        navigation.go_to("step")


def _data(current: Visit, desk: Desk, *, invited: bool) -> bytes:
    """Two lines of JSON: the state of the exchange, and the drawing."""
    loaded = current.loaded
    with desk.lock:
        drawing, replaced = desk.drawing, desk.history.replaced
        status = {
            "client": desk.client,
            "done": desk.done,
            "damaged": desk.damaged,
            "replies": [reply._asdict() for reply in desk.replies],
            "undo": bool(desk.history.past),
            "redo": bool(desk.history.future),
            "invited": invited,
            # The cache holds on to the object, so that no later load can have the same id.
            "load": str(id(current.cached("offered", id(loaded), lambda: loaded))),
            "loadedTitle": clean(loaded.instance.title, 40),
            "fileName": f"{ui.file_stem(drawing.instance.title or 'drawing')}.json",
        }
        shown = current.cached(
            "drawing",
            (drawing, replaced),
            lambda: json.dumps(drawing_data(drawing, replaced), separators=(",", ":")),
        )
    return f"{json.dumps(status)}\n{shown}".encode()

"""One visitor's drawing, kept in step with the browser (web/editor/journal.js).

The browser numbers its edits and sends each until `done` reaches its number, so a rerun can drop
or repeat a message without harm. The lasting copy is the browser's: a desk starts from it.
"""

import threading
from collections import deque
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from scc_route import InputError, Instance
from scc_route.formats import read

from ..scene.text import clean
from .checklist import edited, repaired
from .drawing import MAX_EDGES, MAX_VERTICES, Drawing, placed, too_big
from .edits import EDITS, Edit
from .history import History

# What a malformed record from the browser's storage can raise.
_MALFORMED = (AttributeError, LookupError, TypeError, ValueError)
_REPLACED = "Undo brings back the drawing that was here."
_KEPT = "The sheet keeps your last drawing; an edit here makes that the graph on all pages."


class Reply(NamedTuple):
    edit: int
    text: str
    refused: bool = False


class Desk:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        """Hold it for any use: a rerun starts while the run before it is still going."""
        self.history = History(Drawing())
        self.client = ""
        """The browser page that this desk serves, once it has sent its stored drawing."""
        self.done = 0
        self.damaged = False
        self.replies: deque[Reply] = deque(maxlen=50)
        self.notice = Reply(0, "")
        """What came of the last `take`, numbered apart from the browser's edits."""
        self.taken: Drawing | None = None
        """The loaded graph as the last message put it on the sheet, if it did."""

    @property
    def drawing(self) -> Drawing:
        return self.history.now

    def receive(self, message: Mapping[str, Any], loaded: Instance) -> None:
        self.taken = None
        if message["client"] != self.client:
            if "stored" not in message:  # meant for a server that has since stopped
                return
            self._open(message)
        for edit in message["edits"]:
            if edit["n"] > self.done:
                self.done = edit["n"]
                try:
                    if text := self._apply(edit, loaded):
                        self.replies.append(Reply(self.done, text))
                except InputError as error:
                    self.replies.append(Reply(self.done, clean(str(error)), refused=True))
                except _MALFORMED:
                    self.replies.append(Reply(self.done, "A damaged edit was left out.", True))

    def take(self, instance: Instance) -> bool:
        """Put a graph on the sheet without the browser's asking, and say whether it fits."""
        number = self.notice.edit + 1
        try:
            self.notice = Reply(number, self._replace(Drawing.of(instance)))
        except InputError as error:
            self.notice = Reply(number, f"{error} {_KEPT}", refused=True)
        return not self.notice.refused

    def _open(self, message: Mapping[str, Any]) -> None:
        self.client, self.done, self.damaged = message["client"], 0, False
        self.replies.clear()
        try:
            self.history = History(_restored(message["stored"]))
            if replaced := (message["stored"] or {}).get("replaced"):
                self.history.past.append(_restored(replaced))
        except (InputError, *_MALFORMED):
            self.history, self.damaged = History(Drawing()), True
            self.done = max((edit["n"] for edit in message["edits"]), default=0)

    def _apply(self, edit: Edit, loaded: Instance) -> str:
        history, drawing, report = self.history, self.drawing, ""
        match edit["op"]:
            case "undo":
                history.undo()
            case "redo":
                history.redo()
            case "blank":
                report = self._replace(Drawing())
            case "take":
                report = self._replace(Drawing.of(loaded))
                self.taken = self.drawing
            case "repair":
                at = drawing.vertex(edit["at"]) if "at" in edit else None
                instance, report = repaired(drawing.instance, edit["name"], at)
                self._do(drawing.becoming(instance))
            case op:
                changed = EDITS[op](drawing, edit)
                if changed != drawing and op != "move":
                    changed = replace(changed, instance=edited(changed.instance))
                self._do(changed)
        return report

    def _replace(self, drawing: Drawing) -> str:
        old = self.drawing
        self.history.do(drawing)
        return _REPLACED if old.instance.n and old is not self.drawing else ""

    def _do(self, drawing: Drawing) -> None:
        if too_big(drawing.instance):
            raise InputError(
                f"The editor holds up to {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges."
            )
        self.history.do(drawing)


def _restored(stored: Mapping[str, Any] | None) -> Drawing:
    if stored is None:
        return Drawing()
    instance = read(stored["saved"], "drawing.json").instance
    if too_big(instance) or not placed(instance):
        raise ValueError("The editor did not store this.")
    vertex_ids, edge_ids = (tuple(map(str, stored[key])) for key in ("vertex_ids", "edge_ids"))
    if (len(vertex_ids), len(edge_ids)) != (instance.n, instance.m):
        raise ValueError("The ids do not match the drawing.")
    if len({*vertex_ids, *edge_ids}) < instance.n + instance.m:
        raise ValueError("An id is repeated.")
    original = None if stored.get("worked_on", True) else instance
    return Drawing(instance, vertex_ids, edge_ids, str(stored["sheet"]), original)

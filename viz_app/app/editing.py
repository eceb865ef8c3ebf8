"""The server's side of editing in the player (web/player/editing.js)."""

import secrets
from dataclasses import asdict
from typing import Any, NamedTuple

from scc_route import InputError, Instance
from scc_route.neat import faults
from scc_route.numbers import to_text

from ..document.checklist import checklist
from ..document.differences import counterparts, differences, outcome
from ..document.edits import Edit, capacity_text
from ..document.live import amended, apply
from ..document.picture import fault_scene
from ..scene.catalog import build_scene, steppable
from ..scene.model import Scene
from ..scene.text import clean
from .components import digest
from .state import Loaded, Visit


class _Shown(NamedTuple):
    loaded: Loaded
    router: str
    place: str
    scene: Scene


class Editing:
    """Takes one visitor's edits, and carries their place from each run over to the next."""

    def __init__(self, current: Visit) -> None:
        self.current = current
        self.shown: _Shown | None = None
        self._run: _Shown | None = None  # the last one shown that had steps
        self._scenes: dict[tuple[Instance, str], Scene] = {}
        self._start: dict[str, Any] = {}
        self._answer = {"id": "", "refusal": ""}

    @property
    def place(self) -> str:
        """Names the run. It is the same after a reload, and on any server."""
        current = self.current
        routed = current.routed
        graph = current.cached("place", routed, lambda: digest(current.saved(routed)))
        return f"{graph} {current.router}"

    def scene(self, loaded: Loaded) -> Scene:
        """A graph's scene. That of the graph before the edit is kept, to compare with."""
        key = (loaded.instance, self.current.algorithm)
        if key not in self._scenes:
            wanted = {other.instance for other in (loaded, _baseline(loaded)) if other}
            wanted.add(self.current.instance)
            self._scenes = {
                other: scene
                for other, scene in self._scenes.items()
                if other[0] in wanted and other[1] == key[1]
            }
            like = self.shown.scene if self.shown else None
            broken = faults(loaded.instance)
            self._scenes[key] = fault_scene(loaded.instance, like) if broken else build_scene(*key)
        return self._scenes[key]

    def receive(self, edit: Edit) -> None:
        """The browser sends an edit until it is answered, so it may come twice."""
        current, loaded = self.current, self.current.loaded
        if edit["n"] == self._answer["id"]:
            return
        self._answer = {"id": edit["n"], "refusal": ""}
        try:
            if edit["place"] != self.place:
                raise InputError("The graph changed before that edit arrived. Make it again.")
            if edit["op"] == "undo":
                current.undo()
            elif edit["op"] == "redo":
                current.redo()
            elif loaded.before and loaded.change and (whole := amended(loaded.change, edit)):
                current.show(loaded.before.becoming(*apply(loaded.before.instance, whole)))
            else:
                current.edit(*apply(loaded.instance, edit))
        except InputError as error:
            self._answer["refusal"] = clean(str(error))

    def host(self, scene: Scene) -> dict[str, Any]:
        """What the player needs to know besides the scene."""
        current, loaded = self.current, self.current.loaded
        self._arrive(_Shown(loaded, current.router, self.place, scene))
        graph = current.cached("editable", (loaded, current.algorithm), lambda: self._about(scene))
        return {
            "start": self._start,
            "addressed": True,
            "editing": {**graph, "answer": self._answer, "redo": bool(loaded.undone)},
        }

    def _arrive(self, now: _Shown) -> None:
        """Decide where the player goes. It obeys each `order` once."""
        last, run, order = self.shown, self._run, secrets.token_hex(8)
        if now.loaded.start:
            self._start, now.loaded.start = {"order": order, **asdict(now.loaded.start)}, None
        elif not last or last.loaded.family is not now.loaded.family:
            self._start = {}
        elif last.place != now.place:
            before, self._start = self._start, {"order": order, "like": last.place}
            alike = run and run.loaded.family is now.loaded.family and run.router == now.router
            if run and alike and run.place != now.place and not self.current.faults:
                self._start |= {"from": run.place, "steps": counterparts(run.scene, now.scene)}
                if "steps" in before and last.place == run.place:
                    # The user may have left the page before the last run reached the browser.
                    steps = [self._start["steps"][i] for i in before["steps"]]
                    self._start["unseen"] = {**before, "steps": steps, "unseen": None}
        self.shown = now
        if not self.current.faults:
            self._run = now

    def _about(self, scene: Scene) -> dict[str, Any]:
        loaded, instance = self.current.loaded, self.current.instance
        about: dict[str, Any] = {
            "root": instance.root,
            "imports": list(map(to_text, instance.b)),
            "capacities": [capacity_text(instance, e) for e in range(instance.m)],
            "differences": [],
        }
        if not loaded.change:
            return about
        items = [item for item in checklist(instance) if item.offers]
        about["change"] = {
            "id": secrets.token_hex(8),
            **loaded.change._replace(edit=None)._asdict(),
            "faults": [item._asdict() for item in items],
        }
        if not self.current.faults and (baseline := _baseline(loaded)):
            found = differences(self.scene(baseline), scene)
            about["differences"] = [difference._asdict() for difference in found]
            about["change"]["outcome"] = outcome(scene, found)
        return about


def editing(current: Visit) -> Editing:
    return current.cached("editing", None, lambda: Editing(current))


def _baseline(loaded: Loaded) -> Loaded | None:
    """The last graph before this one that had a run."""
    before = loaded.before
    while before and faults(before.instance):
        before = before.before
    return before if before and steppable(before.instance) else None

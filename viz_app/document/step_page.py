"""What the Step through page shows (web/shell/step-page.js)."""

import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import asdict
from typing import Any, NamedTuple

from scc_route import check
from scc_route.neat import throughput_warning
from scc_route.numbers import bound_text, to_text

from ..scene import what_if
from ..scene.catalog import build_scene, flow_of, opening_scene, steppable, too_big
from ..scene.layout.saved import layouts_data, restored_layouts
from ..scene.model import Scene
from ..scene.text import clean
from ..scene.wire import scene_json
from .checklist import balance, checklist, items_data
from .differences import Run, counterparts, differences, outcome
from .document import Document, digest
from .edits import capacity_text
from .history import History
from .picture import fault_scene
from .shell import Message, Shell
from .stored import MALFORMED

_ROWS_SHOWN = 100
_KEPT_LAYOUTS = 800  # vertices and edges; a larger graph is laid out by rule
_SCENES_SIZE = 1500  # vertices and edges, in all the scenes that are kept beyond the last two


class Packed(NamedTuple):
    name: str
    data: bytes


def packed(scene: Scene) -> Packed:
    data = zlib.compress(scene_json(scene), 1)
    return Packed(digest(data), data)


def run_name(document: Document) -> str:
    return f"{document.graph_digest} {document.algorithm}"


class StepPage:
    def __init__(self, shell: Shell) -> None:
        self.shell = shell
        self._runs: dict[str, Run] = {}  # the latest last
        self._packed: dict[str, Packed] = {}
        self.kept_layouts: Message = {}
        """From the browser: those of the `run` that it showed last."""
        self._about: tuple[Document, dict[str, Any]] | None = None

    def run(self, document: Document) -> Run:
        name = run_name(document)
        if name in self._runs:
            scene = self._runs.pop(name).scene
        elif document.faults:
            scene = fault_scene(document.instance, self._like(document))
        else:
            scene = build_scene(document.instance, document.algorithm, like=self._like(document))
        if self.kept_layouts.get("run") == name:
            with suppress(*MALFORMED):
                scene.layouts = (
                    restored_layouts(scene, self.kept_layouts["layouts"]) or scene.layouts
                )
            self.kept_layouts = {}
        self._runs[name] = Run(document, scene)
        while len(self._runs) > 2 and self._size() > _SCENES_SIZE:
            oldest = next(iter(self._runs))
            del self._runs[oldest]
            self._packed.pop(oldest, None)
        return self._runs[name]

    def expect(self, document: Document, name: str, data: bytes) -> None:
        """Take a scene that was packed beforehand, so that a player that has it plays on."""
        self._packed[run_name(document)] = Packed(name, data)

    def _size(self) -> int:
        return sum(100 + run.scene.instance.n + run.scene.instance.m for run in self._runs.values())

    def _like(self, document: Document) -> Scene | None:
        runs = reversed(self._runs.values())
        return next((run.scene for run in runs if run.document.key == document.key), None)

    def data(self, history: History, shown: Message) -> tuple[dict[str, Any], Packed | None]:
        """`shown` names the `scene` that the player has, its `graph`, and each place's last run."""
        document = history.now
        instance, algorithm, name = document.instance, document.algorithm, run_name(document)
        playable = instance.n and steppable(instance)
        data: dict[str, Any] = {"buttons": list(self._buttons(document)), "checklist": []}
        if document.faults and not (playable and document.change.marked):
            items = checklist(instance)
            data["checklist"] = items_data(items)
            data["places"] = {v: document.vertex_ids[v] for x in items for v, _ in x.places}
        elif not document.faults and not instance.supply and not document.change.marked:
            data["checklist"] = items_data([balance(instance)] if instance.n > 1 else [])
        if not playable:
            data["summary"] = self._cached(document, lambda: _summary(document))
            return data, None
        host = {
            "place": f"{document.key} {document.router}",
            "graph": document.key,
            "run": name,
            "record": "" if document.faults else history.entries[history.at].stored.record,
            "start": document.start and asdict(document.start),
            "variant": None if document.faults else what_if.switch(algorithm),
        }
        first_sight = shown.get("graph") != document.key and name not in self._runs
        if first_sight and not document.faults and (opening := opening_scene(instance, algorithm)):
            scene = packed(opening)  # the browser asks again at once
            return {**data, "host": {**host, "scene": scene.name, "partial": True}}, scene
        before = self._shown_before(history, shown.get("records", {}).get(host["place"]))
        about = self._cached(document, lambda: self._editing(history))
        run = self.run(document)
        if before and not document.faults:
            host["carried"] = {
                "from": run_name(before.document),
                "steps": counterparts(before, run),
            }
        if instance.n + instance.m <= _KEPT_LAYOUTS:
            data["kept_layouts"] = {"run": name, "layouts": layouts_data(run.scene)}
        scene = self._packed[name] = self._packed.get(name) or packed(run.scene)
        return {**data, "host": {**host, **about, "scene": scene.name}}, scene

    def _cached(self, document: Document, compute: Callable[[], dict[str, Any]]) -> dict[str, Any]:
        if not self._about or self._about[0] is not document:
            self._about = document, compute()
        return self._about[1]

    def _shown_before(self, history: History, record: str | None) -> Run | None:
        """The run from which the player's step carries over."""
        now = history.now
        entry = next((entry for entry in history.entries if entry.stored.record == record), None)
        before = entry and entry.document
        if not before or (before.key, before.router) != (now.key, now.router):
            return None
        return None if before.graph_digest == now.graph_digest else self.run(before)

    def _buttons(self, document: Document) -> Iterator[Message]:
        network = document.faults and document.instance.source is not None
        if network and "maxflow" in self.shell.pages:
            yield {"caption": "This graph has a source: find its maximum flow", "page": "maxflow"}
        if not document.instance.n:
            yield {"caption": "Draw a graph", "page": "draw"}
        if (back := document.back) and back.page in self.shell.pages:
            yield {"caption": back.caption, "message": {"op": "back"}, "page": back.page}

    def _editing(self, history: History) -> dict[str, Any]:
        document = history.now
        instance, change = document.instance, document.change
        baseline = _baseline(history) if change.marked and not document.faults else None
        before = baseline and self.run(baseline)
        run = self.run(document)
        editing: dict[str, Any] = {
            "root": instance.root,
            "imports": list(map(to_text, instance.b)),
            "capacities": [capacity_text(instance, e) for e in range(instance.m)],
            "differences": [],
        }
        if change.marked:
            editing["change"] = {
                "id": history.entries[history.at].stored.record,
                "report": change.report,
                "places": change.places,
                "faults": items_data(item for item in checklist(instance) if item.offers),
            }
        if before:
            found = differences(before, run)
            editing["differences"] = [difference._asdict() for difference in found]
            editing["change"]["outcome"] = outcome(run.scene, found)
        ids = {"vertex": document.vertex_ids, "edge": document.edge_ids}
        return {"editing": editing, "ids": ids, "questions": _questions(run)}


def _baseline(history: History) -> Document | None:
    """The graph to compare with: the last one before this edit that had a run."""
    now = later = history.now
    for document in history.earlier():
        if document.key != now.key or not steppable(document.instance):
            return None
        if not (later.change.continues or document.faults):
            return document
        later = document
    return None


def _questions(run: Run) -> dict[int, str]:
    """By step, what each question asks and its answer. A result holds as long as that does."""
    document, names = run.document, {}
    for i, step in enumerate(run.scene.steps):
        if question := step.question:
            subjects = [document.vertex_ids[v] for v in step.vertices[:1]]
            subjects += (document.edge_ids[e] for e in step.edges[:1])
            names[i] = f"{zlib.crc32(f'{step.section} {subjects} {question.number}'.encode()):x}"
    return names


def _summary(document: Document) -> dict[str, Any]:
    """In place of the player: sentences with their tone, and the flow of a large graph."""
    instance = document.instance
    if not instance.n:
        return {"messages": [("info", "The graph has no vertices yet.")]}
    messages = [("info", document.change.report)] if document.change.marked else []
    if document.faults:
        return {"messages": [*messages, ("info", too_big(instance))]}
    messages.append(("info", f"{too_big(instance)} Here is its solved flow."))
    if warning := throughput_warning(instance):
        messages.append(("warning", clean(warning)))
    flow = flow_of(instance, document.algorithm)
    if violations := check(instance, flow):
        fault = "edges outside their bounds" if any(instance.lower) else "overloaded edges"
        messages.append(("error", f"The checker finds {len(violations):,} {fault}."))
    else:
        messages.append(("success", "The checker accepts this flow."))
    used = [e for e, f in enumerate(flow) if f]
    rows = [
        (
            *(clean(instance.shown[end[e]]) for end in (instance.tail, instance.head)),
            to_text(flow[e]),
            bound_text(instance.upper[e]),
        )
        for e in used[:_ROWS_SHOWN]
    ]
    return {
        "messages": messages,
        "violations": [clean(violation.message) for violation in violations[:_ROWS_SHOWN]],
        "caption": f"{len(used):,} edges carry flow. The first {len(rows)}:",
        "rows": rows,
    }

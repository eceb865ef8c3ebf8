"""Python's cache of one browser tab, whose lasting copy is the browser's.

The browser (web/shell/connection.js) sends a packet whenever it has something to say:

    client, number   name the loaded page and this packet, which may be sent again
    greeting         until it has been answered once; see `arrival`
    messages         all that are unanswered, each with its `n`; one may come several times
    page, shown      what is on screen
    have             the names of the texts that it has stored

The reply is a line of JSON and then, unless the browser has it, the compressed scene.
"""

import json
import logging
import secrets
import threading
from contextlib import AbstractContextManager
from dataclasses import asdict
from typing import Any

from scc_route import InputError
from scc_route.formats import SHARED, Progress, Unreadable, limited
from scc_route.wording import graph_size

from ..scene.styles import PALETTES
from ..scene.text import clean
from . import links
from .arrival import Arrival, arrive
from .document import Document
from .draw_page import DrawPage
from .history import Entry
from .loading import title_of
from .messages import apply
from .questions import QUESTIONS
from .shell import Message, Shell
from .sidebar import sidebar, ways_to_read
from .step_page import StepPage

_ROOM = links.MAX_LENGTH - 130  # the rest of an address is for the router, the step and the view


class Tab:
    def __init__(self, shell: Shell) -> None:
        self.shell = shell
        self.step_page, self.draw_page = StepPage(shell), DrawPage()
        self._lock = threading.RLock()  # Streamlit starts a run while the last is still going
        self._arrival: Arrival = arrive({}, shell)
        self._packet: Message = {}
        self._done = 0
        self._answers: dict[int, Message] = {}
        self._left: list[Entry] = []
        """Graphs that were replaced before the browser heard of their last edits."""
        self._reply = b""

    @property
    def known(self) -> bool:
        """Whether the browser has said which graph this tab has."""
        return bool(self._packet)

    @property
    def document(self) -> Document:
        return self._arrival.history.now

    @property
    def opened_on_flow(self) -> bool:
        """Whether the tab has just come to the shell's own graph, and that has a flow to check."""
        return self._arrival.given and bool(self.document.flow)

    def _limits(self) -> AbstractContextManager[None]:
        return limited(SHARED if self.shell.shared else None)

    def receive(self, packet: Message, progress: Progress | None = None) -> bytes:
        self.take(packet, progress)
        return self.reply()

    def take(self, packet: Message, progress: Progress | None = None) -> None:
        with self._lock, self._limits():
            self._reply = b""
            if packet["client"] != self._packet.get("client"):
                if "greeting" not in packet:  # meant for a server that has since stopped
                    self._packet = {}
                    return
                self._arrival, self._done = arrive(packet["greeting"], self.shell), 0
                self.step_page.kept_layouts = packet["greeting"].get("layouts") or {}
                self._left = list(map(Entry.of, self._arrival.adopted))
            elif packet["number"] < self._packet["number"]:
                return
            elif "greeting" not in packet and packet["number"] > self._packet["number"]:
                self._arrival, self._left = Arrival(self._arrival.history), []  # it has had these
            self._packet = {**packet, "greeting": None, "messages": None}  # those can be large
            for message in packet["messages"]:
                if message["n"] > self._done:
                    self._answers[message["n"]] = self.send(message, progress)
                    self._done = message["n"]
            self._answers = {x["n"]: self._answers.get(x["n"], {}) for x in packet["messages"]}

    def send(self, message: Message, progress: Progress | None = None) -> Message:
        """Apply a message or answer it. A refusal changes nothing."""
        with self._lock, self._limits():
            self._reply, history, op = b"", self._arrival.history, message.get("op")
            try:
                if question := {**QUESTIONS, **self.shell.questions}.get(str(op)):
                    return question(self, message)
                before, entry = history.now, history.entries[history.at]
                if op in ("undo", "redo"):
                    history.go(-1 if op == "undo" else 1)
                else:
                    history.do(apply(before, message, self.shell, progress))
                if history.now.key != before.key:
                    self._left.append(entry)
                return {"report": "" if history.now is before else history.now.change.report}
            except Unreadable as error:
                return {"refusal": clean(str(error), 2000), "ways": ways_to_read(error)}
            except Exception as error:  # else the browser would send it again for ever
                return {"refusal": _reason(error)}

    def reply(self) -> bytes:
        with self._lock, self._limits():
            if not self._reply:
                data, scene = self._state() if self.known else ({}, b"")
                data["serial"] = secrets.token_hex(6)
                self._reply = json.dumps(data, separators=(",", ":")).encode() + b"\n" + scene
            return self._reply

    def _state(self) -> tuple[dict[str, Any], bytes]:
        packet, arrival, history = self._packet, self._arrival, self._arrival.history
        document, page, shown = history.now, packet["page"], packet.get("shown", {})
        entries, have = history.entries, set(packet.get("have", ()))
        texts = {k: x for entry in (*entries, *self._left) for k, x in entry.stored.texts.items()}
        data: dict[str, Any] = {
            "client": packet["client"],
            "number": packet["number"],
            "page": page,
            "answers": self._answers,
            "history": {
                "entries": [list(entry.stored.texts) for entry in entries],
                "graphs": [entry.stored.graph for entry in entries],
                "at": history.at,
                "texts": {name: text for name, text in texts.items() if name not in have},
                "opening": self.shell.opening.graph_digest,
            },
            "graphs": [_listed(entry) for entry in (*self._left, entries[history.at])],
            "undo": history.at > 0 and (document.change.report or "The last action."),
            "redo": history.at < len(entries) - 1,
            "query": self._query(document),
            "palettes": PALETTES,
            "sidebar": sidebar(document, page, self.shell),
            "problem": arrival.problem,
            "position": arrival.position and asdict(arrival.position),
            "damaged": arrival.damaged,
        }
        scene = None
        try:
            if page == "draw":
                data["draw"] = self.draw_page.data(document)
            elif page == "step":
                data["step"], scene = self.step_page.data(history, shown)
        except Exception as error:  # the sidebar must still work, with its Undo
            data["step"] = {"summary": {"messages": [("error", _reason(error))]}}
        return data, scene.data if scene and scene.name != shown.get("scene") else b""

    def _query(self, document: Document) -> dict[str, str]:
        """The address's part that names the graph and the router."""
        query = {} if document.algorithm == "scc-route" else {"algorithm": document.algorithm}
        if document.graph_digest == self.shell.opening.graph_digest:
            return query
        if 0 < len(document.saved) < 30 * _ROOM:
            packed = links.pack(document.saved.encode())
            if len(packed) <= _ROOM:
                return {"g": packed, **query}
        return {"kept": document.graph_digest, **query}


def _reason(error: Exception) -> str:
    if isinstance(error, InputError):
        return clean(str(error), 2000)
    logging.getLogger(__name__).error("An action failed.", exc_info=error)
    return f"That failed inside scc-route ({type(error).__name__}). Your graph is safe."


def _listed(entry: Entry) -> dict[str, Any]:
    """What Your graphs knows of a document."""
    document = entry.document
    drawn = document.instance.positions and not document.source  # so it began on the Draw page
    title = title_of(document) or ("Drawing" if drawn else "Typed graph")
    return {
        "key": document.key,
        "names": list(entry.stored.texts),
        "graph": document.graph_digest,
        "title": title + " (edited)" * (document.edited and not (document.instance.title or drawn)),
        "size": graph_size(document.instance.n, document.instance.m),
        "own": document.own and document.instance.n > 0,
        "lost": entry.stored.lost,
    }

"""Read GraphML, with the labels and positions that yEd adds to it."""

import re

from ..attributes import find
from ..draft import Draft
from ..faults import Fault, shown
from ..writers import GRAPHML_LABEL
from .drawing import drop_frames, follow_arrows, without_markup
from .xml import Element, Walker

_SERIAL = re.compile(r"n\d+(::n\d+)*")
_STRUCTURE = re.compile(r"(?:id|directed|isDirect|xmlns|(?:source|target)(?:port)?)$|.*[:.]")
_GRAPHONLINE = {"mainText": "label", "positionX": "x", "positionY": "y"}
_PARENTS = {
    "key": ("graphml",),
    "graph": ("graphml", "node", "edge"),
    "node": ("graph",),
    "edge": ("graph",),
}


def _inline(element: Element) -> dict[str, str]:
    """Data written by hand as XML attributes, as in <edge capacity="4">."""
    given = element.attributes.items()
    return {_GRAPHONLINE.get(key, key): x for key, x in given if not _STRUCTURE.match(key)}


def parse_graphml(text: str) -> Draft:
    return _Handler(text).parse()


class _Handler(Walker):
    root = "graphml"

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.draft = Draft("GraphML")
        self.keys: dict[str, str] = {}
        self.directed: list[bool] = []
        self.owner: Element | None = None
        """The element whose <data> is being read. What stands inside that is not GraphML."""
        self.data: Element | None = None
        self.has_graph = self.saved = self.undeclared = False
        self.frames: set[int] = set()
        self.drawn: set[int] = set()
        """The edges whose arrowheads have been read."""

    def parse(self) -> Draft:
        self.walk()
        if not self.has_graph:
            raise Fault(None, "Expected a <graph> element inside <graphml>.")
        drop_frames(self.draft, self.frames)
        self._name_by_labels()
        return self.draft

    def start(self, element: Element, parent: Element) -> None:
        tag, attributes = element.tag, element.attributes
        if self.data:
            return
        if tag in _PARENTS and parent.tag not in _PARENTS[tag]:
            message = f"Found <{tag}> inside <{parent.tag}>; expected it in <{_PARENTS[tag][0]}>."
            raise Fault(self.line, message)
        if tag in ("data", "default"):
            self.data, self.owner = element, parent
        elif tag == "node":
            element.item = self.draft.declare(
                self.required(element, "id"), self.line, _inline(element)
            )
        elif tag == "edge":
            self._start_edge(element)
        elif tag == "graph":
            self._start_graph(element, parent)
        elif tag == "key":
            key = self.required(element, "id")
            self.saved = self.saved or key == GRAPHML_LABEL
            self.keys[key] = attributes.get("attr.name") or attributes.get("yfiles.type") or key
        elif tag in ("hyperedge", "locator"):
            raise Fault(
                self.line, f"A <{tag}> cannot be read; expected <node> and <edge> elements."
            )

    def _start_graph(self, element: Element, parent: Element) -> None:
        if parent.tag == "node":
            self.frames.add(parent.item)
        elif parent.tag == "graphml" and self.has_graph:
            raise Fault(self.line, "A second <graph> begins here; expected one graph in a file.")
        self.has_graph = True
        directed = self.choice(element, "edgedefault", ["directed"], ["undirected"])
        self.undeclared = self.undeclared or (directed is None and not self.directed)
        self.directed.append(all(self.directed[-1:]) if directed is None else directed)

    def _start_edge(self, element: Element) -> None:
        tail, head = self.required(element, "source"), self.required(element, "target")
        directed = self.choice(element, "directed", ["true", "1"], ["false", "0"])
        if directed is None:
            directed = self.choice(element, "isDirect", ["true", "1"], ["false", "0"])
        if directed is None and self.undeclared:
            self.draft.note("The graph has no 'edgedefault'; it was read as directed.")
        directed = self.directed[-1] if directed is None else directed
        element.item = self.draft.edge(tail, head, self.line, _inline(element), directed)
        if "sourceport" in element.attributes or "targetport" in element.attributes:
            self.draft.note("Ignored ports, which only say where an edge meets its vertex.")

    def end(self, element: Element) -> None:
        if self.data and self.owner:
            if element is not self.data:
                self._read_yed(element, self.owner)
                return
            self.data = None
            if not element.children:
                self._read_data(element, self.owner)
        elif element.tag == "graph":
            self.directed.pop()
        elif element.tag == "desc" and len(self.stack) <= 2 and self.stack[-1].tag != "key":
            self.draft.graph["desc"] = "".join(element.text).strip()

    def _read_data(self, element: Element, owner: Element) -> None:
        text, draft = "".join(element.text), self.draft
        if element.tag == "default":
            if owner.tag == "key" and text.strip():
                name, kind = self.keys[owner.attributes["id"]], owner.attributes.get("for", "all")
                for items, tag in ((draft.vertices, "node"), (draft.edges, "edge")):
                    if kind in (tag, "all"):
                        items.defaults[name] = text.strip()
                if kind == "graph":
                    draft.graph.setdefault(name, text)
            return
        key = self.required(element, "key")
        name = self.keys.get(key, key)
        if owner.tag in ("node", "edge"):
            self._set(owner, {name: text if key == GRAPHML_LABEL else text.strip()})
        elif owner.tag in ("graph", "graphml") and len(self.directed) <= 1:
            draft.graph[name] = text

    def _set(self, owner: Element, attributes: dict[str, object]) -> None:
        items = self.draft.vertices if owner.tag == "node" else self.draft.edges
        items.update(owner.item, attributes)

    def _read_yed(self, element: Element, owner: Element) -> None:
        box = element.attributes
        if element.tag in ("NodeLabel", "EdgeLabel", "Label.Text") and owner.item >= 0:
            items = self.draft.vertices if owner.tag == "node" else self.draft.edges
            text = "".join(element.text).strip()
            if text and items.get(owner.item, "label") is None:
                self._set(owner, {"label": without_markup(text) if text[:6] == "<html>" else text})
        elif element.tag == "Arrows" and owner.tag == "edge" and owner.item not in self.drawn:
            self.drawn.add(owner.item)
            heads = (box.get(end, "none") != "none" for end in ("source", "target"))
            follow_arrows(self.draft, owner.item, *heads)
        elif element.tag == "Geometry" and owner.tag == "node":
            try:  # yEd gives the top left corner
                x = float(box["x"]) + float(box.get("width", 0)) / 2
                y = float(box["y"]) + float(box.get("height", 0)) / 2
            except (KeyError, ValueError):
                self.draft.note("Ignored positions that are not two finite numbers.")
            else:
                self._set(owner, {"x": x, "y": y})

    def _name_by_labels(self) -> None:
        """yEd and igraph number their nodes n0, n1, … and keep the names elsewhere."""
        draft = self.draft
        column = find(draft.vertices.columns, ("label", "name"))
        if column and not self.saved and all(map(_SERIAL.fullmatch, draft.ids)):
            labels = draft.vertices.columns.pop(column)
            draft.names = {v: str(label) for v, label in enumerate(labels) if label}
            if len(set(draft.names.values())) == len(draft.names):
                draft.note(
                    f"Vertices are named by {shown(column)}, as their ids are only n0, n1, …"
                )

"""Read GraphML, with the labels and positions that yEd adds to it."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from .. import limits
from ..attributes import find
from ..draft import Draft
from ..faults import Fault, shown

_SERIAL = re.compile(r"n\d+(::n\d+)*")
_REFERENCE = re.compile(
    r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?!(?:lt|gt|amp|quot|apos);)([\w.:-]+);",
    re.DOTALL,
)
_STRUCTURE = re.compile(r"(?:id|directed|xmlns|(?:source|target)(?:port)?)$|.*[:.]")
_PARENTS = {
    "key": ("graphml",),
    "graph": ("graphml", "node", "edge"),
    "node": ("graph",),
    "edge": ("graph",),
}


@dataclass
class _Element:
    tag: str
    attributes: dict[str, str]
    text: list[str] = field(default_factory=list)
    item: int = -1
    """The number of the vertex or edge that this element stands for."""
    has_children: bool = False


def _inline(element: _Element) -> dict[str, str]:
    """Data written by hand as XML attributes, as in <edge capacity="4">."""
    return {key: x for key, x in element.attributes.items() if not _STRUCTURE.match(key)}


def parse_graphml(text: str) -> Draft:
    return _Handler(text).parse()


class _Handler:
    def __init__(self, text: str) -> None:
        self.text = text.lstrip()  # nothing may precede an XML declaration
        self.offset = text.count("\n", 0, len(text) - len(self.text))
        self.parser = expat.ParserCreate()
        self.draft = Draft("GraphML")
        self.stack: list[_Element] = []
        self.keys: dict[str, str] = {}
        self.directed: list[bool] = []
        self.owner: _Element | None = None
        """The element whose <data> is being read. What stands inside that is not GraphML."""
        self.data: _Element | None = None
        self.has_graph = False

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.offset

    def parse(self) -> Draft:
        parser = self.parser
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = lambda text: self.stack[-1].text.append(text)
        parser.EntityDeclHandler = self._refuse_entity
        parser.StartDoctypeDeclHandler = self._refuse_references
        try:
            parser.Parse(self.text, True)
        except expat.ExpatError as error:
            inside = f" Expected the rest of <{self.stack[-1].tag}>." if self.stack else ""
            message = f"Invalid XML at column {error.offset + 1}: {expat.ErrorString(error.code)}."
            raise Fault(error.lineno + self.offset, message + inside) from None
        if not self.has_graph:
            raise Fault(None, "Expected a <graph> element inside <graphml>.")
        self._name_by_labels()
        return self.draft

    def _refuse_entity(self, name: str, *_: object) -> None:
        message = f"The XML entity {shown(name)} is not expanded; expected its text in its place."
        raise Fault(self.line, message)

    def _refuse_references(self, *_: object) -> None:
        """Given a DTD, expat drops the entities that it does not know without a word."""
        for match in _REFERENCE.finditer(self.text):
            if match[1]:
                self._refuse_entity(match[1])

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        element = _Element(name.rpartition(":")[2], attributes)
        parent = self.stack[-1] if self.stack else None
        self.stack.append(element)
        limits.check_nesting(self.line, len(self.stack))
        tag = element.tag
        if parent is None:
            if tag != "graphml":
                raise Fault(self.line, f"This XML is {shown(tag)}; expected a <graphml> document.")
            return
        parent.has_children = True
        if self.data:
            return
        if tag in _PARENTS and parent.tag not in _PARENTS[tag]:
            message = f"Found <{tag}> inside <{parent.tag}>; expected it in <{_PARENTS[tag][0]}>."
            raise Fault(self.line, message)
        if tag in ("data", "default"):
            self.data, self.owner = element, parent
        elif tag == "node":
            element.item = self.draft.declare(
                self._required(element, "id"), self.line, _inline(element)
            )
        elif tag == "edge":
            self._start_edge(element)
        elif tag == "graph":
            self._start_graph(element, parent)
        elif tag == "key":
            key = self._required(element, "id")
            self.keys[key] = attributes.get("attr.name") or attributes.get("yfiles.type") or key
        elif tag in ("hyperedge", "locator"):
            raise Fault(
                self.line, f"A <{tag}> cannot be read; expected <node> and <edge> elements."
            )

    def _required(self, element: _Element, name: str) -> str:
        if name not in element.attributes:
            raise Fault(self.line, f"Expected the attribute '{name}' in this <{element.tag}>.")
        return element.attributes[name]

    def _choice(self, element: _Element, name: str, yes: list[str], no: list[str]) -> bool | None:
        value = element.attributes.get(name)
        if value is not None and value.strip().lower() not in yes + no:
            message = f"Expected {name} to be '{yes[0]}' or '{no[0]}', but found {shown(value)}."
            raise Fault(self.line, message)
        return None if value is None else value.strip().lower() in yes

    def _start_graph(self, element: _Element, parent: _Element) -> None:
        if parent.tag != "graphml":
            self.draft.note("Nested graphs were flattened; a group stays as a vertex of its own.")
        elif self.has_graph:
            raise Fault(self.line, "A second <graph> begins here; expected one graph in a file.")
        self.has_graph = True
        directed = self._choice(element, "edgedefault", ["directed"], ["undirected"])
        if directed is None and not self.directed:
            self.draft.note("The graph has no 'edgedefault'; it was read as directed.")
        self.directed.append(all(self.directed[-1:]) if directed is None else directed)

    def _start_edge(self, element: _Element) -> None:
        tail, head = self._required(element, "source"), self._required(element, "target")
        directed = self._choice(element, "directed", ["true", "1"], ["false", "0"])
        directed = self.directed[-1] if directed is None else directed
        element.item = self.draft.edge(tail, head, self.line, _inline(element), directed)
        if "sourceport" in element.attributes or "targetport" in element.attributes:
            self.draft.note("Ignored ports, which only say where an edge meets its vertex.")

    def _end(self, _: str) -> None:
        element = self.stack.pop()
        if self.data and self.owner:
            if element is not self.data:
                self._read_yed(element, self.owner)
                return
            self.data = None
            if not element.has_children:
                self._read_data(element, self.owner)
        elif element.tag == "graph":
            self.directed.pop()
        elif element.tag == "desc" and len(self.stack) <= 2 and self.stack[-1].tag != "key":
            self.draft.graph["desc"] = "".join(element.text).strip()

    def _read_data(self, element: _Element, owner: _Element) -> None:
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
        key = self._required(element, "key")
        name = self.keys.get(key, key)
        if owner.tag in ("node", "edge"):
            self._set(owner, {name: text.strip()})
        elif owner.tag in ("graph", "graphml") and len(self.directed) <= 1:
            draft.graph[name] = text

    def _set(self, owner: _Element, attributes: dict[str, object]) -> None:
        items = self.draft.vertices if owner.tag == "node" else self.draft.edges
        items.update(owner.item, attributes)

    def _read_yed(self, element: _Element, owner: _Element) -> None:
        box = element.attributes
        if element.tag in ("NodeLabel", "EdgeLabel", "Label.Text") and owner.item >= 0:
            items = self.draft.vertices if owner.tag == "node" else self.draft.edges
            text = "".join(element.text).strip()
            if text and owner.item not in items.columns.get("label", {}):
                self._set(owner, {"label": text})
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
        if column and all(map(_SERIAL.fullmatch, draft.ids)):
            labels = draft.vertices.columns.pop(column)
            draft.labels = {v: str(label) for v, label in labels.items() if label}
            if len(set(draft.labels.values())) == len(draft.labels):
                draft.note(
                    f"Vertices are named by {shown(column)}, as their ids are only n0, n1, …"
                )

"""Read GEXF, Gephi's own format."""

from ..draft import Draft, Items
from ..faults import Fault
from .drawing import drop_frames, name_by_labels
from .xml import Element, Walker


def parse_gexf(text: str) -> Draft:
    handler = _Handler(text)
    handler.walk()
    if handler.directed is None:
        raise Fault(None, "Expected a <graph> element inside <gexf>.")
    draft = handler.draft
    draft.require_declared_ends()
    drop_frames(draft, {draft.ids[key] for key in handler.parents if key in draft.ids})
    name_by_labels(draft)
    return draft


class _Handler(Walker):
    root = "gexf"

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.draft = Draft("GEXF")
        self.directed: bool | None = None
        self.titles: dict[tuple[str, str], str] = {}
        """The name of each declared attribute, by its class and its id."""
        self.parents: set[str] = set()

    def _items(self, kind: str) -> Items:
        return self.draft.edges if kind == "edge" else self.draft.vertices

    def start(self, element: Element, parent: Element) -> None:
        draft, given = self.draft, element.attributes
        owner = next((x for x in self.stack[-2::-1] if x.item >= 0), None)
        data = {key: given[key] for key in ("label", "weight", "capacity") if given.get(key)}
        if element.tag == "graph":
            self._start_graph(element)
        elif element.tag == "attribute":
            key = self.required(element, "id")
            self.titles[parent.attributes.get("class", "node"), key] = given.get("title") or key
        elif element.tag == "node":
            element.item = draft.declare(self.required(element, "id"), self.line, data)
            self.parents |= {x for x in (given.get("pid"), owner and owner.attributes["id"]) if x}
        elif element.tag == "edge":
            tail, head = self.required(element, "source"), self.required(element, "target")
            directed = self.choice(element, "type", ["directed"], ["undirected", "mutual"])
            directed = bool(self.directed) if directed is None else directed
            element.item = draft.edge(tail, head, self.line, data, directed)
        elif element.tag == "attvalue" and owner:
            key = given.get("for") or self.required(element, "id")
            name = self.titles.get((owner.tag, key), key)
            if name != "networkx_key":
                self._items(owner.tag).update(owner.item, {name: self.required(element, "value")})
        elif element.tag == "position" and owner and owner.tag == "node":
            upwards = f"-{given.get('y', '')}".removeprefix("--")
            draft.vertices.update(owner.item, {"x": given.get("x"), "y": upwards})

    def _start_graph(self, element: Element) -> None:
        if self.directed is not None:
            raise Fault(self.line, "A second <graph> begins here; expected one graph in a file.")
        directed = self.choice(element, "defaultedgetype", ["directed"], ["undirected", "mutual"])
        if directed is None:
            self.draft.note("The graph has no 'defaultedgetype', so it is undirected.")
        if element.attributes.get("mode") == "dynamic":
            self.draft.note("Ignored times: all edges are present, each with its last values.")
        self.directed = bool(directed)
        self.draft.graph["name"] = element.attributes.get("name", "")

    def end(self, element: Element) -> None:
        text = "".join(element.text).strip()
        if element.tag == "default" and len(self.stack) > 2 and self.stack[-1].tag == "attribute":
            kind = self.stack[-2].attributes.get("class", "node")
            self._items(kind).defaults[self.titles[kind, self.stack[-1].attributes["id"]]] = text
        elif element.tag == "description":
            self.draft.graph["description"] = text
        elif element.tag in ("nodes", "edges") and self.stack[-1].tag == "graph":
            found, nested = element.children, len(self._items(element.tag[:-1]).places)
            if element.attributes.get("count", str(found)) not in (str(found), str(nested)):
                message = f"<{element.tag}> announces another count than the {found:,} in it."
                raise Fault(self.line, message)

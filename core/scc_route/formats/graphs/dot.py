"""Read Graphviz's DOT language."""

from dataclasses import dataclass, field
from itertools import pairwise, product

from ...wording import count
from .. import limits
from ..draft import Draft
from ..tokens import END, Tokens
from ..writers import ENTITY
from .dot_lexer import Marked, dot_tokens
from .drawing import follow_arrows, note_invisible

_ARROWS = ("dir", "arrowhead", "arrowtail", "key")


@dataclass
class _Scope:
    """A graph or subgraph: the attributes set in it, and the vertices that it holds."""

    defaults: dict[str, dict[str, str]] = field(
        default_factory=lambda: {"graph": {}, "node": {}, "edge": {}}
    )
    members: set[str] = field(default_factory=set)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)


def _drawn(value: str) -> str:
    return value.drawn.replace("\0", "").strip() if isinstance(value, Marked) else value


def parse_dot(text: str) -> Draft:
    return _Parser(text).graph()


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens = Tokens(dot_tokens(text))
        self.draft = Draft("DOT")
        self.scopes = [_Scope()]
        self.strict = self.tokens.accept("strict")
        self.directed = self.tokens.kind == "digraph"
        self.edges: list[tuple[str, str, int, dict[str, str]]] = []
        self.spelled: dict[int, str] = {}
        self.named: dict[tuple[str, ...], int] = {}
        """The edges that a later statement can mean again: by their key, or in a strict graph."""

    def graph(self) -> Draft:
        tokens = self.tokens
        tokens.expect("digraph" if self.directed else "graph", "'digraph' or 'graph'")
        name = self._id("a name") if tokens.kind == "id" else ""
        self._body()
        tokens.accept(";")
        if tokens.kind != END:
            raise tokens.unexpected("the text to end after one graph")
        self.draft.graph.update(self.scopes[0].defaults["graph"])
        if name not in ("", "G", "g"):
            self.draft.graph.setdefault(
                "name", _drawn(self.scopes[0].defaults["graph"].get("label", name))
            )
        self._draw_edges()
        self._draw_vertices()
        return self.draft

    def _draw_edges(self) -> None:
        draft, invisible = self.draft, 0
        for u, v, line, data in self.edges:
            if "invis" in data.get("style", ""):
                invisible += 1
                continue
            way = data.get("dir", "forward" if self.directed else "none")
            at_tail = way in ("back", "both") and data.get("arrowtail") != "none"
            at_head = way not in ("back", "none") and data.get("arrowhead") != "none"
            kept = {name: _drawn(x) for name, x in data.items() if name not in _ARROWS}
            follow_arrows(draft, draft.edge(u, v, line, kept), at_tail, at_head)
            if self.directed and at_tail == at_head:
                draft.note("An edge with two arrowheads, or with none, runs both ways.")
        note_invisible(draft, invisible)

    def _draw_vertices(self) -> None:
        vertices = self.draft.vertices
        for v, (name, label) in enumerate(
            zip(self.draft.ids, vertices.columns.get("label", ()), strict=False)
        ):
            if isinstance(label, Marked):
                vertices.update(v, {"label": label.drawn.replace("\0", name)})
        for v, pos in enumerate(vertices.columns.pop("pos", ())):
            if pos is None:
                continue
            x, y, *_ = *str(pos).rstrip("!").split(","), ""
            flipped = y and f"-{y.strip()}".removeprefix("--")  # Graphviz has y upwards
            vertices.update(v, {"x": x, "y": flipped})
        hidden = [v for v, x in enumerate(vertices.columns.get("style", ())) if "invis" in str(x)]
        if dropped := self.draft.drop(hidden):
            self.draft.note(f"Left out {count(dropped, 'invisible vertex', 'invisible vertices')}.")

    def _body(self) -> None:
        self.tokens.expect("{")
        while not self.tokens.accept("}"):
            if not self.tokens.accept(";"):
                self._statement()

    def _statement(self) -> None:
        tokens, line = self.tokens, self.tokens.line
        if tokens.kind in ("graph", "node", "edge"):
            kind = tokens.take().lower()
            if tokens.kind != "[":
                raise tokens.unexpected(f"'[' after '{kind}' (a vertex so named needs quotes)")
            self.scopes[-1].defaults[kind].update(self._attributes())
            return
        subgraph = tokens.kind in ("subgraph", "{")
        if subgraph:
            chain = [self._subgraph()]
        else:
            name = self._id("a statement or '}'")
            if tokens.accept("="):
                self.scopes[-1].defaults["graph"][name] = self._id("a value after '='")
                return
            chain = [self._vertices(name, line)]
        arrow = "->" if self.directed else "--"
        while tokens.kind in ("->", "--"):
            tokens.expect(arrow, f"'{arrow}' in a {'digraph' if self.directed else 'graph'}")
            if tokens.kind in ("subgraph", "{"):
                chain.append(self._subgraph())
            else:
                chain.append(self._vertices(self._id(f"a vertex after '{arrow}'"), line))
        attributes = self._attributes()
        if len(chain) > 1:
            self._edges(chain, attributes, line)
        elif not subgraph:
            for name in chain[0]:
                self.draft.vertices.update(self.draft.ids[name], attributes)

    def _id(self, what: str) -> str:
        parts = [self.tokens.expect("id", what)]
        while self.tokens.accept("+"):
            parts.append(self.tokens.expect("id", "a string after '+'"))
        return "".join(parts) if len(parts) > 1 else parts[0]

    def _attributes(self) -> dict[str, str]:
        tokens, attributes = self.tokens, {}
        while tokens.accept("["):
            while not tokens.accept("]"):
                name = self._id("an attribute or ']'")
                attributes[name] = self._id("a value after '='") if tokens.accept("=") else "true"
                if tokens.kind in (",", ";"):
                    tokens.take()
        return attributes

    def _inherited(self, kind: str) -> dict[str, str]:
        return {k: value for scope in self.scopes for k, value in scope.defaults[kind].items()}

    def _vertices(self, name: str, line: int) -> list[str]:
        """The rest of a list like `a:port, b`, whose first name has been read."""
        names = []
        while True:
            while self.tokens.accept(":"):
                self._id("a port after ':'")
                self.draft.note("Ignored ports, which only say where an edge meets its vertex.")
            if self.draft.find(name) is None:  # defaults apply to vertices made after them
                shown = {"label": name} if ENTITY.search(name) else {}
                self.draft.vertices.update(
                    self.draft.vertex(str(name), line), shown | self._inherited("node")
                )
            name = self.spelled.setdefault(self.draft.vertex(name, line), str(name))
            self.scopes[-1].members.add(name)
            names.append(name)
            if not self.tokens.accept(","):
                return names
            name = self._id("a vertex after ','")

    def _subgraph(self) -> list[str]:
        tokens, parent, scope = self.tokens, self.scopes[-1], _Scope()
        limits.check_nesting(tokens.line, len(self.scopes) + 1)
        named = tokens.accept("subgraph") and tokens.kind == "id"
        if named:
            scope = parent.subgraphs.setdefault(self._id("a name"), scope)
        if tokens.kind == "{" or not named:
            self.scopes.append(scope)
            self._body()
            self.scopes.pop()
        parent.members |= scope.members
        return sorted(scope.members, key=self.draft.ids.__getitem__)

    def _edges(self, chain: list[list[str]], attributes: dict[str, str], line: int) -> None:
        more = sum(len(tails) * len(heads) for tails, heads in pairwise(chain))
        limits.check_size(line, edges=len(self.edges) + more * (1 if self.directed else 2))
        merged = self._inherited("edge") | attributes
        key = () if self.strict else (attributes["key"],) if "key" in attributes else None
        for tails, heads in pairwise(chain):
            for u, v in product(tails, heads):
                e = len(self.edges)
                if key is not None:
                    e = self.named.setdefault(
                        (*key, *((u, v) if self.directed else sorted((u, v)))), e
                    )
                if e == len(self.edges):
                    self.edges.append((u, v, line, merged))
                else:
                    self.edges[e] = *self.edges[e][:3], self.edges[e][3] | attributes
                    why = (
                        "The graph is strict, so a repeated edge"
                        if self.strict
                        else "An edge with the same ends and key"
                    )
                    self.draft.note(f"{why} counts once, as in Graphviz.")

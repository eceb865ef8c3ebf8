"""Read Graphviz's DOT language."""

from dataclasses import dataclass, field
from itertools import pairwise, product

from .. import limits
from ..draft import Draft
from ..tokens import END, Tokens
from .dot_lexer import dot_tokens


@dataclass
class _Scope:
    """A graph or subgraph: the attributes set in it, and the vertices that it holds."""

    defaults: dict[str, dict[str, str]] = field(
        default_factory=lambda: {"graph": {}, "node": {}, "edge": {}}
    )
    members: set[str] = field(default_factory=set)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)


def parse_dot(text: str) -> Draft:
    return _Parser(text).graph()


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens = Tokens(dot_tokens(text))
        self.draft = Draft("DOT")
        self.scopes = [_Scope()]
        self.strict = self.tokens.accept("strict")
        self.directed = self.tokens.kind == "digraph"
        self.strict_edges: dict[tuple[str, str], int] = {}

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
            self.draft.graph.setdefault("name", self.draft.graph.get("label", name))
        for v, pos in self.draft.vertices.columns.pop("pos", {}).items():
            x, y, *_ = *str(pos).rstrip("!").split(","), ""
            flipped = y and f"-{y.strip()}".removeprefix("--")  # Graphviz has y upwards
            self.draft.vertices.update(v, {"x": x, "y": flipped})
        return self.draft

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
        return "".join(parts)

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
            if name not in self.draft.ids:  # defaults apply to vertices made after them
                self.draft.vertices.update(self.draft.vertex(name, line), self._inherited("node"))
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
        draft = self.draft
        count = sum(len(tails) * len(heads) for tails, heads in pairwise(chain))
        limits.check_size(line, edges=len(draft.ends) + count * (1 if self.directed else 2))
        merged = self._inherited("edge") | attributes
        if merged.get("dir") in ("both", "back", "none") and self.directed:
            draft.note("'dir' only changes arrowheads, so each edge runs the way its '->' points.")
        for tails, heads in pairwise(chain):
            for u, v in product(tails, heads):
                key = (u, v) if self.directed or u <= v else (v, u)
                if key in self.strict_edges:
                    draft.edges.update(self.strict_edges[key], attributes)
                    draft.note(
                        "The graph is strict, so a repeated edge counts once, as in Graphviz."
                    )
                    continue
                e = draft.edge(u, v, line, merged, self.directed)
                if self.strict:
                    self.strict_edges[key] = e

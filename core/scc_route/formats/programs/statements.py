"""Read what people copy from a program: literals, assignments and calls like `G.add_edge(...)`.

Any other statement is refused, since only running it would tell what it does to the graph.
"""

import re
from dataclasses import replace

from ..attributes import plain
from ..content import Content
from ..draft import Draft
from ..faults import Declined, Fault, Place, shown
from ..graphs.node_link import read_node_link
from ..json_text import Numeral, as_list, as_name, parse_json
from ..literals import Computed, Literals, Tuple
from ..tokens import END
from .variables import Variables, describe, read_value, read_variables

_PROMPT = re.compile(r"^(?:>>>|\.\.\.)(?: |$)", re.MULTILINE)
_PREAMBLE = re.compile(
    r"^[ \t]*(?:import |from \S+ import |using |package |#include).*"
    r"|^int main *\(.*\)(?:\s*\{)?|^[ \t]*(?:return 0;|(?:std::)?cout\b.*)"
    r"|^[ \t]*(?:typedef )?struct\b[\w\s]{0,80}\{[^{}=]{0,500}\}[\w ]{0,80};",
    re.MULTILINE,
)
_DEFINE = re.compile(r"^#define[ \t]+(\w+)[ \t]", re.MULTILINE)
_PRINTED = re.compile(r"(?:\w+\.)?(?:array|matrix|\w*[dD]ict|\w+View)")
_HARMLESS = re.compile(r"print|printf|display|plt\.\w+|nx\.draw\w*")
_KEYWORDS = ("def", "for", "while", "if", "class", "return", "with", "void")
_ADDS_EDGE = ("addedge", "addarc", "addarcwithcapacity", "addarcwithcapacityandunitcost")


def read_json(content: Content) -> Draft:
    """JSON, or what Python prints, which looks much the same."""
    try:
        value = parse_json(content.text)
    except Fault as fault:
        if content.asks_for("json") or fault.place is None:
            raise
        try:
            return read_code(content)
        except Fault as other:
            raise other if re.match(r"[\s\[{]*'", content.text) else fault from None
    content = replace(content, format=None) if content.asks_for("json") else content
    if isinstance(value, list) and not content.format:
        edges = (isinstance(x, dict) or (isinstance(x, list) and len(x) in (2, 3)) for x in value)
        if all(edges) or not all(isinstance(x, list) for x in value):
            return read_node_link({"edges": value})
    return read_value(content, value, None)


def read_code(content: Content) -> Draft:
    program = _Program(content.text)
    content = replace(content, format=None) if content.asks_for("code") else content
    try:
        while program.tokens.kind != END:
            program.statement()
    except Fault as fault:
        # Rows of a table may begin with a bracket too.
        tabular = re.match(r"\s*[(\[][^(\[]", content.text)
        if tabular or not (program.began or program.variables.values or program.built.m):
            raise Declined(fault.place, str(fault)) from None
        raise
    return program.graph(content)


class _Program:
    def __init__(self, text: str) -> None:
        text = _PREAMBLE.sub(lambda match: "\n" * match[0].count("\n"), _PROMPT.sub("", text))
        self.literals = Literals(_DEFINE.sub(r"\1 = ", text))
        self.tokens = self.literals.tokens
        self.variables = Variables()
        self.bare: list[tuple[object, int]] = []
        """Values that are not assigned to anything."""
        self.built = Draft("program data", unnamed_capacity="third value")
        """What calls and assignments like `cap[0][1] = 5` add."""
        self.arrays: set[str] = set()
        self.graphs: set[str] = set()
        """The objects whose methods added to it."""
        self.added: dict[tuple[str, str], int] = {}
        self.typed = self.began = False

    def statement(self) -> None:
        tokens, line = self.tokens, self.tokens.line
        if tokens.kind in (";", ",") or (tokens.kind == "}" and tokens.peek() == END):
            tokens.take()
            return
        if tokens.kind != "atom" or (_PRINTED.fullmatch(tokens.text) and tokens.peek() == "("):
            self.began = self.began or tokens.kind in ("[", "{", "atom")
            self.bare.append((self.literals.value(), line))
            return
        names, indices = [tokens.take()], []
        while tokens.line == line and tokens.kind in ("atom", "[", ",", ":"):
            if tokens.kind == "[":
                indices += self.literals.bracketed()[0]
            elif tokens.kind == "atom":
                names.append(tokens.take())
            elif tokens.take() == ":":  # an annotation
                while tokens.line == line and tokens.kind not in ("=", END):
                    tokens.take()
            else:
                names.append(",")
        if names[0] in _KEYWORDS:
            self.began = True
            raise self._refusal(line, names)
        if tokens.kind == "(":
            self._call(names, line)
        elif tokens.accept("=") or (tokens.kind == "{" and len(names) > 1):
            self._assign(names, indices, line)
        elif tokens.kind != ";" or len(names) < 2:  # else a mere declaration
            raise self._refusal(line, names)

    def _refusal(self, line: Place, names: list[str]) -> Fault:
        return Fault(
            line,
            f"Expected data, such as a dictionary or lists, but found {shown(' '.join(names))}. "
            "A program is never run, so paste only its graph.",
        )

    def _assign(self, names: list[str], indices: list[object], line: int) -> None:
        tokens = self.tokens
        self.began = self.began or tokens.kind in ("[", "{", "(") or tokens.peek() == "("
        unpacked = "," in names and "<" not in "".join(names)
        targets = [name for name in names if name != ","] if unpacked else names[-1:]
        values = [self.literals.value()]
        while len(values) < len(targets) and tokens.accept(","):
            values.append(self.literals.value())
        self.typed = self.typed or (len(names) > 1 and not unpacked)
        if len(names) == 1 and indices:
            self.arrays.add(names[0])
            if len(indices) != 2 or len(self.arrays) > 1 or not isinstance(values[0], Numeral):
                raise self._refusal(line, [f"{names[0]}[…] = …"])
            self._edge([*indices, values[0]], {}, line)
            return
        for name, value in zip(targets, values, strict=False):
            name = name.lstrip("*&")
            if isinstance(self.variables.values.get(name), list | dict):
                raise Fault(line, f"{shown(name)} is given a second value; expected one.")
            if isinstance(value, str):
                self.literals.known[name] = value
            if not (isinstance(value, Computed) and value.function.endswith("Graph")):
                self.variables.values[name], self.variables.places[name] = value, line

    def _call(self, names: list[str], line: int) -> None:
        owner, _, method = names[-1].replace("->", ".").rpartition(".")
        method = plain(method)
        if owner and method.startswith("add"):
            self.graphs.add(owner)
            if len(self.graphs) > 1:
                raise Fault(line, f"{shown(owner)} is a second graph; expected one.")
        items, named = self.literals.bracketed()
        if method in _ADDS_EDGE:
            if len(items) > 3 and items[0] in ("adj", "g", "G", "graph"):
                del items[0]
            self._edge(items, named, line)
        elif method in ("addedgesfrom", "addweightededgesfrom") and items:
            third = str(named.pop("weight", "weight")) if "weighted" in method else ""
            for edge in as_list(self._looked_up(items[0]), line):
                self._edge(as_list(edge, line), named, line, third)
        elif method in ("addnode", "addvertex", "addnodesfrom") and items:
            for node in as_list(self._looked_up(items[0]), line) if "from" in method else items[:1]:
                described = isinstance(node, list) and len(node) == 2 and isinstance(node[1], dict)
                key, data = node if isinstance(node, list) and described else (node, {})
                v = self.built.vertex(as_name(key, line), line)
                self.built.vertices.update(v, named | data)
        elif len(names) == 1 and not _HARMLESS.fullmatch(names[0]):  # else as in 'Graph g(6);'
            raise self._refusal(line, [f"{names[0]}(…)"])

    def _looked_up(self, value: object) -> object:
        named = isinstance(value, str) and value in self.variables.values
        return self.variables.take(str(value))[0] if named else value

    def _edge(
        self, items: list[object], named: dict[str, object], line: int, third: str = ""
    ) -> None:
        if len(items) < 2:
            raise Fault(line, "Expected the two ends of an edge.")
        tail, head = (as_name(end, line) for end in items[:2])
        data = dict(zip((third or "third value", "fourth value"), items[2:], strict=False))
        if isinstance(items[-1], dict):
            data = items[-1]
        for end in (tail, head):
            self.built.vertex(end, line)
        pair = (head, tail) if self._makes("Graph") and head < tail else (tail, head)
        simple = self.arrays or self._makes("Graph", "DiGraph")
        if simple and pair in self.added:  # running it would change the edge that is there
            self.built.edges.update(self.added[pair], named | data)
        else:
            self.added[pair] = self.built.edge(tail, head, line, named | data)

    def _makes(self, *kinds: str) -> bool:
        """Whether the program makes one of these networkx graphs."""
        return any(f"{nx}.{x}" in self.literals.called for nx in ("nx", "networkx") for x in kinds)

    def graph(self, content: Content) -> Draft:
        variables, draft = self.variables, self.built
        containers = [x for x in variables.values.values() if isinstance(x, list | dict)]
        if self.bare and (variables.values or draft.m):
            raise Fault(self.bare[0][1], "Expected a name and '=' before this value.")
        if self.bare:
            draft = self._bare_graph(content)
        elif draft.m:
            if any(isinstance(row, list) for x in containers for row in x):
                message = "This adds to edges that are given in a list; expected one or the other."
                raise Fault(draft.edges.places[0], message)
            describe(draft, variables)
        elif containers:
            # A program counts from 0. A matrix on its own counts from 1, as in any other file.
            variables.first = int(not self.typed and len(variables.values) == 1)
            draft = read_variables(content, variables)
        else:
            for name, value in variables.values.items():
                if isinstance(value, Computed):
                    raise self._refusal(variables.places[name], [repr(value)])
            raise Declined(None, "Expected a dictionary, lists or calls of add_edge.")
        if self._makes("Graph", "MultiGraph"):
            draft.undirected = set(range(draft.m))
        return draft

    def _bare_graph(self, content: Content) -> Draft:
        rows, lines = [value for value, _ in self.bare], [line for _, line in self.bare]
        one_edge = isinstance(rows[0], Tuple) and all(isinstance(x, str) for x in rows[0])
        if len(rows) == 1 and not one_edge:
            return read_value(content, rows[0], lines[0])
        if all(isinstance(row, dict) for row in rows):  # JSON Lines
            return read_value(content, rows, lines[0])
        apart = len(set(lines)) in (1, len(rows))  # two tuples in each line name an edge's ends
        if not (apart and all(isinstance(row, list) and len(row) > 1 for row in rows)):
            raise Declined(lines[0], "Expected one list of rows, like [(1, 2), (2, 1)].")
        return read_value(content, rows, lines[0])

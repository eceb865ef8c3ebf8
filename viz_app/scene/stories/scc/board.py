"""What the three phases share: the tree, the tables, the pseudocode and the legends."""

from scc_route import Trace
from scc_route.algorithms.mistakes import MISTAKES, Rule, Words
from scc_route.numbers import Number

from ...builder import IMPORT_KEYS, Code
from ...model import Channel, Key, Section, Table
from ...text import mark, marked_up, signed
from ..routing import RouterBoard

_TREE = Key("edge", "tree", "tree edge")
_LOWLINK = Key("edge", "lowlink", "lowlink")
_OTHER = Key("edge", "other", "other edge")
_SUBTREE = Key("region", "", "subtree")


def _code(words: Words) -> Code:
    search = {
        "search": "visit(root);  then f ← 0 on every edge",
        "visit": "visit(v):  pre(v) ← the next number",
        "scan": "  for each edge e = (v, w):",
        "descend": "    if w is new:  visit(w);  consider lowlink(w)",
        "consider": "    else:  consider e",
        "lowlink": "  lowlink(v) ← the one to the lowest number",
    }
    pushes = {
        "phi": "φ ← b",
        "turn": "for v ≠ root, in inverse preorder:",
        "sum": "  q ← φ(T⟦sub|v⟧)",
        "no_push": "  if q ≤ 0:  no push",
        "push": "  else:  e ← lowlink(v);  add q to f(e)",
        "move": "    move q from φ(v) to φ(head(e))",
    }
    flows = {
        "balance": "B({v}) ← b(v) + lowlink flow in − out",
        "sweep": "for v ≠ root, from the leaves up:",
        "tree_flow": "  f(parent(v), v) ← −B(T⟦sub|v⟧)",
        "check": "check capacity and conservation",
    }
    return Code(
        *(
            {name: marked_up(words.code.get(name, line)) for name, line in lines.items()}
            for lines in (search, pushes, flows)
        )
    )


def _sections(code: Code, rule: Rule) -> list[Section]:
    search, pushes, flows = code.lines
    candidate = [] if rule.highest else [Key("edge", "candidate", "best so far")]
    return [
        Section(
            "Phase 1: DFS",
            search,
            [
                *IMPORT_KEYS,
                Key("badge", "", "preorder"),
                _TREE,
                _LOWLINK,
                *candidate,
                _OTHER,
            ],
            stack="DFS stack",
            bars="imports",
        ),
        Section(
            "Phase 2: Pushes",
            pushes,
            [*IMPORT_KEYS, _TREE, _LOWLINK, _OTHER, _SUBTREE, Key("trail", "", "for Phase 3")],
            bars="φ",
        ),
        Section(
            "Phase 3: Tree flow",
            flows,
            [*IMPORT_KEYS, _TREE, Key("edge", "flow", "tree flow"), _LOWLINK, _OTHER, _SUBTREE],
            bars="balances",
        ),
    ]


class Board(RouterBoard):
    """`phi`, `total`, `pushed` and `B` are the numbers on screen, which the proof checks."""

    def __init__(self, trace: Trace) -> None:
        self.trace, instance = trace, trace.instance
        self.mistake = mistake = MISTAKES.get(trace.algorithm)
        self.rule, self.words = (mistake.rule, mistake.words) if mistake else (Rule(), Words())
        tree, code = trace.tree, _code(self.words)
        self.at = code.at
        super().__init__(instance, _sections(code, self.rule), tree, "push")
        if mistake:
            self.allocate("stat", [mark("bad", f"What if: {trace.algorithm.replace('-', ' ')}")])
        self.phi = list(instance.b)
        self.turned = [False] * instance.n
        self.total: list[Number] = [0] * instance.n  # φ(T_v), from v's turn on
        self.pushed: list[Number] = [0] * instance.n
        self.added: list[Number] = [0] * instance.n  # to f(lowlink(v)), by the push at v
        self.B: list[Number] = [0] * instance.n  # B({v}), in Phase 3

        cells = [self.allocate("cell", [""] * instance.n) for _ in range(6)]
        self.pre_cell, self.parent_cell, self.lowlink_cell = cells[:3]
        self.phi_cell, self.push_cell, self.B_cell = cells[3:]
        (blank,) = self.allocate("cell", [""])
        rows = [
            [
                *(column[v] for column in (self.name_cell, *cells[:3], self.b_cell, *cells[3:])),
                blank if v == instance.root else self.f_cell[tree.parentedge[v]],
            ]
            for v in tree.order
        ]
        columns = ["v", "pre", "parent", "lowlink", "b", "φ", "pushed", "B", "f⟦sub|tree⟧"]
        self._told: set[str] = set()
        self.scene.tables = [
            Table("Values", "vertex", columns, tree.order, rows),
            self.edge_table("kind"),
        ]

    def candidates(self, v: int) -> str:
        """The edges among which v chooses its lowlink."""
        return self.words.candidates.format(v=self.names.said[v])

    def start_turn(self, v: int) -> None:
        self.turned[v] = True
        self.total[v] = self.phi[v] + sum(self.total[w] for w in self.tree.children[v])

    def show_phi(self, v: int, phi: Number) -> None:
        change, self.phi[v] = phi - self.phi[v], phi
        self.set("cell", self.phi_cell[v], signed(phi))
        self.bar(v, phi)
        while self.turned[v]:  # only a mistake takes this beyond v
            self.total[v] += change
            v = self.tree.parent[v]

    def hide_while_asking(self, channel: Channel, index: int) -> None:
        """Blank a value under this step's question. Call it before the step's own changes."""
        value = self.now[channel][index]
        self.set(channel, index, "")
        self._settling = len(self._changes)
        self.set(channel, index, value)

    def first_time(self, topic: str) -> bool:
        """True once for each topic, for what is explained where it first occurs."""
        first = topic not in self._told
        self._told.add(topic)
        return first

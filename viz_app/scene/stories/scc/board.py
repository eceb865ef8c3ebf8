"""What the three phases share: the tree, the tables, the pseudocode and the legends."""

from scc_route import Trace

from ...builder import IMPORT_KEYS, Code
from ...model import Key, Section, Table
from ...text import mark
from ..routing import RouterBoard

WHAT_IF = "highest-head"
"""The `algorithm` of a trace whose lowlinks take the highest head."""

_TREE = Key("edge", "tree", "tree edge")
_LOWLINK = Key("edge", "lowlink", "lowlink")
_OTHER = Key("edge", "other", "other edge")
_SUBTREE = Key("region", "", "subtree")


def _code(what_if: bool) -> Code:
    search = {
        "search": "visit(root);  then f ← 0 on every edge",
        "visit": "visit(v):  pre(v) ← the next number",
        "scan": "  for each edge e = (v, w):",
        "descend": "    if w is new:  visit(w);  consider lowlink(w)",
        "consider": "    else:  consider e",
        "lowlink": "  lowlink(v) ← the one to the lowest number",
    }
    if what_if:
        search |= {
            "descend": "    if w is new:  visit(w)",
            "consider": "    else:  note e",
            "lowlink": "  lowlink(v) ← highest-headed edge out of T⟦sub|v⟧",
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
    return Code(search, pushes, flows)


def _sections(code: Code, what_if: bool) -> list[Section]:
    search, pushes, flows = code.lines
    candidate = [] if what_if else [Key("edge", "candidate", "best so far")]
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
            bars="gives, needs",
        ),
    ]


class Board(RouterBoard):
    def __init__(self, trace: Trace) -> None:
        instance = trace.instance
        self.what_if = trace.algorithm == WHAT_IF
        tree = trace.tree
        code = _code(self.what_if)
        self.at = code.at
        super().__init__(instance, _sections(code, self.what_if), tree, "push")
        if self.what_if:
            self.allocate("stat", [mark("bad", "What if: highest head")])

        cells = [self.allocate("cell", [""] * instance.n) for _ in range(5)]
        self.pre_cell, self.parent_cell, self.lowlink_cell, self.phi_cell, self.push_cell = cells
        (blank,) = self.allocate("cell", [""])
        rows = [
            [
                *(column[v] for column in (self.name_cell, *cells[:3], self.b_cell, *cells[3:])),
                blank if v == instance.root else self.f_cell[tree.parentedge[v]],
            ]
            for v in tree.order
        ]
        columns = ["v", "pre", "parent", "lowlink", "b", "φ", "pushed", "f⟦sub|tree⟧"]
        self._told: set[str] = set()
        self.scene.tables = [
            Table("Values", "vertex", columns, tree.order, rows),
            self.edge_table("kind"),
        ]

    def first_time(self, topic: str) -> bool:
        """True once for each topic, for what is explained where it first occurs."""
        first = topic not in self._told
        self._told.add(topic)
        return first

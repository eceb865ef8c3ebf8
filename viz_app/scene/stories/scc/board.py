"""What the three phases share: the tree, the tables, the pseudocode and the legends."""

from scc_route import Trace
from scc_route.algorithms.dfs import NONE

from ...builder import IMPORT_KEYS
from ...model import Key, Section, Table
from ...text import mark
from ..routing import RouterBoard

WHAT_IF = "highest-head"
"""The `algorithm` of a trace whose lowlinks take the highest head."""

_TREE = Key("edge", "tree", "tree edge")
_LOWLINK = Key("edge", "lowlink", "lowlink")
_OTHER = Key("edge", "other", "other edge")
_SUBTREE = Key("region", "", "T⟦sub|v⟧")


def _sections(what_if: bool) -> list[Section]:
    search = [
        "visit(v):  pre(v) ← the next number",
        "  for each edge e = (v, w):",
        "    if w is new:  visit(w)",
        "      offer lowlink(w) to v",
        "    else:  offer e to v",
        "  lowlink(v) ← the offer with the lowest head",
    ]
    if what_if:
        search[3:] = [
            "      come back to v",
            "    else:  note e",
            "  lowlink(v) ← highest-headed edge out of T⟦sub|v⟧",
        ]
    pushes = [
        "f ← 0;  φ ← b",
        "for v ≠ root, in inverse preorder:",
        "  q ← φ(T⟦sub|v⟧)",
        "  if q ≤ 0:  no push",
        "  else:  e ← lowlink(v);  add q to f(e)",
        "    move q from φ(v) to φ(head(e))",
    ]
    flows = [
        "B({v}) ← b(v) + lowlink flow in − out",
        "for v ≠ root, from the leaves up:",
        "  f(parent(v), v) ← −B(T⟦sub|v⟧)",
        "check capacity and conservation",
    ]
    candidate = [] if what_if else [Key("edge", "candidate", "best so far")]
    return [
        Section(
            "Phase 1: DFS",
            search,
            [*IMPORT_KEYS, Key("badge", "", "preorder"), _TREE, _LOWLINK, *candidate, _OTHER],
            stack="DFS stack",
        ),
        Section(
            "Phase 2: Pushes",
            pushes,
            [*IMPORT_KEYS, _TREE, _LOWLINK, _OTHER, _SUBTREE, Key("trail", "", "left to Phase 3")],
        ),
        Section(
            "Phase 3: Tree flow",
            flows,
            [*IMPORT_KEYS, _TREE, Key("edge", "flow", "tree flow"), _LOWLINK, _OTHER, _SUBTREE],
        ),
    ]


class Board(RouterBoard):
    def __init__(self, trace: Trace) -> None:
        instance = trace.instance
        self.what_if = trace.algorithm == WHAT_IF
        tree, lowlink = trace.tree, trace.tree.lowlink
        super().__init__(instance, _sections(self.what_if), tree, "push")
        if self.what_if:
            self.allocate("stat", [mark("bad", "What if: highest head")])

        cells = [self.allocate("cell", [""] * instance.n) for _ in range(4)]
        self.pre_cell, self.parent_cell, self.lowlink_cell, self.phi_cell = cells
        (blank,) = self.allocate("cell", [""])
        rows = [
            [
                *(column[v] for column in (self.name_cell, *cells[:3], self.b_cell, self.phi_cell)),
                *(blank if e == NONE else self.f_cell[e] for e in (lowlink[v], tree.parentedge[v])),
            ]
            for v in tree.order
        ]
        columns = ["v", "pre", "parent", "lowlink", "b", "φ", "f⟦sub|lowlink⟧", "f⟦sub|tree⟧"]
        self.scene.tables = [
            Table("Values", "vertex", columns, tree.order, rows),
            self.edge_table("kind"),
        ]

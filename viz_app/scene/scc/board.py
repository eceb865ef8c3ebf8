"""What the three phases share: the tree, the tables, the pseudocode and the flow so far."""

from dataclasses import replace

from scc_route import Trace
from scc_route._dfs import NONE, dfs
from scc_route._neat import throughput_warning
from scc_route._numbers import Number
from scc_route.events import Finish

from ..builder import IMPORT_KEYS, Builder
from ..model import Key, Section, Table
from ..text import clean, num, signed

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


class Board(Builder):
    def __init__(self, trace: Trace) -> None:
        instance = trace.instance
        self.what_if = trace.algorithm == WHAT_IF
        super().__init__(instance, _sections(self.what_if))
        lowlink = [NONE] * instance.n
        for event in trace:
            if isinstance(event, Finish) and event.lowlink is not None:
                lowlink[event.vertex] = event.lowlink
        self.tree = replace(dfs(instance), lowlink=lowlink)
        self.f: list[Number] = [0] * instance.m

        scene = self.scene
        scene.order, scene.up, scene.mark_name = self.tree.order, self.tree.parentedge, "push"
        scene.notice = clean(throughput_warning(instance) or "")
        self.allocate("stat", [f"Δ = {num(instance.supply)}"])
        self._add_tables()

    def _add_tables(self) -> None:
        instance, names, tree = self.instance, self.names, self.tree
        self.pre_cell, self.parent_cell, self.lowlink_cell, self.phi_cell = (
            self.allocate("cell", [""] * instance.n) for _ in range(4)
        )
        self.kind_cell, self.f_cell = (self.allocate("cell", [""] * instance.m) for _ in range(2))
        vertex = self.allocate("cell", names.vertex)
        b = self.allocate("cell", map(signed, instance.b))
        edge = self.allocate("cell", names.edge)
        c = self.allocate("cell", map(num, instance.c))
        (blank,) = self.allocate("cell", [""])

        columns = (vertex, self.pre_cell, self.parent_cell, self.lowlink_cell, b, self.phi_cell)
        rows = [
            [
                *(cells[v] for cells in columns),
                *(blank if e == NONE else self.f_cell[e] for e in (tree.lowlink[v], up)),
            ]
            for v, up in enumerate(tree.parentedge)
        ]
        self.scene.tables = [
            Table(
                "Values",
                "vertex",
                ["v", "pre", "parent", "lowlink", "b", "φ", "f low", "f tree"],
                tree.order,
                [rows[v] for v in tree.order],
            ),
            Table(
                "Edges",
                "edge",
                ["edge", "kind", "f", "capacity"],
                range(instance.m),
                list(zip(edge, self.kind_cell, self.f_cell, c, strict=True)),
            ),
        ]

    def region(self, v: int) -> tuple[int, int]:
        """T_v as a slice of the preorder."""
        start = self.tree.pre[v] - 1
        return start, start + self.tree.size[v]

    def link(self, e: int) -> str:
        """A lowlink's name in its colour."""
        return f"⟦lowlink|{self.names.edge[e]}⟧"

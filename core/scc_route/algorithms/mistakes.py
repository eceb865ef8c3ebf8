"""The classic mistakes in a program for SCC-route. `variants` runs them."""

from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

from ..instance import Instance
from ..numbers import Number


class Rule(NamedTuple):
    """What a program does where a mistake can be made. The defaults are the paper's."""

    ignores: Literal["", "cross", "child"] = ""
    """The candidates for a lowlink that are passed over: cross edges, or children's lowlinks."""
    by_number: bool = False
    """Heads are compared by their places in the input, and not in preorder."""
    highest: bool = False
    postorder: bool = False
    """The order of Phase 2, in place of inverse preorder."""
    sums_subtree: bool = True
    """Whether q is φ(T_v), and not φ(v)."""
    flow: Callable[[Number, Number], Number] = lambda f, q: f + q
    """f(e) after a push of q."""
    charged: Callable[[int, int], int] = lambda v, tail: tail
    """The vertex whose B pays for a push at v."""


class Words(NamedTuple):
    """How a run is told. The defaults are for the paper's, and *stars* enclose what is wrong."""

    code: Mapping[str, str] = {}
    """The lines of the player's pseudocode that differ, by name."""
    candidates: str = "the edges"
    """Those among which {v} chooses its lowlink."""
    ignored: str = ""
    best: str = "lowest"
    order: str = "from the last vertex back to the first"
    leaving: str = "lowlink flow out"
    """What B subtracts."""


class Mistake(NamedTuple):
    title: str
    """Completes "What if", and stands alone as a diagnosis."""
    line: str
    """The line of Fig. 1 that it gets wrong."""
    why: str
    edges: str
    """With `imports`, an example on which it fails. None has fewer vertices, or then edges."""
    imports: dict[str, int]
    rule: Rule
    words: Words

    @property
    def example(self) -> Instance:
        edges = [tuple(edge) for edge in self.edges.split()]
        names, title = sorted({u for u, _ in edges}), f"Smallest failure: {self.title}"
        return Instance.from_edges(edges, self.imports, vertices=names, title=title)


_DFS = "DFS(r)"
_STUCK = "  if q ≤ 0 *or v has no lowlink*:  no push"
_TRIANGLE, _CROSS = "AB BC CA", "AB AC BA CB"

MISTAKES = {
    "own-phi": Mistake(
        "q is φ(v), not φ(T_v)",
        "q ← φ(T_v)",
        "Supply that the subtree itself needs is sent away, and the same edges must carry it "
        "down again, which can exceed Δ.",
        _TRIANGLE,
        {"B": 1, "C": -1},
        Rule(sums_subtree=False),
        Words({"sum": "  q ← *φ(v)*"}),
    ),
    "back-edges-only": Mistake(
        "lowlinks ignore cross edges",
        _DFS,
        "A cross edge may be the lowest way out of a subtree, or the only one.",
        _CROSS,
        {"A": -1, "C": 1},
        Rule(ignores="cross"),
        Words(
            {"consider": "    else *if w is on the stack*:  consider e", "no_push": _STUCK},
            candidates="the back edges",
            ignored="Cross edges are ignored",
        ),
    ),
    "own-edges": Mistake(
        "lowlinks are not inherited",
        _DFS,
        "The lowest way out of T_v, or the only one, may start at any descendant, so v must take "
        "over its children's lowlinks.",
        _TRIANGLE,
        {"A": -1, "B": 1},
        Rule(ignores="child"),
        Words(
            {"descend": "    if w is new:  visit(w), *and no more*", "no_push": _STUCK},
            candidates="{v}'s own edges",
            ignored="That is ignored",
        ),
    ),
    "vertex-number": Mistake(
        "heads go by vertex number",
        _DFS,
        "Only the head with the lowest preorder number is sure to lie outside T_v, where Phase 2 "
        "has not been yet.",
        "02 01 11 12 20",
        {"0": -1, "1": 1},
        Rule(by_number=True),
        Words({"lowlink": "  lowlink(v) ← the one to the *first vertex listed*"}),
    ),
    "highest-head": Mistake(
        "the highest head is taken",
        _DFS,
        "Supply that leaves by a short hop can be sent down the same tree edge again by an "
        "ancestor, which can exceed Δ.",
        "12 23 34 42 41",  # its proof speaks of A and B
        {"1": -1, "3": 1},
        Rule(highest=True),
        Words(
            {
                "descend": "    if w is new:  visit(w)",
                "consider": "    else:  note e",
                "lowlink": "  lowlink(v) ← *highest*-headed edge out of T_v",
            },
            best="highest",
        ),
    ),
    "postorder": Mistake(
        "Phase 2 runs in postorder",
        "for i ← n downto 2 do v ← pre⁻¹(i)",
        "A cross edge then brings supply to a vertex that has had its turn, and no push there "
        "passes it on.",
        _CROSS,
        {"A": -1, "C": 1},
        Rule(postorder=True),
        Words(
            {"turn": "for v ≠ root, in *postorder*:"},
            order="*in the order in which the search finished the vertices*",
        ),
    ),
    "overwrite": Mistake(
        "a push overwrites f(e)",
        "f(e) ← f(e) + q",
        "Several vertices can share one lowlink, and it must carry the sum of their pushes.",
        _TRIANGLE,
        {"A": -2, "B": 1, "C": 1},
        Rule(flow=lambda f, q: q),
        Words({"push": "  else:  e ← lowlink(v);  *f(e) ← q*"}),
    ),
    "tail-is-v": Mistake(
        "a push is charged to v",
        "f(parentedge(v)) ← −B(T_v)",
        "The flow leaves from the lowlink's tail, which may lie below v, so B must charge the "
        "tail for the tree to bring the flow down there.",
        _TRIANGLE,
        {"A": -1, "B": 1},
        Rule(charged=lambda v, tail: v),
        Words(
            {"balance": "B({v}) ← b(v) + lowlink flow in − *v's push*"}, leaving="*its own push*"
        ),
    ),
}

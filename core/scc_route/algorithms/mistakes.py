"""The classic mistakes in a program for SCC-route. `variants` runs them."""

from typing import NamedTuple

from ..instance import Instance


class Mistake(NamedTuple):
    title: str
    """Completes "What if", and stands alone as a diagnosis."""
    line: str
    """The line of Fig. 1 that it gets wrong."""
    why: str
    edges: str
    """With `imports`, an example on which it fails. None has fewer vertices, or then edges."""
    imports: dict[str, int]

    @property
    def example(self) -> Instance:
        edges = [tuple(edge) for edge in self.edges.split()]
        names, title = sorted({u for u, _ in edges}), f"Smallest failure: {self.title}"
        return Instance.from_edges(edges, self.imports, vertices=names, title=title)


_DFS = "DFS(r)"
_TRIANGLE, _CROSS = "AB BC CA", "AB AC BA CB"

MISTAKES = {
    "own-phi": Mistake(
        "q is φ(v), not φ(T_v)",
        "q ← φ(T_v)",
        "Supply that the subtree itself needs is sent away, and the same edges must carry it "
        "down again, which can exceed Δ.",
        _TRIANGLE,
        {"B": 1, "C": -1},
    ),
    "back-edges-only": Mistake(
        "lowlinks ignore cross edges",
        _DFS,
        "A cross edge may be the lowest way out of a subtree, or the only one.",
        _CROSS,
        {"A": -1, "C": 1},
    ),
    "own-edges": Mistake(
        "lowlinks are not inherited",
        _DFS,
        "The lowest way out of T_v, or the only one, may start at any descendant, so v must take "
        "over its children's lowlinks.",
        _TRIANGLE,
        {"A": -1, "B": 1},
    ),
    "vertex-number": Mistake(
        "heads go by vertex number",
        _DFS,
        "Only the lowest preorder number is sure to lie outside T_v, at a vertex whose turn is "
        "still to come.",
        "02 01 11 12 20",
        {"0": -1, "1": 1},
    ),
    "highest-head": Mistake(
        "the highest head is taken",
        _DFS,
        "Supply that leaves by a short hop can be sent down the same tree edge again by an "
        "ancestor, which can exceed Δ.",
        "AB BC CD DB DA",
        {"A": -1, "C": 1},
    ),
    "postorder": Mistake(
        "Phase 2 runs in postorder",
        "for i ← n downto 2 do v ← pre⁻¹(i)",
        "A cross edge then brings supply to a vertex that has had its turn, and no push there "
        "passes it on.",
        _CROSS,
        {"A": -1, "C": 1},
    ),
    "overwrite": Mistake(
        "a push overwrites f(e)",
        "f(e) ← f(e) + q",
        "Several vertices can share one lowlink, and it must carry the sum of their pushes.",
        _TRIANGLE,
        {"A": -2, "B": 1, "C": 1},
    ),
    "tail-is-v": Mistake(
        "a push is charged to v",
        "f(parentedge(v)) ← −B(T_v)",
        "The flow leaves from the lowlink's tail, which may lie below v, so B must charge the "
        "tail for the tree to bring the flow down there.",
        _TRIANGLE,
        {"A": -1, "B": 1},
    ),
}

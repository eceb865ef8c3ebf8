"""Curves edges clear of vertices and of each other, and finds room for the labels.

Each edge, badge and label in turn takes the cheapest of a few places. Those that end up hiding
something, or hidden, then choose again. After an edit, what is `Kept` skips the first choice.
"""

from functools import lru_cache
from typing import NamedTuple

from ..model import Channel, Layout
from .earlier import Crowded, Kept
from .needs import BOLD, FAINT, TREE, Needs
from .occupancy import CLASH
from .placement import Placement, overlap
from .positions import Point

_SHORT = 180  # a longer edge leaves its label a choice of places
_ROUNDS = 3  # of choosing again
_SMALL = 40  # edges; the costlier ways to find a label room end here
_MOST_MOVED = 2  # texts that make way for a faint edge's label


class Found(NamedTuple):
    layout: Layout
    crowded: Crowded


def by_search(needs: Needs, title: str, positions: tuple[Point, ...], kept: Kept | None) -> Found:
    return _Search(needs, positions, kept).run(title) if kept else _afresh(needs, title, positions)


@lru_cache(maxsize=128)  # a whole class opens the same examples
def _afresh(needs: Needs, title: str, positions: tuple[Point, ...]) -> Found:
    """In a small graph, labels that end up on edges have the first choice in a second search."""
    first = _Search(needs, positions, Kept({}, {}, {"label": {}, "badge": {}}))
    found = first.run(title)
    crossed = first.crossed_labels() if first.m <= _SMALL else {}
    if not crossed:
        return found
    angles = {channel: {v: first.angles[channel][v] for v in crossed} for channel in first.angles}
    second = _Search(needs, positions, Kept({}, {}, angles))
    other = second.run(title)
    was = sum(map(len, found.crowded)), sum(crossed.values())
    now = sum(map(len, other.crowded)), sum(second.crossed_labels().values())
    return other if now < was else found


class _Search(Placement):
    def run(self, title: str) -> Found:
        rank, labels = self.needs.rank, self.needs.sizes["edge_label"]
        # Short edges have the fewest ways to go.
        edges = sorted(range(self.m), key=lambda e: (rank[e], self.lengths[e]))
        self._place_all(edges)
        bends = list(self.bends)
        for _ in range(_ROUNDS - 1):
            if not self._resolve_clashes(edges, bend_tree=False):
                break
        self._resolve_clashes(edges, bend_tree=True)
        if bends != self.bends:
            self._leave_new_edges()
        for e in edges:  # these take what room is left
            if rank[e] == FAINT and e in labels:
                self._place_faint_label(e)
        crowded = Crowded(
            frozenset(filter(self.vertex_clashes, range(self.n))),
            frozenset(e for e in edges if self.stops[e] < 0 or self.edge_clashes(e)),
        )
        angles = self.angles["label"], self.angles["badge"]
        layout = Layout(title, self.positions, self.bends, *angles, self.stops, self.box())
        return Found(layout, crowded)

    def _place_all(self, edges: list[int]) -> None:
        """Everything but the faint edges' labels. What is kept gives way only to a tree edge."""
        rank, kept, labels = self.needs.rank, self.kept, self.needs.sizes["edge_label"]
        fresh = [e for e in edges if e not in kept.bends]
        for e in (e for e in edges if rank[e] == TREE and e in kept.bends):
            self.keep_edge(e)
        for e in (e for e in fresh if rank[e] == TREE):
            self.place_edge(e)
        for e in (e for e in edges if rank[e] != TREE and e in kept.bends):
            self.keep_edge(e)
        unlabelled = [v for v in range(self.n) if not self.keep_beside(v)]
        for e in (e for e in fresh if rank[e] != TREE):
            self.place_edge(e)
        # A label on a longer edge has more places to go than those beside a vertex.
        sliding = [e for e in fresh if rank[e] == BOLD and e in labels and self.lengths[e] > _SHORT]
        for e in sliding:
            self.remove_text("edge_label", e)
        if fresh:
            self._leave_new_edges()
        for v in unlabelled:
            self.place_beside(v)
        for e in edges:
            if rank[e] != FAINT and e in labels and ("edge_label", e) not in self.texts:
                self.place_edge_label(e)

    def _leave_new_edges(self) -> None:
        """Let a vertex's texts choose again if an edge has since been drawn under them."""
        crossed = {
            i
            for (channel, i), centre in self.texts.items()
            if channel != "edge_label" and self.grid.marked(centre, self.sizes[channel, i])
        }
        for v in sorted(crossed):
            self.place_beside(v)
        self.grid.unmark()

    def _resolve_clashes(self, edges: list[int], bend_tree: bool) -> bool:
        """Let what clashes choose again, the least visible change first. Say if any moved."""
        before = dict(self.texts), list(self.bends)
        known = self.kept.crowded
        vertices = [v for v in range(self.n) if v not in known.vertices and self.vertex_clashes(v)]
        crowded = [e for e in reversed(edges) if e not in known.edges and self.edge_clashes(e)]
        for v in vertices:
            self.place_beside(v)
        for e in filter(self.edge_clashes, crowded):
            if ("edge_label", e) in self.texts:
                self.place_edge_label(e)
            if (bend_tree or self.needs.rank[e] != TREE) and self.edge_clashes(e):
                self.place_edge(e)
        for v in filter(self.vertex_clashes, vertices if self.bends != before[1] else ()):
            self.place_beside(v)
        return (self.texts, self.bends) != before

    def _place_faint_label(self, e: int) -> None:
        """Try ever more visible ways to find it room. If none works, it is left out."""
        name = "edge_label", e
        if e in self.kept.stops:
            self.put_edge_label(e, self.kept.stops[e])
        trying = e not in self.kept.crowded.edges
        if name not in self.boxes or (trying and self.boxes.clashes(name)):
            self.place_edge_label(e)
        trying &= self.m <= _SMALL
        if self.boxes.clashes(name) and not (
            trying and (self._bend_for_label(e) or self._make_way(e))
        ):
            self.remove_text("edge_label", e)
            self.stops[e] *= -1

    def _bend_for_label(self, e: int) -> bool:
        """Give an edge another curve, if that has room for its label and does no harm."""
        bend, line, stop = self.bends[e], self.lines[e], self.stops[e]
        self.place_edge(e, labelled=True)
        ends = self.needs.tail[e], self.needs.head[e]
        was, now = (self.grid.vertex_price(cells, *ends) for cells in (line, self.lines[e]))
        if now <= was + CLASH and not self.edge_clashes(e):
            return True
        self.remove_edge(e)
        self.put_edge(e, bend, line)
        self.put_edge_label(e, stop)
        return False

    def _make_way(self, e: int) -> bool:
        """Move the texts that an edge's label covers, if they all have somewhere to go."""
        centre, size = self.texts["edge_label", e], self.sizes["edge_label", e]
        covered = [
            name
            for name, at in self.texts.items()
            if name != ("edge_label", e) and overlap(centre, size, at, self.sizes[name])
        ]
        if len(covered) > _MOST_MOVED:
            return False
        self._choose_again(covered)
        clashing = (
            self.edge_clashes(i) if channel == "edge_label" else self.vertex_clashes(i)
            for channel, i in covered
        )
        if not (self.boxes.clashes(("edge_label", e)) or any(clashing)):
            return True
        self.remove_text("edge_label", e)
        self._choose_again(covered)
        return False

    def _choose_again(self, texts: list[tuple[Channel, int]]) -> None:
        for channel, i in texts:
            (self.place_edge_label if channel == "edge_label" else self.place_beside)(i)

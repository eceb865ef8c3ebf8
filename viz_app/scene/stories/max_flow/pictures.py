"""What each step of a maximum flow shows: the network as drawn if that reads, else in groups."""

import math
from collections import defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from graphlib import TopologicalSorter
from statistics import fmean

from scc_route import Instance
from scc_route.algorithms.dfs import dfs
from scc_route.numbers import Number

from ...builder import Builder
from ...layout.positions import Point, drawn_positions
from ...layout.sketch import HEIGHT, WIDTH, Box
from ...model import CloseUp
from ..routing import net_label
from .groups import Drawing, Group, Groups, Placed, aside, clearest, merged, singles, size

_VERTICES, _EDGES = 16, 45  # the most that may fit as drawn
_UNTANGLED = 30  # more edges are a tangle even without their labels
_RING = 6
Component = tuple[Group, Instance]
"""With its routing problem, whose vertices are the group's in order."""
_INSIDE: Box = (4, 30, WIDTH - 4, HEIGHT - 4)


def _fitted(network: Instance, s: int, t: int, margin: float) -> list[Point]:
    """The network's positions in a close-up's box. If it has none, s is left and t right."""
    points = [complex(*point) for point in drawn_positions(network)]
    if not network.positions and points[s] != points[t]:
        points = [point / (points[t] - points[s]) for point in points]
    xs, ys = [p.real for p in points], [p.imag for p in points]
    width, height = max(xs) - min(xs) or 1e-9, max(ys) - min(ys) or 1e-9
    across, down = (WIDTH - 2 * margin) / width, (HEIGHT - 130) / height
    across, down = min(across, 2.5 * down), min(down, 2.5 * across)
    x0, y0 = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
    return [
        (round(WIDTH / 2 + (x - x0) * across), round(HEIGHT / 2 + (y - y0) * down))
        for x, y in zip(xs, ys, strict=True)
    ]


def _left_of(x: float) -> Box:
    return 4, 30, round(x), HEIGHT - 44


class Pictures(Groups):
    def __init__(
        self,
        board: Builder,
        summed: Callable[[Sequence[int]], str],
        network: Instance,
        s: int,
        t: int,
    ) -> None:
        super().__init__(board, summed)
        self.s, self.t, self.vertices = s, t, range(network.n)
        margin = 46 + max(node.stretch for node in board.scene.nodes)
        small = network.n <= _VERTICES and network.m <= _EDGES
        self.positions = _fitted(network, s, t, margin) if small else []
        ends = list(zip(network.tail, network.head, strict=True))
        after = dict.fromkeys(w for v, w in ends if v == s and w not in (s, t))
        before = dict.fromkeys(v for v, w in ends if w == t and v not in (s, t) and v not in after)
        rest = [v for v in self.vertices if v not in (s, t) and v not in after and v not in before]
        middle = [merged(singles(rest))] if len(rest) > 1 else singles(rest)
        layers = [singles([s]), singles(after), middle, singles(before), singles([t])]
        self._ends = list(self.columns([layer for layer in layers if layer]))

    def _edges(self, *hidden: str) -> list[int]:
        styles = self.board.now["edge"]
        return [e for e, style in enumerate(styles) if style != "hidden" and style not in hidden]

    def _as_drawn(
        self,
        edges: Sequence[int],
        shrunk: Sequence[Group] = (),
        chief: Container[int] | None = None,
    ) -> Iterator[Drawing]:
        """Each of `shrunk` lies in the middle of its vertices.

        If the labels do not all fit, those on the `chief` edges may.
        """
        if self.positions:
            gone = {v for group in shrunk for v in group.vertices}
            items = []
            for group in [*singles(v for v in self.vertices if v not in gone), *shrunk]:
                xs, ys = zip(*(self.positions[v] for v in group.vertices), strict=True)
                items.append(Placed(group, (round(fmean(xs)), round(fmean(ys)))))
            yield self.draw(items, edges, apart=3)
            yield self.draw(items, edges)
            if chief is not None and len(edges) <= _UNTANGLED:
                yield self.draw(items, edges, labelled=chief.__contains__)

    def _from_the_ends(self, edges: Sequence[int]) -> Iterator[Drawing]:
        tail, head = self.board.instance.tail, self.board.instance.head
        for items, _ in self._ends:
            yield self.draw(
                items,
                edges,
                rightwards=True,
                labelled=lambda e: tail[e] == self.s or head[e] == self.t,
                title="In outline: edges to the right, with amounts at the source and sink",
            )

    def network(self) -> CloseUp:
        edges, styles = self._edges(), self.board.now["edge"]
        flowing = {e for e in edges if styles[e] == "flow"} or None
        return clearest(self._as_drawn(edges, chief=flowing), self._from_the_ends(edges))

    def distances(self, d: Sequence[int | None], j: int, cut: Sequence[int]) -> CloseUp:
        """The vertices by their distance from the sink, with those at j or more shaded."""
        top, edges = d[self.s] or 0, self._edges()
        level = [top if x is None else min(x, top) for x in d]
        layers: list[list[int]] = [[] for _ in range(top + 1)]
        for v in self.vertices:
            layers[top - level[v]].append(v)

        def join(groups: Sequence[Group]) -> Group:
            group = merged(groups)
            high, low = level[group.vertices[0]], level[group.vertices[-1]]
            caption = f"{low}+" if high == top else f"{low}–{high}" if low < high else str(low)
            return group._replace(caption=f"d = {caption}")

        def layered() -> Iterator[Drawing]:
            groups = [
                [join(singles(layer)) if layer[1:] else Group((layer[0],))] for layer in layers
            ]
            title = "By distance from the sink, with the room from each to the next"
            for items, breaks in self.columns(groups, [top - j + 1], join):
                shade = _left_of(breaks[top - j + 1])
                yield self.draw(items, edges, rightwards=True, shade=shade, title=title)

        return clearest(self._as_drawn(edges, chief=cut), layered())

    def core(self, component: Component | None) -> CloseUp:
        """Where the whole does not fit, the component that the next step shrinks."""
        edges = self._edges("unseen")
        fallback = self._inside(component, edges) if component else self._from_the_ends(edges)
        return clearest(self._as_drawn(self._edges()), self._as_drawn(edges, chief=()), fallback)

    def contracted(self, components: Sequence[Group], used: Sequence[int]) -> CloseUp:
        """The acyclic network or, if that does not fit, the part that the edges `used` reach."""
        instance = self.board.instance
        nodes = [*singles(self.vertices), *components]
        node = list(self.vertices)
        for i, group in enumerate(components, instance.n):
            for v in group.vertices:
                node[v] = i

        def layered() -> Iterator[Drawing]:
            before: dict[int, list[int]] = {node[self.s]: []}
            for e in used:
                before.setdefault(node[instance.head[e]], []).append(node[instance.tail[e]])
            level: dict[int, int] = {}
            layers: dict[int, list[Group]] = defaultdict(list)
            for i in TopologicalSorter(before).static_order():
                level[i] = max((level[k] + 1 for k in before[i]), default=0)
            ranked = sorted(level, key=lambda i: -len(nodes[i].vertices))
            for i in ranked:
                layers[level[i]].append(nodes[i])
            unused = aside(
                [v for v in self.vertices if node[v] not in level], "off this flow's way"
            )
            ordered, star = [layers[i] for i in range(len(layers))], level[ranked[0]]
            for items, _ in self.columns(ordered, [star, star + 1]):
                yield self.draw([*items, *unused], used)

        return clearest(self._as_drawn(self._edges("unseen"), components), layered())

    def opened(self, component: Component, others: Sequence[Group], b: Sequence[Number]) -> CloseUp:
        """One component's vertices, whose imports are b. The `others` stay shrunk."""
        edges = self._edges("unseen")
        return clearest(self._as_drawn(edges, others), self._inside(component, edges, b))

    def _inside(
        self, component: Component, edges: Sequence[int], b: Sequence[Number] = ()
    ) -> Iterator[Drawing]:
        """A component alone: round a circle, or with supplies left and demands right."""
        whole, instance = component
        title = f"Inside {whole.caption}: {instance.n:,} vertices"
        vertices = [whole.vertices[i] for i in dfs(instance).order]
        styles = self.board.now["edge"]
        inside, tail = set(vertices), self.board.instance.tail
        flowing = [e for e in edges if styles[e] == "lowlink-flow" and tail[e] in inside]
        routed = f"{title}, and the arcs with flow" if b and flowing else title
        if len(vertices) <= _RING or not b:
            groups = singles(vertices)
            if groups[_RING:]:
                groups[_RING - 1 :] = [merged(groups[_RING - 1 :])]
            turns = [math.pi + math.tau * i / len(groups) for i in range(len(groups))]
            items = [
                Placed(group, (round(360 + 240 * math.cos(a)), round(275 + 175 * math.sin(a))))
                for group, a in zip(groups, turns, strict=True)
            ]
            if len(vertices) <= _RING:
                yield self.draw(items, edges, shade=_INSIDE, title=title)
            drawn = flowing if b and flowing else edges
            yield self.draw(
                items, drawn, labelled=lambda e: drawn is flowing, shade=_INSIDE, title=routed
            )
        if not b:
            return
        imports = dict(zip(whole.vertices, b, strict=True))
        vertices.sort(key=lambda v: min(imports[v], -imports[v]))  # the largest amounts first
        layers = [
            singles(v for v in vertices if (imports[v] > 0) - (imports[v] < 0) == sign)
            for sign in (1, 0, -1)
        ]

        def join(groups: Sequence[Group]) -> Group:
            group = merged(groups)
            net: Number = sum(imports[v] for v in group.vertices)
            more = f"{len(group.vertices):,} more" if net else "…"
            return group._replace(
                caption=more, label=net_label(net) if net else size(group.vertices)
            )

        if layers[1][1:]:
            layers[1] = [join(layers[1])]
        for items, _ in self.columns([layer for layer in layers if layer], join=join):
            yield self.draw(
                items,
                flowing or edges,
                labelled=lambda e: bool(flowing),
                shade=_INSIDE,
                title=routed,
            )

    def cut(self, side: set[int], cut: Sequence[int]) -> CloseUp:
        """The ends of the cut's edges face each other, with all else behind them."""
        tail, head = self.board.instance.tail, self.board.instance.head
        crossing, edges = set(cut), self._edges()

        def facing() -> Iterator[Drawing]:
            tails, heads = (dict.fromkeys(ends[e] for e in cut) for ends in (tail, head))
            rest = [v for v in self.vertices if v not in tails and v not in heads]
            behind = [singles(v for v in rest if (v in side) == near) for near in (True, False)]
            first, last = ([merged(groups)] if groups[1:] else groups for groups in behind)
            left = [layer for layer in (first, singles(tails)) if layer]
            right = [layer for layer in (singles(heads), last) if layer]
            for items, breaks in self.columns(left + right, [len(left)]):
                yield self.draw(
                    items,
                    edges,
                    rightwards=True,
                    labelled=lambda e: e in crossing,
                    shade=_left_of(breaks[len(left)]),
                    title="In outline: the edges of the cut",
                )

        return clearest(self._as_drawn(edges, chief=cut), facing())

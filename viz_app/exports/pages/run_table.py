"""SCC-route's worksheet: the bare graph, and a table with a row to fill in for each vertex.

Unless Phase 1 is given, neither the picture nor the order of the rows depends on the DFS tree.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from scc_route import check
from scc_route.algorithms.dfs import dfs
from scc_route.algorithms.scc_route import phase_2, phase_3
from scc_route.numbers import Number
from scc_route.wording import listed, num

from ...analysis.exercises import draws_tree
from ...scene.builder import IMPORT_KEYS, Builder
from ...scene.layout.arrange import arrange
from ...scene.layout.positions import COLUMN, Point, drawn_positions, spread_positions
from ...scene.model import Key, Scene, Step
from ...scene.styles import SIZES
from ...scene.text import Names, mark, numbered, short
from ..ordering import natural_order
from ..picture.geometry import Geometry
from ..picture.graph import graph_shapes
from ..picture.legend import legend
from ..picture.shapes import Box, Shape, fitted, rectangle, scale_into
from ..picture.typeset import LEADING, measure, stacked, styled
from .printed import LEFT, SMALLEST_TYPE, WIDTH, Column, Grid, Pages

_TYPE, _ROW, _KEY_TYPE, _KEY_ROW, _CODE = 10, 24, 8.5, 13.5, 9.5  # points
_LEGEND, _GAP = 18, 8
_LARGEST_ZOOM, _GOOD_ZOOM = 0.75, 0.5
_LEAST_ZOOM = SMALLEST_TYPE / SIZES["label_font"]
_HOPELESS_ZOOM = _LEAST_ZOOM / 2
_ONE_PAGE, _TALLEST_DRAWING = 8, 560  # vertices, and what then fits above their table
_TALLEST_KEY = 400  # points for its picture
_KEY_TABLE, _KEY_PICTURE = 270, 145  # the width of one, and the least height of the other
_NONE = mark("muted", "–")
_LEGENDS = (
    [
        Key("badge", "", "preorder"),
        Key("edge", "tree", "tree edge"),
        Key("edge", "lowlink", "lowlink"),
    ],
    [Key("edge", "lowlink-flow", "with flow")],
    [Key("edge", "flow", "tree flow")],
)
"""What each phase adds to the picture."""


class _Drawing(NamedTuple):
    shapes: list[Shape]
    box: Box

    def zoom(self, width: float, height: float) -> float:
        return scale_into(self.box, (0, 0, width, max(1, height)), _LARGEST_ZOOM)

    def height(self, zoom: float) -> float:
        return zoom * (self.box[3] - self.box[1])


def neutral_positions(scene: Scene) -> list[Point]:
    """As the graph was drawn, unless it was drawn as its DFS tree, or too tall for the page."""
    instance = scene.instance
    column = 1.15 * COLUMN + 2 * max(node.stretch for node in scene.nodes)
    drawn = drawn_positions(instance, column)
    _, ys = zip(*drawn, strict=True)
    tall = instance.n <= _ONE_PAGE and max(ys) - min(ys) > _TALLEST_DRAWING
    return spread_positions(instance, column) if tall or draws_tree(drawn, dfs(instance)) else drawn


def _indented(code: str) -> str:
    """Twice as far, as a space is narrow."""
    return " " * (len(code) - len(code.lstrip())) + code


class RunTable:
    def __init__(self, scene: Scene, positions: Sequence[Point], section: int | None) -> None:
        """With a `section`, the earlier phases are filled in and the later ones left out."""
        self.scene, self.positions = scene, positions
        self.instance = instance = scene.instance
        self.given, self.phases = (0, 3) if section is None else (section, section + 1)
        self.names, self.tree = Names(instance), dfs(instance)
        self.rows = sorted(range(instance.n), key=lambda v: natural_order(instance.shown[v]))
        self.flow: list[Number] = [0] * instance.m
        pushes, need = phase_2(instance, self.tree, self.flow)
        self.pushed, self.balance = dict(pushes), [-x for x in need]
        phase_3(self.tree, need, self.flow)

    @property
    def names_tell(self) -> bool:
        """Whether the student could read the preorder off the names."""
        return not self.given and self.instance.n > 3 and self.rows == self.tree.order

    def _surplus(self) -> list[Number]:
        """φ(T_v) at v's turn."""
        tree, q = self.tree, list(self.instance.b)
        for v in tree.inverse_preorder:
            q[self.instance.head[tree.lowlink[v]] if v in self.pushed else tree.parent[v]] += q[v]
        return q

    def _answers(self) -> list[Column]:
        tree, names, q = self.tree, self.names, self._surplus()
        name = min(9, max(measure(styled(x)) for x in names.vertex))

        def column(phase: int, head: str, ems: float, cells: Sequence[str], root: bool) -> Column:
            shown = [cells[v] if root or v != self.instance.root else _NONE for v in self.rows]
            return Column(head, shown, ems, self.scene.sections[phase].title)

        everyone = range(self.instance.n)
        amount = max(3, measure(styled(num(-self.instance.supply))))
        phases = (
            [
                ("pre(v)", 2.6, list(map(str, tree.pre)), True),
                ("parent", max(3, name), [names.vertex[u] for u in tree.parent], False),
                ("lowlink", 2 * name + 3, [names.edge[e] for e in tree.lowlink], False),
            ],
            [
                ("φ(T⟦sub|v⟧)", amount, list(map(num, q)), False),
                ("push", amount, [num(self.pushed.get(v, 0)) for v in everyone], False),
            ],
            [
                ("B({v})", amount, list(map(num, self.balance)), True),
                (
                    "f(parent, v)",
                    max(5, amount),
                    [num(self.flow[e]) for e in tree.parentedge],
                    False,
                ),
            ],
        )
        return [column(i, *each) for i in range(self.phases) for each in phases[i]]

    def _vertices(self) -> Column:
        cells = [mark("strong", self.names.vertex[v]) for v in self.rows]
        return Column.fitting("v", cells, 9)

    def _drawing(self, phases: int, imports: bool) -> _Drawing:
        """The graph after so many phases. It is laid out by itself, so no curve hints at more."""
        tree, builder = self.tree, Builder(self.instance, ())
        for v in range(self.instance.n):
            builder.set("badge", v, numbered(tree.pre[v]) if phases else "")
            builder.set("label", v, builder.now["label"][v] if imports else "")
        for v in tree.order[1:] if phases else ():
            for e, idle, busy, colour, known in (
                (tree.lowlink[v], "lowlink", "lowlink-flow", "lowlink", phases > 1),
                (tree.parentedge[v], "tree", "flow", "flow", phases > 2),
            ):
                f = self.flow[e] * known
                builder.set("edge", e, busy if f else idle)
                builder.set("edge_label", e, mark(colour, short(f)) if f else "")
        step, scene = builder.add(Step(0, (), "")), builder.scene
        scene.first = builder.now
        scene.layouts["drawn"] = arrange(scene, "", self.positions)
        geometry = Geometry(scene)
        return _Drawing(graph_shapes(geometry, builder.now, step), geometry.box)

    def _task(self) -> str:
        instance = self.instance
        what = "SCC-route" if self.phases - self.given > 1 else f"Phase {self.phases} of SCC-route"
        parts = [
            f"Run {what} from the root, {mark('strong', self.names.vertex[instance.root])}, and "
            "fill in the table. Each vertex takes its edges in the order listed.",
            f"The total supply is Δ\xa0=\xa0{num(instance.supply)}.",
            "T⟦sub|v⟧ is v and all that lies below it in the DFS tree.",
            "lowlink(v) is the edge with its tail in T⟦sub|v⟧ whose head has the lowest preorder "
            "number; of several, the first one found." * (not self.given),
            "Give φ(T⟦sub|v⟧) as it is when v's turn begins, and 0 for no push."
            * (self.given <= 1 < self.phases),
            "Write each flow that is not 0 beside its edge." * (self.phases > 1),
        ]
        return " ".join(filter(None, parts))

    def _code(self, width: float) -> tuple[list[Shape], float]:
        """The phases' pseudocode side by side, from (0, 0), and its height."""
        blocks = [
            [styled(section.title, bold=True), *(styled(_indented(x)) for x in section.code)]
            for section in self.scene.sections[self.given : self.phases]
        ]
        widths = [max(map(measure, lines)) + 1.2 for lines in blocks]
        size = min(_CODE, (width - _GAP) / sum(widths))
        height = max(map(len, blocks)) * size * LEADING + _GAP + 2
        shapes: list[Shape] = [rectangle((0, 0, width, height), "panel", 4)]
        for i, lines in enumerate(blocks):
            shapes += stacked(lines, (_GAP + size * sum(widths[:i]), _GAP / 2), size)
        return shapes, height

    def _blank_table(self, width: float) -> Grid:
        instance, given = self.instance, self.scene.sections[: self.given]
        heads: list[list[str]] = [[] for _ in range(instance.n)]
        for u, v in zip(instance.tail, instance.head, strict=True):
            heads[u].append(self.names.vertex[v])
        columns = [
            self._vertices(),
            Column.fitting("b(v)", [num(instance.b[v]) for v in self.rows], 9),
            Column.fitting("edges to", [", ".join(heads[v]) for v in self.rows], 18),
        ]
        for column in self._answers():
            blank = [cell * (cell == _NONE) for cell in column.cells]
            known = any(column.group == section.title for section in given)
            columns.append(column if known else column._replace(cells=blank))
        return Grid(columns, width, _TYPE, _ROW)

    def ask(self, pages: Pages) -> None:
        width = pages.right - LEFT
        pages.write(styled(self._task()), _TYPE)
        (code, code_height), table = self._code(width), self._blank_table(width)
        drawing = self._drawing(self.given, imports=True)
        zoom = drawing.zoom(width, pages.room - _LEGEND - code_height - table.height - _GAP - 1)
        if zoom < (_HOPELESS_ZOOM if self.instance.n <= _ONE_PAGE else 0.8 * _GOOD_ZOOM):
            zoom = drawing.zoom(width, pages.room - _LEGEND - code_height - 1)
        if zoom >= _HOPELESS_ZOOM:  # else the table alone gives the graph
            keys = [*IMPORT_KEYS, *(key for keys in _LEGENDS[: self.given] for key in keys)]
            pages.add(fitted(drawing.shapes, drawing.box, pages.take(drawing.height(zoom)), zoom))
            pages.add(legend(keys, pages.take(_LEGEND), 9))
        pages.put(code, code_height)
        pages.y += _GAP
        table.write(pages)

    @cached_property
    def _solved(self) -> _Drawing:
        return self._drawing(self.phases, imports=False)

    def _key(self, compact: bool) -> tuple[Grid, Box]:
        """The table filled in, and the picture's place: beside the table, or else below."""
        drawing, columns = self._solved, [self._vertices(), *self._answers()]
        table, left = Grid(columns, _KEY_TABLE, _KEY_TYPE, _KEY_ROW), _KEY_TABLE + _GAP
        narrow = drawing.zoom(WIDTH - left, _TALLEST_KEY) < _LEAST_ZOOM
        if compact and table.size >= 0.8 * _KEY_TYPE and not narrow:
            height = max(_KEY_PICTURE, table.height, drawing.height(_LEAST_ZOOM))
            return table, (left, 0, WIDTH, height)
        table = Grid(columns, WIDTH, *((_KEY_TYPE, _KEY_ROW) if compact else (_TYPE, 17)))
        zoom = min(_GOOD_ZOOM, drawing.zoom(WIDTH, _TALLEST_KEY))
        height = drawing.height(zoom) * (zoom >= _HOPELESS_ZOOM)
        return table, (0, table.height, WIDTH, table.height + height)

    @property
    def key_height(self) -> float:
        return self._key(compact=True)[1][3]

    @property
    def key_legend(self) -> list[Key]:
        return [key for keys in _LEGENDS[: self.phases] for key in keys]

    def answer(self, pages: Pages, compact: bool) -> None:
        drawing, (table, (left, top, right, bottom)) = self._solved, self._key(compact)
        start, height = pages.y, bottom - top
        table.write(pages)
        if left:
            pages.y = start
        if height:
            room = (left, 0, right, height)
            pages.put(fitted(drawing.shapes, drawing.box, room, _GOOD_ZOOM), height)
        broken = [self.names.edge[x.index] for x in check(self.instance, self.flow)]
        if broken and self.phases == len(_LEGENDS):
            words = f"This flow breaks the bounds of {listed(broken)}."
            pages.write(styled(words, "bad"), _KEY_TYPE, after=0)
        pages.y += 2

"""Our run with someone's own values beside it, and their first wrong step marked."""

from collections.abc import Mapping

from scc_route import Instance
from scc_route.algorithms.dfs import NONE
from scc_route.wording import num

from ....analysis.departure import Departure, is_lowlink
from ....analysis.protocol import Answer, Claims
from ....analysis.review import Review
from ...builder import uncollected
from ...layout.arrange import add_layouts
from ...model import Change, Scene, Table
from ...text import clean, mark
from . import scc_board
from .board import Board


def said(words: str) -> str:
    """A sentence from `analysis`, as scene text."""
    return clean(words, 2000).replace("T_v", "T⟦sub|v⟧")


@uncollected()
def beside_scene(instance: Instance, answer: Answer, review: Review) -> Scene:
    explanation = review.explanation
    departure = explanation.departure
    assert departure
    board = scc_board(explanation.run(instance))
    scene, step = board.scene, board.scene.steps[departure.step]

    choices = explanation.choices.describe(instance)
    ours = [f"Ours is the run with {choices}."] if choices else []
    scene.notice = said(" ".join([review.verdict, *review.findings, *ours]))
    values, edges = scene.tables[0], _edges(board, answer)
    if answer.claims != Claims():
        values = _values(board, answer.claims)
    scene.tables = [values, edges] if explanation.basis == "lines" else [edges, values]

    heading = f"This is the {explanation.heading(bool(review.violations))}"
    step.say = f"{mark('bad', f'✗ {heading}')}, {explanation.hedge}. In our run: {step.say}"
    yours = mark("bad", f"yours {said(departure.yours)}")
    step.formula = f"{said(departure.what)}: {yours}, ours {said(departure.ours)}"
    step.key = step.failed = True
    _for_one_step(scene, departure.step, _marks(board, departure))
    return add_layouts(scene, board.tree)


def _yours(text: str, agrees: bool) -> str:
    return text if agrees else mark("bad", f"✗ {text}")


def _edges(board: Board, answer: Answer) -> Table:
    both = zip(answer.flow, board.f, strict=True)
    columns = (
        board.allocate("cell", board.names.edge),
        board.kind_cell,
        board.f_cell,
        board.allocate("cell", map(num, board.f)),
        board.allocate("cell", (_yours(num(yours), yours == ours) for yours, ours in both)),
    )
    titles = ["edge", "kind", "f now", "ours at the end", "yours"]
    return Table("Edges", "edge", titles, range(board.instance.m), list(zip(*columns, strict=True)))


def _values(board: Board, claims: Claims) -> Table:
    """Each value that the program printed, to the right of our final one."""
    tree, vertices = board.tree, range(board.instance.n)
    columns = [("v", board.name_cell)]

    def pair(title: str, ours: range, yours: Mapping[int, str]) -> None:
        if yours:
            columns.append((title, board.allocate("cell", [board.now["cell"][i] for i in ours])))
            columns.append(("yours", board.allocate("cell", (yours.get(v, "") for v in vertices))))

    def lowlink(v: int, e: int) -> str:
        right = is_lowlink(board.instance, tree, v, e)
        return _yours("none" if e == NONE else board.names.edge[e], right)

    pushes = dict.fromkeys(vertices, 0) | dict(claims.push) if claims.push else {}
    pair(
        "pre",
        board.pre_cell,
        {v: _yours(f"#{num(i)}", i == tree.pre[v]) for v, i in claims.pre.items()},
    )
    pair("lowlink", board.lowlink_cell, {v: lowlink(v, e) for v, e in claims.lowlink.items()})
    pair(
        "push",
        board.push_cell,
        {
            v: _yours(num(q) if q else "none", q == board.pushed[v])
            for v, q in pushes.items()
            if q or board.pushed[v]
        },
    )
    rows = [[cells[v] for _, cells in columns] for v in tree.order]
    return Table("Values", "vertex", [title for title, _ in columns], tree.order, rows)


def _marks(board: Board, departure: Departure) -> list[Change]:
    """Put "yours" in the picture, on the edge that the difference is about."""
    step, tree, e = board.scene.steps[departure.step], board.tree, departure.edge
    if e is None:
        return []
    step.edges = list(dict.fromkeys([*step.edges, e]))
    if step.section == 0:  # in Phase 1, it is their lowlink
        v = step.vertices[0]
        if tree.below(board.instance.tail[e], v) and e not in tree.parentedge:
            known = board.region(v)[1]
            both = board.folding.around(v, step.edges, known=known, shaded=True).filled()
            stops = {e: 0.3, tree.lowlink[v]: 0.7}  # their middles may coincide
            links = [
                link._replace(label=None, stop=stops[link.edge]) if link.edge in stops else link
                for link in both.links
            ]
            step.close_up = both._replace(links=links)
        return [
            ("edge", e, "bad-lowlink"),
            ("edge_label", e, mark("bad", "yours")),
            ("edge_label", tree.lowlink[v], mark("lowlink", "ours")),
        ]
    words = f"{mark('bad', f'yours {clean(departure.yours, 9)}')}, ours {clean(departure.ours, 9)}"
    return [("edge_label", e, words)]


def _for_one_step(scene: Scene, index: int, changes: list[Change]) -> None:
    frame, step = scene.frame(index), scene.steps[index]
    step.changes = [*step.changes, *changes]
    for after in scene.steps[index + 1 : index + 2]:
        undone = [(channel, i, frame[channel][i]) for channel, i, _ in changes]
        after.changes, after.settling = [*undone, *after.changes], after.settling + len(undone)

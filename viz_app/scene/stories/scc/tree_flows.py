"""Phase 3 in pictures and words."""

from scc_route.events import Done, Event, StartTreeFlows, TreeFlow
from scc_route.numbers import Number, magnitude
from scc_route.wording import num

from ...model import Kind, Question, Step
from ...text import mark, marked_up, ratio, short, sign_role, summed
from ..routing import need_label
from .board import Board
from .proof_data import proof_data

_CHILDREN = 4  # the most that a sum spells out


class TreeFlows:
    def __init__(self, board: Board) -> None:
        self.board = board

    def show(self, event: Event) -> Step:
        match event:
            case StartTreeFlows():
                return self._start()
            case TreeFlow():
                return self._tree_flow(event)
        assert isinstance(event, Done)
        self.board.scene.proof = proof_data(self.board)
        step = self.board.outcome(Step(*self.board.at("check"), ""))
        if self.board.mistake and not step.failed:
            step.say += " This graph does not expose the mistake."
        return step

    def _start(self) -> Step:
        board, instance = self.board, self.board.instance
        out: list[Number] = [0] * instance.n
        into: list[Number] = [0] * instance.n
        for e, f in enumerate(board.f):
            into[instance.head[e]] += f
        for v, e in enumerate(board.tree.lowlink):
            if board.pushed[v]:
                out[board.rule.charged(v, instance.tail[e])] += board.added[v]
        leaving = marked_up(board.words.leaving)
        why: list[tuple[Kind, int, str]] = []
        for v, b in enumerate(instance.b):
            need = board.need[v] = out[v] - into[v] - b
            board.set("label", v, need_label(need))
            board.bar(v, -need)
            terms = summed([out[v], -into[v], -b])
            why.append(
                ("vertex", v, f"need = {leaving} − lowlink flow in − b = {terms} = {num(need)}")
            )
        return Step(
            *board.at("balance"),
            "The lowlink flows are final, and the tree must do the rest. Beside each vertex is "
            f"what it still {mark('demand', 'needs')} from the tree, or {mark('supply', 'gives')} "
            f"to it. Its balance B is its import, plus lowlink flow in, less {leaving}.",
            formula=f"need(v) = −B({{v}}) = {leaving} − lowlink flow in − b(v)",
            why=why,
            close_up=board.folding.around(instance.root),
            key=True,
        )

    def _tree_flow(self, event: TreeFlow) -> Step:
        board, v, e, f = self.board, event.vertex, event.edge, event.flow
        names, tree = board.names, board.tree
        name, edge, subtree = names.said[v], names.edge[e], names.subtree(v)
        overload = board.carry(e, f, "flow" if f else "tree")

        down = [tree.parentedge[w] for w in tree.children[v]]
        terms = [(f"need({names.vertex[v]})", event.need)]
        if len(down) <= _CHILDREN:
            terms += [(f"f{names.edge[d]}", board.f[d]) for d in down]
        else:
            terms.append((f"f({len(down)} child edges)", f - event.need))
        numbers = (f"{summed(x for _, x in terms)} = " if down else "") + mark("flow", num(f))
        total = f"{' + '.join(symbol for symbol, _ in terms)} = {numbers}"

        signed_need = mark(sign_role(-event.need), num(magnitude(event.need)))
        own = f"needs {signed_need}" if event.need >= 0 else f"gives {signed_need}"
        onward = f - event.need
        below = (
            f"and sends {mark('flow', num(onward)) if onward else 'nothing'} down"
            if down
            else "and is a leaf"
        )
        say = (
            f"Vertex {mark('strong', name)} {own} {below}. So {subtree} needs "
            f"{mark('demand', num(f)) if f else 0} in all, and the tree edge {edge} "
            f"carries {mark('flow', num(f)) if f else 'nothing'}."
        )
        if f < 0:
            say = (
                f"Vertex {mark('strong', name)} {own} {below}. So {subtree} is left with "
                f"{mark('supply', num(-f))} to give, and "
                + mark("bad", f"the tree edge {edge} gets {num(f)}, against its direction.")
            )
        return Step(
            *board.at("sweep", "tree_flow"),
            say + overload,
            formula=f"f{edge} = −B({subtree}) = {total}",
            vertices=(v,),
            edges=(e,),
            region=board.region(v),
            moving=[(e, mark("flow", short(f)))] if f > 0 else (),
            why=[("edge", e, f"f = {total}")],
            key=bool(f),
            failed=bool(overload) or f < 0,
            close_up=board.folding.around(v, sums=board.tree_flows(), shaded=True),
            question=Question(
                f"What flows on the tree edge {mark('strong', edge)}?",
                num(f),
                f"It brings what {subtree} needs: {total}.",
                number=ratio(f),
                edges=(e,),
                region=board.region(v),
            ),
        )

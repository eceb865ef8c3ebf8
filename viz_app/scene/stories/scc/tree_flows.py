"""Phase 3 in pictures and words."""

from scc_route.events import Done, Event, StartTreeFlows, TreeFlow
from scc_route.numbers import Number
from scc_route.wording import num

from ...model import Kind, Question, Step
from ...text import mark, ratio, short, sign_role, summed
from .board import Board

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
        return self.board.outcome(Step(2, (3,), ""))

    def _start(self) -> Step:
        board, instance = self.board, self.board.instance
        out: list[Number] = [0] * instance.n
        into: list[Number] = [0] * instance.n
        for e, f in enumerate(board.f):
            out[instance.tail[e]] += f
            into[instance.head[e]] += f
        why: list[tuple[Kind, int, str]] = []
        for v, b in enumerate(instance.b):
            need = out[v] - into[v] - b
            board.set("label", v, mark(sign_role(-need), f"−B = {short(need)}"))
            terms = summed([out[v], -into[v], -b])
            why.append(("vertex", v, f"−B = lowlink flow out − in − b = {terms} = {num(need)}"))
        return Step(
            2,
            (0,),
            "The lowlink flows are final, and the tree must do the rest. Beside each vertex is "
            f"−B({{v}}): what it still {mark('demand', 'needs')} from the tree or, if negative, "
            f"what it {mark('supply', 'has to give')}.",
            formula="−B({v}) = lowlink flow out of v − lowlink flow into v − b(v)",
            why=why,
            key=True,
        )

    def _tree_flow(self, event: TreeFlow) -> Step:
        board, v, e, f = self.board, event.vertex, event.edge, event.flow
        names, tree = board.names, board.tree
        name, edge, subtree = names.vertex[v], names.edge[e], names.subtree(v)
        overload = board.carry(e, f, "flow" if f else "tree")

        down = [tree.parentedge[w] for w in tree.children[v]]
        terms = [(f"−B({{{name}}})", event.need)]
        if len(down) <= _CHILDREN:
            terms += [(f"f{names.edge[d]}", board.f[d]) for d in down]
        else:
            terms.append((f"f({len(down)} child edges)", f - event.need))
        numbers = (f"{summed(x for _, x in terms)} = " if down else "") + mark("flow", num(f))
        total = f"{' + '.join(symbol for symbol, _ in terms)} = {numbers}"

        own = f"needs {num(event.need)}" if event.need >= 0 else f"has {num(-event.need)} to give"
        onward = f - event.need
        below = (
            f"and sends {num(onward) if onward else 'nothing'} down" if down else "and is a leaf"
        )
        say = (
            f"Vertex {mark('strong', name)} {own} {below}. So {subtree} needs {num(f)} in all, "
            f"and the tree edge {edge} carries {mark('flow', num(f)) if f else 'nothing'}."
        )
        return Step(
            2,
            (1, 2),
            say + overload,
            formula=f"f{edge} = −B({subtree}) = {total}",
            vertices=(v,),
            edges=(e,),
            region=board.region(v),
            moving=[(e, mark("flow", short(f)))] if f else (),
            why=[("edge", e, f"f = {total}")],
            key=bool(f),
            failed=bool(overload),
            question=Question(
                f"What flows on the tree edge {mark('strong', edge)}?",
                num(f),
                f"It brings what {subtree} needs: {total}.",
                number=ratio(f),
                edges=(e,),
                region=board.region(v),
            ),
        )

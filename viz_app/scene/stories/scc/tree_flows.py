"""Phase 3 in pictures and words. Its one quantity is the balance B, with the paper's sign."""

from collections import defaultdict

from scc_route.algorithms.dfs import NONE
from scc_route.events import Done, Event, StartTreeFlows, TreeFlow
from scc_route.numbers import Number
from scc_route.wording import num

from ...model import Kind, Question, Step
from ...text import mark, marked_up, ratio, short, sign_role, signed, summed
from .board import Board
from .proof_data import proof_data

_CHILDREN = 3  # the most that a sum spells out

Flows = dict[int, Number]
"""Amounts, by lowlink."""


def _sum_label(f: Number) -> str:
    return mark(sign_role(-f), f"B sums to {short(-f)}")


class TreeFlows:
    def __init__(self, board: Board) -> None:
        self.board = board
        self.sums = board.tree_flows()._replace(words=_sum_label)
        self.into: dict[int, Flows] = defaultdict(dict)
        self.out: dict[int, Flows] = defaultdict(dict)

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
        for v, e in enumerate(board.tree.lowlink):
            if board.pushed[v]:
                self.into[instance.head[e]][e] = board.f[e]
                out = self.out[board.rule.charged(v, instance.tail[e])]
                out[e] = out.get(e, 0) + board.added[v]
        leaving = marked_up(board.words.leaving)
        rule = f"b + lowlink flow in − {leaving}"
        why: list[tuple[Kind, int, str]] = []
        for v, b in enumerate(instance.b):
            B = board.B[v] = b + sum(self.into[v].values()) - sum(self.out[v].values())
            board.set("label", v, mark(sign_role(B), f"B = {short(B)}"))
            board.set("cell", board.B_cell[v], signed(B))
            board.bar(v, B)
            why.append(("vertex", v, f"B = {rule} = {self._own_sum(v)}"))
        return Step(
            *board.at("balance"),
            "The lowlink flows are final, and the tree must do the rest. Beside each vertex is "
            f"its {mark('strong', 'balance')} B: its import, plus lowlink flow in, less {leaving}.",
            formula=f"B({{v}}) = {rule}",
            why=why,
            close_up=board.folding.around(instance.root),
            key=True,
        )

    def _own_sum(self, v: int) -> str:
        """B({v}) in numbers."""
        got, sent = (num(sum(flows[v].values())) for flows in (self.into, self.out))
        return f"{num(self.board.instance.b[v])} + {got} − {sent} = {signed(self.board.B[v])}"

    def _origin(self, v: int) -> str:
        """Where v's balance comes from."""
        board = self.board
        name, balance = mark("strong", board.names.said[v]), signed(board.B[v])
        clauses = []
        for verb, flows in (("gets", self.into[v]), ("sends", self.out[v])):
            if flows:
                way = f"{len(flows):,} lowlinks" if len(flows) > 1 else board.link(*flows)
                clauses.append(f"{verb} {mark('lowlink', num(sum(flows.values())))} over {way}")
        if not clauses:
            e = board.tree.lowlink[v]
            missed = e != NONE and board.f[e] and board.instance.tail[e] == v
            has = mark("bad", "is not charged for its") if missed else "has no"
            return f"Vertex {name} {has} lowlink flow, so its balance is its import, {balance}."
        return (
            f"Vertex {name} has the import {signed(board.instance.b[v])}"
            f"{', ' if len(clauses) > 1 else ' and '}{' and '.join(clauses)}, "
            f"so its balance is {balance}."
        )

    def _subtree_sum(self, v: int, f: Number) -> tuple[str, str]:
        """B(T_v) spelled out, in symbols and in numbers."""
        board, names, children = self.board, self.board.names, self.board.tree.children[v]
        if not children:
            return "b + in − out", self._own_sum(v)
        terms = [(f"B({{{names.vertex[v]}}})", board.B[v])]
        if len(children) <= _CHILDREN:
            edges = board.tree.parentedge
            terms += [(f"B({names.subtree(w)})", -board.f[edges[w]]) for w in children]
        else:
            terms.append((f"B({len(children):,} child subtrees)", -f - board.B[v]))
        numbers = f"{summed(x for _, x in terms)} = {signed(-f)}"
        return " + ".join(symbol for symbol, _ in terms), numbers

    def _tree_flow(self, event: TreeFlow) -> Step:
        board, v, e, f = self.board, event.vertex, event.edge, event.flow
        names, tree = board.names, board.tree
        edge, subtree, flow = names.edge[e], names.subtree(v), mark("flow", num(f))
        overload = board.carry(e, f, "flow" if f else "tree")
        symbols, numbers = self._subtree_sum(v, f)
        total = f"B({subtree}) = {symbols} = {numbers}"
        below = f"The balances in {subtree} sum to {signed(-f)}" if tree.children[v] else ""
        result = f"{edge} brings {flow if f else 'nothing'}."
        if f < 0:
            result = mark("bad", f"{edge} gets {num(f)}, against its direction.")
        return Step(
            *board.at("sweep", "tree_flow"),
            f"{self._origin(v)} {below or 'It is a leaf'}, so the tree edge {result}{overload}",
            formula=f"{total},\u2003f{edge} = {flow}",
            vertices=(v,),
            edges=(e,),
            region=board.region(v),
            moving=[(e, mark("flow", short(f)))] if f > 0 else (),
            why=[("edge", e, f"{total}, so f = {flow}.")],
            key=bool(f),
            failed=bool(overload) or f < 0,
            close_up=board.folding.around(v, sums=self.sums, shaded=True),
            question=Question(
                f"What flows on the tree edge {mark('strong', edge)}?",
                num(f),
                f"It brings −B({subtree}), what the subtree lacks: {total}.",
                number=ratio(f),
                edges=(e,),
                region=board.region(v),
            ),
        )

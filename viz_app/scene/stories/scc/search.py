"""Phase 1 in pictures and words."""

from bisect import bisect_left
from collections import Counter

from scc_route.events import Discover, Event, Finish, Return, Scan, Start
from scc_route.wording import listed, num

from ...builder import role
from ...model import Question, Step
from ...text import mark
from .board import Board

_KIND_REASONS = {
    "tree": "has no number yet",
    "back": "is an ancestor, still on the stack",
    "forward": "is a descendant that is already finished",
    "cross": "is finished and lies in an earlier branch",
}


class Search:
    def __init__(self, board: Board) -> None:
        self.board, self.pre = board, board.tree.pre
        self.tail, self.head = board.instance.tail, board.instance.head
        self.stack: list[list[Step]] = []  # for each open vertex, the steps that skip its subtree
        self.holders: Counter[int] = Counter()  # how many open vertices have an edge as their best
        board.allocate("stack", [""] * board.instance.n)
        # Sorted like this, the edges that tie for any one lowlink stand together.
        self.sort_keys = sorted(
            (w, self.pre[v], e) for e, (v, w) in enumerate(zip(self.tail, self.head, strict=True))
        )
        board.scene.edge_order = [e for _, _, e in self.sort_keys]

    def show(self, event: Event) -> Step:
        match event:
            case Discover():
                return self._discover(event)
            case Scan():
                return self._scan(event)
            case Finish():
                return self._finish(event)
            case Return():
                return self._return(event)
        assert isinstance(event, Start)
        delta = num(self.board.instance.supply)
        return Step(
            0,
            (),
            f"Send the {mark('supply', 'supplies')} (Δ = {delta} in all) along the edges so that "
            f"they meet the {mark('demand', 'demands')}. If every vertex can reach every other, "
            "one DFS and two sweeps do it with at most Δ on any edge.",
            formula="Press Next or → to start the search at the root, "
            f"{self.board.names.vertex[event.vertex]}.",
            key=True,
        )

    def _discover(self, event: Discover) -> Step:
        board, v, names = self.board, event.vertex, self.board.names
        name, number = names.vertex[v], event.pre
        step = Step(0, (0,), "", vertices=(v,), why=[("vertex", v, f"pre({name}) = {number}")])
        skippers = [step]
        if event.edge is None:
            for w, b in enumerate(board.instance.b):
                board.set("vertex", w, f"{role(b)}-new")
            for e in range(board.instance.m):
                board.set("edge", e, "unseen")
            step.say = (
                f"The search starts at the root, {name}, which gets preorder number 1. For every "
                f"other vertex it will find a {mark('lowlink', 'lowlink')}: an edge out of that "
                "vertex's subtree."
            )
        else:
            parent = names.vertex[self.tail[event.edge]]
            board.set("cell", board.parent_cell[v], parent)
            step.say = (
                f"Discover {mark('strong', name)}: it gets preorder number {number} and goes on "
                f"the stack, as a child of {parent}."
            )
            skippers.append(board.scene.steps[-1])
        board.set("vertex", v, f"{role(board.instance.b[v])}-open")
        board.set("badge", v, str(number))
        board.set("cell", board.pre_cell[v], str(number))
        board.set("stack", len(self.stack), name)
        self.stack.append(skippers)
        return step

    def _scan(self, event: Scan) -> Step:
        board, e, names = self.board, event.edge, self.board.names
        v, w = self.tail[e], self.head[e]
        reason = f"{names.vertex[w]} {_KIND_REASONS[event.kind]}" if v != w else "it is a loop"
        step = Step(
            0,
            (1, 2) if event.kind == "tree" else (1, 4),
            f"Scan {names.edge[e]}: {reason}, so this is a {mark('strong', event.kind + ' edge')}.",
            vertices=(v,),
            edges=(e,),
            why=[("edge", e, f"Scanned as a {event.kind} edge.")],
        )
        board.set("cell", board.kind_cell[e], event.kind)
        board.set("edge", e, "tree" if event.kind == "tree" else "other")
        if event.kind != "tree" and not board.what_if:
            self._offer(step, v, e, event.lower, event.lowlink, "Its head")
        return step

    def _return(self, event: Return) -> Step:
        board, v, names = self.board, event.vertex, self.board.names
        e = board.tree.lowlink[event.child]
        step = Step(0, (3,), f"Back at {names.vertex[v]}", vertices=(v,))
        if board.what_if:
            step.say += f" from its child {names.vertex[event.child]}."
            return step
        step.say += f": its child {names.vertex[event.child]} offers its lowlink {board.link(e)}."
        step.edges = (e,)
        self._offer(step, v, e, event.lower, event.lowlink, "That head", verb="inherits")
        return step

    def _offer(
        self, step: Step, v: int, e: int, lower: bool, best: int | None, head: str, verb: str = ""
    ) -> None:
        """Say why v takes or refuses the edge e, given its `best` so far."""
        board, name = self.board, self.board.names.vertex[v]
        number = self.pre[self.head[e]]
        bar = self.pre[v if best is None else self.head[best]]
        rival = f"{name}'s own {bar}" if best is None else f"the {bar} of {board.link(best)}"
        start = f"{head} has number {number}"
        if lower:
            verb = verb or "takes"
            step.secret = f"{start}, lower than {rival}, so {name} {verb} it as its best so far."
            step.why = [*step.why, ("vertex", v, f"It {verb} {board.link(e)} as its best so far.")]
            self._hold(best, -1)
            self._hold(e, 1)
            board.set("cell", board.lowlink_cell[v], mark("tentative", board.names.edge[e]))
        elif v == board.instance.root:
            step.secret = "The root needs no lowlink, as nothing lies outside its subtree."
        elif best is None:
            step.secret = f"{start}, inside {board.names.subtree(v)}, so it is no way out of it."
        elif number == bar:
            step.secret = f"{start}, a tie, so {name} keeps {board.link(best)}, found first."
        else:
            step.secret = f"{start}, higher than {rival}, so {name} keeps what it has."

    def _hold(self, e: int | None, change: int) -> None:
        if e is not None:
            self.holders[e] += change
            if self.board.now["edge"][e] != "lowlink":
                self.board.set("edge", e, "candidate" if self.holders[e] else "other")

    def _finish(self, event: Finish) -> Step:
        board, v, e, names = self.board, event.vertex, event.lowlink, self.board.names
        name, subtree = names.vertex[v], names.subtree(v)
        for skipper in self.stack.pop():
            skipper.skip = board.step
        board.set("stack", len(self.stack), "")
        board.set("vertex", v, role(board.instance.b[v]))
        if e is None:
            board.set("cell", board.lowlink_cell[v], mark("muted", "none"))
            say = (
                f"The root {name} is finished, and so is the search. Every other vertex now has a "
                f"{mark('lowlink', 'lowlink')} that leads out of its subtree to a lower number."
            )
            return Step(0, (5,), say, vertices=(v,), key=True)
        board.set("edge", e, "lowlink")
        board.set("cell", board.lowlink_cell[v], board.link(e))
        best = "highest" if board.what_if else "lowest"
        reason = (
            f"Of the edges that leave {subtree}, it has the head with the {best} number, "
            f"{self.pre[self.head[e]]}."
        )
        fact = f"lowlink({name}) = {board.link(e)}"
        return Step(
            0,
            (5,),
            f"Vertex {mark('strong', name)} is finished, so {fact} is final. {reason}",
            vertices=(v,),
            edges=(e,),
            region=board.region(v),
            why=[("vertex", v, f"{fact} is final."), ("edge", e, f"It is the lowlink of {name}.")],
            question=self._question(v, e, best),
        )

    def _question(self, v: int, e: int, best: str) -> Question:
        board, names, w = self.board, self.board.names, self.head[e]
        start, end = board.region(v)
        low, high = (bisect_left(self.sort_keys, (w, i + 1)) for i in (start, end))
        solution = board.link(e)
        if high - low > 1:
            ties = [board.link(x) for x in board.scene.edge_order[low : min(high, low + 4)]]
            solution = listed(ties, 3, "or") if high - low <= 3 else f"{solution} or a tie"
        return Question(
            f"All edges from the shaded subtree {names.subtree(v)} have been scanned. "
            f"Which edge is the lowlink of {mark('strong', names.vertex[v])}?",
            solution,
            f"The {best} number that an edge out of {names.subtree(v)} reaches is {self.pre[w]}.",
            accept=(low, high),
            outside=f"A lowlink of {names.vertex[v]} has its tail in {names.subtree(v)}.",
            inside=f"That edge does not leave {names.subtree(v)}.",
            vertices=(v,),
            region=(start, end),
        )

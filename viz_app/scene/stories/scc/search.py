"""Phase 1 in pictures and words."""

from bisect import bisect_left
from collections import Counter

from scc_route.events import Discover, Event, Finish, Return, Scan, Start
from scc_route.wording import listed, num

from ...builder import role
from ...model import CloseUp, Question, Step
from ...text import mark, numbered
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
        self.known = 0  # how many vertices have a number
        self.rival: dict[int, int] = {}  # for each vertex, a way out that lost to its best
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
            f"Send the {mark('supply', 'supplies')} (b > 0), Δ = {delta} in all, to the "
            f"{mark('demand', 'demands')} (b < 0). If every vertex can reach every other, one "
            "depth-first search and two sweeps do it with at most Δ on any edge.",
            formula="Press Next or → to start the search at the root, "
            f"{self.board.names.said[event.vertex]}.",
            key=True,
            close_up=self.board.overview(),
        )

    def _discover(self, event: Discover) -> Step:
        board, v, names = self.board, event.vertex, self.board.names
        name, number = names.said[v], numbered(event.pre)
        self.known = event.pre
        why = f"pre({names.vertex[v]}) = {number}"
        step = Step(*board.at("visit"), "", vertices=(v,), why=[("vertex", v, why)])
        step.close_up = board.folding.around(v, known=self.known)
        skippers = [step]
        if event.edge is None:
            for w, b in enumerate(board.instance.b):
                board.set("vertex", w, f"{role(b)}-new")
            for e in range(board.instance.m):
                board.set("edge", e, "unseen")
            step.key, (_, step.lines) = True, board.at("search", "visit")
            step.say = (
                f"The search numbers the vertices as it finds them, in preorder: the root, {name}, "
                f"is {number}. For every other vertex it will find a {mark('lowlink', 'lowlink')}: "
                "an edge out of that vertex's subtree."
            )
        else:
            parent = self.tail[event.edge]
            board.set("cell", board.parent_cell[v], names.vertex[parent])
            step.say = (
                f"Discover {mark('strong', name)}: it gets preorder number {number} and goes on "
                f"the stack, as a child of {names.said[parent]}."
            )
            skippers.append(board.scene.steps[-1])
        board.set("vertex", v, f"{role(board.instance.b[v])}-open")
        board.set("badge", v, f"#{event.pre}")
        board.bar(v, board.instance.b[v])
        board.set("cell", board.pre_cell[v], f"#{event.pre}")
        board.set("stack", len(self.stack), names.vertex[v])
        self.stack.append(skippers)
        return step

    def _scan(self, event: Scan) -> Step:
        board, e, names, kind = self.board, event.edge, self.board.names, event.kind
        v, w = self.tail[e], self.head[e]
        reason = f"{names.said[w]} {_KIND_REASONS[kind]}" if v != w else "it is a loop"
        step = Step(
            *board.at("scan", "descend" if kind == "tree" else "consider"),
            f"Scan {names.edge[e]}: {reason}, so this is a ⟦strong|{kind} edge⟧.",
            vertices=(v,),
            edges=(e,),
            why=[("edge", e, f"Scanned as a {kind} edge.")],
            key=board.first_time(kind),
        )
        board.set("cell", board.kind_cell[e], kind)
        board.set("edge", e, "tree" if kind == "tree" else "other")
        if kind == "tree":
            step.close_up = board.folding.around(v, known=self.known, child=w)
            return step
        step.close_up = self._comparison(v, e, event.lowlink)
        if not board.what_if:
            self._consider(step, v, e, event.lower, event.lowlink, "takes")
        return step

    def _return(self, event: Return) -> Step:
        board, v, names = self.board, event.vertex, self.board.names
        e, child = board.tree.lowlink[event.child], names.said[event.child]
        step = Step(*board.at("descend"), f"Back at {names.said[v]}", vertices=(v,))
        if board.what_if:
            step.say += f" from its child {child}."
            step.close_up = board.folding.around(v, known=self.known, child=event.child)
            return step
        step.say += f": its child {child} brings along its lowlink {board.link(e)}."
        step.edges, step.key = (e,), event.lower and board.first_time("inheriting")
        step.close_up = self._comparison(v, e, event.lowlink)
        self._consider(step, v, e, event.lower, event.lowlink, "inherits")
        return step

    def _comparison(self, v: int, e: int, best: int | None) -> CloseUp:
        """The edge e and, if that is a way out of T_v, the best one so far."""
        edges = [e] if best is None or self.pre[self.head[e]] >= self.pre[v] else [best, e]
        return self.board.folding.around(v, edges, known=self.known, secret=best)

    def _consider(
        self, step: Step, v: int, e: int, lower: bool, best: int | None, verb: str
    ) -> None:
        """Say why v takes or refuses the edge e, given its `best` so far."""
        board, name = self.board, self.board.names.said[v]
        number = self.pre[self.head[e]]
        bar = self.pre[v if best is None else self.head[best]]
        if best is None:
            rival = f"{name}'s own {numbered(bar)}"
        else:
            rival = f"the {numbered(bar)} of {board.link(best)}"
            if bar != number < self.pre[v]:
                self.rival[v] = best if lower else e
        start = f"It points to {numbered(number)}"
        if lower:
            step.secret = f"{start}, lower than {rival}, so {name} {verb} it as its best so far."
            step.why = [*step.why, ("vertex", v, f"It {verb} {board.link(e)} as its best so far.")]
            self._hold(best, -1)
            self._hold(e, 1)
            board.set("cell", board.lowlink_cell[v], mark("tentative", board.names.edge[e]))
        elif v == board.instance.root:
            step.secret = "The root needs no lowlink, as nothing lies outside its subtree."
        elif best is None:
            step.secret = f"{start}, inside {name}'s own subtree, so it is no way out of that."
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
        name, subtree = names.said[v], names.subtree(v)
        for skipper in self.stack.pop():
            skipper.skip = board.step
        board.set("stack", len(self.stack), "")
        board.set("vertex", v, role(board.instance.b[v]))
        if e is None:
            board.set("cell", board.lowlink_cell[v], mark("muted", "none"))
            board.zero_flow()
            say = (
                f"The root {name} is finished, and so is the search. Every other vertex now has a "
                f"{mark('lowlink', 'lowlink')} that leads out of its subtree to a lower number. "
                "The flow f starts at 0."
            )
            close_up = board.folding.around(v, known=self.known)
            return Step(*board.at("search"), say, vertices=(v,), key=True, close_up=close_up)
        new = board.now["edge"][e] != "lowlink"
        board.set("edge", e, "lowlink")
        board.set("cell", board.lowlink_cell[v], board.link(e))
        best, number = "highest" if board.what_if else "lowest", numbered(self.pre[self.head[e]])
        fact = f"lowlink({names.vertex[v]}) = {board.link(e)}"
        say = f"Vertex {mark('strong', name)} is finished, so {fact} is final. "
        if board.first_time("lowlink"):
            say += (
                f"Of the edges that leave its subtree {subtree}, this has the {best} head (the "
                f"vertex that it points to): {number}."
            )
            if not board.what_if:
                say += " A surplus sent that far back never has to come down here a second time."
        else:
            say += f"Of the edges that leave {subtree}, it has the {best} head, {number}."
        return Step(
            *board.at("lowlink"),
            say,
            vertices=(v,),
            edges=(e,),
            region=board.region(v),
            why=[("vertex", v, f"{fact} is final."), ("edge", e, f"It is the lowlink of {name}.")],
            key=new,
            question=self._question(v, e, best),
            close_up=board.folding.around(v, [e], known=self.known, shaded=True),
        )

    def _question(self, v: int, e: int, best: str) -> Question:
        board, names, w = self.board, self.board.names, self.head[e]
        start, end = board.region(v)
        low, high = (bisect_left(self.sort_keys, (w, i + 1)) for i in (start, end))
        solution = board.link(e)
        if high - low > 1:
            ties = [board.link(x) for x in board.scene.edge_order[low : min(high, low + 4)]]
            solution = listed(ties, 3, "or") if high - low <= 3 else f"{solution} or a tie"
        close_up = None
        if v in self.rival:  # in input order, which gives nothing away
            edges = sorted((e, self.rival[v]))
            close_up = board.folding.around(v, edges, known=self.known, shaded=True)
        return Question(
            f"All edges from the shaded subtree {names.subtree(v)} have been scanned. "
            f"Which edge is the lowlink of {mark('strong', names.said[v])}?",
            solution,
            f"The {best} number that an edge out of {names.subtree(v)} reaches is "
            f"{numbered(self.pre[w])}.",
            accept=(low, high),
            outside=f"A lowlink of {names.said[v]} starts in {names.subtree(v)}.",
            inside=f"That edge does not leave {names.subtree(v)}.",
            vertices=(v,),
            region=(start, end),
            close_up=close_up,
        )

"""Phase 1 in pictures and words."""

from bisect import bisect_left
from collections import Counter

from scc_route.algorithms.dfs import NONE
from scc_route.events import Discover, Event, Finish, Return, Scan, Start
from scc_route.wording import count, listed, num

from ...builder import role
from ...layout.overview import overview
from ...model import CloseUp, Question, Step
from ...text import mark, marked_up, numbered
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
        self.lowest = self._lowest_two()
        board.allocate("stack", [""] * board.instance.n)
        # Sorted like this, the edges that tie for any one lowlink stand together.
        self.sort_keys = sorted(
            (w, self.pre[v], e) for e, (v, w) in enumerate(zip(self.tail, self.head, strict=True))
        )
        board.scene.edge_order = [e for _, _, e in self.sort_keys]

    def _lowest_two(self) -> list[list[int]]:
        """For each T_v, edges from it to the two lowest heads: the answer and its best rival."""
        tree = self.board.tree
        found: list[dict[int, int]] = [{} for _ in self.pre]  # by the head's number
        for e, (v, w) in enumerate(zip(self.tail, self.head, strict=True)):
            found[v].setdefault(self.pre[w], e)
        for v in tree.inverse_preorder:
            found[v] = dict(sorted(found[v].items())[:2])
            for number, e in found[v].items():
                found[tree.parent[v]].setdefault(number, e)
        return [list(edges.values()) for edges in found]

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
        say = (
            f"Send the {mark('supply', 'supplies')} (import b > 0), Δ = {delta} in all, to the "
            f"{mark('demand', 'demands')} (b < 0). If every vertex can reach every other, one "
            "depth-first search and two sweeps do it with at most Δ on any edge."
        )
        if mistake := self.board.mistake:
            say = marked_up(f"*What if {mistake.title}?* {mistake.why}")
        return Step(
            0,
            (),
            say,
            formula="Press Next or → to start the search at the root, "
            f"{self.board.names.said[event.vertex]}.",
            key=True,
            close_up=overview(self.board.scene),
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
                f"is {number}. For every other vertex it {'should' if board.mistake else 'will'} "
                f"find a {mark('lowlink', 'lowlink')}: "
                "an edge out of that vertex's subtree."
            )
        else:
            parent = self.tail[event.edge]
            board.set("cell", board.parent_cell[v], board.in_row(event.edge, tail_alone=True))
            step.say = (
                f"Discover {mark('strong', name)}: it gets preorder number {number} and goes on "
                f"the stack, as a child of {names.said[parent]}."
            )
            skippers.append(board.scene.steps[-1])
        board.set("vertex", v, f"{role(board.instance.b[v])}-open")
        board.set("badge", v, f"#{event.pre}")
        board.bar(v, board.instance.b[v])
        board.set("cell", board.pre_cell[v], f"#{event.pre}")
        board.set("stack", len(self.stack), board.captions[v])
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
        if board.rule.ignores == kind:
            step.secret = self._passed_over(v, e, event.lowlink)
        elif not board.rule.highest:
            self._consider(step, v, e, event.lower, event.lowlink, "takes")
        return step

    def _return(self, event: Return) -> Step:
        board, v, names = self.board, event.vertex, self.board.names
        e, child = board.tree.lowlink[event.child], names.said[event.child]
        step = Step(*board.at("descend"), f"Back at {names.said[v]}", vertices=(v,))
        if e == NONE or board.rule.highest:
            step.say += f" from its child {child}{', which has no lowlink' * (e == NONE)}."
            step.close_up = board.folding.around(v, known=self.known, child=event.child)
            return step
        step.say += f": its child {child} brings along its lowlink {board.link(e)}."
        step.edges, step.key = (e,), event.lower and board.first_time("inheriting")
        step.close_up = self._comparison(v, e, event.lowlink)
        if board.rule.ignores == "child" and v != board.instance.root:
            step.secret = self._passed_over(v, e, event.lowlink)
        else:
            self._consider(step, v, e, event.lower, event.lowlink, "inherits")
        return step

    def _passed_over(self, v: int, e: int, best: int | None) -> str:
        number, ignored = self.pre[self.head[e]], self.board.words.ignored
        if number >= self.pre[v if best is None else self.head[best]]:
            return f"{ignored}, which does no harm here."
        name = self.board.names.said[v]
        return (
            f"{mark('bad', ignored)}, though it leads to {numbered(number)}, "
            f"the lowest that {name} has seen so far."
        )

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
        start, better, worse = f"It points to {numbered(number)}", "lower than", "higher than"
        if board.rule.by_number:
            start = f"It points to {board.names.said[self.head[e]]}"
            better, worse = mark("bad", "listed before"), mark("bad", "listed after")
            rival = "" if best is None else f"the head of {board.link(best)}"
        if lower:
            reason = f"{better} {rival}" if rival else "and has no rival yet"
            reason = "a tie" if best is not None and number == bar else reason
            step.secret = f"{start}, {reason}, so {name} {verb} it as its best so far."
            step.why = [*step.why, ("vertex", v, f"It {verb} {board.link(e)} as its best so far.")]
            self._hold(best, -1)
            self._hold(e, 1)
            board.set("cell", board.lowlink_cell[v], mark("tentative", board.in_row(e)))
        elif v == board.instance.root:
            step.secret = "The root needs no lowlink, as nothing lies outside its subtree."
        elif best is None:
            step.secret = f"{start}, inside {name}'s own subtree, so it is no way out of that."
        elif number == bar:
            step.secret = f"{start}, a tie, so {name} keeps {board.link(best)}, found first."
        else:
            step.secret = f"{start}, {worse} {rival}, so {name} keeps what it has."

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
        if v == board.instance.root:
            return self._end(v)
        if e is None:
            return self._without_lowlink(v)
        new = board.now["edge"][e] != "lowlink"
        board.set("edge", e, "lowlink")
        board.set("cell", board.lowlink_cell[v], mark("lowlink", board.in_row(e)))
        best = board.words.best
        edges, number = board.candidates(v), numbered(self.pre[self.head[e]])
        fact = f"lowlink({names.vertex[v]}) = {board.link(e)}"
        say = f"Vertex {mark('strong', name)} is finished, so {fact} is final. "
        if board.rule.by_number:
            say += "Of the edges considered, its head comes first in the list of vertices."
            if board.tree.below(self.head[e], v):
                say += mark("bad", f" But it does not leave {subtree}.")
        elif not board.mistake and board.first_time("lowlink"):
            say += (
                f"Of the edges that leave its subtree {subtree}, this has the {best} head (the "
                f"vertex that it points to): {number}. "
                "Supply that is later sent so far back never has to come down here again."
            )
        else:
            say += f"Of {edges} that leave {subtree}, it has the {best} head, {number}."
        return Step(
            *board.at("lowlink"),
            say,
            vertices=(v,),
            edges=(e,),
            region=board.region(v),
            why=[("vertex", v, f"{fact} is final."), ("edge", e, f"It is the lowlink of {name}.")],
            key=new,
            question=None if board.rule.by_number else self._question(v, e, best),
            close_up=board.folding.around(v, [e], known=self.known, shaded=True),
        )

    def _without_lowlink(self, v: int) -> Step:
        board, names = self.board, self.board.names
        board.set("cell", board.lowlink_cell[v], mark("bad", "none"))
        return Step(
            *board.at("lowlink"),
            f"Vertex {mark('strong', names.said[v])} is finished, and "
            f"{mark('bad', 'has no lowlink')}: none of {board.candidates(v)} leaves "
            f"{names.subtree(v)}.",
            vertices=(v,),
            region=board.region(v),
            why=[("vertex", v, "It finishes without a lowlink.")],
            key=True,
            close_up=board.folding.around(v, known=self.known, shaded=True),
        )

    def _end(self, root: int) -> Step:
        board, tree = self.board, self.board.tree
        board.set("cell", board.lowlink_cell[root], mark("muted", "none"))
        board.zero_flow()
        lowlink = f"{mark('lowlink', 'lowlink')} that leads out of"
        state = f"Every other vertex now has a {lowlink} its subtree to a lower number."
        links = ((v, tree.lowlink[v]) for v in tree.order[1:] if board.mistake)
        if shut_in := sum(e == NONE or tree.below(self.head[e], v) for v, e in links):
            some = mark("bad", count(shut_in, "other vertex has", "other vertices have") + " no")
            state = f"{some} {lowlink} {'its subtree' if shut_in == 1 else 'their subtrees'}."
        return Step(
            *board.at("search"),
            f"The root {board.names.said[root]} is finished, and so is the search. {state} "
            "The flow f starts at 0.",
            vertices=(root,),
            key=True,
            close_up=board.folding.around(root, known=self.known),
        )

    def _question(self, v: int, e: int, best: str) -> Question:
        board, names, w = self.board, self.board.names, self.head[e]
        start, end = board.region(v)
        last = start + 1 if board.rule.ignores == "child" else end
        low, high = (bisect_left(self.sort_keys, (w, i + 1)) for i in (start, last))
        solution = board.link(e)
        if high - low > 1:
            ties = [board.link(x) for x in board.scene.edge_order[low : min(high, low + 4)]]
            solution = listed(ties, 3, "or") if high - low <= 3 else f"{solution} or a tie"
        rivals = [
            x for x in self.lowest[v] if w != self.head[x] and self.pre[self.head[x]] <= start
        ]
        # In input order and in one style, which give nothing away.
        edges = sorted((e, *rivals[:1]))
        close_up = board.folding.around(v, edges, known=self.known, shaded=True, style="plain")
        return Question(
            f"All edges from the shaded subtree {names.subtree(v)} have been scanned. "
            f"Which edge is the lowlink of {mark('strong', names.said[v])}?",
            solution,
            f"The {best} number that {board.candidates(v)} out of {names.subtree(v)} reach is "
            f"{numbered(self.pre[w])}.",
            accept=(low, high),
            outside=f"A lowlink of {names.said[v]} starts in {names.subtree(v)}.",
            inside=f"That edge does not leave {names.subtree(v)}.",
            vertices=(v,),
            region=(start, end),
            close_up=close_up,
        )

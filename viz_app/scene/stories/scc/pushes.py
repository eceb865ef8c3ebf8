"""Phase 2 in pictures and words."""

from scc_route.algorithms.dfs import NONE
from scc_route.events import Event, NoPush, Push, StartPushes, Surplus
from scc_route.numbers import Number
from scc_route.wording import count, num

from ...layout.folding import Sums
from ...model import CloseUp, Question, Step
from ...text import mark, marked_up, ratio, short, sign_role, signed, summed
from .board import Board

_TERMS = 6  # the most that a sum spells out


def _phi_label(value: Number, before: Number | None = None) -> str:
    if before is None:
        return mark(sign_role(value), f"φ = {short(value)}")
    return mark(sign_role(value) if value else "ink", f"φ {short(before)}→{short(value)}")


def _sum_label(total: Number) -> str:
    return mark(sign_role(total), f"φ sums to {short(total)}")


class Pushes:
    def __init__(self, board: Board) -> None:
        self.board = board
        self.sums = Sums(board.total.__getitem__, _sum_label)
        self.close_up: CloseUp | None = None  # it stays for the whole of a vertex's turn

    def show(self, event: Event) -> Step:
        match event:
            case Surplus():
                return self._surplus(event)
            case NoPush():
                return self._no_push(event)
            case Push():
                return self._push(event)
        assert isinstance(event, StartPushes)
        return self._start()

    def _start(self) -> Step:
        board = self.board
        for v, b in enumerate(board.phi):
            board.set("label", v, _phi_label(b))
            board.set("cell", board.phi_cell[v], signed(b))
        if board.now["badge"] == [
            f"#{name}" for name in board.names.vertex
        ]:  # as in Fig. 2: the names say it all
            for v in range(board.instance.n):
                board.set("badge", v, "")
        return Step(
            *board.at("phi"),
            f"Phase 2 {'is to send' if board.mistake else 'sends'} away each subtree's "
            f"{mark('strong', 'surplus')}, what it has to spare, {marked_up(board.words.order)}. "
            "φ(v) books what v has (+) or lacks (−), and starts as its import b(v).",
            formula="φ(v) = b(v) at every vertex",
            why=[
                ("vertex", v, f"φ starts as the import, {num(b)}.") for v, b in enumerate(board.phi)
            ],
            key=True,
            close_up=self._start_close_up(),
        )

    def _start_close_up(self) -> CloseUp:
        board = self.board
        root, b = board.instance.root, board.instance.b
        sums = Sums(
            lambda w: sum(b[x] for x in board.tree.order[slice(*board.region(w))]), _sum_label
        )
        return board.folding.around(root, sums=sums)

    def _sum(self, v: int, q: Number) -> tuple[str, str]:
        """φ(T_v) spelled out, in symbols and in numbers. Big subtrees go child by child."""
        board, names, children = self.board, self.board.names, self.board.tree.children[v]
        own = (f"φ({names.vertex[v]})", board.phi[v])
        if board.tree.size[v] <= _TERMS:
            members = board.tree.order[slice(*board.region(v))]
            terms = [(f"φ({names.vertex[w]})", board.phi[w]) for w in members]
        elif len(children) < _TERMS:
            terms = [own, *((f"φ({names.subtree(w)})", board.total[w]) for w in children)]
        else:
            terms = [own, (f"φ({len(children)} child subtrees)", q - board.phi[v])]
        numbers = f"{summed(x for _, x in terms)} = " if len(terms) > 1 else ""
        return " + ".join(symbol for symbol, _ in terms), numbers + signed(q)

    def _term(self, v: int) -> str:
        """What q is."""
        names = self.board.names
        return f"φ({names.subtree(v) if self.board.rule.sums_subtree else names.vertex[v]})"

    def _surplus(self, event: Surplus) -> Step:
        board, v, q, names = self.board, event.vertex, event.q, self.board.names
        board.start_turn(v)
        e = board.tree.lowlink[v]
        if e != NONE:  # the flow of earlier pushes would look like the answer
            board.hide_while_asking("edge_label", e)
        self.close_up = board.folding.around(v, [e], sums=self.sums, shaded=True)
        name, subtree, size = names.said[v], names.subtree(v), board.tree.size[v]
        term = self._term(v)
        if not board.rule.sums_subtree:
            numbers, say = signed(q), f"Only its own φ is looked at: q = {signed(q)}."
            if q != board.total[v]:
                say += mark("bad", f" But φ adds up to {num(board.total[v])} in {subtree}.")
            formula = f"q = {term} = {numbers}"
        else:
            symbols, numbers = self._sum(v, q)
            content = (
                f"is {name} alone" if size == 1 else f"has {count(size, 'vertex', 'vertices')}"
            )
            say = f"Its subtree {subtree} {content}, and φ adds up to q = {signed(q)} there."
            formula = f"q = {term} = {symbols} = {numbers}"
        stuck = q > 0 and e == NONE
        amount = 0 if stuck else max(q, 0)
        return Step(
            *board.at("turn", "sum"),
            f"It is {mark('strong', name)}'s turn. {say}",
            formula=formula,
            vertices=(v,),
            region=board.region(v),
            close_up=self.close_up,
            question=Question(
                f"It is {mark('strong', name)}'s turn. Is there a push, and of how much?",
                f"a push of {num(q)}" if amount else "no push",
                f"{term} = {numbers}, "
                + ("but there is no lowlink." if stuck else "and only a positive sum is pushed."),
                number=ratio(amount),
                zero="No push",
                vertices=(v,),
                region=board.region(v),
            ),
        )

    def _no_push(self, event: NoPush) -> Step:
        board, v, q = self.board, event.vertex, event.q
        name, subtree = board.names.said[v], board.names.subtree(v)
        holder = subtree if board.rule.sums_subtree else name
        if q > 0:
            reason = f"{subtree} has {mark('supply', num(q))} to spare, "
            reason += mark("bad", "but no lowlink to send it out on. So it stays.")
        elif q < 0:
            reason = f"{holder} lacks {mark('demand', num(-q))}, so it has nothing to spare."
            if not (board.rule.postorder or board.rule.by_number):  # a push may yet come here
                reason += " What it lacks will come down the tree in Phase 3."
        else:
            reason = f"{holder} lacks nothing and has nothing to spare."
        return Step(
            *board.at("no_push"),
            f"{mark('strong', f'No push at {name}:')} {reason}",
            formula=f"q = {self._term(v)} = {signed(q)} {'>' if q > 0 else '≤'} 0",
            vertices=(v,),
            region=board.region(v),
            close_up=self.close_up,
        )

    def _push(self, event: Push) -> Step:
        board, v, e, q = self.board, event.vertex, event.edge, event.amount
        names = board.names
        x, y = board.instance.tail[e], board.instance.head[e]
        name, amount, before = names.said[v], num(q), board.f[e]
        board.pushed[v], board.added[v] = q, event.flow - before
        board.set("cell", board.push_cell[v], mark("lowlink", amount))
        changes = [f"f{board.link(e)}: {num(before)} → {num(event.flow)}"]
        overload = board.carry(e, event.flow, "lowlink-flow")
        if not overload:
            label = mark("lowlink", f"{short(before)}→{short(event.flow)}")
            board.set("edge_label", e, label, then=board.now["edge_label"][e])
        for w, phi in {v: event.phi, y: event.phi_head}.items():
            changes.append(f"φ({names.vertex[w]}): {signed(board.phi[w])} → {signed(phi)}")
            board.set("label", w, _phi_label(phi, board.phi[w]), then=_phi_label(phi))
            board.show_phi(w, phi)

        holder = names.subtree(v) if board.rule.sums_subtree else name
        inside = board.tree.below(y, v)
        say = (
            f"{mark('strong', f'Push at {name}:')} {holder} has {mark('supply', amount)} "
            f"to spare, so that {'goes' if inside else 'leaves'} on its lowlink "
            f"{board.link(e)}."
        ) + overload
        if harm := board.mistake and self._harm(event, before):
            say += f" {mark('bad', harm)}"
        elif x != v:
            say += (
                f" The push is booked at {name}, but the edge starts at {names.said[x]}: "
                "Phase 3 brings the flow down there."
            )
        if not board.mistake and y == board.instance.root:
            if board.first_time("push to the root"):
                say += " The root has no turn, so what reaches it waits for Phase 3."
        elif not board.mistake and board.first_time("push"):
            say += f" As {names.said[y]} has a lower number, its turn is still to come."
        origin = f"{amount} from the push at {name}"
        return Step(
            *board.at("push", "move"),
            say,
            formula=",\u2003".join(changes),
            vertices=(v, y),
            edges=(e,),
            region=board.region(v),
            trail=(v, x) if board.rule.charged(v, x) != v else None,
            moving=[(e, mark("lowlink", short(q)))],
            why=[
                ("edge", e, f"{origin}, making f = {num(event.flow)}."),
                ("vertex", v, f"It pushes {amount} away, making φ = {num(event.phi)}."),
                ("vertex", y, f"{origin}, making φ = {num(event.phi_head)}."),
            ],
            key=True,
            marked=True,
            failed=bool(overload),
            close_up=self.close_up,
        )

    def _harm(self, event: Push, before: Number) -> str:
        """What the mistake does to this push, if anything."""
        board, v, names = self.board, event.vertex, self.board.names
        x, y = board.instance.tail[event.edge], board.instance.head[event.edge]
        if board.tree.below(y, v):
            return f"But that ends inside {names.subtree(v)}, so the surplus does not leave."
        if board.turned[y]:
            return f"But {names.said[y]} has had its turn, and will not pass it on."
        if event.flow != before + event.amount:
            return f"It replaces the {num(before)} that the edge carried, which is lost."
        if board.rule.charged(v, x) != x:
            return f"The edge starts at {names.said[x]}, but Phase 3 will charge {names.said[v]}."
        if board.total[v] < 0:
            return (
                f"Now {names.subtree(v)} lacks {num(-board.total[v])}, which must come back down."
            )
        return ""

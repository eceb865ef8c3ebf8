"""Phase 2 once more, stopping only where it bears on one edge."""

from typing import NamedTuple

from scc_route.algorithms.dfs import NONE
from scc_route.numbers import Number

from ..model import Scene

SPINE = 4
"""The most vertices that the picture shows of the way down to v."""


class Moment(NamedTuple):
    kind: str
    """A key of the lemma's words."""
    stage: int
    """How much has been introduced; see below."""
    z: int
    """The vertex that pushes now or next, or NONE."""
    pushes: int
    """How many of `Replay.passed` there are so far."""
    supply: Number
    """Φ, or Σφ⁺ in Lemma 3."""
    before: Number
    """That, at the moment before."""
    phi: dict[int, Number]
    """Of the vertices in the picture."""


CLAIM, KEPT, ANCESTORS, SUPPLY, COMING, END = range(6)


class Replay:
    """For Lemma 4, e is the tree edge into v. For Lemma 3, it is a lowlink with the tail v."""

    def __init__(self, scene: Scene, e: int) -> None:
        assert scene.proof
        self.scene, self.data, self.e = scene, scene.proof, e
        data, tail, head = self.data, scene.instance.tail, scene.instance.head
        self.lemma = 4 if scene.up[head[e]] == e else 3
        self.v = v = head[e] if self.lemma == 4 else tail[e]
        self.rank = rank = [0] * len(scene.order)
        for i, w in enumerate(scene.order):
            rank[w] = i
        self.path = [v]
        """From v up to the root."""
        while scene.up[self.path[-1]] != NONE:
            self.path.append(tail[scene.up[self.path[-1]]])
        self.height = {w: i for i, w in enumerate(self.path)}

        def uses(link: int) -> bool:
            return link == e if self.lemma == 3 else 0 <= rank[tail[link]] - rank[v] < data.size[v]

        self.A = dict.fromkeys(w for w in self.path[:-1] if uses(data.lowlink[w]))
        self.a = list(self.A)[-1]
        self.start = rank[self.a] if self.lemma == 4 else rank[head[e]] + 1
        """The supply counts from this place in the preorder on."""
        self.kept = data.kept[v] if self.lemma == 4 else 0
        self.delta = scene.instance.supply
        self.passed: list[Number] = [0]
        """What has passed over e after 0, 1, 2, … pushes."""
        self.moments: list[Moment] = []
        self._phi = list(data.b)
        self._supply = sum(max(data.b[w], 0) for w in scene.order[self.start :])
        self._run()

    def spine(self, z: int) -> list[int]:
        """The way up from v to a, or to v's parent. Of a long one: v, its parent, z and a."""
        top = max(self.height[self.a], int(self.lemma == 4))
        if top < SPINE:
            return self.path[: top + 1]
        return [*self.path[:2], *([z] if 1 < self.height.get(z, 0) < top else []), self.a]

    def link(self, z: int) -> int:
        """The lowlink in the picture."""
        return self.data.lowlink[self.a if z == NONE else z]

    def parts(self, moment: Moment) -> tuple[Number, Number, Number]:
        """Kept, passed, and what may still come."""
        comes = max(moment.supply - self.kept, 0) if moment.stage == COMING else 0
        return self.kept if moment.stage >= KEPT else 0, self.passed[moment.pushes], comes

    def _note(self, kind: str, stage: int, z: int = NONE) -> None:
        shown = [*self.spine(z), self.scene.instance.head[self.link(z)]]
        before = self.moments[-1].supply if self.moments else self._supply
        phi = {w: self._phi[w] for w in shown}
        self.moments.append(Moment(kind, stage, z, len(self.passed) - 1, self._supply, before, phi))

    def _add(self, w: int, amount: Number) -> None:
        if self.rank[w] >= self.start:
            self._supply += max(self._phi[w] + amount, 0) - max(self._phi[w], 0)
        self._phi[w] += amount

    def _run(self) -> None:
        self._note("claim", CLAIM)
        if self.lemma == 3:
            self._note("supply", COMING)
        for w in reversed(self.scene.order[self.rank[self.a] :]):
            turn = self.lemma == 4 and w == self.v  # v's own push does not come down e
            if self.data.pushed[w]:
                self._push(w, passes=w in self.A and not turn)
            if turn:
                self._introduce()
        if self.kept + self.passed[-1] > self.delta:
            self._note("overflow", END)
        elif any(sum(self.parts(moment)) > self.delta for moment in self.moments):
            self._note("lucky end", END)
        else:
            self._note("end alone" if self.lemma == 4 and self.a == self.v else "end", END)

    def _introduce(self) -> None:
        self._note("keeps" if self.kept else "keeps nothing", KEPT)
        self._note("alone" if self.a == self.v else "ancestors", ANCESTORS)
        if self.a != self.v:
            self._note("supply", SUPPLY)
            kind = "fed from the left" if self._supply < self.kept else "set aside"
            self._note(kind if self.kept else "none set aside", COMING)

    def _push(self, z: int, passes: bool) -> None:
        q, before = self.data.pushed[z], self._supply
        y = self.scene.instance.head[self.data.lowlink[z]]
        if passes and before != self.moments[-1].supply:
            self._note("meanwhile", COMING, z)
        self._add(z, -q)
        self._add(y, q)
        if passes:
            self.passed.append(self.passed[-1] + q)
            short = "lucky push" if self._supply == before - q else "short push"
            self._note("push" if self.rank[y] < self.start else short, COMING, z)

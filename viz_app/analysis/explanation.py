"""Why a flow is not ours: whose choices, which mistake, and from which step on."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from scc_route import Instance, Trace
from scc_route.algorithms.dfs import NONE
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.algorithms.variants import Variant
from scc_route.numbers import Number

from .choices import TIES, USUAL, Choices, that_number, tries
from .departure import Comparison, Departure, claims_of
from .nearest import Near, nearest_of
from .protocol import Answer, Claims

_BASES = {
    "lines": "by the lines that you printed",
    "mistake": "if that is the mistake",
    "flow": "as far as the flow alone shows",
}


@dataclass(frozen=True)
class Explanation:
    choices: Choices = field(default_factory=Choices)
    """The root, edge order and ties of the right run that `departure` is a step of."""
    mistakes: Sequence[str] = ()
    departure: Departure | None = None
    basis: Literal["lines", "mistake", "flow"] = "flow"

    @property
    def step(self) -> int | None:
        return self.departure.step if self.departure else None

    def run(self, instance: Instance) -> Trace:
        return self.choices.variant(instance).trace(self.choices.rooted(instance))

    def heading(self, wrong: bool) -> str:
        """`wrong` says that the flow is not valid."""
        return f"first {'wrong' if wrong or self.basis == 'lines' else 'different'} step"

    @property
    def hedge(self) -> str:
        return _BASES[self.basis]

    def where(self, instance: Instance, wrong: bool = True) -> list[str]:
        """The sentence on the first wrong step, if there is one."""
        if not self.departure:
            return []
        words = self.choices.describe(instance)
        run = f" of the run with {words}" if words else ""
        where = f"The {self.heading(wrong)}, {self.hedge}, is step {self.step}{run}."
        return [f"{where} {self.departure.sentence}"]


def likely(mistake: str) -> str:
    return f"Likely mistake: {MISTAKES[mistake].title} ({mistake})."


def lesson(mistake: str) -> str:
    return f"The line of Fig. 1 is “{MISTAKES[mistake].line}”. {MISTAKES[mistake].why}"


def best_explanation(instance: Instance, answer: Answer, runs: list[Near]) -> Explanation:
    """The likeliest run in which a mistake gives the flow, or else the nearest."""
    flow, best = answer.flow, runs[0]
    usual = [near for near in runs if not isinstance(near.choices.order, tuple)]
    ours = [near for choices in USUAL[:8] for near in usual if near.choices == choices]
    # Each further run is another chance of a coincidence, so a close fit needs no more of them.
    close = len(best.wrong) <= 1
    tried = [*ours[: 1 if close else 8], best, *usual[: 0 if close else 12]]
    for choices in [*dict.fromkeys(near.choices for near in tried if near.wrong)][
        : max(1, tries(instance) // 20)
    ]:
        if mistakes := [name for name in MISTAKES if _fits(instance, answer, choices, name)]:
            return explain(instance, flow, answer.claims, choices, mistakes)
    return explain(instance, flow, answer.claims, best.choices, [])


def _fits(instance: Instance, answer: Answer, choices: Choices, mistake: str) -> bool:
    """Whether this mistake gives the flow, and the pushes and lowlinks that were printed."""
    form, claims = _form(instance, answer.flow, choices, mistake), answer.claims
    if not (form and (claims.push or claims.lowlink)):
        return form is not None
    made, head = claims_of(form.trace(choices.rooted(instance))), instance.head
    pushes = {v: q for v, q in (claims.push or made.push or {}).items() if q}
    links = [(e, claims.lowlink.get(v, NONE)) for v, e in made.lowlink.items()]
    return pushes == made.push and all(NONE in (e, x) or head[e] == head[x] for e, x in links)


def _form(
    instance: Instance, flow: Sequence[Number] | None, choices: Choices, mistake: str
) -> Variant | None:
    """The way of writing this mistake that gives this very flow, if any does."""
    rooted, forms = choices.rooted(instance), choices.variant(instance, mistake).forms()
    return next((form for form in forms if form.flow(rooted) == flow), None)


def explain(
    instance: Instance,
    flow: Sequence[Number] | None,
    claims: Claims,
    choices: Choices,
    mistakes: Sequence[str],
) -> Explanation:
    """Find the first wrong step. `flow` is None if the program gave none."""
    right = Explanation(choices).run(instance)
    printed = Comparison(right, None, claims).first()
    guesses = []
    for name in () if printed else mistakes:
        # Where a mistake leaves no lowlink, a program may do anything, or crash.
        form = _form(instance, flow, choices, name) or choices.variant(instance, name)
        run = form.trace(right.instance)
        if run.flow_at() != right.flow_at():
            theirs = claims_of(run)
            both = Claims(
                claims.pre, {**theirs.lowlink, **claims.lowlink}, claims.push or theirs.push
            )
            guesses.append(Comparison(right, flow or run.flow_at(), both).first())
    guess = min(filter(None, guesses), key=lambda departure: departure.step, default=None)
    found = guess or Comparison(right, flow, claims).first()
    if found == printed:
        return Explanation(choices, mistakes, found, "lines" if found else "flow")
    return Explanation(choices, mistakes, found, "mistake" if guess else "flow")


def likeliest(
    instance: Instance, flow: Sequence[Number] | None, claims: Claims, habits: Choices
) -> Choices:
    """The choices of a program with these habits, or with the preorder that it printed."""
    pre = [claims.pre.get(v, 0) for v in range(instance.n)]
    usual = [replace(habits, ties=ties) for ties in TIES]
    known = that_number(instance, pre, flow or [0] * instance.m)
    if known and habits.variant(instance).tree(habits.rooted(instance)).pre != pre:
        usual = known
    return nearest_of(instance, flow, claims, usual) if flow else usual[0]

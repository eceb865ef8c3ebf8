"""Judges someone's own flow, and says what is known of why it is not ours."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from scc_route import Instance, NotNeatError, Violation, check, route
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.numbers import Number, to_text
from scc_route.wording import count, listed

from .choices import that_number
from .conventions import missing_capacities, other_problem
from .explanation import Explanation, best_explanation, explain, lesson, likely
from .nearest import Near, nearest
from .protocol import Answer, Claims

_MOST_EXPLAINED = 100_000  # vertices plus edges
_FEW_SLIPS = 2


@dataclass(frozen=True)
class Review:
    violations: list[Violation]
    differences: dict[int, Number]
    """Our flow on each edge where theirs is another."""
    verdict: str
    details: list[str]
    findings: Sequence[str] = ()
    """Sentences on the choices and mistakes that give this flow."""
    explanation: Explanation = field(default_factory=Explanation)

    def sentences(self, instance: Instance) -> list[str]:
        """The findings, then the first wrong step."""
        return [*self.findings, *self.explanation.where(instance, bool(self.violations))]


def review_flow(instance: Instance, answer: Answer) -> Review:
    flow = answer.flow
    violations = check(instance, flow)
    try:
        ours = route(instance).flow
    except NotNeatError:  # a flow can be judged on any graph
        ours = None
    differences = {e: x for e, x in enumerate(ours or ()) if x != flow[e]}
    details = [violation.message for violation in violations] or [
        f"Edge ({', '.join(instance.ends(e))}): yours {to_text(flow[e])}, ours {to_text(x)}."
        for e, x in differences.items()
    ]
    if violations:
        verdict = f"The flow is not valid: it breaks {count(len(violations), 'constraint')}."
    elif ours is None:
        verdict = "The flow is valid. The graph is not neat, so SCC-route has none to compare."
    elif differences:
        edges = count(len(differences), "edge")
        verdict = f"The flow is valid. It differs from SCC-route's on {edges}."
    else:
        verdict = "The flow is valid, and the same as SCC-route's."
    review = Review(violations, differences, verdict, details)
    causes = []
    if not answer.tested:
        if cause := other_problem(instance, flow, violations):
            return replace(review, findings=[cause])
        causes = list(filter(None, [missing_capacities(instance, flow, violations)]))
    if ours is None or not (differences or violations or answer.claims != Claims()):
        return replace(review, findings=causes)
    if instance.n + instance.m > _MOST_EXPLAINED:
        limit = f"Causes are sought only up to {_MOST_EXPLAINED:,} vertices and edges together."
        return replace(review, findings=[*causes, limit])
    findings, explanation = _explained(instance, answer, review)
    return replace(review, findings=[*causes, *findings], explanation=explanation)


def _explained(instance: Instance, answer: Answer, review: Review) -> tuple[list[str], Explanation]:
    flow, violations, differences = answer.flow, review.violations, review.differences
    if tested := answer.tested:
        explanation = explain(instance, flow, answer.claims, *tested)
        findings = [f"{likely(name)} {lesson(name)}" for name in tested.mistakes]
        none = ["On other graphs, scc-route test found no classic mistake that fits."]
        return findings or none, explanation

    routable = all(v.constraint == "capacity" for v in violations) and all(
        0 <= f <= instance.supply for f in flow
    )
    pre = [answer.claims.pre.get(v, 0) for v in range(instance.n)]
    known = that_number(instance, pre, flow)
    runs = nearest(instance, flow, answer.claims)
    giver = None if runs[0].wrong else runs[0].choices
    explanation = best_explanation(instance, answer, runs)

    findings = []
    if giver and (differences or violations):
        words = giver.describe(instance)
        too = ", as Theorem 1 does not cover these capacities" if violations else ""
        how = f"with {words}" if words else "too"
        findings.append(f"SCC-route gives this very flow {how}{too}.")
    elif routable and differences and not (known and explanation.mistakes):
        findings.append(
            "SCC-route gives another flow with your preorder."
            if known
            else "We found no root or edge order with which SCC-route gives it."
        )
    if mistakes := explanation.mistakes:
        named = listed([f"{MISTAKES[name].title} ({name})" for name in mistakes], 8, "or")
        words = explanation.choices.describe(instance)
        findings.append(
            f"{'One mistake gives' if len(mistakes) == 1 else 'Each of these mistakes gives'} "
            f"this very flow{' too' * bool(giver)}{f', with {words}' if words else ''}: {named}."
        )
        findings += [lesson(mistakes[0])] * (len(mistakes) == 1)
        findings.append("To be sure, run scc-route test.")
    elif not giver:
        findings.append("None of the classic mistakes gives this flow.")
        findings += [] if known else _doubt(runs)
    return findings, explanation


def _doubt(runs: list[Near]) -> list[str]:
    """A sentence if the nearest run may not be theirs."""
    best, advice = runs[0], "Print `pre` lines to be sure of the step."
    if best.slips > _FEW_SLIPS:
        return [f"Nor is it close to a run with any root and edge order that we tried. {advice}"]
    if any(x.wrong != best.wrong and x.cost < best.cost + 0.5 for x in runs):
        return [f"It is about as close to a run with another root or edge order. {advice}"]
    return []

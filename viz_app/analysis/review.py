"""Judges someone's own flow, and compares a valid one with ours."""

from collections.abc import Sequence
from typing import NamedTuple

from scc_route import Instance, NotNeatError, Violation, check, route
from scc_route.numbers import Number, to_text
from scc_route.wording import count


class Review(NamedTuple):
    violations: list[Violation]
    differences: dict[int, Number]
    """Our flow on each edge where theirs is another."""
    verdict: str
    details: list[str]


def review_flow(instance: Instance, flow: Sequence[Number]) -> Review:
    violations = check(instance, flow)
    try:
        ours = route(instance).flow
    except NotNeatError:  # a flow can be judged on any graph
        ours = None
    differences = {e: x for e, x in enumerate(ours or ()) if x != flow[e]}
    if violations:
        verdict = f"The flow is not valid: it breaks {count(len(violations), 'constraint')}."
        return Review(violations, differences, verdict, [v.message for v in violations])
    if ours is None:
        verdict = "The flow is valid. The graph is not neat, so SCC-route has none to compare."
    elif differences:
        verdict = (
            f"The flow is valid. It differs from SCC-route's on {count(len(differences), 'edge')}, "
            "which is fine: another root or edge order gives another flow."
        )
    else:
        verdict = "The flow is valid, and the same as SCC-route's."
    details = [
        f"Edge ({', '.join(instance.ends(e))}): yours {to_text(flow[e])}, ours {to_text(x)}."
        for e, x in differences.items()
    ]
    return Review(violations, differences, verdict, details)

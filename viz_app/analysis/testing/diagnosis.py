"""Names a failing program's mistake, by running it where a mistake would show.

An instance is *telling* for a mistake if the variant that makes it gives another flow than the
right run, and does so however its corners are written. A mistake is named only if the program
gives the variant's very flow on nearly all such instances.
"""

import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import permutations

from scc_route import Instance
from scc_route.algorithms.dfs import NONE
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.algorithms.variants import Variant
from scc_route.events import Surplus
from scc_route.numbers import Number

from ..choices import ORDERS, Choices
from .cases import numbered, pairs, renumbered, search_tree, shuffled
from .program import Outcome

_PROBES, _MOST_MISSES = 24, 2
_FEWEST = 10
"""If time runs out, so many matches without a miss will do."""
_SEARCHED = 20_000
_PROBED = 9  # vertices

Attempt = Callable[[Instance], Outcome | None]


def habits(attempt: Attempt, rng: random.Random) -> Choices | None:
    """The program's root and edge order. None if it shows others than the usual ones."""
    unusual = False
    for root in (None, -1, 1):
        found, valid = _order_from(root, attempt, rng)
        if found:  # unless it starts wherever the supply is
            return None if _order_from(_PROBED // 2, attempt, rng)[0] else found
        unusual |= valid
    return None if unusual else Choices()


def _order_from(
    root: int | None, attempt: Attempt, rng: random.Random
) -> tuple[Choices | None, bool]:
    """The usual order that gives the program's tree from this root, and whether its flow is valid.

    With all supply at the root there is no push, so even a wrong program shows its tree.
    """

    def used(flow: Sequence[Number]) -> tuple[bool, ...]:
        return tuple(map(bool, flow))

    b = [-1] * _PROBED
    b[root or 0] = _PROBED - 1
    edges = list(permutations(range(_PROBED), 2))
    trees: dict[tuple[bool, ...], Choices] = {}
    while len(trees) < len(ORDERS):
        instance = numbered(b, rng.sample(edges, len(edges)))
        candidates = (Choices(root, order) for order in ORDERS)
        trees = {used(choices.flow(instance)): choices for choices in candidates}
    outcome = attempt(instance)
    if not (outcome and outcome.answer):
        return None, False
    return trees.get(used(outcome.answer.flow)), not outcome.reason


def _sample(choices: Choices, rng: random.Random) -> Instance:
    n = rng.randint(6, 10)
    b = [rng.choice([0, rng.randint(-6, -1), *rng.sample(range(1, 10), 2)]) for _ in range(n - 1)]
    edges = list(dict.fromkeys(search_tree(n, rng.randint(2, n), rng)))
    instance = shuffled(numbered([-sum(b), *b], edges), rng)
    if choices.order == "in reverse":
        instance = numbered(instance.b, pairs(instance)[::-1])
    return renumbered(instance, [(v + (choices.root or 0)) % n for v in range(n)])


def _telling(
    mistake: str, choices: Choices, rng: random.Random
) -> Iterator[tuple[Instance, set[tuple[Number, ...]]]]:
    """Telling instances, each with the flows that the mistake's forms give."""
    for _ in range(_SEARCHED):
        instance = _sample(choices, rng)
        rooted, variant = choices.rooted(instance), choices.variant(instance, mistake)
        right = choices.flow(instance)
        if variant.flow(rooted) != right and _clear_cut(rooted, variant):
            flows = {form.flow(rooted) for form in variant.forms()}
            if right not in flows:
                yield instance, flows


def _clear_cut(instance: Instance, variant: Variant) -> bool:
    """Whether the run avoids the corners in which programs with this mistake differ."""
    run = variant.trace(instance)
    tree = run.tree
    pushers = [event.vertex for event in run if isinstance(event, Surplus) and event.q > 0]
    for other in (replace(variant, ties="last"), replace(variant, guard="leaves")):
        lowlink = other.tree(instance).lowlink
        if any(lowlink[v] == NONE or lowlink[v] != tree.lowlink[v] for v in pushers):
            return False
    heads = [(v, instance.head[tree.lowlink[v]]) for v in pushers]
    if variant.rule.by_number:  # no vertex of T_v may compete
        return not any(tree.below(w, v) for v, y in heads for w in range(y))
    if variant.rule.postorder:  # or any order from the leaves up would match
        return any(not tree.below(v, y) and tree.size[y] > tree.size[v] for v, y in heads)
    return True


def diagnose(attempt: Attempt, choices: Choices, rng: random.Random) -> list[str]:
    """The mistakes that the program makes. `attempt` gives None once time is up."""
    probes = {name: _telling(name, choices, rng) for name in MISTAKES}
    matches, misses = dict.fromkeys(MISTAKES, 0), dict.fromkeys(MISTAKES, 0)
    while suspects := [
        name
        for name in probes
        if misses[name] <= _MOST_MISSES and matches[name] + misses[name] < _PROBES
    ]:
        name = min(suspects, key=misses.__getitem__)  # the likeliest first, in case time runs out
        probe = next(probes[name], None)
        if probe is None:
            del probes[name]
            continue
        outcome = attempt(probe[0])
        if outcome is None:
            break
        matched = outcome.answer is not None and outcome.answer.flow in probe[1]
        (matches if matched else misses)[name] += 1
    return [
        name
        for name in MISTAKES
        if matches[name] >= (_PROBES - _MOST_MISSES if misses[name] else _FEWEST)
    ]

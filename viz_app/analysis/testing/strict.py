"""Whether an answer is SCC-route's, from root 0 with the edges in input order. Ties are free."""

from collections import defaultdict
from collections.abc import Sequence

from scc_route import Instance
from scc_route.algorithms.dfs import NONE, DfsTree, dfs
from scc_route.algorithms.scc_route import phase_2
from scc_route.numbers import Number
from scc_route.wording import num

from ..departure import Claims, edge_name, is_lowlink
from ..protocol import Answer
from .program import Outcome, Program

_MOST_STATES = 2000  # ways to share out the pushes; past that, the program is believed

Pushes = Sequence[tuple[int, Number]]


def strictly(program: Program) -> Program:
    return lambda instance, seconds: judged_strictly(program(instance, seconds))


def judged_strictly(outcome: Outcome) -> Outcome:
    if outcome.reason or not outcome.answer:
        return outcome
    return outcome._replace(reason=fault(outcome.instance, outcome.answer))


def fault(instance: Instance, answer: Answer) -> str:
    """Why a valid flow and its lines are not SCC-route's, or nothing if they are."""
    tree = dfs(instance)
    pushes, _ = phase_2(instance, tree, [0] * instance.m)
    if not _is_reached(instance, tree, pushes, answer.flow, Claims()):
        return "Its flow is valid, but SCC-route gives another, however ties are broken."
    if false := _false_line(instance, tree, dict(pushes), answer):
        return f"Its flow is SCC-route's, but {false}."
    if answer.claims.lowlink and not _is_reached(
        instance, tree, pushes, answer.flow, answer.claims
    ):
        return "Its flow is SCC-route's, but not with the lowlinks that it prints."
    return ""


def _false_line(
    instance: Instance, tree: DfsTree, pushed: dict[int, Number], answer: Answer
) -> str:
    claims = answer.claims
    if answer.senseless:
        return f"the line `{answer.senseless[0]}` is about no vertex, edge or amount of this graph"
    for v, i in claims.pre.items():
        if i != tree.pre[v]:
            return f"it says that pre({v}) is {num(i)}, and that is {tree.pre[v]}"
    for v, e in claims.lowlink.items():
        if not is_lowlink(instance, tree, v, e):
            said, ours = edge_name(instance, e), edge_name(instance, tree.lowlink[v])
            return f"it says that lowlink({v}) is {said}, and that is {ours}"
    for v in reversed(tree.order) if claims.push else ():
        said_q, q = (claims.push or {}).get(v, 0), pushed.get(v, 0)
        if said_q != q:
            return f"it says that {num(said_q)} is pushed at vertex {v}, and that is {num(q)}"
    return ""


def _is_reached(
    instance: Instance, tree: DfsTree, pushes: Pushes, flow: Sequence[Number], claims: Claims
) -> bool:
    """Whether the pushes can give this flow, each over an edge that ties with our lowlink.

    Ties change no push's amount or head, and in a valid flow the other edges fix the tree's.
    """
    in_tree = set(tree.parentedge)
    edges, arriving = defaultdict(list), defaultdict(list)
    for e, f in enumerate(flow):
        if f and e not in in_tree:
            edges[instance.head[e]].append(e)
    for v, q in pushes:
        arriving[instance.head[tree.lowlink[v]]].append((v, q))

    def shared_out(ways: list[int], own: Pushes) -> bool:
        states = {tuple(flow[e] for e in ways)}  # what each edge has yet to get
        for v, q in own:
            said = claims.lowlink.get(v, NONE)
            free = [
                i
                for i, e in enumerate(ways)
                if said in (NONE, e) and tree.below(instance.tail[e], v)
            ]
            states = {(*x[:i], x[i] - q, *x[i + 1 :]) for x in states for i in free if x[i] >= q}
            if len(states) > _MOST_STATES:
                return sum(q for _, q in own) == sum(flow[e] for e in ways)
        return any(not any(state) for state in states)

    return all(shared_out(edges[y], arriving[y]) for y in {*edges, *arriving})

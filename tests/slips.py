"""Runs of SCC-route from any root and in any edge order, with one slip whose step is known."""

import random
from typing import NamedTuple

from scc_route import Instance
from scc_route.generate import random_imports
from viz_app.analysis.testing.cases import numbered, pairs

KINDS = ("value", "push", "lowlink", "tree")
ORDERS = ("input", "reverse", "head", "random")


class Trial(NamedTuple):
    instance: Instance
    text: str
    """What the program prints."""
    vertex: int | None
    """Where a push or a lowlink went wrong."""
    edge: int
    """The first edge to get a wrong flow."""


def graph(n, rng):
    ring = rng.sample(range(n), n)
    edges = {*zip(ring, [*ring[1:], ring[0]], strict=True)}
    edges |= {tuple(rng.sample(range(n), 2)) for _ in range(n)}
    return numbered(random_imports(n, rng), rng.sample(sorted(edges), len(edges)))


def trial(seed, n, kind, order="input", other_root=True, lines=()):
    """A `value` is miscopied at the end. The other slips carry on through the run."""
    rng = random.Random(seed)
    while True:
        instance = graph(n, rng)
        edges, scan = pairs(instance), list(range(instance.m))
        keys = {"input": int, "reverse": int.__neg__, "head": instance.head.__getitem__}
        scan.sort(key=keys.get(order, lambda e: rng.random()))
        root = rng.randrange(1, n) if other_root else 0
        if found := _run(instance.b, edges, scan, root, kind, rng):
            said, flow, vertex, edge = found
            rows = [" ".join(map(str, line)) for line in said if line[0] in lines]
            return Trial(instance, "\n".join([*rows, *map(str, flow)]), vertex, edge)


def _run(b, edges, scan, root, kind, rng):
    pre, into, below, seen, out = {}, {}, {}, [], [[] for _ in b]
    for e in scan:
        out[edges[e][0]].append(e)

    def visit(v):
        pre[v], below[v] = len(pre) + 1, {v}
        for e in out[v]:
            seen.append(e)
            if (w := edges[e][1]) not in pre:
                into[w] = e
                below[v] |= visit(w)
        return below[v]

    visit(root)
    said, f, phi = [("pre", *item) for item in pre.items()], [0] * len(edges), list(b)
    at, edge = rng.choice(list(into)), None
    for v in reversed(into):
        ways = [e for e in seen if edges[e][0] in below[v] and edges[e][1] not in below[v]]
        e = min(ways, key=lambda e: pre[edges[e][1]])
        q = sum(phi[w] for w in below[v])
        others = [x for x in ways if edges[x][1] != edges[e][1]]
        if v == at and q > 0 and kind == "lowlink" and others:
            e = edge = rng.choice(others)
        if v == at and q > 0 and kind == "push":
            q, edge = q + 1, e
        said.append(("lowlink", v, e))
        if q > 0:
            said.append(("push", v, q))
            f[e] += q
            phi[v] -= q
            phi[edges[e][1]] += q
    need = [-x for x in b]
    for (u, v), x in zip(edges, f, strict=True):
        need[u] += x
        need[v] -= x
    for v in reversed(into):
        if v == at and kind == "tree":
            need[v], edge = need[v] + 1, into[v]
        f[into[v]] = need[v]
        need[edges[into[v]][0]] += need[v]
    if kind == "value":
        edge = rng.choice([e for e, x in enumerate(f) if x])
        f[edge] += 1
    return None if edge is None else (said, f, at if kind in ("push", "lowlink") else None, edge)


def blames_the_slip(trial, review):
    """Whether the step is about the edge or the vertex that went wrong."""
    explanation = review.explanation
    if not (departure := explanation.departure):
        return False
    event = explanation.run(trial.instance)[departure.step]
    at_vertex = trial.vertex is not None and getattr(event, "vertex", None) == trial.vertex
    return at_vertex or departure.edge == trial.edge

"""Seeded instances for property tests, and slow reference solvers that go by the definitions."""

import random
from fractions import Fraction
from functools import cache

import networkx as nx

from scc_route import Instance


def random_graph(rng, n):
    """Any multigraph, with loops and parallel edges."""
    return [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, 3 * n))]


def to_networkx(n, edges):
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(range(n))
    graph.add_edges_from(edges)
    return graph


@cache
def neat(seed, *, tight=False):
    """A neat instance with a random root. If `tight`, capacities may be below Δ."""
    rng = random.Random(seed)
    n = rng.randint(1, 12)
    edges = random_graph(rng, n)[: rng.randint(0, 2 * n)]
    while len(parts := list(nx.strongly_connected_components(to_networkx(n, edges)))) > 1:
        edges.append(tuple(rng.choice(sorted(part)) for part in rng.sample(parts, 2)))
    rng.shuffle(edges)
    unit = rng.choice([1, 1, Fraction(1, 10), Fraction(1, 3), 10**30 + 1])
    b = [rng.choice([0, rng.randint(-9, 9)]) for _ in range(n - 1)]
    b.append(-sum(b))
    rng.shuffle(b)
    delta = sum(x for x in b if x > 0)
    if tight:
        edges = [(u, v, {"capacity": rng.randint(0, delta + 2) * unit}) for u, v in edges]
    imports = {v: x * unit for v, x in enumerate(b)}
    return Instance.from_edges(edges, imports, vertices=range(n), root=rng.randrange(n))


def by_the_definitions(instance, pick=min):
    """Fig. 1 with explicit sets and sums. Returns the flow, preorder, lowlinks and pushes."""
    tail, head, edges = instance.tail, instance.head, range(instance.m)
    order, scanned, parentedge, T = [], [], {}, {}

    def visit(v):
        order.append(v)
        T[v] = {v}
        for e in edges:
            if tail[e] == v:
                scanned.append(e)
                if head[e] not in order:
                    parentedge[head[e]] = e
                    visit(head[e])
                    T[v] |= T[head[e]]

    visit(instance.root)
    lowlink = {
        v: pick(
            (e for e in scanned if tail[e] in T[v] and head[e] not in T[v]),
            key=lambda e: order.index(head[e]),
        )
        for v in order[1:]
    }
    f, phi, pushes = [0] * instance.m, list(instance.b), []
    for v in reversed(order[1:]):
        q = sum(phi[w] for w in T[v])
        if q > 0:
            f[lowlink[v]] += q
            phi[v] -= q
            phi[head[lowlink[v]]] += q
            pushes.append((v, q))
    links = set(lowlink.values())
    for v in order[1:]:
        crossing = sum(f[e] * ((head[e] in T[v]) - (tail[e] in T[v])) for e in links)
        f[parentedge[v]] = -(sum(instance.b[w] for w in T[v]) + crossing)
    return tuple(f), order, lowlink, pushes


def maximum_flow_value(arcs, s, t):
    graph = nx.DiGraph()
    graph.add_nodes_from([s, t])
    for u, v, c in arcs:
        graph.add_edge(u, v, capacity=c + graph.get_edge_data(u, v, {}).get("capacity", 0))
    return nx.maximum_flow_value(graph, s, t)


def has_feasible_flow(instance):
    arcs = [*zip(instance.tail, instance.head, instance.c, strict=True)]
    arcs += [("s", v, b) if b > 0 else (v, "t", -b) for v, b in enumerate(instance.b)]
    return maximum_flow_value(arcs, "s", "t") == instance.supply

"""Seeded edits of every kind. The tests of layouts and their benchmark share them."""

from dataclasses import replace

from scc_route.instance import Edge
from scc_route.neat import faults

KINDS = (
    "import",
    "capacity",
    "root",
    "add edge",
    "delete edge",
    "reverse",
    "reorder",
    "add vertex",
    "delete vertex",
    "rename",
    "move",
)


def edited(instance, kind, rng):
    """The graph after one edit that leaves it with a run, or as it was if none is found."""
    tries = (_edited(instance, kind, rng) for _ in range(30))
    return next((new for new in tries if new != instance and not faults(new)), instance)


def _edited(instance, kind, rng):
    n, edges = instance.n, instance.edges()
    (u, v), e = rng.sample(range(n), 2), rng.randrange(len(edges))
    names, b, at = list(instance.names), list(instance.b), list(instance.positions)
    spare = next(name for name in (f"n{i}" for i in range(n + 1)) if name not in names)
    root = instance.root
    match kind:
        case "import":
            amount = rng.choice((1, 4, 15))
            b[u], b[v] = b[u] + amount, b[v] - amount
        case "capacity":
            edges[e] = edges[e]._replace(capacity=instance.supply + rng.choice((1, 100)))
        case "root":
            root = v
        case "add edge":
            edges.append(Edge(u, v))
        case "delete edge":
            del edges[e]
        case "reverse":
            edges[e] = edges[e]._replace(tail=edges[e].head, head=edges[e].tail)
        case "reorder":
            d = rng.choice([d for d, edge in enumerate(edges) if edge.tail == edges[e].tail])
            edges[d], edges[e] = edges[e], edges[d]
        case "add vertex":
            names, b, edges = [*names, spare], [*b, 0], [*edges, Edge(u, n), Edge(n, v)]
            at += at and [(at[u][0] + 75, at[u][1] + 60)]
        case "delete vertex" if v != root and n > 4:
            b[u] += b[v]
            del names[v], b[v], at[v : v + 1]
            root -= root > v
            edges = [Edge(x - (x > v), y - (y > v), c) for x, y, c, _ in edges if v not in (x, y)]
        case "rename":
            names[v] = spare
        case "move" if at:
            at[v] = at[v][0] + rng.randint(-40, 40), at[v][1] + rng.randint(-40, 40)
    tail, head, capacity, _ = zip(*edges, strict=True)
    return replace(
        instance, names=names, b=b, tail=tail, head=head, capacity=capacity, root=root, positions=at
    )

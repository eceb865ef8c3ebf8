"""Fig. 1 word for word: dicts, sets for the subtrees, and edges as pairs."""

import sys
from collections import defaultdict


def route(imports, edges):
    successors = defaultdict(list)
    for u, w in edges:
        successors[u].append(w)
    number, father, subtree, lowlink = {}, {}, {}, {}

    def visit(v):
        number[v] = len(number) + 1
        subtree[v] = {v}
        ways = []
        for w in successors[v]:
            if w not in number:
                father[w] = v
                visit(w)
                subtree[v] |= subtree[w]
                ways.append(lowlink[w])
            else:
                ways.append((v, w))
        if v != 0:
            lowlink[v] = min(ways, key=lambda edge: number[edge[1]])

    visit(0)
    flow = dict.fromkeys(edges, 0)
    b = dict(enumerate(imports))
    phi = dict(b)
    for v in sorted(father, key=number.get, reverse=True):
        q = sum(phi[w] for w in subtree[v])
        if q > 0:
            x, y = lowlink[v]
            flow[x, y] += q
            phi[v] -= q
            phi[y] += q

    B = dict(b)
    for x, y in set(lowlink.values()):
        B[x] -= flow[x, y]
        B[y] += flow[x, y]
    for v in father:
        flow[father[v], v] = -sum(B[w] for w in subtree[v])
    return [flow.pop(edge, 0) for edge in edges]


if __name__ == "__main__":
    sys.setrecursionlimit(20_000)
    n, m = map(int, input().split())
    imports = [int(word) for word in input().split()]
    edges = [tuple(map(int, input().split())) for _ in range(m)]
    print(*route(imports, edges))

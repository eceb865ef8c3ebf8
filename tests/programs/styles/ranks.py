"""After the search, a vertex is its preorder number, so both later phases just count down."""

import sys


def solve(imports, edges):
    n = len(imports)
    out = [[] for _ in range(n)]
    for k, (u, _) in enumerate(edges):
        out[u].append(k)
    rank, via = {}, []
    todo = [(0, None)]
    while todo:
        v, k = todo.pop()
        if v not in rank:
            rank[v] = len(via)
            via.append(k)
            todo += [(edges[k][1], k) for k in reversed(out[v])]
    src = [rank[u] for u, _ in edges]
    dst = [rank[w] for _, w in edges]
    link = [None] * n
    for k in range(len(edges)):
        if link[src[k]] is None or dst[k] < dst[link[src[k]]]:
            link[src[k]] = k
    have = [imports[v] for v in rank]
    want = [-x for x in have]
    flow = [0] * len(edges)
    for i in range(n - 1, 0, -1):
        up, k = src[via[i]], link[i]
        if dst[k] < dst[link[up]]:
            link[up] = k
        if have[i] > 0:
            flow[k] += have[i]
            have[dst[k]] += have[i]
            want[dst[k]] -= have[i]
            want[src[k]] += have[i]
        else:
            have[up] += have[i]
    for j in reversed(range(1, n)):
        flow[via[j]] = want[j]
        want[src[via[j]]] += want[j]
    return flow


if __name__ == "__main__":
    n, m, *rest = map(int, sys.stdin.read().split())
    print(*solve(rest[:n], list(zip(rest[n::2], rest[n + 1 :: 2], strict=True))))

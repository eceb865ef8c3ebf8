"""Vertices count from 1, the search has its own stack, and each phase is a function."""

import sys


def read():
    words = iter(sys.stdin.read().split())
    n, m = int(next(words)), int(next(words))
    imports = [0] + [int(next(words)) for _ in range(n)]
    arcs = [(int(next(words)) + 1, int(next(words)) + 1) for _ in range(m)]
    return n, imports, arcs


def search(n, arcs):
    outgoing = [[] for _ in range(n + 1)]
    for k, (u, _) in enumerate(arcs):
        outgoing[u].append(k)
    num = [0] * (n + 1)
    at = [0] * (n + 1)
    came = [None] * (n + 1)
    best = [None] * (n + 1)
    pos = [0] * (n + 1)
    count = num[1] = at[1] = 1
    stack = [1]
    while stack:
        u = stack[-1]
        if pos[u] < len(outgoing[u]):
            k = outgoing[u][pos[u]]
            pos[u] += 1
            w = arcs[k][1]
            if not num[w]:
                count += 1
                num[w] = count
                at[count] = w
                came[w] = k
                stack.append(w)
            elif best[u] is None or num[w] <= num[arcs[best[u]][1]]:
                best[u] = k
        else:
            stack.pop()
            if stack:
                p = stack[-1]
                if best[p] is None or num[arcs[best[u]][1]] < num[arcs[best[p]][1]]:
                    best[p] = best[u]
    return at, came, best


def pushes(n, imports, arcs, at, came, best):
    result = [0] * len(arcs)
    left = list(imports)
    for i in range(n, 1, -1):
        u = at[i]
        if left[u] > 0:
            result[best[u]] += left[u]
            left[arcs[best[u]][1]] += left[u]
            left[u] = 0
        left[arcs[came[u]][0]] += left[u]
    return result


def tree_flows(n, imports, arcs, at, came, result):
    total = imports.copy()
    for (u, w), amount in zip(arcs, result, strict=True):
        total[u] -= amount
        total[w] += amount
    for j in range(n, 1, -1):
        u = at[j]
        result[came[u]] = -total[u]
        total[arcs[came[u]][0]] += total[u]


n, imports, arcs = read()
at, came, best = search(n, arcs)
result = pushes(n, imports, arcs, at, came, best)
tree_flows(n, imports, arcs, at, came, result)
print("\n".join(map(str, result)))

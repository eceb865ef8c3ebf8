"""SCC-route in O(n + m). After the DFS a vertex is known only by its preorder number."""

import sys
from itertools import accumulate


def solve(n, b, src, dst):
    m = len(src)
    first, nxt = [-1] * n, [-1] * m  # forward star
    for e, u in enumerate(src):
        nxt[e], first[u] = first[u], e

    num = [0] + [-1] * (n - 1)
    via, stack = [-1], [0]
    while stack:
        u = stack[-1]
        if (e := first[u]) < 0:
            stack.pop()
            continue
        first[u] = nxt[e]
        if num[w := dst[e]] < 0:
            num[w] = len(via)
            via.append(e)
            stack.append(w)

    src, dst = [num[u] for u in src], [num[w] for w in dst]
    b = [x for _, x in sorted(zip(num, b))]
    low = [(n, -1)] * n  # (head, edge)
    for e, (u, w) in enumerate(zip(src, dst)):
        low[u] = min(low[u], (w, e))

    # Lowlinks, subtree sizes and pushes share a sweep: all of T_i comes before i.
    f, size, phi = [0] * m, [1] * n, b[:]
    for i in range(n - 1, 0, -1):
        p = src[via[i]]
        size[p] += size[i]
        low[p] = min(low[p], low[i])
        w, e = low[i]
        q = max(phi[i], 0)
        phi[w if q else p] += phi[i]
        f[e] += q
        b[src[e]] -= q
        b[w] += q

    # T_i is the interval [i, i + size[i]).
    acc = [0, *accumulate(b)]
    for i in range(1, n):
        f[via[i]] = acc[i] - acc[i + size[i]]
    return f


if __name__ == "__main__":
    n, _, *rest = map(int, sys.stdin.buffer.read().split())
    print(*solve(n, rest[:n], rest[n::2], rest[n + 1 :: 2]))

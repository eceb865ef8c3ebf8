"""SCC-route, following Figure 1. A subtree is a slice of the preorder list."""

import sys

sys.setrecursionlimit(10**5)


def route(b, E):
    n = len(b)
    out = {v: [] for v in range(n)}
    for k, (u, w) in enumerate(E):
        out[u].append((u, w, k))

    # Phase 1
    pre, size, parentedge, lowlink = {}, {}, {}, {}
    preorder = []

    def visit(v):
        preorder.append(v)
        pre[v] = len(preorder)
        size[v] = 1
        options = list(out[v])
        for edge in out[v]:
            w = edge[1]
            if w not in pre:
                parentedge[w] = edge
                visit(w)
                size[v] += size[w]
                options.append(lowlink[w])
        if v != 0:
            lowlink[v] = min(options, key=lambda e: pre[e[1]])

    def T(v):
        start = pre[v] - 1
        return preorder[start : start + size[v]]

    visit(0)
    f = [0 for _ in E]

    # Phase 2
    phi = b[:]
    for i in range(n, 1, -1):
        v = preorder[i - 1]
        q = sum(phi[w] for w in T(v))
        if q > 0:
            x, y, k = lowlink[v]
            f[k] = f[k] + q
            phi[v] = phi[v] - q
            phi[y] = phi[y] + q

    # Phase 3
    B = b[:]
    for x, y, k in set(lowlink.values()):
        B[x] -= f[k]
        B[y] += f[k]
    for v in range(1, n):
        f[parentedge[v][2]] = -sum(B[w] for w in T(v))
    return f


if __name__ == "__main__":
    lines = sys.stdin.read().strip().split("\n")
    imports = [int(s) for s in lines[1].split()]
    edges = [tuple(int(s) for s in line.split()) for line in lines[2:]]
    print("\n".join(str(x) for x in route(imports, edges)))

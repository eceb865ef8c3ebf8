"""A student's program that follows Fig. 1 with sets and sums. Its words choose bugs and habits.

It shares nothing with the library's variants, and meets their corners in its own way.
"""

import sys


def route(b, edges, words=(), say=lambda *line: None):
    n, m = len(b), len(edges)
    out = [[] for _ in b]
    for e in range(m)[:: -1 if "backwards" in words else 1]:
        out[edges[e][0]].append(e)
    if "sorted" in words:
        out = [sorted(own, key=lambda e: edges[e][1]) for own in out]
    root = n - 1 if "last-root" in words else b.index(max(b)) if "richest-root" in words else 0
    if "second-root" in words:
        root = 1 % n
    pre, into, T, finished = {}, {}, {}, []

    def visit(v):
        pre[v], T[v] = len(pre) + 1, {v}
        for e in out[v]:
            w = edges[e][1]
            if w not in pre:
                into[w] = e
                T[v] |= visit(w)
        finished.append(v)
        return T[v]

    def lowlink(v):
        tails = [v] if "own-edges" in words else T[v]
        if "children-only" in words:
            tails = [v, *(w for w in into if edges[into[w]][0] == v)]
        offers = [e for e in range(m) if edges[e][0] in tails]
        if "back-edges-only" in words:
            offers = [e for e in offers if edges[e][0] in T[edges[e][1]]]
        if "vertex-number" in words:
            return min(offers, key=lambda e: edges[e][1])
        leaving = [e for e in offers if edges[e][1] not in T[v]]
        if "first-way-out" in words or "last-way-out" in words:
            return leaving[0 if "first-way-out" in words else -1]
        if "by-finish" in words:
            return min(leaving, key=lambda e: finished.index(edges[e][1]))
        return (max if "highest-head" in words else min)(leaving, key=lambda e: pre[edges[e][1]])

    visit(root)
    turns = list(pre)[::-1]
    if "postorder" in words:
        turns = finished
    elif "preorder" in words:
        turns = list(pre)
    elif "by-number" in words:
        turns = range(n - 1, -1, -1)
    elif "by-size" in words:
        turns = sorted(pre, key=lambda v: len(T[v]))
    for v in pre:
        say("pre", v, pre[v])
    f, phi, charged = [0] * m, list(b), list(b)
    for v in (v for v in turns if v != root):
        q = sum(phi[w] for w in ([v] if "own-phi" in words else T[v]))
        if "imports-only" in words:
            q = sum(b[w] for w in T[v])
        if q > ("above-one" in words):
            e = lowlink(v)
            say("lowlink", v, e)
            say("push", v, q)
            f[e] = q if "overwrite" in words else max(f[e], q) if "larger" in words else f[e] + q
            phi[v] -= q * ("keeps-phi" not in words)
            phi[edges[e][1]] += q
            charged[v] -= q
            charged[edges[e][1]] += q
    links = [(*edges[e], f[e]) for e in range(m) if f[e]]
    for v, e in into.items():
        B = sum(b[w] for w in T[v]) + sum(x * ((y in T[v]) - (u in T[v])) for u, y, x in links)
        f[e] = -sum(charged[w] for w in T[v]) if "tail-is-v" in words else -B
        if "absolute" in words:
            f[e] = abs(sum(b[w] for w in T[v]))
    return f


if __name__ == "__main__":
    n, m, *rest = map(int, sys.stdin.read().split())
    pairs = list(zip(rest[n::2], rest[n + 1 :: 2], strict=True))
    log = print if "talks" in sys.argv else lambda *line: None
    print(*route(rest[:n], pairs, sys.argv, log))

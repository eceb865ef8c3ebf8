"""A right program with an explicit stack. `submissions.py` makes a class of it, line by line."""

import sys

n, m, *rest = map(int, sys.stdin.read().split())
b, tail, head = rest[:n], rest[n::2], rest[n + 1 :: 2]
out = [[] for _ in range(n)]
for e in range(m):
    out[tail[e]].append(e)

root = 0
pre, parent, into, link = [0] * n, [-1] * n, [-1] * n, [-1] * n
order = [root]
pre[root] = 1


def offer(v, e):
    if e >= 0 and (link[v] < 0 or pre[head[e]] < pre[head[link[v]]]):
        link[v] = e


def search():
    stack = [(root, iter(out[root]))]
    while stack:
        v, edges = stack[-1]
        for e in edges:
            w = head[e]
            if not pre[w]:
                order.append(w)
                pre[w], parent[w], into[w] = len(order), v, e
                stack.append((w, iter(out[w])))
                break
            offer(v, e)
        else:
            stack.pop()
            if stack:
                offer(parent[v], link[v])


search()
f, sub, need = [0] * m, list(b), [-x for x in b]
for v in order[:0:-1]:
    q = sub[v]
    if q > 0:
        e = link[v]
        f[e] += q
        sub[head[e]] += q
        need[head[e]] -= q
        need[tail[e]] += q
    else:
        sub[parent[v]] += q
for v in order[:0:-1]:
    f[into[v]] = need[v]
    need[parent[v]] += need[v]
print("\n".join(map(str, f)))

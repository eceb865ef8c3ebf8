"""A student's correct program. It searches with a stack, so a deep tree does it no harm."""

import sys

n, m, *rest = map(int, sys.stdin.read().split())
spare, tail, head = rest[:n], rest[n::2], rest[n + 1 :: 2]
out = [[] for _ in range(n)]
for e in range(m):
    out[tail[e]].append(e)

pre, into, stack = {0: 0}, {}, out[0][:]
while stack:  # each vertex's last edge comes first
    e = stack.pop()
    if head[e] not in pre:
        pre[head[e]], into[head[e]] = len(pre), e
        stack += out[head[e]]

f, need = [0] * m, [-x for x in spare]
for v in reversed(into):
    parent, e = tail[into[v]], min(out[v], key=lambda e: pre[head[e]])
    out[parent].append(e)
    if spare[v] > 0:
        f[e] += spare[v]
        spare[head[e]] += spare[v]
        need[head[e]] -= spare[v]
        need[tail[e]] += spare[v]
    else:
        spare[parent] += spare[v]
for v in reversed(into):
    f[into[v]] = need[v]
    need[tail[into[v]]] += need[v]
print(*f, sep="\n")

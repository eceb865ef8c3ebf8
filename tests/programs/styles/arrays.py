"""Fig. 3 in global lists, with a recursive search and Tarjan's low values."""

import sys

sys.setrecursionlimit(20_000)
data = list(map(int, sys.stdin.read().split()))
n, m = data[0], data[1]
b = data[2 : 2 + n]
tail, head = data[2 + n :: 2], data[3 + n :: 2]
adj = [[] for _ in range(n)]
for e in range(m):
    adj[tail[e]].append(e)

pre = [0] * n
order = []
parent = [-1] * n
pedge = [-1] * n
low = [0] * n
link = [-1] * n


def dfs(v):
    order.append(v)
    pre[v] = len(order)
    low[v] = pre[v]
    for e in adj[v]:
        w = head[e]
        if pre[w] == 0:
            parent[w] = v
            pedge[w] = e
            dfs(w)
            if low[w] < low[v]:
                low[v] = low[w]
                link[v] = link[w]
        elif pre[w] < low[v]:
            low[v] = pre[w]
            link[v] = e


dfs(0)
f = [0] * m
sub = b[:]
need = [-x for x in b]
for i in range(n - 1, 0, -1):
    v = order[i]
    q = sub[v]
    if q > 0:
        e = link[v]
        f[e] += q
        sub[head[e]] += q
        need[tail[e]] += q
        need[head[e]] -= q
    else:
        sub[parent[v]] += q

for v in reversed(order[1:]):
    f[pedge[v]] = need[v]
    need[parent[v]] += need[v]

for x in f:
    print(x)

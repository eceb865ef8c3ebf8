"""Lists of a fixed size, edges as little lists, and each vertex asks its children for sums."""

import sys

sys.setrecursionlimit(20_000)
MAX = 5005
n, m = (int(x) for x in input().split())
imp = [int(x) for x in input().split()]
E = [[*map(int, input().split()), 0] for _ in range(m)]
G = [[] for _ in range(n)]
for edge in E:
    G[edge[0]].append(edge)
visited, dfn, depth = [False] * MAX, [0] * MAX, [0] * MAX
ll, tree = [None] * MAX, [[] for _ in range(n)]
stack = []


def better(old, new):
    return new if old is None or dfn[new[1]] < dfn[old[1]] else old


def dfs(u):
    visited[u] = True
    stack.append(u)
    dfn[u] = len(stack)
    for edge in G[u]:
        v = edge[1]
        if visited[v]:
            ll[u] = better(ll[u], edge)
            continue
        depth[v] = depth[u] + 1
        tree[u].append(edge)
        dfs(v)
        ll[u] = better(ll[u], ll[v])


dfs(0)
phi, total, bal, under = list(imp), [0] * MAX, list(imp), [0] * MAX
for u in stack[:0:-1]:
    total[u] = phi[u] + sum(total[down[1]] for down in tree[u])
    if total[u] > 0:
        ll[u][2] += total[u]
        phi[ll[u][1]] += total[u]
        bal[ll[u][0]] -= total[u]
        bal[ll[u][1]] += total[u]
        phi[u] -= total[u]
        total[u] = 0
while stack:
    u = stack.pop()
    under[u] = bal[u]
    for down in tree[u]:
        down[2] = -under[down[1]]
        under[u] += under[down[1]]
print(" ".join(str(edge[2]) for edge in E))

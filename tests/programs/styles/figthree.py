# Assignment 4: translation of the C code in Figure 3
import sys

sys.setrecursionlimit(100000)

n, m = map(int, input().split())
b = list(map(int, input().split()))
tail = []
head = []
adj = [[] for i in range(n)]
for e in range(m):
    x, y = map(int, input().split())
    tail.append(x)
    head.append(y)
    adj[x].append(e)

pre = [0] * n
preinv = [0] * (n + 1)
parent = [-1] * n
parentedge = [-1] * n
lowlink = [-1] * n
counter = 0


def DFS(v):
    global counter
    counter += 1
    pre[v] = counter
    preinv[counter] = v
    for e in adj[v]:
        w = head[e]
        if pre[w] == 0:
            parent[w] = v
            parentedge[w] = e
            DFS(w)
            cand = lowlink[w]
        else:
            cand = e
        if lowlink[v] == -1 or pre[head[cand]] < pre[head[lowlink[v]]]:
            lowlink[v] = cand


def SCC_route():
    DFS(0)
    f = [0] * m
    fp = [0] * n
    for v in range(n):
        fp[v] = -b[v]
    for i in range(n, 1, -1):
        v = preinv[i]
        q = b[v]
        if q <= 0:
            b[parent[v]] += q
        else:
            e = lowlink[v]
            f[e] += q
            b[head[e]] += q
            fp[tail[e]] += q
            fp[head[e]] -= q
    i = n
    while i > 1:
        v = preinv[i]
        f[parentedge[v]] = fp[v]
        fp[parent[v]] += fp[v]
        i -= 1
    return f


for x in SCC_route():
    print(x)

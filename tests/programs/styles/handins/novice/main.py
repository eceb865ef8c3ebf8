# Algorithms 2, sheet 6, SCC-route
import sys

sys.setrecursionlimit(100000)

first = input().split()
n = int(first[0])
m = int(first[1])
b = []
for x in input().split():
    b.append(int(x))

tails = []
heads = []
adj = []
for i in range(n):
    adj.append([])
for i in range(m):
    parts = input().split()
    tails.append(int(parts[0]))
    heads.append(int(parts[1]))
    adj[tails[i]].append(i)

visited = [False] * n
pre = [0] * n
last = [0] * n  # biggest number in the subtree
preinv = [0] * (n + 1)
parentedge = [-1] * n
lowlink = [-1] * n
lownum = [n + 1] * n
counter = 0


def dfs(v):
    global counter
    visited[v] = True
    counter = counter + 1
    pre[v] = counter
    preinv[counter] = v
    for e in adj[v]:
        w = heads[e]
        if not visited[w]:
            parentedge[w] = e
            dfs(w)
            if lownum[w] < lownum[v]:
                lownum[v] = lownum[w]
                lowlink[v] = lowlink[w]
        else:
            if pre[w] < lownum[v]:
                lownum[v] = pre[w]
                lowlink[v] = e
    last[v] = counter


# phase 1
dfs(0)
f = [0] * m

# phase 2 (phi uses the preorder numbers as index!!)
phi = [0] * (n + 1)
for v in range(n):
    phi[pre[v]] = b[v]

i = n
while i >= 2:
    v = preinv[i]
    q = 0
    for j in range(i, last[v] + 1):
        q = q + phi[j]
    if q > 0:
        e = lowlink[v]
        f[e] = f[e] + q
        phi[i] = phi[i] - q
        k = pre[heads[e]]
        phi[k] = phi[k] + q
    i = i - 1

# phase 3
B = [0] * (n + 1)
for v in range(n):
    B[pre[v]] = b[v]
for e in range(m):
    B[pre[heads[e]]] = B[pre[heads[e]]] + f[e]
    B[pre[tails[e]]] = B[pre[tails[e]]] - f[e]

for v in range(1, n):
    total = sum(B[pre[v] : last[v] + 1])
    f[parentedge[v]] = -total

for e in range(m):
    print(f[e])

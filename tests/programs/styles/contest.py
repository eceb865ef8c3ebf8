"""Terse: linked edge lists, a lowlink as (number, edge) from a second pass, and postorder."""

import sys

sys.setrecursionlimit(20_000)
N, M, *R = map(int, sys.stdin.buffer.read().split())
A, U, W = R[:N], R[N::2], R[N + 1 :: 2]
fst, nxt = [-1] * N, [-1] * M
for j in range(M):
    nxt[j], fst[U[j]] = fst[U[j]], j
tin, pe, seq, post = [-1] * N, [-1] * N, [], []


def go(x):
    tin[x] = len(seq)
    seq.append(x)
    j = fst[x]
    while j >= 0:
        if tin[W[j]] < 0:
            pe[W[j]] = j
            go(W[j])
        j = nxt[j]
    post.append(x)


go(0)
lo = [(N, -1)] * N
for j in range(M):
    lo[U[j]] = min(lo[U[j]], (tin[W[j]], j))
for x in post[:-1]:
    p = U[pe[x]]
    lo[p] = min(lo[p], lo[x])
ans, S, D = [0] * M, A[:], A[:]
for x in seq[:0:-1]:
    t = max(S[x], 0)
    j = lo[x][1]
    ans[j] += t
    S[W[j]] += t
    S[U[pe[x]]] += S[x] - t
    D[U[j]] -= t
    D[W[j]] += t
for y in post[:-1]:
    ans[pe[y]] -= D[y]
    D[U[pe[y]]] += D[y]
print(*ans)

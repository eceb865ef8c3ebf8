"""Three phases, three recursions over the tree."""

import sys


def sccRoute(imports, edgeList):
    succ = [[] for _ in imports]
    for edgeId, (u, w) in enumerate(edgeList):
        if u != w:  # loops are of no use
            succ[u].append((w, edgeId))

    dfsNum = {}
    kids = [[] for _ in imports]
    escape = [None] * len(imports)
    flow = [0] * len(edgeList)
    arrived = [0] * len(imports)
    departed = [0] * len(imports)

    def search(v):
        """Returns (number of the head, edge) for the lowlink of v."""
        dfsNum[v] = len(dfsNum)
        candidates = [(dfsNum[v], -1)]
        for w, edgeId in succ[v]:
            if w in dfsNum:
                candidates.append((dfsNum[w], edgeId))
            else:
                kids[v].append((w, edgeId))
                candidates.append(search(w))
        best = min(candidates)
        escape[v] = best[1]
        return best

    def pushOver(edgeId, amount):
        u, w = edgeList[edgeId]
        flow[edgeId] += amount
        departed[u] += amount
        arrived[w] += amount

    def drain(v):
        """Returns phi of the subtree when it is done. Last child first = inverse preorder."""
        rest = imports[v]
        for child, _ in reversed(kids[v]):
            rest += drain(child)
        rest += arrived[v]
        if rest > 0:
            pushOver(escape[v], rest)
            return 0
        return rest

    def fill(v):
        """Returns B of the subtree and sets the tree edges inside it."""
        balance = imports[v] + arrived[v] - departed[v]
        for child, edgeId in kids[v]:
            childBalance = fill(child)
            flow[edgeId] = -childBalance
            balance += childBalance
        return balance

    search(0)
    drain(0)  # nothing is left over at the root, so it never pushes
    fill(0)
    return flow


def main():
    _, edgeCount = map(int, input().split())
    imports = list(map(int, input().split()))
    edgeList = [tuple(map(int, input().split())) for _ in range(edgeCount)]
    print(*sccRoute(imports, edgeList))


sys.setrecursionlimit(50000)
main()

"""A start for your own SCC-route. Test it with:  scc-route test -- python3 route.py"""

import sys

numbers = iter(map(int, sys.stdin.read().split()))
n, m = next(numbers), next(numbers)  # vertices are 0..n-1 and edges 0..m-1; the root is 0
b = [next(numbers) for _ in range(n)]  # a supply is positive, and a demand negative
edges = [(next(numbers), next(numbers)) for _ in range(m)]  # (tail, head)

f = [0] * m

# Your three phases go here. The search may go 5,000 vertices deep.
# To learn the exact step at which a run goes wrong, also print any of these:
#     print("pre", v, i)        v has preorder number i, from 1
#     print("lowlink", v, e)    edge number e is v's lowlink
#     print("push", v, q)       a push of q at v

for flow in f:
    print(flow)

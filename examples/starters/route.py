"""A start for your own SCC-route. Test it with:  scc-route test -- python3 route.py"""

import sys

numbers = iter(map(int, sys.stdin.read().split()))
n, m = next(numbers), next(numbers)  # vertices are 0..n-1 and edges 0..m-1; the root is 0
b = [next(numbers) for _ in range(n)]  # a supply is positive, and a demand negative
edges = [(next(numbers), next(numbers)) for _ in range(m)]  # (tail, head)

f = [0] * m

# Your three phases go here. The search may go 5,000 vertices deep.
# If the flow is wrong, the test names the line. To watch your own run:
#     scc-route debug -- python3 route.py

for flow in f:
    print(flow)

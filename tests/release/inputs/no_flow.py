"""A wrong program: it sends nothing."""

m = int(input().split()[1])
print(*[0] * m)

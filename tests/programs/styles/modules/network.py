class Network:
    def __init__(self, stream):
        self.n, self.m = map(int, stream.readline().split())
        self.imports = [int(x) for x in stream.readline().split()]
        self.tails, self.heads = [], []
        self.leaving = {v: [] for v in range(self.n)}
        for e in range(self.m):
            u, v = map(int, stream.readline().split())
            self.tails.append(u)
            self.heads.append(v)
            self.leaving[u].append(e)

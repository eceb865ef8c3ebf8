class Search:
    def __init__(self, net):
        self.net = net
        self.clock = 0
        self.index = [-1] * net.n
        self.vertex_at = [-1] * net.n
        self.parent = [None] * net.n
        self.parent_edge = [None] * net.n
        self.lowlink = [None] * net.n
        self.visit(0)

    def reach(self, e):
        return float("inf") if e is None else self.index[self.net.heads[e]]

    def visit(self, v):
        self.index[v] = self.clock
        self.vertex_at[self.clock] = v
        self.clock += 1
        for e in self.net.leaving[v]:
            w = self.net.heads[e]
            candidate = e
            if self.index[w] < 0:
                self.parent[w], self.parent_edge[w] = v, e
                self.visit(w)
                candidate = self.lowlink[w]
            if self.reach(candidate) < self.reach(self.lowlink[v]):
                self.lowlink[v] = candidate

    def upwards(self):
        for i in range(self.net.n - 1, 0, -1):
            yield self.vertex_at[i]

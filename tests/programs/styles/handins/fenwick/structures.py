"""Range query structures from the data structures course."""


class FenwickTree:
    """Point updates and range sums over positions 1..size."""

    def __init__(self, values):
        self.size = len(values)
        self.cells = [0] * (self.size + 1)
        for position, value in enumerate(values, start=1):
            self.add(position, value)

    def add(self, position, delta):
        while position <= self.size:
            self.cells[position] += delta
            position += position & -position

    def prefix(self, position):
        result = 0
        while position > 0:
            result += self.cells[position]
            position -= position & -position
        return result

    def between(self, left, right):
        """Both ends are included."""
        return self.prefix(right) - self.prefix(left - 1)


class SparseTable:
    """Range minima over positions 1..size, both ends included."""

    def __init__(self, values):
        self.rows = [list(values)]
        width = 1
        while 2 * width <= len(values):
            row = self.rows[-1]
            self.rows.append([min(x, y) for x, y in zip(row, row[width:])])
            width *= 2

    def minimum(self, left, right):
        level = (right - left + 1).bit_length() - 1
        row = self.rows[level]
        return min(row[left - 1], row[right - 2**level])

from dataclasses import dataclass, field
from typing import Optional


@dataclass(eq=False)
class Road:
    start: "City"
    end: "City"
    load: int = 0

    def send(self, units):
        self.load += units
        self.start.stock -= units
        self.end.stock += units


@dataclass(eq=False)
class City:
    stock: int
    roads: list = field(default_factory=list)
    next_road: int = 0
    time: int = -1
    came_by: Optional[Road] = None
    shortcut: Optional[Road] = None
    pending: int = 0

    def consider(self, road):
        if self.shortcut is None:
            self.shortcut = road
        elif road.end.time < self.shortcut.end.time:
            self.shortcut = road  # better one


def explore(root):
    root.time = 0
    found = [root]
    path = [root]
    while path:
        city = path[-1]
        if city.next_road < len(city.roads):
            road = city.roads[city.next_road]
            city.next_road += 1
            if road.end.time == -1:
                road.end.time = len(found)
                road.end.came_by = road
                found.append(road.end)
                path.append(road.end)
            else:
                city.consider(road)
        else:
            path.pop()
            if path:
                path[-1].consider(city.shortcut)
    return found


def main():
    n, m = map(int, input().split())
    cities = [City(int(s)) for s in input().split()]
    all_roads = []
    for _ in range(m):
        a, c = map(int, input().split())
        all_roads.append(Road(cities[a], cities[c]))
        cities[a].roads.append(all_roads[-1])

    found = explore(cities[0])
    backwards = found[1:]
    backwards.reverse()

    # step 2: get rid of what is left over
    for city in cities:
        city.pending = city.stock
    for city in backwards:
        if city.pending > 0:
            city.shortcut.send(city.pending)
            city.shortcut.end.pending += city.pending
        else:
            city.came_by.start.pending += city.pending

    # step 3: every city orders what it lacks from its parent
    for town in backwards:
        missing = -town.stock
        town.came_by.send(missing)

    print(" ".join(str(r.load) for r in all_roads))


main()

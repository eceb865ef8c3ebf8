"""Puts a program's recognised variables on the graph and in tables, under their own names."""

from collections import Counter
from collections.abc import Sequence

from scc_route import Instance
from scc_route.numbers import Number

from ....analysis.testing.matching.departure import Holder, Shown
from ...builder import Builder, import_label
from ...model import Kind, Section, Table
from ...text import clean, mark, short, sign_role


def _value(entry: Shown, limit: int = 14) -> str:
    return clean(entry.said, limit).replace("-", "−")


def _ours(entry: Shown) -> str:
    return clean(entry.ours, 14).replace("-", "−")


class Board(Builder):
    def __init__(
        self, instance: Instance, section: Section, holders: Sequence[Holder], names: Sequence[str]
    ) -> None:
        """`names` are those of a file, where they are not the program's numbers."""
        super().__init__(instance, [section])
        self.holders = [holder for holder in holders if holder.part != "order"]
        self._has_pre = any(holder.part == "pre" for holder in holders)
        self.entries: dict[tuple[Holder, int], Shown] = {}
        self._latest: dict[int, Shown] = {}
        self._flows: dict[int, Shown] = {}
        self._uses: Counter[tuple[bool, int]] = Counter()  # (as a lowlink, edge)
        self._first = {
            ends: e
            for e, ends in reversed(list(enumerate(zip(instance.tail, instance.head, strict=True))))
        }
        self._cells = {
            holder: self.allocate("cell", [""] * (instance.m if holder.on_edges else instance.n))
            for holder in self.holders
        }
        vertices = [("v", self.allocate("cell", self.captions))]
        if names:
            vertices.append(("in the file", self.allocate("cell", (clean(x, 24) for x in names))))
        imports = ("import", self.allocate("cell", map(short, instance.b)))
        edges = [("number", self.allocate("cell", map(str, range(instance.m))))]
        edges.insert(0, ("edge", self.allocate("cell", self.names.edge)))
        self._printed = self.allocate("cell", [""] * instance.m)
        amounts = [x for x in self.holders if x.phase != 1 and not x.on_edges]
        search = [x for x in self.holders if x.phase == 1]
        flows = self._columns([x for x in self.holders if x.on_edges])
        self.scene.tables = [
            self._table("Vertices", "vertex", [*vertices, imports, *self._columns(amounts)]),
            *[self._table("Search", "vertex", [vertices[0], *self._columns(search)])]
            * bool(search),
            self._table("Edges", "edge", [*edges, *flows, ("printed", self._printed)]),
        ]

    def _columns(self, holders: Sequence[Holder]) -> list[tuple[str, range]]:
        return [(clean(holder.name, 20), self._cells[holder]) for holder in holders]

    def _table(self, title: str, kind: Kind, columns: Sequence[tuple[str, range]]) -> Table:
        rows = list(zip(*(cells for _, cells in columns), strict=True))
        return Table(title, kind, [name for name, _ in columns], range(len(rows)), rows)

    def open_on(self, holder: Holder) -> None:
        """Put first the table that has this variable."""
        title = "Edges" if holder.on_edges else "Search" if holder.phase == 1 else "Vertices"
        self.scene.tables = sorted(self.scene.tables, key=lambda table: table.title != title)

    def put(self, entry: Shown, *, among_many: bool = False) -> None:
        """A vertex's label has its latest amount. A start from b or 0 leaves the labels alone."""
        holder, subject = entry.holder, entry.subject
        if holder.part == "order":
            if entry.meant is not None and not self._has_pre:
                self.set("badge", entry.meant, str(subject + 1))
            return
        before, self.entries[holder, subject] = self.entries.get((holder, subject)), entry
        cell = mark("bad", f"{_value(entry)}, ours {_ours(entry)}") if entry.ours else _value(entry)
        self.set("cell", self._cells[holder][subject], cell)
        if holder.on_edges:
            self._flows[subject] = entry
            self._draw_edge(subject)
        elif holder.phase != 1 and (
            entry.ours or (before and not among_many) or not self._starts(entry)
        ):
            self._latest[subject] = entry
        elif holder.part == "pre":
            self.set("badge", subject, "" if entry.meant is None else _value(entry, 5))
        elif holder.part in ("parent", "parentedge", "lowlink"):
            for one, change in ((before, -1), (entry, 1)):
                if one and (e := self.edge_of(one)) is not None:
                    self._uses[holder.part == "lowlink", e] += change
                    self._draw_edge(e)
        if not holder.on_edges:
            self._label(subject)

    def _starts(self, entry: Shown) -> bool:
        return abs(entry.meant or 0) in (0, abs(self.instance.b[entry.subject]))

    def edge_of(self, entry: Shown) -> int | None:
        """The edge that an entry is about, if any."""
        part = entry.holder.part
        if entry.holder.on_edges:
            return entry.subject
        if part == "parent" and entry.meant is not None:
            has_edges = any(holder.part == "parentedge" for holder in self.holders)
            return None if has_edges else self._first.get((entry.meant, entry.subject))
        return entry.meant if part in ("parentedge", "lowlink") else None

    def _label(self, v: int) -> None:
        entries = [
            self._latest.get(v),
            *(self.entries.get((x, v)) for x in self.holders if not x.on_edges),
        ]
        entry = next((x for x in entries if x and x.ours), entries[0])
        if not entry:
            self.set("label", v, import_label(self.instance.b[v]))
            return
        words = f"{clean(entry.holder.name, 16)} = {_value(entry)}"
        colour = sign_role(entry.meant or 0) if entry.holder.phase == 2 else "ink"
        self.set(
            "label",
            v,
            mark("bad", f"{words}, ours {_ours(entry)}") if entry.ours else mark(colour, words),
        )

    def _draw_edge(self, e: int) -> None:
        flow, tree, lowlink = self._flows.get(e), self._uses[False, e] > 0, self._uses[True, e] > 0
        dashed, carries = lowlink and not tree, bool(flow and flow.meant)
        if flow and flow.ours:
            style = "bad-lowlink" if dashed else "bad"
            label = mark("bad", f"{_value(flow)}, ours {_ours(flow)}")
        elif flow and carries:
            style = "lowlink-flow" if dashed else "flow"
            label = mark("lowlink" if dashed else "flow", _value(flow))
        else:
            style, label = "tree" if tree else "lowlink" if dashed else "plain", ""
        self.set("edge", e, style)
        self.set("edge_label", e, label)

    def print(self, flow: Sequence[Number], ours: Sequence[Number]) -> None:
        """Show the program's answer."""
        holder = Holder("", "f", "", 3, True)
        for e, (f, x) in enumerate(zip(flow, ours, strict=True)):
            self._flows[e] = entry = Shown(holder, e, short(f), int(bool(f)), short(x) * (f != x))
            self._draw_edge(e)
            self.set(
                "cell", self._printed[e], self.now["edge_label"][e] if entry.ours else short(f)
            )
        for v, b in enumerate(self.instance.b):
            self.set("label", v, import_label(b))

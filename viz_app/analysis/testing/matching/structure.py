"""Phase 1's variables: the preorder, the tree and the lowlinks.

Programs reach these in many ways, so each entry is judged by the value that it ends with.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Literal, NamedTuple

from ..recording import Place, Value, indexed
from .departure import Departure, Holder, Shown, Words
from .trees import Search
from .views import EDGE_KEYS, RANK_KEYS, VERTEX_KEYS, Cell, Key, Run, View

_SURE = 0.9


class Part(NamedTuple):
    name: str
    holds: str
    value: Literal["number", "vertex", "edge"]
    """A number is a place in the preorder, from 0."""
    right: Callable[[Search, int], Collection[int]]
    evidence: float
    """The share of its entries that must be right, for a variable to be taken for it."""
    low: bool = False


def _parallel(search: Search, v: int) -> list[int]:
    ends = zip(search.run.instance.tail, search.run.instance.head, strict=True)
    return [e for e, pair in enumerate(ends) if pair == (search.tree.parent[v], v)]


def _head(search: Search, v: int) -> int:
    return search.run.instance.head[search.tree.lowlink[v]]


def _tails(search: Search, v: int) -> list[int]:
    return [search.run.instance.tail[e] for e in search.lowlinks[v]]


PARTS = (
    Part("pre", "pre(v)", "number", lambda s, v: [s.tree.pre[v] - 1], 0.5),
    Part("order", "pre⁻¹", "vertex", lambda s, i: [s.tree.order[i]], _SURE),
    Part("parent", "parent(v)", "vertex", lambda s, v: [s.tree.parent[v]], 0.7),
    Part("parentedge", "parentedge(v)", "edge", _parallel, 0.6),
    Part("lowlink", "lowlink(v)", "edge", lambda s, v: s.lowlinks[v], 0.2, True),
    Part(
        "low",
        "pre(head(lowlink(v)))",
        "number",
        lambda s, v: [s.tree.pre[_head(s, v)] - 1],
        0.5,
        True,
    ),
    Part("head", "head(lowlink(v))", "vertex", lambda s, v: [_head(s, v)], 0.5, True),
    Part("tail", "tail(lowlink(v))", "vertex", _tails, 0.7, True),
)


@dataclass
class Variable:
    view: View
    part: Part
    key: Key
    """How its values are read."""
    lines: dict[bool, Counter[Place | None]] = field(default_factory=lambda: defaultdict(Counter))
    """Which lines give entries their right values: from the vertex's own edges, and from below."""
    astray: Counter[Place | None] = field(default_factory=Counter)
    """The lines that give entries wrong values, and never right ones."""
    rewritten: bool = False
    finished: bool = False
    """Whether it was seen in runs that went on to print a flow."""

    def holder(self, run: Run) -> Holder:
        return Holder(run.name(self.view), self.part.name, self.view.holding(self.part.holds), 1)

    def meant(self, run: Run, value: Value) -> int | None:
        return run.subject(self.key, value)

    def said(self, cell: Cell) -> str:
        return str(cell.value) if self.view.part else cell.write.said

    def ours(self, search: Search, v: int) -> str:
        """The right value, written as the program's own are."""
        run, right = search.run, next(iter(self.part.right(search, v)))
        index = run.index(self.key, right)
        said = [self.said(cell) for cell in run.filled(self.view)]
        objects = [words for words in said if "[" in words and not words.startswith("(")]
        if objects:
            return indexed(re.sub(r"\[[-0-9, ]+\]", "[]", objects[0]), index)
        return str(index[0] if len(index) == 1 else index)

    def judged(self, search: Search) -> list[int]:
        """Its subjects as the search finishes with them. The root's entries are free."""
        if self.part.name in ("pre", "order"):
            return list(range(search.run.instance.n))
        return search.tree.postorder

    def is_right(self, search: Search, cell: Cell) -> bool:
        free = cell.subject == search.root and self.part.name not in ("pre", "order")
        return free or self.meant(search.run, cell.value) in self.part.right(search, cell.subject)

    def last(self, run: Run) -> dict[int, Cell]:
        return {cell.subject: cell for cell in run.cells(self.view)}

    def rank(self, search: Search, cell: Cell) -> int | None:
        """The preorder number that a lowlink so far reaches. None if no edge of T_v gives it."""
        tree, instance, v = search.tree, search.run.instance, cell.subject
        x = self.meant(search.run, cell.value)
        if x is None or self.part.name == "tail":
            return None if x is None or not tree.below(x, v) else 0
        if self.part.name == "lowlink":
            return tree.pre[instance.head[x]] if tree.below(instance.tail[x], v) else None
        y = tree.order[x] if self.part.name == "low" else x
        ends = zip(instance.tail, instance.head, strict=True)
        return tree.pre[y] if y == v or any(w == y and tree.below(u, v) for u, w in ends) else None


def _from_below(search: Search, v: int) -> bool:
    return v not in _tails(search, v)


def _evidence(variable: Variable, searches: Sequence[Search]) -> float:
    """The share of right entries. A tree that is written at the tails is evidence too."""
    part, right, written, at_tails, searched, odd = variable.part, 0, 0.0, 0, 0, 0
    values: set[Value] = set()
    for search in searches:
        run, tree, cells = search.run, search.tree, search.run.filled(variable.view)
        begun = min((write.step for write in search.found.values() if write), default=0)
        searched += any(cell.write.step >= begun for cell in cells)
        values.update(cell.value for cell in cells)
        telling = set(tree.inverse_preorder)
        if part.name in ("low", "head"):  # any constant would do for the root
            telling = {v for v in telling if _head(search, v) != search.root}
        last = {cell.subject: cell for cell in cells if cell.subject in telling}
        written += max(len(last), len(telling) / (2 if part.low else 1))
        right += sum(variable.is_right(search, cell) for cell in last.values())
        if part.name == "lowlink":
            odd += sum(variable.rank(search, cell) is None for cell in last.values())
        if part.name == "parentedge":
            ours = [(tree.parent[v], tree.parentedge[v]) for v in tree.order[1:]]
            at_tails += [(x.subject, variable.meant(run, x.value)) for x in cells] == ours
    if 2 * searched < len(searches) or len(values) < 2:
        return 0  # it is part of the input, or a flag
    if 2 * odd > right and 2 * right < written:
        return 0  # its edges are not even in the subtree
    return max(right / max(1, written), _SURE * (at_tails >= _SURE * len(searches)))


def recognise(searches: Sequence[Search], views: Sequence[View]) -> list[Variable]:
    """At most one variable for each part, and one part for each variable."""
    scored = []
    for view, part in product((view for view in views if not view.key.on_edges), PARTS):
        if view.key.form == "rank" and part.name in ("pre", "order"):
            continue
        ranks = RANK_KEYS if part.name in ("parent", "tail") else ()
        for key in EDGE_KEYS if part.value == "edge" else VERTEX_KEYS + ranks:
            variable = Variable(view, part, key)
            promising = _evidence(variable, searches[:6]) >= part.evidence / 2
            if promising and (share := _evidence(variable, searches)) >= part.evidence:
                scored.append((share + 0.3 * (part.value == "edge"), variable))  # before its ends
    chosen: list[Variable] = []
    for _, variable in sorted(scored, key=lambda pair: -pair[0]):
        if not any(x.part is variable.part or _same(x, variable) for x in chosen):
            chosen.append(variable)
            _learn_lines(variable, searches)
    return sorted(chosen, key=lambda variable: PARTS.index(variable.part))


def _same(edge: Variable, other: Variable) -> bool:
    """The ends in a tuple that stands for an edge add nothing to it."""
    end = edge.part.value == "edge" and other.part.value == "vertex"
    return edge.view.overlaps(other.view) or (
        end and edge.view.variable == other.view.variable and edge.view.column is None
    )


def _learn_lines(variable: Variable, searches: Sequence[Search]) -> None:
    for search in searches:
        cells = [cell for cell in search.run.filled(variable.view) if cell.subject != search.root]
        last = {cell.subject: cell for cell in cells}
        variable.finished |= search.run.flow is not None
        variable.rewritten |= len(last) < len(cells)
        for v, cell in last.items():
            if variable.is_right(search, cell):
                below = variable.part.low and _from_below(search, v)
                variable.lines[below][search.run.place(cell.write)] += 1
            elif variable.meant(search.run, cell.value) is not None:
                variable.astray[search.run.place(cell.write)] += 1
    for line in {line for lines in variable.lines.values() for line in lines}:
        del variable.astray[line]


def no_search(search: Search, words: Words) -> Departure | None:
    """The first vertex that is found when a depth-first search would find another."""
    for (w, write), ours in zip(search.found.items(), search.tree.order, strict=False):
        if w != ours and write:
            u = words.vertex(search.tree.parent[ours])
            sentence = (
                f"takes {words.vertex(w)} as the next vertex. But {u} still has an edge to "
                f"{words.vertex(ours)}, which is new, and a depth-first search follows that first."
            )
            return Departure("wrong", write.step, search.run.place(write), sentence, 1, None, True)
    return None


def _truth(variable: Variable, search: Search, v: int, words: Words) -> str:
    tree, name = search.tree, variable.part.name
    if name in ("pre", "order"):
        v = tree.order[v] if name == "order" else v
        return f"the search finds {tree.pre[v] - 1} of the vertices before {words.vertex(v)}"
    if not variable.part.low:
        return f"the search comes to {words.vertex(v)} over {words.edge(tree.parentedge[v])}"
    return (
        f"of the edges that start in the subtree of {words.vertex(v)}, "
        f"{words.edge(search.lowlinks[v][0])} has the head that is first in preorder"
    )


def _bad_write(variable: Variable, search: Search, cells: Sequence[Cell]) -> Cell | None:
    """Among the writes to an entry that ends up wrong, the first that cannot be on the way."""
    if not (variable.part.low and variable.rewritten):
        return cells[-1] if cells else None
    best = None
    for i, cell in enumerate(cells):
        rank = variable.rank(search, cell)
        if rank is None and i == 0 and variable.meant(search.run, cell.value) is None:
            continue  # such as −1 or ∞
        if rank is None or (best is not None and rank > best):
            return cell
        best = rank
    useful = {line for lines in variable.lines.values() for line in lines}
    last = cells[-1] if len(cells) > (variable.part.name != "lowlink") else None
    return last if last and search.run.place(last.write) not in useful else None


def _departure(
    variable: Variable, search: Search, v: int, words: Words, others: Sequence[Variable]
) -> Departure:
    run, view, part = search.run, variable.view, variable.part
    entry, ours, holder = run.entry(view, v), variable.ours(search, v), variable.holder(run)
    why = f"Your `{holder.name}` holds {holder.holds}, and {_truth(variable, search, v, words)}"
    if bad := _bad_write(variable, search, [x for x in run.filled(view) if x.subject == v]):
        said, write = variable.said(bad), bad.write
        sentence = f"sets {entry} to {said}. {why}, so it should be {ours}"
        numbers_edges = part.name in ("lowlink", "parentedge") and ours.isdigit()
        sentence += ", the number of that edge." if numbers_edges else "."
        shown = Shown(holder, v, said, variable.meant(run, bad.value), ours, write)
        return Departure("wrong", write.step, run.place(write), sentence, 1, shown, True)

    lines, sure = variable.lines[part.low and _from_below(search, v)], not part.low
    sentence = f"should set {entry} to {ours}, but does not. {why}."
    if not lines and variable.astray:
        lines, sure = variable.astray, sure or variable.finished
    elif not lines:  # no line ever does it: it belongs beside one that does the like
        alike = [*(x.lines[True] for x in others), variable.lines[False], variable.lines[True]]
        lines, sure = next(filter(None, alike), lines), sure or variable.finished
        sentence = f"A write is missing near this line: {entry} should become {ours}. {why}."
    inside = [
        cell.write.step
        for other in others
        for cell in run.filled(other.view)
        if other.part.name != "order" and search.tree.below(cell.subject, v)
    ]
    now = variable.last(run).get(v)
    shown = Shown(holder, v, variable.said(now) if now else "none", None, ours)
    place = lines.most_common(1)[0][0] if lines else None
    due = f"{entry} does not become {ours}.", f"{why}."
    return Departure("missing", max(inside, default=0), place, sentence, 1, shown, sure, due)


def wrong_entries(variable: Variable, search: Search) -> list[int]:
    last = variable.last(search.run)
    complete = len(last) >= search.run.instance.n - 1 or not variable.part.low
    return [
        v
        for v in variable.judged(search)
        if (not variable.is_right(search, last[v]) if v in last else complete and v != search.root)
    ]


def first_departure(
    suspects: Sequence[Variable], known: Sequence[Variable], search: Search, words: Words
) -> Departure | None:
    """A wrong tree comes before any lowlink, and a wrong lowlink before those that it passes to."""
    for low in (False, True):
        wrong = [(x, wrong_entries(x, search)) for x in suspects if x.part.low == low]
        found = [_departure(x, search, entries[0], words, known) for x, entries in wrong if entries]
        if found:
            turn = {v: i * low for i, v in enumerate(search.tree.postorder)}
            return min(
                found,
                key=lambda x: (
                    turn.get(x.shown.subject if x.shown else 0, 0),
                    x.kind != "wrong",
                    x.step,
                ),
            )
    return None


def shown(variable: Variable, search: Search) -> Iterator[Shown]:
    """Each write. An entry's last value has ours beside it, if that is another."""
    run, last, wrong = search.run, variable.last(search.run), set(wrong_entries(variable, search))
    holder, filled = variable.holder(run), set(run.filled(variable.view))
    for cell in run.cells(variable.view):
        v, ours = cell.subject, ""
        if v in wrong and last[v] is cell and cell in filled:
            ours = variable.ours(search, v)
        meant = variable.meant(run, cell.value) if cell in filled else None
        yield Shown(holder, v, variable.said(cell), meant, ours, cell.write)

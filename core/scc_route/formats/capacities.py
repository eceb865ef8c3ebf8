"""Which edge column holds the capacities, and what its cells mean."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from ..numbers import Number, is_infinite, to_text
from ..wording import count
from .attributes import CAPACITY, LOWER, find, plain
from .draft import Draft
from .faults import Fault, listed, shown
from .numerals import Numerals, is_missing, is_numeric

FLOW_AND_CAPACITY = ("flowcapacity", "flowcap", "flowcapacities", "usedcapacity", "flusskapazitat")
_LABELS = ("label", "xlabel")
# Beside an upper bound u, c is a cost.
_DRAWN = (*_LABELS, "upper", "upperbound", "ub", "max", "maximum", "maxflow", "u", "c")
_WEIGHTS = ("weight", "value", "weights", "values", "w", *_LABELS)
_CAPACITY_OF = re.compile(
    r"(?!.*(?:resid|remain|spare|free|used|min|low|flow|cost)).*(?:capaci|kapaz)"
)
_CAPACITY_FIRST = ("capacityflow", "capflow")
_UNIT = re.compile(r"(?<=\d) ?[^\W\d_][^\s\d]{0,12}$")
_SLASH = re.compile(r"([^/]+)/([^/]+)")
_CAPTION = re.compile(r"(?:capacity|cap|c) ?[=:]? ?(?=[\d∞])", re.IGNORECASE)
_NAMED = re.compile(
    r"(?<!\w)(?<!residual )(?<!remaining )(?<!min )(?:capacity|cap) ?[=:]? ?"
    r"((?:[\d.]+ ?/ ?)?(?:\d+(?:[.,]\d+)*(?:e[-+]?\d+)?|∞|inf))",
    re.IGNORECASE,
)
_NO_FLOW = re.compile(r"^(?:[?_–-]* ?)/ ?(?=[\d∞])")
_AS_PAIRS, _AS_FRACTIONS = " (flow/capacity)", " (fractions)"

Capacity = Number | float | None


class Bounds(NamedTuple):
    capacity: list[Capacity]
    lower: list[Number]
    """Empty if no edge has a lower bound."""
    choice: str | None
    """The one of `choices` that was taken."""
    choices: tuple[str, ...]
    weight: str | None
    """The column that a maximum flow would take, where none holds capacities."""
    used: list[str | None]


def bounds_of(
    draft: Draft, choice: str | None, weights: bool, edge: Callable[[int], str]
) -> Bounds:
    """`weights` lets them stand in for capacities. `edge` words an edge for messages."""
    names = draft.edges.names()
    chosen = choice is not None
    if not chosen:
        spellings = [name for name in names if plain(name) in CAPACITY]
        draft.edges.gather(find(spellings, CAPACITY), spellings)
        names = draft.edges.names()
        column, pairs = _usual_column(draft), None
    else:
        column, pairs = _chosen_column(names, choice or "")
    amounts = [name for name in names if name == column or _is_amount(_cells(draft, name))]
    weight = None if column else find(amounts, _WEIGHTS)
    if weights and weight and not chosen:
        column, weight = weight, None
        draft.note(f"A maximum flow needs capacities, so they were taken from {shown(column)}.")

    capacity: list[Capacity] = [None] * draft.m
    choice, choices = column, list(amounts)
    if column is not None:
        values = _cells(draft, column)
        whole = _are_whole(values) and max(map(len, values)) < 19  # type: ignore[arg-type]
        if not (whole or draft.saved) and any("/" in str(x) for x in values):
            values, pairs = _without_flows(draft, column, values, pairs)
            at = choices.index(column)
            choices[at : at + 1] = column + _AS_PAIRS, column + _AS_FRACTIONS
            choice = choices[at + (not pairs)]
        capacity = list(map(int, values)) if whole else _capacities(draft, values, edge)  # type: ignore[arg-type]
    lower = _lower_column(draft, column, chosen)
    least = _lower_bounds(draft, lower, capacity, edge) if lower else []
    return Bounds(capacity, least, choice, tuple(choices), weight, [column, lower])


def _usual_column(draft: Draft) -> str | None:
    names = draft.edges.names()
    if column := find(names, (*CAPACITY, *FLOW_AND_CAPACITY, *_CAPACITY_FIRST)):
        return column
    alike = [name for name in names if _CAPACITY_OF.match(plain(name))]  # as 'capacity_MW' is
    drawn = (find(names, [word]) for word in _DRAWN)
    for column in (*(alike if len(alike) == 1 else ()), draft.unnamed_capacity, *drawn):
        if column in names and (column == draft.unnamed_capacity or _is_complete(draft, column)):
            draft.note(f"Capacities were taken from {shown(column)}.")
            return column
    slashed = [name for name in names if "/" in str(draft.edges.get(0, name))]
    paired = [x for x in slashed if flows_and_capacities(list(map(str, _cells(draft, x))))]
    if len(paired) == 1:
        draft.note(f"Capacities were taken from {shown(paired[0])}.")
        return paired[0]
    return None


def _lower_column(draft: Draft, capacity: str | None, chosen: bool) -> str | None:
    """Lower bounds go with true capacities, and not with a cost that was chosen to stand in."""
    word = plain(capacity or "capacity")
    usual = word in (*CAPACITY, *FLOW_AND_CAPACITY, *_DRAWN, *_WEIGHTS) or _CAPACITY_OF.match(word)
    if chosen and not usual:
        return None
    opposite = {"max": ["min"], "maximum": ["minimum"], "u": ["l"]}.get(word, [])
    column = find(draft.edges.names(), (*LOWER, *opposite))
    return column if column and any(map(is_numeric, draft.edges.column(column))) else None


def _is_complete(draft: Draft, column: str) -> bool:
    values = draft.edges.column(column)  # with its units, as '7 km' is no capacity
    if not _is_amount(values):
        return False
    if missing := sum(map(is_missing, values)):
        draft.note(
            f"{shown(column)} is missing on {count(missing, 'edge')}, so it may be no capacity."
        )
    return not missing


def _chosen_column(names: list[str], choice: str) -> tuple[str | None, bool | None]:
    """The column, and whether its cells were said to be flow/capacity."""
    if not choice or choice in names:
        return choice or None, None
    pairs = {_AS_PAIRS: True, _AS_FRACTIONS: False}.get(choice[choice.rfind(" (") :])
    column = find(names, [plain(choice)])
    if column is None:
        known = f"expected one of {listed(names, 20)}" if names else "they have none at all"
        raise Fault(None, f"The edges have no column {shown(choice)}; {known}.")
    return column, pairs


def _cells(draft: Draft, column: str) -> list[object]:
    """Its values. Labels lose their captions, and a unit if all have the same."""
    values = draft.edges.column(column)
    if plain(column) in _CAPACITY_FIRST:
        return [x.partition("/")[0] if isinstance(x, str) else x for x in values]
    if "/" in _joined(values):  # an exercise leaves the flow open, as in '?/12'
        values = [_NO_FLOW.sub("0/", x) if isinstance(x, str) else x for x in values]
    if plain(column) not in _LABELS:
        return values
    values = list(map(_uncaptioned, values))
    units = {x and x[0].strip() for x in (_UNIT.search(str(x)) for x in values if x)}
    return [x and _UNIT.sub("", str(x)) for x in values] if len(units) == 1 else values


def _uncaptioned(value: object) -> object:
    """A drawing may say 'c = 7', 'capacity: 7, cost: 2' or '$7$'."""
    if isinstance(value, str) and len(named := _NAMED.findall(value)) == 1:
        return named[0]
    return _CAPTION.sub("", value.strip(" $"), 1) if isinstance(value, str) else value


def _joined(values: list[object]) -> str:
    try:
        return "".join(values)  # type: ignore[arg-type]
    except TypeError:
        return "".join(x for x in values if isinstance(x, str))


def _are_whole(values: list[object]) -> bool:
    """Whether all are runs of digits, as in most large files."""
    try:
        digits = "".join(values)  # type: ignore[arg-type]
    except TypeError:
        return False
    return digits.isascii() and digits.encode().isdigit() and all(values)


def _is_amount(values: list[object]) -> bool:
    if _are_whole(values):
        return True
    given = (_uncaptioned(x) for x in values if not is_missing(x))
    cells = (part.strip() for x in given for part in str(x).split("/", 1))
    seen = set()
    for cell in cells:
        if cell not in seen and (not is_numeric(cell) or cell[0] in "-−–(nN"):
            return False
        seen.add(cell)
    return bool(seen)


def flows_and_capacities(cells: list[str]) -> bool:
    """Whether each is x/y with x ≤ y, and one could not be meant as a fraction.

    >>> flows_and_capacities(["3/7", "2/4"]), flows_and_capacities(["3/7", "1/2"])
    (True, False)
    """
    odd = False
    for cell in set(cells):
        match = _SLASH.fullmatch(cell.replace(" ", ""))
        try:
            x, y = (float(z.replace(",", ".").replace("∞", "inf")) for z in match.groups())  # type: ignore[union-attr]
        except (AttributeError, ValueError):
            return False
        if not 0 <= x <= y:
            return False
        whole = x.is_integer() and y.is_integer()
        if y < 2**53 or cell.rstrip()[-1].isalpha() or "∞" in cell:  # else floats would round
            odd = odd or not whole or y <= 1 or math.gcd(int(x), int(y)) > 1
    return odd


def _without_flows(
    draft: Draft, column: str, values: list[object], pairs: bool | None
) -> tuple[list[object], bool]:
    cells = [str(x) for x in values if not is_missing(x)]
    sample = next((cell for cell in cells if "/" in cell), None)
    if sample is None:
        return values, False
    proper = (re.fullmatch(r"(\d{1,9})/(\d{1,9})", cell) for cell in cells)
    # Fractions below 1 on every edge are rare, unless a header calls them capacities.
    unsure = pairs is None and plain(column) not in CAPACITY and len(cells) > 1
    unsure = unsure and all(x and int(x[1]) <= int(x[2]) for x in proper)
    if pairs is None:
        pairs = "/" in column and "flow" in column.lower().replace("f/c", "flow")
        pairs = pairs or plain(column) in FLOW_AND_CAPACITY or flows_and_capacities(cells)
        # Books leave out a flow of 0. Then only an empty or a full edge is sure to be no fraction.
        slashed = [cell.replace(" ", "") for cell in cells if "/" in cell]
        telling = any(x == y or x == "0" for x, _, y in (z.partition("/") for z in slashed))
        pairs = pairs or (telling and flows_and_capacities(slashed))
    if unsure and not pairs:
        draft.doubts.append(
            f"Values like {shown(sample)} were read as fractions, but all could be flow/capacity. "
            f"To settle it, set the capacity column to {shown(column + _AS_PAIRS)} or "
            f"{shown(column + _AS_FRACTIONS)}."
        )
    if not pairs:
        draft.note(
            f"{shown(sample)} was read as a fraction. If it is flow/capacity, set the capacity "
            f"column to {shown(column + _AS_PAIRS)}."
        )
        return values, False
    draft.note(f"Values like {shown(sample)} were read as flow/capacity; the flows are ignored.")
    return [x if is_missing(x) else str(x).split("/", 1)[-1] for x in values], True


def _capacities(draft: Draft, values: list[object], edge: Callable[[int], str]) -> list[Capacity]:
    numerals = Numerals(values, draft.notes, draft.semicolons)
    known: dict[str, Capacity] = {}

    def read(e: int, value: object) -> Capacity:
        if isinstance(value, str) and value in known:
            return known[value]
        c: Capacity = None
        if is_infinite(value):
            c = math.inf
        elif not is_missing(value):
            what = f"The capacity of edge {edge(e)}"
            c = numerals.read(value, draft.edges.places[e], what)
            if c < 0:
                message = f"{what} is negative ({to_text(c)}); expected 0 or more."
                raise Fault(draft.edges.places[e], message)
        elif value:
            draft.note(f"A capacity of {shown(value)} was read as none given, so as Δ.")
        if isinstance(value, str):
            known[value] = c
        return c

    return list(map(read, range(len(values)), values))


def _lower_bounds(
    draft: Draft, column: str, capacity: list[Capacity], edge: Callable[[int], str]
) -> list[Number]:
    values = draft.edges.column(column)
    if values.count("0") == len(values):
        return []
    numerals = Numerals(values, draft.notes, draft.semicolons)
    lower: list[Number] = [0] * len(values)
    for e, value in enumerate(values):
        if value == "0" or is_missing(value):
            continue
        what, c = f"The lower bound of edge {edge(e)}", capacity[e]
        least = -1 if str(value)[0] in "-−" else numerals.read(value, draft.edges.places[e], what)
        if least < 0:
            draft.note("Negative lower bounds were read as 0, since no flow runs backwards.")
        elif c is not None and least > c:
            raise Fault(draft.edges.places[e], f"{what} is {to_text(least)}, above its capacity.")
        elif least and e in draft.undirected:
            draft.note("Ignored the lower bounds of undirected edges.")
        else:
            lower[e] = least
    if not any(lower):
        return []
    if not draft.saved:
        draft.note(f"Lower bounds were taken from {shown(column)}. Flows are judged by them too.")
    return lower

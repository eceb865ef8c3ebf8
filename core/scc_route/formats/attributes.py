"""Which attribute or column names mean what. Files and networkx graphs share these rules."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import islice

from ..numbers import Number
from .limits import MAX_ATTRIBUTES

CAPACITY = ("capacity", "cap", "capacities", "maxcapacity", "edgecapacity", "kapazitat", "capacite")
LOWER = ("lowerbound", "lower", "lowerbounds", "low", "lb", "mincapacity", "mincap", "minflow")
_IMPORT = ("import", "imports", "b", "balance", "netsupply", "supplydemand")
_SUPPLY = ("supply", "supplies")
_DEMAND = ("demand", "demands")

_ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("tail", "head"),
    ("src", "dst"),
    ("origin", "destination"),
    ("orig", "dest"),
    ("start", "end"),
    ("source", "sink"),
    ("src", "tgt"),
    ("src", "trg"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("parent", "child"),
    ("init", "term"),
    ("von", "nach"),
    ("quelle", "ziel"),
    ("origen", "destino"),
    ("node1", "node2"),
    ("vertex1", "vertex2"),
    ("nodea", "nodeb"),
    ("id1", "id2"),
    ("v1", "v2"),
    ("u", "v"),
    ("i", "j"),
)
_FILLER = "(?:node|vertex|id|name|label)*"
_SIDES = [list(words) for words in zip(*_ENDS, strict=True)]
_END = re.compile(f"({_FILLER})({'|'.join(word for pair in _ENDS for word in pair)})({_FILLER})")
_QUALIFIED = re.compile(r"(source|target|from|to|src|dst|origin|destination)([a-z]{3,})")
_COORDINATE = re.compile(r"(?:from|to|start|end)?(?:[xy]|lat(?:itude)?|lon(?:gitude)?|lng)[012]?")
_UNIT = re.compile(r"(?<=\S)\s?(\([^()]*\)|\[[^\[\]]*\])")


@lru_cache(maxsize=4096)
def plain(name: str) -> str:
    """A name without case, accents, punctuation and units.

    >>> plain(" Max_Capacity (m³/s)")
    'maxcapacity'
    """
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", _UNIT.sub("", name)))).lower()


def find(names: Iterable[object], wanted: Iterable[str]) -> str | None:
    """The name that matches the earliest of `wanted`."""
    spelled: dict[str, str] = {}
    for name in names:
        if isinstance(name, str):
            spelled.setdefault(plain(name), name)
    return next((spelled[word] for word in wanted if word in spelled), None)


def find_ends(names: Iterable[str]) -> tuple[str, str] | None:
    """The names for an edge's tail and head, such as 'From' and 'ToNodeId'."""
    groups: dict[str, dict[str, str]] = {}  # 'Source Label' goes with 'Target Label'
    mixed: dict[str, str] = {}
    qualified: dict[str, dict[str, str]] = {}  # 'from_city' goes with 'to_city' only
    for name in islice(names, MAX_ATTRIBUTES):
        if len(name) <= 60 and (match := _END.fullmatch(plain(name))):
            groups.setdefault(match[1] + match[3], {}).setdefault(match[2], name)
            mixed.setdefault(match[2], name)
        elif len(name) <= 60 and (match := _QUALIFIED.fullmatch(plain(name))):
            qualified.setdefault(match[2], {}).setdefault(match[1], name)
    # Words that come early in _ENDS count for more than a matching filler does.
    first = [next((word for word in side if word in mixed), None) for side in _SIDES]
    alike = [words for words in groups.values() if words.keys() & set(first)]
    for words in (*alike, mixed, *qualified.values()):
        tail, head = (next((word for word in side if word in words), None) for side in _SIDES)
        if tail and head:
            # Among 'source', 'origin' and 'destination', the last two belong together.
            pairs = ((u, v) for u, v in _ENDS if {u, v} <= words.keys() and {u, v} & {tail, head})
            tail, head = next(pairs, (tail, head))
            return words[tail], words[head]
    return None


def is_coordinate(name: str) -> bool:
    return bool(_COORDINATE.fullmatch(plain(name)))


def import_names(names: Iterable[object]) -> dict[str, str]:
    """Maps those of "import", "supply" and "demand" that occur to their spelling in `names`."""
    names = list(names)
    if find(names, ["r"]) and find(names, ["g"]):  # Gephi stores colours as r, g and b
        names = [name for name in names if name not in ("b", "B")]
    roles = {"import": _IMPORT, "supply": _SUPPLY, "demand": _DEMAND}
    return {role: name for role, words in roles.items() if (name := find(names, words))}


def net_import(values: Mapping[str, Number]) -> Number:
    """A vertex's import from its values by role. A demand has networkx's opposite sign.

    >>> net_import({"demand": 3}), net_import({"supply": 5, "demand": 2})
    (-3, 3)
    """
    if "import" in values:
        return values["import"]
    supply, demand = values.get("supply", 0), values.get("demand", 0)
    return supply if supply == -demand else supply - demand  # equal: one fact stated twice

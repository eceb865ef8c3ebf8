"""Scene text: plain strings in which ⟦role|words⟧ gives words a colour or makes a subscript.

A role is a palette colour, `strong`, `sub`, `name`, `pre` or `tentative`. Users' text goes through
`clean`, so it never holds a bracket and is never read as markup.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal
from unicodedata import bidirectional

from scc_route import Instance
from scc_route.numbers import Number
from scc_route.wording import num

_TOKEN = re.compile(r"⟦([\w-]+)\||⟧")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LOOKALIKES = str.maketrans("⟦⟧\n\r\t", "〚〛   ")


def mark(role: str, words: str) -> str:
    return f"⟦{role}|{words}⟧"


def marked_up(words: str) -> str:
    """The library's plain words as scene text.

    >>> marked_up("*not* T_v")
    '⟦bad|not⟧ T⟦sub|v⟧'
    """
    return re.sub(r"\*(.+?)\*", r"⟦bad|\1⟧", words).replace("T_v", "T⟦sub|v⟧")


def spans(text: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each run of words with its roles, outermost first.

    >>> list(spans("a ⟦flow|T⟦sub|v⟧⟧"))
    [('a ', ()), ('T', ('flow',)), ('v', ('flow', 'sub'))]
    """
    roles: tuple[str, ...] = ()
    start = 0
    for token in _TOKEN.finditer(text):
        if token.start() > start:
            yield text[start : token.start()], roles
        roles = (*roles, token[1]) if token[1] else roles[:-1]
        start = token.end()
    if start < len(text):
        yield text[start:], roles


def plain(text: str) -> str:
    """The words alone, with T_v for a subscript."""
    return _TOKEN.sub(lambda token: "_" if token[1] == "sub" else "", text)


def clean(words: str, limit: int = 400) -> str:
    """Make a user's text fit for a scene: one printable line of at most `limit` characters."""
    words = _UNPRINTABLE.sub("\ufffd", words.translate(_LOOKALIKES))
    if len(words) <= limit:
        return words
    end = limit // 3  # long names often differ only at the end
    return f"{words[: limit - end - 1]}…{words[-end:]}"


def isolated(name: str) -> str:
    """Keep a right-to-left name from reordering the sentence around it."""
    right_to_left = any(bidirectional(letter) in ("R", "AL", "RLO", "RLE") for letter in name)
    return f"\u2068{name}\u2069" if right_to_left else name


def short(x: Number | float) -> str:
    """A number for a label in the graph, where room is tight."""
    return num(x, 9)


def load(f: Number, c: Number | float) -> str:
    """Flow over capacity.

    >>> from fractions import Fraction
    >>> load(2, 5), load(Fraction(1, 3), 5)
    ('2/5', '1/3 of 5')
    """
    flow, capacity = short(f), short(c)
    return f"{flow} of {capacity}" if "/" in flow + capacity else f"{flow}/{capacity}"


def ratio(x: Number) -> str:
    """A number in full, in the one form that the player compares answers with."""
    return f"{Decimal(x.numerator)}/{Decimal(x.denominator)}"


def sign_role(x: Number) -> str:
    """The colour of an import, or of a quantity that plays its part."""
    return "supply" if x > 0 else "demand" if x < 0 else "muted"


def signed(x: Number) -> str:
    return mark(sign_role(x), num(x))


def numbered(pre: int) -> str:
    """A preorder number, which looks the same in a sentence and on a vertex."""
    return mark("pre", f"#{pre}")


def summed(terms: Iterable[Number]) -> str:
    """
    >>> summed([3, -2, 0])
    '3 − 2 + 0'
    """
    return " + ".join(map(num, terms)).replace("+ −", "− ")


def braced(items: list[str], most: int = 5) -> str:
    """
    >>> braced(["a", "b"]), braced(list("abcde"), 1)
    ('{a, b}', '{a, … 4 more}')
    """
    if len(items) > most + 2:
        items = [*items[:most], f"… {len(items) - most:,} more"]
    return f"{{{', '.join(items)}}}"


class Names:
    """How sentences refer to an instance's vertices and edges."""

    def __init__(self, instance: Instance) -> None:
        self.vertex = [isolated(clean(name, 24)) for name in instance.shown]
        numeric = any(not name.strip("0123456789.,+-−# ") for name in self.vertex)
        self.said = [mark("name", name) for name in self.vertex] if numeric else self.vertex
        """For a name on its own in a sentence, where it must not pass for an amount."""
        self.edge = []
        seen: Counter[tuple[int, int]] = Counter()
        for u, v in zip(instance.tail, instance.head, strict=True):
            seen[u, v] += 1
            copy = f"#{seen[u, v]}" if seen[u, v] > 1 else ""
            self.edge.append(f"({self.vertex[u]}, {self.vertex[v]}){copy}")

    def subtree(self, v: int) -> str:
        return f"T⟦sub|{self.vertex[v]}⟧"

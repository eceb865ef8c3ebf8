"""Parse the literals of Python, C, Java and their like into the values that JSON has.

The text is data and is never run. Lists, tuples, sets and C's braces all become lists.
"""

import re
from collections.abc import Iterator

from . import limits, progress
from .faults import Fault, shown
from .json_text import Numeral, as_name
from .numerals import is_numeric
from .tokens import END, Token, Tokens

_TOKEN = re.compile(
    r"""(?P<skip>\s+|(?://|\#(?!\w)|(?<![^\n])\#)[^\n]*|/\*.*?\*/|<class\ '\w+'>,)
    | (?P<string>"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|[“‘][^”’\n]*[”’])
    | (?P<atom>[^\s,;:=()\[\]{}"'](?:[^\s,;:=()\[\]{}"]+|::)*)
    | (?P<mark>.)""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(r"\\(?:x([0-9a-fA-F]{2})|u([0-9a-fA-F]{4})|(.))")
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_CONSTANTS = {
    "True": True,
    "true": True,
    "False": False,
    "false": False,
    "None": None,
    "null": None,
}
_INFINITE = re.compile(
    r"(?:\w+\.)?(?:inf|infty|infinity|oo|int_max|llong_max|max_value|maxsize)", re.IGNORECASE
)
_SUFFIXED = re.compile(r"(-?\d[\d_.]*)(?:[lL]{1,2}|[fFu])?")
_CONTAINERS = re.compile(
    r"(?:as)?array|matrix|list|tuple|set|(?:default|ordered)?dict|dataframe|(?:multi)?(?:di)?graph"
    r"|\w*view|(?:float|u?int|str_?)\d*|decimal"
)
_RECORDS = ("aslist", "of", "edge", "arc", "pair", "make_pair", "make_tuple", "c")


class Bracketed(list[object]):
    """A list that knows where it begins."""

    def __init__(self, items: list[object], line: int) -> None:
        super().__init__(items)
        self.line = line


class Tuple(Bracketed):
    """What stood in parentheses."""


class Key(str):
    """A tuple as the key of a dictionary."""

    parts: list[object]


class Computed:
    """The result of a call, which only running the program would give."""

    def __init__(self, function: str) -> None:
        self.function = function

    def __repr__(self) -> str:
        return f"{self.function}(…)"


def _tokens(text: str) -> Iterator[Token]:
    line = 1
    for match in progress.scanned(_TOKEN, text):
        kind, token = match.lastgroup or "", match[0]
        if kind == "skip":
            line += token.count("\n")
        elif kind == "string":
            yield kind, _ESCAPE.sub(_unescaped, token[1:-1]), line
        else:
            yield token if kind == "mark" else kind, token, line


def _unescaped(match: re.Match[str]) -> str:
    code = match[1] or match[2]
    return chr(int(code, 16)) if code else {"n": "\n", "t": "\t"}.get(match[3], match[3])


class Literals:
    def __init__(self, text: str) -> None:
        self.tokens = Tokens(_tokens(text))
        self.known: dict[str, object] = {}
        """The names that stand for numbers or text."""
        self.called: set[str] = set()

    def value(self, depth: int = 0) -> object:
        tokens = self.tokens
        if tokens.kind in _CLOSING:
            bracket, line = tokens.kind, tokens.line
            items, named = self.bracketed(depth)
            if items and named:
                raise Fault(tokens.line, "Expected a key before every value, or before none.")
            if bracket == "(":
                return named or Tuple(items, line)
            return Bracketed(items, line) if items or (bracket == "[" and not named) else named
        if tokens.kind == "string":
            return tokens.take()
        line, word = tokens.line, tokens.expect("atom", "a value")
        if word == "new" and tokens.kind == "atom":  # Java
            word = tokens.take()
            while tokens.kind == "[":
                self.bracketed(depth)
            if tokens.kind != "(":
                return self.value(depth + 1) if tokens.kind == "{" else Computed(word)
        if tokens.line == line and word == "vec!":
            return self.value(depth + 1)
        if tokens.line == line and tokens.kind == "(" and not is_numeric(word):
            return self._call(word, depth)
        return self._atom(word)

    def _atom(self, word: str) -> object:
        if match := _SUFFIXED.fullmatch(word):
            return Numeral(match[1].replace("_", ""))
        if _INFINITE.fullmatch(word):
            return Numeral("inf")
        if match := re.fullmatch(r"10\*\*(\d{1,3})", word):
            return Numeral(f"1e{match[1]}")
        return (
            Numeral(word) if is_numeric(word) else _CONSTANTS.get(word, self.known.get(word, word))
        )

    def _call(self, function: str, depth: int) -> object:
        self.called.add(function)
        items, named = self.bracketed(depth)
        name = re.split(r"\.|::", function.partition("<")[0])[-1].lower()
        if name == "fraction" and items:
            return Numeral("/".join(map(str, items)))
        if name in _RECORDS:
            return Tuple(items, self.tokens.line) if name in ("edge", "arc") else items
        if not _CONTAINERS.fullmatch(name):
            return Computed(function)
        if inner := [item for item in items if isinstance(item, list | dict)]:
            return inner[0]
        if len(items) == 1 and name.startswith(("float", "int", "uint", "str", "decimal")):
            return items[0]
        if name in ("set", "list") and not items:
            return []
        return named if name == "dict" else Computed(function)

    def bracketed(self, depth: int = 0) -> tuple[list[object], dict[str, object]]:
        """The values between a pair of brackets: those without a key, and those with one."""
        tokens = self.tokens
        limits.check_nesting(tokens.line, depth + 1)
        closing = _CLOSING[tokens.take()]
        groups: list[list[object]] = []
        named: dict[str, object] = {}
        while not tokens.accept(closing):
            line, word = tokens.line, tokens.text
            group = [self.value(depth + 1)]
            if tokens.kind in (":", "="):
                key = word if tokens.take() == "=" else _key(group[0], line)
                if key in named:
                    raise Fault(line, f"The key {shown(key)} is given twice; expected it once.")
                named[key] = self.value(depth + 1)
            else:
                # numpy prints no commas, and people put no quotes around 'New York'.
                while tokens.kind == ("atom" if isinstance(group[0], str) else "["):
                    group.append(self.value(depth + 1))
                groups.append(group)
            if tokens.kind != closing:
                tokens.expect(",", f"',' or '{closing}'")
        if len(groups) == 1:
            return groups[0], named
        return [item for group in groups for item in _joined(group, tokens.line)], named


def _joined(group: list[object], line: int) -> list[object]:
    if len(group) == 1 or isinstance(group[0], list):
        return group
    if all(isinstance(x, Numeral) for x in group) or any(x in ("for", "*", "+") for x in group):
        raise Fault(line, f"Expected one value, but found {shown(' '.join(map(str, group)))}.")
    return [" ".join(map(str, group))]


def _key(value: object, line: int) -> str:
    if not isinstance(value, list):
        return as_name(value, line)
    key = Key(as_name(value, line))
    key.parts = value
    return key


def parse_literal(text: str) -> object:
    """
    >>> parse_literal("{'a': (1, 2.50), 'b': float('inf')}")
    {'a': ['1', '2.50'], 'b': 'inf'}
    """
    literals = Literals(text)
    value = literals.value()
    literals.tokens.expect(END, "the text to end")
    return value

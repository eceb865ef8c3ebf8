"""Parse JSON without rounding its numbers or losing a repeated key."""

import json
import re
from collections import Counter
from itertools import accumulate

from . import limits
from .decoding import CONTROL
from .faults import Fault, Place, shown

_STRING = r'"[^"\\]*(?:\\.[^"\\]*)*"?'
_ALL_BUT_BRACKETS = re.compile(rf'{_STRING}|[^"\[\]{{}}]+', re.DOTALL)
_ENCODE = json.JSONEncoder(ensure_ascii=False).encode
_COMMENT = re.compile(rf"({_STRING})|(?://|#)[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_LAST_COMMA = re.compile(rf"({_STRING})|,(?=\s*[\]}}])", re.DOTALL)
GAP = r"(?:\s+(?!\s)|(?://|#|%)[^\n]*(?![^\n])|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/)*"
"""White space and comments, in any of the formats. Each piece can match in one way only."""
# A list of lists of bare numbers is left out: it may be a matrix.
JSON_OPENING = rf"""{GAP}(?:\{{{GAP}(?:["'“}}]|\w+\s*:|\Z)|\[{GAP}(?:["{{\]]|\[{GAP}["{{\[]|\Z))"""


class Numeral(str):
    """A JSON number, as it was written."""

    __slots__ = ()


def parse_json(text: str) -> object:
    steps = (1 if bracket in "[{" else -1 for bracket in _ALL_BUT_BRACKETS.sub("", text))
    limits.check_nesting(None, max(accumulate(steps), default=0))
    try:
        return _loads(text)
    except json.JSONDecodeError:
        pass
    for extra in (_COMMENT, _LAST_COMMA):  # harmless, and common in files edited by hand
        text = extra.sub(lambda match: match[1] or re.sub(".", " ", match[0]), text)
    try:
        return _loads(text)
    except json.JSONDecodeError as error:
        rest = text[error.pos : error.pos + 20].partition("\n")[0]
        found = f"found {shown(rest)}" if rest else "the text ends"
        problem = error.msg.removesuffix(" at").removesuffix(" starting")
        problem = problem.replace("Extra data", "Expecting the end of the text")
        message = f"Invalid JSON. {problem} at column {error.colno}; {found}."
        raise Fault(error.lineno, message.replace("Expecting", "Expected", 1)) from None


def _loads(text: str) -> object:
    try:
        return json.loads(
            text,
            parse_int=Numeral,
            parse_float=Numeral,
            parse_constant=Numeral,
            object_pairs_hook=_object,
        )
    except RecursionError:  # brackets in comments can hide the depth from the count above
        limits.check_nesting(None, limits.MAX_NESTING + 1)
        raise


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    result = dict(pairs)
    if len(result) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise Fault(None, f"A JSON object has the key {shown(key)} twice; expected it once.")
    return result


def kind_of(value: object) -> str:
    if isinstance(value, dict | list):
        return "an object" if isinstance(value, dict) else "a list"
    return shown(value) if isinstance(value, str) else json.dumps(value, default=repr)


def as_object(value: object, place: Place) -> dict[str, object]:
    if not isinstance(value, dict):
        raise Fault(place, f"Expected an object in braces, but found {kind_of(value)}.")
    return value


def as_list(value: object, place: Place) -> list[object]:
    if not isinstance(value, list):
        raise Fault(place, f"Expected a list in brackets, but found {kind_of(value)}.")
    return value


def as_name(value: object, place: Place) -> str:
    if isinstance(value, list):  # networkx saves the vertex (0, 1) as [0, 1]
        return f"({', '.join(as_name(part, place) for part in value)})"
    if not isinstance(value, str):
        raise Fault(place, f"Expected the name of a vertex, but found {kind_of(value)}.")
    if not value.isascii() and re.search("[\ud800-\udfff]", value):
        raise Fault(
            place, f"The name {shown(value)} holds half a character; expected Unicode text."
        )
    return str(value)


def dump_json(value: object) -> str:
    """One line of JSON, with letters of all scripts left readable."""
    return CONTROL.sub(lambda c: f"\\u{ord(c[0]):04x}", _ENCODE(value))


def looks_like_json(text: str) -> bool:
    return bool(re.match(JSON_OPENING, text, re.DOTALL))

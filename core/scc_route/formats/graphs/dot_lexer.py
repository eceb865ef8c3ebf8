"""Split DOT into tokens. Every kind of ID gets the kind "id"."""

import html
import re
from collections.abc import Iterator

from .. import progress
from ..faults import Fault, shown
from ..tokens import Token
from ..writers import ENTITY
from .drawing import without_markup

_KEYWORDS = frozenset(("strict", "graph", "digraph", "subgraph", "node", "edge"))
_TOKEN = re.compile(
    r"""(?:\s+|(?://|\#)[^\n]*|/\*.*?\*/)*
    (?: (?P<arrow>[-−–]>|[→⟶])
      | (?P<word>[-+−–]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?(?![\w.])
          | -?(?:[\w.]+|[^\x00-\x7f\s→⟶−–“”])+)
      | (?P<quoted>"[^"\\]*(?:\\.[^"\\]*)*"|“[^“”]*”)
      | (?P<mark>--|/\*|.)
    )?""",
    re.VERBOSE | re.DOTALL,
)
_HALVING = re.compile(r'\\(?:\n|(")|(\\))')
_KEEPING = re.compile(r'\\(?:\n|("))|(\\\\)')
_ANGLE = re.compile("[<>]")
_UNCLOSED = {'"': "'\"' to close the string", "/*": "'*/' to close the comment"}


class Marked(str):
    """An ID with escapes, entities or HTML in it."""

    drawn: str
    """What it shows as a label."""


def _escaped(raw: str, escape: re.Pattern[str]) -> Marked:
    text = Marked(escape.sub(r"\1\2", raw))
    breaks = {"n": " ", "l": " ", "r": " ", "\n": "", "N": "\0"}  # the last stands for the name
    drawn = re.sub(r"(?s)\\(.)", lambda match: breaks.get(match[1], match[1]), raw)
    text.drawn = ENTITY.sub(lambda match: html.unescape(match[0]), drawn)
    return text


def _escape_of(text: str) -> re.Pattern[str]:
    r"""Writers double a backslash, so we halve it, unless that would make "a\\b" and "a\b" one."""
    if "\\\\" not in text:
        return _HALVING
    strings = {x["quoted"] or "" for x in _TOKEN.finditer(text)}
    kept, halved = ({x.sub(r"\1\2", raw) for raw in strings} for x in (_KEEPING, _HALVING))
    return _HALVING if len(halved) == len(kept) else _KEEPING


def dot_tokens(text: str) -> Iterator[Token]:
    line, counted, at, due, escape = 1, 0, 0, 0, _escape_of(text)
    while (match := _TOKEN.match(text, at)) and (kind := match.lastgroup):
        start, at = match.span(kind)
        line += text.count("\n", counted, start)
        counted = start
        if at > due:
            due += 32 * progress.EVERY
            progress.report("Parsing", at, len(text))
        token = text[start:at]
        if kind == "word":
            if token[0] == "-" and text[start - 1 : start].isalnum():
                raise Fault(line, f"Expected double quotes around the name with {shown(token)}.")
            yield token.lower() if token.lower() in _KEYWORDS else "id", token, line
        elif kind == "quoted":
            plain = "\\" not in token and "&" not in token
            yield "id", token[1:-1] if plain else _escaped(token[1:-1], escape), line
        elif token == "<":
            at = _html_end(text, start, line)
            markup = Marked(text[start + 1 : at - 1])
            markup.drawn = without_markup(markup)
            yield "id", markup, line
        elif token in _UNCLOSED:
            raise Fault(line, f"Expected {_UNCLOSED[token]} that begins here.")
        else:
            yield "->" if kind == "arrow" else token, token, line


def _html_end(text: str, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise Fault(line, "Expected '>' to close the HTML string that begins here.")

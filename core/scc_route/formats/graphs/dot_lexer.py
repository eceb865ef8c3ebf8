"""Split DOT into tokens. Every kind of ID gets the kind "id"."""

import re
from collections.abc import Iterator

from .. import progress
from ..faults import Fault, shown
from ..tokens import Token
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
_ESCAPE = re.compile(r'\\(?:\n|(["\\]))')
_ANGLE = re.compile("[<>]")
_UNCLOSED = {'"': "'\"' to close the string", "/*": "'*/' to close the comment"}


class Marked(str):
    """An ID with escapes or HTML in it."""

    drawn: str
    """What it shows as a label."""


def _escaped(raw: str) -> Marked:
    text = Marked(_ESCAPE.sub(r"\1", raw))
    breaks = {"n": " ", "l": " ", "r": " ", "\n": "", "N": "\0"}  # the last stands for the name
    text.drawn = re.sub(r"(?s)\\(.)", lambda match: breaks.get(match[1], match[1]), raw)
    return text


def dot_tokens(text: str) -> Iterator[Token]:
    line, counted, at, due = 1, 0, 0, 0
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
            yield "id", _escaped(token[1:-1]) if "\\" in token else token[1:-1], line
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

"""One token of lookahead, for the parsers of DOT, GML and literals."""

from collections.abc import Iterator
from itertools import chain

from .faults import Fault, shown

Token = tuple[str, str, int]
"""Kind, text and line. The kind of a punctuation mark or keyword is its own text."""

END = "end"


class Tokens:
    def __init__(self, stream: Iterator[Token]) -> None:
        self._stream = stream
        self.kind, self.text, self.line = next(stream, (END, "", 1))

    def take(self) -> str:
        text = self.text
        self.kind, self.text, self.line = next(self._stream, None) or (END, "", self.line)
        return text

    def peek(self) -> str:
        """The kind of the token after this one."""
        token = next(self._stream, (END, "", self.line))
        self._stream = chain([token], self._stream)
        return token[0]

    def accept(self, kind: str) -> bool:
        if self.kind != kind:
            return False
        self.take()
        return True

    def expect(self, kind: str, what: str = "") -> str:
        if self.kind != kind:
            raise self.unexpected(what or f"'{kind}'")
        return self.take()

    def unexpected(self, what: str) -> Fault:
        found = "the text ends" if self.kind == END else f"found {shown(self.text)}"
        return Fault(self.line, f"Expected {what}, but {found}.")

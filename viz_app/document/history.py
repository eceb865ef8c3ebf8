"""Undo and redo: one bounded list of documents, the same in Python and in the browser."""

from collections.abc import Iterator

from .document import Document
from .stored import Stored, restore, store

UNDO_STEPS = 200
_ROOM = 2_000_000  # characters


class Entry:
    """Only those near the present stay in memory as documents."""

    def __init__(self, stored: Stored, document: Document | None = None) -> None:
        self.stored, self._document = stored, document

    @classmethod
    def of(cls, document: Document) -> "Entry":
        return cls(store(document), document)

    @property
    def document(self) -> Document:
        self._document = self._document or restore(self.stored.record, self.stored.texts)
        return self._document

    def shrink(self) -> None:
        if self.stored.whole:
            self._document = None


class History:
    def __init__(self, entries: list[Entry], at: int = 0) -> None:
        self.entries, self.at = entries, at

    @property
    def now(self) -> Document:
        return self.entries[self.at].document

    def earlier(self) -> Iterator[Document]:
        """The documents before the present one, the latest first."""
        return (self.entries[i].document for i in reversed(range(self.at)))

    def holding(self, graph: str) -> Document | None:
        """The present document if it has the graph of this digest, or else the latest that has."""
        entries = (self.entries[self.at], *reversed(self.entries))
        found = (x for x in entries if x.stored.graph == graph and not x.stored.lost)
        return next((entry.document for entry in found), None)

    def do(self, document: Document) -> None:
        if document == self.now:
            return
        entries = [*self.entries[: self.at + 1], Entry.of(document)][-UNDO_STEPS - 1 :]
        seen: set[str] = set()
        room, first = _ROOM, len(entries)
        while first and (room >= 0 or first == len(entries) - 1):  # one step back at any size
            first -= 1
            stored = entries[first].stored
            room -= sum(len(text) for name, text in stored.texts.items() if name not in seen)
            room -= _ROOM // 2 * stored.lost  # it stays in memory
            seen.update(stored.texts)
        self.entries = entries[first:]
        self.at = len(self.entries) - 1
        for entry in self.entries[:-5]:
            entry.shrink()

    def go(self, by: int) -> None:
        """Undo with -1, redo with 1. An unusable entry is dropped, with an InputError."""
        if 0 <= self.at + by < len(self.entries):
            try:
                self.entries[self.at + by].document  # noqa: B018
            except ValueError:
                del self.entries[self.at + by]
                self.at += min(by, 0)
                raise
            self.at += by

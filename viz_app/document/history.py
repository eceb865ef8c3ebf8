"""Undo and redo."""

from collections import deque

from .drawing import Drawing

UNDO_STEPS = 200


class History:
    def __init__(self, now: Drawing) -> None:
        self.now = now
        self.past: deque[Drawing] = deque(maxlen=UNDO_STEPS)
        self.future: list[Drawing] = []

    @property
    def replaced(self) -> Drawing | None:
        """The last drawing that the present one took the place of, if it holds someone's work."""
        others = (d for d in reversed(self.past) if d.sheet != self.now.sheet)
        return next((d for d in others if d.worked_on and d.instance.n), None)

    def do(self, drawing: Drawing) -> None:
        if drawing.instance != self.now.instance:
            self.past.append(self.now)
            self.now = drawing
            self.future.clear()

    def undo(self) -> None:
        if self.past:
            self.future.append(self.now)
            self.now = self.past.pop()

    def redo(self) -> None:
        if self.future:
            self.past.append(self.now)
            self.now = self.future.pop()

"""What the Streamlit app and the course page each bring to a tab."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from .document import Document
from .examples import example

if TYPE_CHECKING:
    from .tab import Tab

Message = Mapping[str, Any]
"""Plain JSON, whose `op` says what it is."""


@dataclass
class Shell:
    given: Document | None = None
    """The graph to open on, if not Fig. 2."""
    files: Mapping[str, Document] = field(default_factory=dict)
    """Graphs to offer before the examples, by lasting names."""
    pages: Collection[str] = ("step", "draw")
    questions: Mapping[str, Callable[["Tab", Message], Message]] = field(default_factory=dict)
    """Those that need the exports."""
    shared: bool = False
    """Whether other visitors wait while this one's file is read."""

    @cached_property
    def opening(self) -> Document:
        return self.given or Document.of(example("fig2"))

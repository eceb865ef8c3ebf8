"""A file as a visitor gave it."""

from dataclasses import dataclass, field, replace
from typing import Unpack

from scc_route.formats import Options, Progress, Reading, Unreadable, read


@dataclass(frozen=True)
class Source:
    """A file as it was given, so that it can be read again in another way."""

    data: bytes | str
    name: str
    imports: bytes | None = None
    imports_name: str = ""
    options: Options = field(default_factory=Options)
    _outcome: list[Reading | Unreadable] = field(default_factory=list, init=False, compare=False)

    def changed(self, **options: Unpack[Options]) -> "Source":
        return replace(self, options=self.options | options)

    def attempt(self, progress: Progress | None = None) -> Reading | Unreadable:
        """The file is read once, however often this is called."""
        if not self._outcome:
            try:
                self._outcome.append(
                    read(
                        self.data,
                        self.name,
                        imports=self.imports,
                        imports_name=self.imports_name,
                        progress=progress,
                        **self.options,
                    )
                )
            except Unreadable as error:
                self._outcome.append(error.with_traceback(None))
        return self._outcome[0]

    def read(self, progress: Progress | None = None) -> Reading:
        outcome = self.attempt(progress)
        if isinstance(outcome, Unreadable):
            raise outcome
        return outcome

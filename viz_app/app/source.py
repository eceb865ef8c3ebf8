"""A file as a visitor gave it."""

from dataclasses import dataclass

from scc_route.formats import Reading, read


@dataclass(frozen=True)
class Source:
    """A file as it was given, so that it can be read again with another capacity column."""

    data: bytes | str
    name: str
    imports: bytes | None = None
    imports_name: str = ""
    capacity: str | None = None
    encoding: str | None = None

    def read(self) -> Reading:
        return read(
            self.data,
            self.name,
            imports=self.imports,
            imports_name=self.imports_name,
            capacity=self.capacity,
            encoding=self.encoding,
        )

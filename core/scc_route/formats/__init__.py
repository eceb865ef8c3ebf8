"""File formats.

bytes -> text (`decoding`) -> a parser (`detection`) -> `Draft` -> `Reading`
"""

from .files import load, read, read_bytes, read_file, save
from .flows.reader import read_flow
from .flows.writer import flow_csv
from .limits import MAX_BYTES
from .reading import Reading
from .writers import SUFFIXES, write

__all__ = [
    "MAX_BYTES",
    "SUFFIXES",
    "Reading",
    "flow_csv",
    "load",
    "read",
    "read_bytes",
    "read_file",
    "read_flow",
    "save",
    "write",
]

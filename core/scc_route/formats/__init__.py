"""File formats.

bytes -> text (`decoding`) -> a reader (`readers`, `choosing`) -> `Draft` -> `Reading`
"""

from .faults import Choice, Unreadable
from .files import Options, load, read, read_bytes, read_file, save
from .flows.reader import read_flow
from .flows.writer import flow_csv
from .limits import MAX_BYTES, SHARED, Limits, limited
from .progress import Progress
from .readers import FORMATS
from .reading import DIRECTIONS, Reading
from .writers import SUFFIXES, write

__all__ = [
    "DIRECTIONS",
    "FORMATS",
    "MAX_BYTES",
    "SHARED",
    "SUFFIXES",
    "Choice",
    "Limits",
    "Options",
    "Progress",
    "Reading",
    "Unreadable",
    "flow_csv",
    "limited",
    "load",
    "read",
    "read_bytes",
    "read_file",
    "read_flow",
    "save",
    "write",
]

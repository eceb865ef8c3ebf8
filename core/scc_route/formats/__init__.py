"""File formats.

bytes -> text (`decoding`) -> a reader (`readers`, `choosing`) -> `Draft` -> `Reading`
"""

from .content import Options
from .faults import Choice, Unreadable
from .files import likely_marking, load, read, read_bytes, read_file, save
from .flows.reader import read_flow
from .flows.writer import flow_csv
from .limits import MAX_BYTES, SHARED, Limits, limited
from .marked.advice import flags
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
    "flags",
    "flow_csv",
    "likely_marking",
    "limited",
    "load",
    "read",
    "read_bytes",
    "read_file",
    "read_flow",
    "save",
    "write",
]

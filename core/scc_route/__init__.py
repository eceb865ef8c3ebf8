"""Route flow through a strongly connected graph in linear time (Erlebach and Hagerup, 1999).

The names in `__all__` and in `scc_route.events` are the public interface. The other modules
are internal.
"""

from . import events
from .checker import Violation, check
from .errors import InputError, NotNeatError
from .formats import load, save
from .instance import Instance
from .maximum_flow import MaxFlow, max_flow
from .results import Solution, Trace
from .routers import route, trace

__all__ = [
    "InputError",
    "Instance",
    "MaxFlow",
    "NotNeatError",
    "Solution",
    "Trace",
    "Violation",
    "check",
    "events",
    "load",
    "max_flow",
    "route",
    "save",
    "trace",
]

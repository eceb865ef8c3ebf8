"""Route flow through a strongly connected graph in linear time (Erlebach and Hagerup, 1999).

The names in `__all__` and in `scc_route.events` are the public interface. Modules that start
with an underscore are internal.
"""

from . import events
from ._check import Violation, check
from ._errors import InputError, NotNeatError
from ._formats import load, save
from ._instance import Instance
from ._max_flow import MaxFlow, max_flow
from ._results import Solution, Trace
from ._routers import route, trace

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

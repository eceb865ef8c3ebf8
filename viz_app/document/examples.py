"""The bundled examples."""

from functools import cache
from pathlib import Path

from scc_route import Instance, load

EXAMPLES = (
    "fig2",
    "first",
    "cross-edge",
    "shared-lowlink",
    "full-edge",
    "no-push",
    "lemma4",
    "lowest-head",
    "overload",
    "no-flow",
    "multigraph",
    "two-trees",
)


_PACKAGE = Path(__file__).parents[1]
# A wheel has the folder inside the package; a checkout has it beside it.
FOLDER = (_PACKAGE if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent) / "examples"


@cache
def example(name: str) -> Instance:
    return load(FOLDER / f"{name}.json")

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


@cache
def example(name: str) -> Instance:
    package = Path(__file__).parents[1]
    # A wheel has the folder inside the package; a checkout has it beside it.
    folder = (
        package / "examples" if (package / "examples").is_dir() else package.parent / "examples"
    )
    return load(folder / f"{name}.json")

"""The files that an export reads: finding them, and keeping one that it would replace."""

import filecmp
import glob
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from scc_route import InputError

from ..exports.ordering import natural_order
from .inputs import notice


def graph_files(arguments: Iterable[str]) -> list[str]:
    """A folder stands for its JSON files. Patterns are filled in, as Windows' shells do not."""
    files = []
    for argument in arguments:
        path = Path(argument)
        if argument and path.is_dir():
            found = [str(file) for file in path.glob("*.json") if file.name[0] != "."]
            if not found:
                raise InputError(f"'{argument}' is a folder with no .json files. Name the graphs.")
        else:
            found = [] if path.exists() else glob.glob(argument)  # noqa: PTH207 (it may be absolute)
        files += sorted(found, key=natural_order) or [argument]
    return files


@contextmanager
def original_kept(out: Path, sources: Iterable[str]) -> Iterator[None]:
    """If `out` is one of the sources and gets changed, leave a copy of it as it was."""
    if not (out.is_file() and any(Path(x).exists() and out.samefile(x) for x in sources)):
        yield
        return
    stems = (f"{out.stem}.original{f'-{i}' * (i > 1)}" for i in count(1))
    copy = next(x for x in map(out.with_stem, stems) if not (x.exists() or x.is_symlink()))
    try:
        shutil.copy2(out, copy)
    except BaseException:
        copy.unlink(missing_ok=True)
        raise
    try:
        yield
    finally:
        if filecmp.cmp(out, copy, shallow=False):
            copy.unlink()
        else:
            notice(f"An export does not keep all that a file holds, so the original is now {copy}.")

"""Runs a program with one patch after another, each in a fraction of a millisecond.

Many patches of one slot are compiled together, behind a switch. Loops and calls count their
rounds, so a patch that never ends costs little.
"""

import __future__

import ast
import builtins
import gc
import io
import sys
import threading
import time
import traceback
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import decode_source, find_spec
from pathlib import Path
from sys import setrecursionlimit
from types import CodeType, ModuleType
from typing import Any, NamedTuple

from scc_route import Instance

from ..cases import pairs
from ..in_process import Console, as_main
from ..program import Outcome, from_output
from ..recording import Place
from ..recording.naming import shown
from ..recording.recorder import Enough
from .rows import INDENT, File, Patch, Slot, depth, first_line

MOST_ROUNDS = 20_000
_DEPTH = 200  # calls. A recursion without end must not fill a browser's stack.
_FUNCTION = "_function_"


class Source(NamedTuple):
    """A program in Python files."""

    folder: str
    """The files in it are the program's own."""
    words: Sequence[str]
    """What follows `python` on a command line."""
    named_from: Path
    function: tuple[str, int] | None = None
    """Its module's name and its first line, if the program is a function in that file."""

    def name(self, path: str) -> str:
        return shown(path, self.named_from)


class _Piece(NamedTuple):
    code: CodeType
    kept: str = ""
    """A class that is slow to make, as a dataclass is, is made once."""


def _counted(row: str) -> str:
    """Each row takes two lines."""
    counts = row.lstrip().startswith(("for ", "while ", "def "))
    return f"{row}\n{INDENT * (depth(row) + 1)}_round_()" if counts else f"{row}\n"


def _switched(slot: Slot, texts: Sequence[str]) -> list[str]:
    if len(texts) == 1:
        return slot.filled(texts[0])
    if slot.holds == "statement":
        cases = ((f"if _patch_ == {k}:", INDENT + text) for k, text in enumerate(texts))
        return [slot.before + row for rows in cases for row in rows]
    choice = " or ".join(f"_patch_ == {k} and (({text}),)" for k, text in enumerate(texts))
    return [f"{slot.before}({choice})[0]{slot.after}"]


def _hoisted(tree: ast.Module, line: int) -> None:
    """Names the function under test, wherever it stands, and drops the calls that test it."""
    node = next(
        x
        for x in ast.walk(tree)
        if isinstance(x, ast.FunctionDef | ast.Lambda) and first_line(x) == line
    )
    kept = ast.FunctionDef | ast.ClassDef | ast.ImportFrom
    tree.body = [x for x in tree.body if isinstance(x, kept) or "assert_routes" not in ast.dump(x)]
    if isinstance(node, ast.FunctionDef) and node not in tree.body:
        tree.body.append(node)
    value = node if isinstance(node, ast.Lambda) else ast.Name(node.name, ast.Load())
    tree.body.append(ast.copy_location(ast.Assign([ast.Name(_FUNCTION, ast.Store())], value), node))
    ast.fix_missing_locations(tree)


class Trials:
    """It is also the finder and the loader of the program's own modules."""

    def __init__(
        self,
        source: Source,
        fixes: Sequence[tuple[Place, Patch]] = (),
        *,
        smaller: bool = False,
        recorded: bool = False,
    ) -> None:
        """`fixes` hold in every run. A program that is `recorded` keeps its line numbers."""
        self.source, self._fixes, self._smaller, self._recorded = source, fixes, smaller, recorded
        self._argv = source.words[source.words[0] == "-m" :]
        self.files: dict[str, File] = {}
        self.rounds = 0
        """How many more the run may take."""
        self.seconds = 5.0  # at first, as a run may have to import a large library
        """The limit of a run. A list that doubles in each round would fill the memory."""
        self._due = self._spent = 0.0
        self._pieces: dict[str, list[_Piece]] = {}
        self._patched: dict[str, list[_Piece]] = {}
        self._classes: dict[_Piece, object] = {}
        self._specs: dict[str, ModuleSpec | None] = {}
        self._modules: dict[str, ModuleType] = {}
        self._builtins = {**vars(builtins), "_round_": self._round}
        self._verdicts: dict[tuple[bytes, bytes], bool] = {}
        self.output = b""
        self._judge = from_output(lambda instance, _: Outcome(instance, output=self.output))

    def _round(self) -> None:
        self.rounds -= 1
        if self.rounds < 0 or (time.monotonic() > self._due and time.process_time() > self._spent):
            raise Enough

    @contextmanager
    def ready(self) -> Iterator[None]:
        def idle(*arguments: object) -> int:
            return 0

        replaced = [
            (sys, "setrecursionlimit", setrecursionlimit if self._recorded else idle),
            (sys, "meta_path", [self, *sys.meta_path]),
            (threading, "stack_size", idle),
            (threading.Thread, "start", lambda thread: thread.run()),
            (threading.Thread, "join", idle),
        ]
        with ExitStack() as stack:
            stack.enter_context(as_main(Path(self.source.folder), self._argv))
            for owner, name, value in replaced:
                stack.callback(setattr, owner, name, getattr(owner, name))
                setattr(owner, name, value)
            stack.callback(sys.modules.update, __main__=sys.modules["__main__"])
            stack.callback(self._forget)
            stack.enter_context(warnings.catch_warnings(action="ignore"))
            if gc.isenabled():  # a long collection would count against a run
                gc.disable()
                stack.callback(gc.enable)
            yield

    def _forget(self) -> None:
        for name in self._modules:
            sys.modules.pop(name, None)

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name not in self._specs:
            spec = PathFinder.find_spec(name, path)
            origin = Path(spec.origin or "") if spec else Path()
            own = origin.suffix == ".py" and Path(self.source.folder) in origin.parents
            foreign = {"site-packages", "dist-packages", "viz_app", "scc_route"} & set(origin.parts)
            self._specs[name] = spec if own and not foreign else None
        if spec := self._specs[name]:
            spec.loader = self  # type: ignore[assignment]
        return spec

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        """The same object each time, as a class that is kept has its globals there."""
        module = self._modules.setdefault(spec.name, ModuleType(spec.name))
        vars(module).clear()
        vars(module).update(__name__=spec.name, __file__=spec.origin, __builtins__=self._builtins)
        return module

    def exec_module(self, module: ModuleType) -> None:
        names, path = vars(module), str(module.__file__)
        if path not in self.files:
            self._read(path)
        for piece in self._patched.get(path) or self._pieces[path]:
            if piece.kept and piece in self._classes:
                names[piece.kept] = self._classes[piece]
                continue
            exec(piece.code, names)
            if piece.kept:
                self._classes[piece] = names[piece.kept]

    def _read(self, path: str) -> None:
        text = decode_source(Path(path).read_bytes())
        tree = ast.parse(text)
        if self.source.function and not self.files:
            _hoisted(tree, self.source.function[1])
        for place, patch in self._fixes:
            if place.file == self.source.name(path):
                tree = File(path, text, tree, smaller=self._smaller).patched(patch)
        if self._recorded:
            self._pieces[path] = [_Piece(compile(tree, path, "exec"))]
        file = File(path, text, tree, smaller=self._smaller)
        if not self._recorded:
            self._pieces[path] = [_compiled(file, i, file.rows[i:k]) for i, k in file.pieces]
        self.files[path] = file

    def _main(self) -> ModuleType:
        words, function = self.source.words, self.source.function
        name = function[0] if function and function[0] != "__main__" else "__main__"
        path, package = words[0], name.rpartition(".")[0]
        if words[0] == "-m":
            spec = find_spec(words[1])
            if spec and spec.submodule_search_locations:
                spec = find_spec(f"{words[1]}.__main__")
            assert spec and spec.origin
            path, package = spec.origin, spec.parent or ""
        module = sys.modules[name] = self.create_module(ModuleSpec(name, None, origin=path))
        module.__package__ = package
        if function and name == "__main__":
            module.__name__ = "_main_"
            sys.modules["_main_"] = self._modules["_main_"] = module
        return module

    def load(self, slot: Slot | None, texts: Sequence[str] = ()) -> None:
        """Raises SyntaxError if one of the texts does not fit."""
        self._patched = {}
        gc.collect(0)
        if not slot:
            return
        setrecursionlimit(_DEPTH + sum(1 for _ in traceback.walk_stack(None)))
        file, pieces = self.files[slot.path], self._pieces[slot.path]
        # A row that is put in may belong to the piece before, and one that is moved to either.
        touched = [k for k, (i, j) in enumerate(file.pieces) if i <= slot.end and slot.start <= j]
        start, end = file.pieces[touched[0]][0], file.pieces[touched[-1]][1]
        rows = [*file.rows[start : slot.start], *_switched(slot, texts), *file.rows[slot.end : end]]
        self._classes = {x: cls for x, cls in self._classes.items() if x in pieces}
        patched = [_compiled(file, start, some) for some in _split(rows)]
        self._patched[slot.path] = [*pieces[: touched[0]], *patched, *pieces[touched[-1] + 1 :]]

    def run(
        self,
        instance: Instance,
        text: bytes,
        k: int = 0,
        rounds: int = MOST_ROUNDS,
        trace: Callable[..., Any] | None = None,
    ) -> BaseException | None:
        """With the k-th of the loaded patches. `text` is the input. Returns what it raised."""
        console = Console(text)
        vars(sys).update(console.streams, argv=list(self._argv))
        self._builtins.update(console.builtins, open=_reading(console.open), _patch_=k)
        self.rounds, self._due = rounds, time.monotonic() + self.seconds
        self._spent = time.process_time() + self.seconds
        self._forget()
        before = sys.gettrace()
        try:
            sys.settrace(trace)
            self.exec_module(module := self._main())
            if self.source.function:
                flow = vars(module)[_FUNCTION](list(instance.b), pairs(instance))
                console.out.truncate(console.out.seek(0))
                print(*flow, sep="\n")
        except SystemExit as end:
            if end.code:
                return end
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            return error
        finally:
            sys.settrace(before)
        self.output = console.out.getvalue()
        return None

    def outcome(self, instance: Instance) -> Outcome:
        """Of the run that has just ended well."""
        return self._judge(instance, 0)

    def passes(self, instance: Instance, text: bytes, k: int, rounds: int) -> bool:
        if self.run(instance, text, k, rounds):
            return False
        if (key := (text, self.output)) not in self._verdicts:
            self._verdicts[key] = not self.outcome(instance).reason
        return self._verdicts[key]


def _reading(opened: Callable[..., Any]) -> Callable[..., Any]:
    """What a trial writes to a file is thrown away."""

    def only_read(file: Any, mode: str = "r", *more: Any, **options: Any) -> Any:
        if set(mode) <= set("rbt"):
            return opened(file, mode, *more, **options)
        return io.BytesIO() if "b" in mode else io.StringIO()

    return only_read


def _split(rows: Sequence[str]) -> Iterator[list[str]]:
    """Each class apart from what is around it, so that it can be kept."""
    some: list[str] = []
    for row in rows:
        starts = not depth(row) and some and not some[-1].startswith("@")
        if starts and any(x.startswith(("@", "class ")) for x in (row, some[0])):
            yield some
            some = []
        some.append(row)
    yield some


def _compiled(file: File, start: int, rows: Sequence[str]) -> _Piece:
    text = "\n\n" * start + "\n".join(map(_counted, rows))
    code = compile(text, file.path, "exec", __future__.annotations.compiler_flag)
    head = next(row for row in rows if not row.startswith("@"))
    if head.startswith("class ") and (rows[0].startswith("@") or "NamedTuple" in head):
        return _Piece(code, head.removeprefix("class ").replace("(", ":").partition(":")[0])
    if " = namedtuple(" in head and len(rows) == 1:
        return _Piece(code, head.partition(" ")[0])
    return _Piece(code)

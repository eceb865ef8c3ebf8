"""What a program sets up and never uses. A slip often leaves such a thing, and its fix uses it."""

import ast
from collections.abc import Iterable, Iterator

from .vocabulary import TAKING, variable


def _is_filled(node: ast.AST, parent: dict[ast.AST, ast.AST]) -> bool:
    """Whether a collection is only named in order to write to it."""
    above = parent[node]
    if isinstance(above, ast.Subscript) and node is above.value:
        return isinstance(above.ctx, ast.Store) or _is_filled(above, parent)
    return isinstance(above, ast.Attribute) and above.attr in TAKING


def _is_named(node: ast.expr) -> bool:
    key = node.slice if isinstance(node, ast.Subscript) else None
    return not key or (isinstance(key, ast.Constant) and isinstance(key.value, str))


def _is_blank(value: ast.AST) -> bool:
    """Such as `[0] * n` or `{}`."""
    match value:
        case ast.BinOp(ast.List([item]), ast.Mult()) | ast.ListComp(item) | ast.DictComp(_, item):
            return not any(isinstance(x, ast.Name) for x in ast.walk(item))
        case ast.Call(ast.Name("defaultdict" | "Counter" | "set" | "dict"), values):
            return all(variable(x) in ("int", "list", "set") for x in values)
        case ast.List([]) | ast.Dict([]):
            return True
    return False


def _uses(trees: Iterable[ast.Module]) -> Iterator[tuple[str, tuple[object, str]]]:
    """Each use of a variable. One of a function's own is told from others of its name."""
    for tree in trees:
        parent = {x: node for node in ast.walk(tree) for x in ast.iter_child_nodes(node)}
        outermost = (x.body if isinstance(x, ast.ClassDef) else [x] for x in tree.body)
        for top in (x for some in outermost for x in some):
            nodes = list(ast.walk(top))
            own = {x.id for x in nodes if isinstance(x, ast.Name) and type(x.ctx) is ast.Store}
            own |= {x.arg for x in nodes if isinstance(x, ast.arg)}
            own -= {name for x in nodes if isinstance(x, ast.Global) for name in x.names}
            own = own if isinstance(top, ast.FunctionDef) else set()
            for x in nodes:
                if isinstance(x, ast.FunctionDef):
                    yield "set", (None, x.name)
                elif isinstance(x, ast.arg):
                    yield "set", (top, x.arg)
                elif isinstance(x, ast.Name | ast.Attribute | ast.Subscript) and _is_named(x):
                    key = top if isinstance(x, ast.Name) and x.id in own else None, variable(x)
                    if isinstance(x.ctx, ast.Store):
                        blank = _is_blank(getattr(parent[x], "value", x))
                        yield "blank" if blank else "set", key
                    else:
                        yield "filled" if _is_filled(x, parent) else "read", key


def unused(trees: Iterable[ast.Module]) -> list[str]:
    """The names of what is never read, and of the blank collections that are never filled."""
    uses: dict[str, set[tuple[object, str]]] = {
        x: set() for x in ("set", "blank", "filled", "read")
    }
    for use, key in _uses(trees):
        uses[use].add(key)
    unread = (uses["set"] | uses["blank"]) - uses["read"]
    unfilled = uses["blank"] - uses["filled"] - uses["set"]
    idle = unread | unfilled
    return [name for _, name in idle if not name.startswith("_") and name != "self"]

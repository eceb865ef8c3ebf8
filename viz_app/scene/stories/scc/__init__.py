"""The scene of SCC-route: one step for each event of its trace."""

from scc_route import Trace

from ...layout.arrange import add_layouts
from ...model import Scene
from .arrays import Fig3
from .board import Board
from .proof import Proof
from .pushes import Pushes
from .search import Search
from .tree_flows import TreeFlows


def scc_scene(trace: Trace, like: Scene | None = None, steps: int | None = None) -> Scene:
    return add_layouts(scc_board(trace, steps).scene, trace.tree, like=like)


def scc_board(trace: Trace, steps: int | None = None) -> Board:
    """With all of its steps, or only the first `steps`, but not laid out yet."""
    board = Board(trace)
    phases = {1: Search(board).show, 2: Pushes(board).show, 3: TreeFlows(board).show}
    proof, arrays = Proof(board), Fig3(board)
    for event in trace[:steps]:
        step = phases[event.phase](event)
        if event.phase > 1:
            step.failed |= proof.observe(event)
        arrays.observe(event)
        board.add(step)
    return board

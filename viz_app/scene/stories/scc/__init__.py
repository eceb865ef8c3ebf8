"""The scene of SCC-route: one step for each event of its trace."""

from scc_route import Trace

from ...layout.arrange import add_layouts
from ...model import Scene
from .board import Board
from .proof import Proof
from .pushes import Pushes
from .search import Search
from .tree_flows import TreeFlows


def scc_scene(trace: Trace) -> Scene:
    board = Board(trace)
    pushes = Pushes(board)
    phases = {1: Search(board).show, 2: pushes.show, 3: TreeFlows(board, pushes.total).show}
    proof = Proof(board)
    for event in trace:
        step = phases[event.phase](event)
        step.failed |= proof.observe(event)
        board.add(step)
    return add_layouts(board.scene, board.tree)

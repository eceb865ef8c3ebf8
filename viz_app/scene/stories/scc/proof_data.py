"""What a scene keeps of a run for the bar of Lemmas 3 and 4, and which edges it offers."""

from collections import Counter

from ...model import ProofData
from ...proof.picture import places
from .board import Board

_FEW = 6  # pushes, which a reader will still step through


def proof_data(board: Board) -> ProofData | None:
    """After the last step. Of the mistakes, only the highest head leaves Lemmas 1 and 2 true."""
    instance, tree = board.instance, board.tree
    if not instance.supply or (board.mistake and not board.rule.highest):
        return None
    kept = [-x for x in board.total]
    pushers = [v for v in tree.order if board.pushed[v]]
    shared = Counter(tree.lowlink[v] for v in pushers)
    passes = [0] * instance.n  # how many pushes come down the edge into each vertex
    for v in pushers:
        passes[instance.tail[tree.lowlink[v]]] += 1
        passes[v] -= 1
    for v in tree.inverse_preorder:
        passes[tree.parent[v]] += passes[v]

    def tells(v: int) -> tuple[object, ...]:
        f, k = board.f[tree.parentedge[v]], passes[v]
        visible = 10 * f >= instance.supply  # else its parts of the bar are slivers
        return f > instance.supply, bool(k), bool(kept[v]), visible, k <= _FEW, k > 1, f

    offered = {
        3: max(
            (tree.lowlink[v] for v in tree.order[1:]),
            key=lambda e: (bool(shared[e]), shared[e] <= _FEW, shared[e] > 1, board.f[e]),
        ),
        4: tree.parentedge[max(tree.order[1:], key=tells)],
    }
    names = board.names
    return ProofData(
        instance.b,
        board.pushed,
        kept,
        tree.lowlink,
        tree.size,
        names.vertex,
        names.edge,
        offered,
        board.rule.highest,
        places(board.scene, board.rule.highest),
    )

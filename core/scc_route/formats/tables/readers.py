"""The readings of a table, wherever its cells came from."""

from dataclasses import replace

from ..choosing import Reader, choose
from ..content import Content
from ..draft import Draft
from ..faults import Evidence
from .adjacency import read_adjacency
from .contest import read_contest
from .edge_list import read_edge_list
from .matrix import read_matrix
from .table import Table

_TEXT = (".csv", ".tsv")
TABLE_READERS = (
    Reader("adjacency-list", "Adjacency list", read_adjacency, (".adjlist",), Evidence.MARKS),
    Reader("contest", "Contest file", read_contest, (), Evidence.COUNTS),
    Reader("matrix", "Adjacency matrix", read_matrix, _TEXT, Evidence.MARKS),
    Reader("edge-list", "Edge list", read_edge_list, (*_TEXT, ".edges"), Evidence.SHAPE),
)


def read_cells(content: Content, table: Table) -> Draft:
    return choose(TABLE_READERS, replace(content, text="", cells=table))

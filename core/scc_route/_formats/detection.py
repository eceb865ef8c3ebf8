"""Tell the format from the content."""

from .draft import Draft
from .node_link import parse_node_link


def parse(text: str, name: str) -> Draft:
    return parse_node_link(text)

"""The order in which people expect names."""

import re


def natural_order(name: str) -> list[tuple[int, str]]:
    """A key for sorting.

    >>> sorted(["v10", "V2", "a"], key=natural_order)
    ['a', 'V2', 'v10']
    """
    parts = re.split("([0-9]+)", name.casefold())
    return [(len(part) * (i % 2), part) for i, part in enumerate(parts)]

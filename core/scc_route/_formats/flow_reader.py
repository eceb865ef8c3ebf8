"""Read a flow that another program computed."""

from .._errors import InputError
from .._instance import Instance
from .._numbers import Number


def read_flow(
    data: bytes | str, instance: Instance, name: str = ""
) -> tuple[tuple[Number, ...], tuple[str, ...]]:
    raise InputError("Flow files cannot be read yet.")

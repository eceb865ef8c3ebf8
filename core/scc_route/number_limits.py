"""A limit on numbers' combined size: exact arithmetic takes time quadratic in their length."""

from collections.abc import Iterable, Sequence
from math import lcm, log10

from .errors import InputError
from .numbers import Number

SHORT = 400
"""Numbers of up to this many digits, as all floats are, may come in any quantity."""
MAX_WORK = 2 * 10**10
"""Of longer ones, their digits squared and summed: 200 of 10,000 digits, or 20,000 of 1,000."""


def digits(x: int) -> int:
    """About how many it has."""
    return int(x.bit_length() * log10(2)) + 1


def work(x: Number) -> int:
    length = digits(x.numerator) + digits(x.denominator)
    return length**2 if length > SHORT else 0


def too_long(what: str) -> InputError:
    return InputError(
        f"{what} have too many digits together. The limit is 200 numbers of 10,000 digits, or "
        "20,000 of 1,000; round them."
    )


def check_each(numbers: Iterable[Number], what: str) -> None:
    """For numbers that are compared and printed, but never added up."""
    if sum(map(work, numbers)) > MAX_WORK:
        raise too_long(what)


def common_denominator(numbers: Sequence[Number], what: str, sums: int = 0) -> int:
    """Refuses numbers that are too long to form `sums` sums of, by default one for each."""
    most = max(SHORT, (MAX_WORK / max(1, sums or len(numbers))) ** 0.5)
    largest = digits(max(int(max(numbers, default=0)), -int(min(numbers, default=0))))
    scale = 1
    for denominator in {x.denominator for x in numbers}:
        scale = lcm(scale, denominator)
        if largest + digits(scale) > most:
            over = ", written over their common denominator," if scale > 1 else ""
            raise too_long(what + over)
    return scale

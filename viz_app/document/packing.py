"""Bytes as short text: zlib-compressed, in URL-safe base64. web/shell/packing.js does the same."""

import base64
import binascii
import zlib

from scc_route import InputError


class TooLarge(InputError):
    """It would unpack to more than is allowed."""


def pack(data: bytes, level: int = 1) -> str:
    return base64.urlsafe_b64encode(zlib.compress(data, level)).decode().rstrip("=")


def unpack(text: str, most: int) -> bytes:
    """Raises ValueError if it is damaged, and its subclass TooLarge above `most` bytes."""
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(text + "=="), most + 1)
    except (binascii.Error, zlib.error) as error:
        raise ValueError(error) from None
    if len(data) > most:
        raise TooLarge(f"The content is larger than {most / 2**20:.3g} MiB, the limit.")
    if not unpacker.eof:
        raise ValueError("It is cut short.")
    return data

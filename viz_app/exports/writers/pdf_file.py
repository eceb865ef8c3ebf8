"""A PDF file's numbered objects, and the table that finds them (ISO 32000, section 7.5)."""

import zlib


def text_string(words: str) -> str:
    return f"<feff{words.encode('utf-16-be').hex()}>"


class PdfFile:
    """Objects are written as text, in which a letter stands for the byte with its code."""

    def __init__(self) -> None:
        self._objects: list[bytes] = []

    def add(self, body: str = "null") -> str:
        """Returns the reference to the new object."""
        self._objects.append(body.encode("latin-1"))
        return f"{len(self._objects)} 0 R"

    def put(self, reference: str, body: str) -> None:
        """Fill in an object that others had to refer to first."""
        self._objects[int(reference.split()[0]) - 1] = body.encode("latin-1")

    def stream(self, data: str | bytes, entries: str = "") -> str:
        packed = zlib.compress(data.encode("latin-1") if isinstance(data, str) else data)
        head = f"<<{entries}/Filter/FlateDecode/Length {len(packed)}>>"
        return self.add(f"{head}stream\n{packed.decode('latin-1')}\nendstream")

    def finish(self, catalog: str, info: str) -> bytes:
        data, table = bytearray(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n"), ["0000000000 65535 f \n"]
        for number, body in enumerate(self._objects, 1):
            table.append(f"{len(data):010} 00000 n \n")
            data += b"%d 0 obj\n%b\nendobj\n" % (number, body)
        trailer = f"<</Size {len(table)}/Root {catalog}/Info {info}>>\nstartxref\n{len(data)}"
        data += f"xref\n0 {len(table)}\n{''.join(table)}trailer\n{trailer}\n%%EOF\n".encode()
        return bytes(data)

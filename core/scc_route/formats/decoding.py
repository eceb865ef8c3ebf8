"""Turn the bytes of a file into text whose lines end in a line feed."""

import codecs
import gzip
import io
import re
import unicodedata
import zlib
from collections import Counter

from ..instance import Instance
from . import limits
from .faults import Unmarkable, line_at, shown

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # begins like UTF-16, so it goes first
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]+)""")
_FENCE = re.compile(r"\s*```\w* *\n")
_CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp932": "Japanese",
    "cp949": "Korean",
    "gbk": "Chinese",
    "cp850": "DOS",
    "mac_roman": "Macintosh",
}
_BINARY = {
    b"PK\x03\x04": "a workbook or a ZIP archive",
    b"\xd0\xcf\x11\xe0": "an old Excel or Word document",
    b"%PDF-": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"{\\rtf": "rich text",
}
CONTROL = re.compile("[\x00-\x08\x0b\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
"""Characters that have no place in a text file."""


def decode(data: bytes | str, encoding: str | None, notes: list[str], fenced: bool = False) -> str:
    """`fenced` keeps the fences of Markdown, for a reader that understands them."""
    limits.check_bytes(len(data))
    text = data if isinstance(data, str) else _decode(_unpack(bytes(data)), encoding, notes)
    text = text.lstrip("\ufeff").rstrip("\x1a\0").replace("\r\r\n", "\n")
    # A mark in mid-file is what remains when two files are joined.
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\n\ufeff", "\n")
    if _may_hold_control(text) and (match := CONTROL.search(text)):
        message = f"Found the control character {shown(match[0])}; expected a text file."
        raise Unmarkable(line_at(text, match.start()), message)
    if not fenced and (fence := _FENCE.match(text)):  # pasted from Markdown
        text = "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```")
    if not text.strip():
        raise Unmarkable(None, "There is nothing to read: the text is empty.")
    return text


def _may_hold_control(text: str) -> bool:
    """Ten times as fast as the search, which the text of most files is spared."""
    return not text.isascii() or any(chr(c) in text for c in range(32) if chr(c) not in "\t\n\f")


def vertex_spellings(instance: Instance) -> dict[str, str]:
    """Maps what another file may call a vertex to its name. macOS decomposes accents."""
    uses = Counter(instance.labels.values())
    known = {label: name for name, label in instance.labels.items() if uses[label] == 1}
    known |= {name: name for name in instance.names}
    forms = {unicodedata.normalize(form, x): known[x] for form in ("NFC", "NFD") for x in known}
    return forms | known


def _unpack(data: bytes) -> bytes:
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.most_bytes() + 1)
        except (OSError, EOFError, zlib.error):
            raise Unmarkable(None, "The gzip archive is damaged or cut short.") from None
        limits.check_bytes(len(data))
    for magic, kind in _BINARY.items():
        if data.startswith(magic):
            raise Unmarkable(
                None, f"This is {kind}; expected a text file, such as a sheet saved as CSV."
            )
    return data


def _decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    if encoding := encoding or _marked(data):
        return _strictly(data, encoding)
    declared = _DECLARED.match(data)
    if declared and not declared[1].lower().startswith((b"utf", b"us-ascii")):
        return _strictly(data, declared[1].decode())
    try:
        return data.decode()
    except UnicodeDecodeError:
        lenient = data[:1_000_000].decode(errors="replace")
    broken = lenient.count("\ufffd")
    if len(re.findall(r"[^\x00-\x7f]", lenient)) > 3 * broken > 0:
        return _strictly(data, "utf-8")  # damaged UTF-8, which a code page would only garble
    return _guess(data, notes)


def _marked(data: bytes) -> str | None:
    for bom, encoding in _BOMS:
        if data.startswith(bom):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > max(min(len(data), 2000) / 8, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        message = f"The text is not valid {encoding} here. Name its encoding, or save it as UTF-8."
        raise Unmarkable(data.count(b"\n", 0, error.start) + 1, message) from None
    except (LookupError, ValueError):
        message = f"{shown(encoding)} is no known encoding; expected one like utf-8 or cp1252."
        raise Unmarkable(None, message) from None


def _guess(data: bytes, notes: list[str]) -> str:
    """No code page marks itself, so take the one whose words look most like words."""
    sample = b"\n".join([line for line in data.split(b"\n") if not line.isascii()][:200])
    for encoding in sorted(_CODE_PAGES, key=lambda page: _oddities(sample[:20_000], page)):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if word := re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", sample.decode(encoding, "replace")):
            notes.append(
                f"The text is not UTF-8 and was read as {encoding} ({_CODE_PAGES[encoding]}). "
                f"If {shown(word[0])} looks wrong, name the encoding or save the file as UTF-8."
            )
        return text
    return _strictly(data, "utf-8")


def _oddities(sample: bytes, encoding: str) -> int:
    text = sample.decode(encoding, "replace")
    odd = 3 * len(re.findall("[\ufffd\ue000-\uf8ff\uff61-\uff9f]", text))
    if encoding == "cp949":  # Chinese read as Korean gives ideographs, which Korean rarely uses
        odd += len(re.findall("[\u4e00-\u9fff\uf900-\ufaff]", text))
    for before, a, b in zip(" " + text, text, text[1:], strict=False):
        if a.isascii() and b.isascii():
            continue
        if a.isalpha() and b.isalpha():
            scripts = [unicodedata.name(c, "?").split()[0] == "LATIN" for c in (a, b)]
            accents = all(scripts) and not any(map(str.isascii, (before, a, b)))
            odd += scripts[0] != scripts[1] or (a.islower() and b.isupper()) or accents
        elif a.isalpha() or b.isalpha():
            other = b if a.isalpha() else a
            odd += not other.isascii() and other not in "‘’“”„«»–—…°\xa0"
    return odd

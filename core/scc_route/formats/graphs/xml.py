"""Walk through XML with line numbers, within the limits, and with no entities of its own."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from .. import limits
from ..faults import Fault, shown

_REFERENCE = re.compile(
    r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?!(?:lt|gt|amp|quot|apos);)([\w.:-]+);",
    re.DOTALL,
)


@dataclass
class Element:
    tag: str
    attributes: dict[str, str]
    text: list[str] = field(default_factory=list)
    item: int = -1
    """The number of the vertex or edge that this element stands for."""
    children: int = 0


class Walker:
    root: str

    def __init__(self, text: str) -> None:
        self.text = text.lstrip()  # nothing may precede an XML declaration
        self.offset = text.count("\n", 0, len(text) - len(self.text))
        self.parser = expat.ParserCreate()
        self.stack: list[Element] = []

    def start(self, element: Element, parent: Element) -> None:
        raise NotImplementedError

    def end(self, element: Element) -> None:
        raise NotImplementedError

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.offset

    def walk(self) -> None:
        parser = self.parser
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda _: self.end(self.stack.pop())
        parser.CharacterDataHandler = lambda text: self.stack[-1].text.append(text)
        parser.EntityDeclHandler = self._refuse_entity
        parser.StartDoctypeDeclHandler = self._refuse_references
        try:
            parser.Parse(self.text, True)
        except expat.ExpatError as error:
            inside = f" Expected the rest of <{self.stack[-1].tag}>." if self.stack else ""
            message = f"Invalid XML at column {error.offset + 1}: {expat.ErrorString(error.code)}."
            raise Fault(error.lineno + self.offset, message + inside) from None

    def required(self, element: Element, name: str) -> str:
        if name not in element.attributes:
            raise Fault(self.line, f"Expected the attribute '{name}' in this <{element.tag}>.")
        return element.attributes[name]

    def choice(self, element: Element, name: str, yes: list[str], no: list[str]) -> bool | None:
        value = element.attributes.get(name)
        if value is not None and value.strip().lower() not in yes + no:
            message = f"Expected {name} to be '{yes[0]}' or '{no[0]}', but found {shown(value)}."
            raise Fault(self.line, message)
        return None if value is None else value.strip().lower() in yes

    def _refuse_entity(self, name: str, *_: object) -> None:
        message = f"The XML entity {shown(name)} is not expanded; expected its text in its place."
        raise Fault(self.line, message)

    def _refuse_references(self, *_: object) -> None:
        """Given a DTD, expat drops the entities that it does not know without a word."""
        for match in _REFERENCE.finditer(self.text):
            if match[1]:
                self._refuse_entity(match[1])

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        element = Element(name.rpartition(":")[2], attributes)
        self.stack.append(element)
        limits.check_nesting(self.line, len(self.stack))
        if len(self.stack) > 1:
            self.stack[-2].children += 1
            self.start(element, self.stack[-2])
        elif element.tag != self.root:
            message = f"This XML is {shown(element.tag)}; expected a <{self.root}> document."
            raise Fault(self.line, message)

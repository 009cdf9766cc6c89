"""Write XML in which any text stays text."""

import re
from xml.etree.ElementTree import Element, indent, tostring

_ILLEGAL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def legal(text: str) -> str:
    """The text, with a space for each character that XML cannot hold."""
    return _ILLEGAL.sub(" ", text)


def node(tag: str, /, *content: Element | str | float, **attributes: str) -> Element:
    """An element with its children or its value."""
    element = Element(tag, {name: legal(value) for name, value in attributes.items()})
    for item in content:
        if isinstance(item, Element):
            element.append(item)
        else:
            element.text = legal(str(item))
    return element


def document(root: Element) -> bytes:
    """The file, in UTF-8."""
    indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode() + b"\n"

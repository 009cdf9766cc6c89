"""The input properties as an Information Delivery Specification (IDS 1.0), for engineers to give to their modellers."""

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from anchor_bim import __version__
from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.keys import Key, keys_of
from anchor_bim.checks.data.loads import COMPONENTS, Load
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH, MOMENT, STRESS, Dimension
from anchor_bim.outputs.xml_text import document, node
from anchor_bim.readers.property_sets import INPUT_SET, LOADS_SET, input_names

_NAMESPACES = {
    "xmlns": "http://standards.buildingsmart.org/IDS",
    "xmlns:xs": "http://www.w3.org/2001/XMLSchema",
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xsi:schemaLocation": "http://standards.buildingsmart.org/IDS http://standards.buildingsmart.org/IDS/1.0/ids.xsd",
}
_DATA_TYPES: dict[object, str] = {
    LENGTH: "IFCLENGTHMEASURE",
    AREA: "IFCAREAMEASURE",
    FORCE: "IFCFORCEMEASURE",
    MOMENT: "IFCTORQUEMEASURE",
    STRESS: "IFCPRESSUREMEASURE",
}
_MM_PER_METRE = 1000.0


def ids_bytes() -> bytes:
    """The IDS file. Each property is optional, as a project can give it too, but must be readable if present."""
    inputs = [_property(_exactly(INPUT_SET), name, all_keys()[dotted]) for name, dotted in input_names().items()]
    load_sets = _restriction("string", [("pattern", f"{LOADS_SET}.*")])
    loads = [_property(load_sets, name, key) for name, key in keys_of(Load).items()]
    some_action = node(
        "property",
        node("propertySet", load_sets),
        node("baseName", _one_of("string", COMPONENTS)),
        cardinality="required",
        instructions="Give at least one force or moment.",
    )
    info = node(
        "info",
        node("title", "Input properties for anchor-bim"),
        node("version", __version__),
        node("description", "What anchor-bim reads from a model to check its concrete anchors."),
    )
    specifications = node(
        "specifications",
        _specification(
            "Anchor design data",
            f"Put {INPUT_SET} on the base plate, the anchors, their assembly, the column or the concrete.",
            _any_property(_exactly(INPUT_SET)),
            inputs,
        ),
        _specification(
            "Anchor loads",
            f"Put a set for each load case on the base plate: {LOADS_SET}, {LOADS_SET}_2 and so on. The axes are "
            "right-handed with z out of the concrete, and tension is positive.",
            _any_property(load_sets),
            [some_action, *loads],
        ),
        *(
            each
            for name, dotted in input_names().items()
            for each in _range(_exactly(INPUT_SET), name, all_keys()[dotted])
        ),
        *(each for name, key in keys_of(Load).items() for each in _range(load_sets, name, key)),
    )
    return document(node("ids", info, specifications, **_NAMESPACES))


def _any_property(sets: Element) -> Element:
    return node("property", node("propertySet", sets), node("baseName", _restriction("string", [("pattern", ".+")])))


def _specification(name: str, instructions: str, holders: Element, requirements: Iterable[Element]) -> Element:
    return node(
        "specification",
        node("applicability", holders, minOccurs="0", maxOccurs="unbounded"),
        node("requirements", *requirements),
        name=name,
        ifcVersion="IFC2X3 IFC4 IFC4X3_ADD2",
        instructions=instructions,
    )


def _property(sets: Element, name: str, key: Key) -> Element:
    """The requirement for one property. It names no data type, since IDS allows only one and several are read."""
    words = key.kind if isinstance(key.kind, tuple) else ()
    values = [_one_of("string", words)] if words else [_one_of("integer", "123")] if key.kind == "category" else []
    best = _DATA_TYPES.get(key.kind)
    advice = f" Best as {best}; text with a unit is read too." if best and isinstance(key.kind, Dimension) else ""
    return node(
        "property",
        node("propertySet", sets),
        node("baseName", _exactly(name)),
        *(node("value", restriction) for restriction in values),
        cardinality="optional",
        instructions=f"{key.meaning.replace('`', '')}.{advice}",
    )


def _range(sets: Element, name: str, key: Key) -> Iterator[Element]:
    """A specification for a quantity that is given as a measure. IDS counts in metres, newtons and pascals."""
    if not isinstance(key.kind, Dimension):
        return
    bounds = {"positive": [("minExclusive", "0")], "not_negative": [("minInclusive", "0")], "any": []}[key.sign]
    if key.most is not None:
        bounds.append(("maxInclusive", f"{key.most / _MM_PER_METRE**key.kind.length:.12g}"))
    if bounds:
        parts, typed = (
            (node("propertySet", sets), node("baseName", _exactly(name))),
            _DATA_TYPES.get(key.kind, "IFCREAL"),
        )
        within = node("property", *parts, node("value", _restriction("double", bounds)), dataType=typed)
        yield _specification(
            f"Range of {name}", "Check the value and its unit.", node("property", *parts, dataType=typed), [within]
        )


def _exactly(text: str) -> Element:
    return node("simpleValue", text)


def _one_of(base: str, words: Iterable[str]) -> Element:
    return _restriction(base, [("enumeration", word) for word in words])


def _restriction(base: str, facets: Iterable[tuple[str, str]]) -> Element:
    return node("xs:restriction", *(node(f"xs:{facet}", value=value) for facet, value in facets), base=f"xs:{base}")

"""Information Delivery Specifications (IDS 1.0)."""

from collections.abc import Iterable, Sequence
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from anchorbim.ifc.definitions import INPUT_PROPERTIES
from anchorbim.ifc.properties import CHECK_SET, INPUT_SET

_NAMESPACES = {
    "xmlns": "http://standards.buildingsmart.org/IDS",
    "xmlns:xs": "http://www.w3.org/2001/XMLSchema",
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xsi:schemaLocation": "http://standards.buildingsmart.org/IDS http://standards.buildingsmart.org/IDS/1.0/ids.xsd",
}
_STRUCTURE = ("IFCFOOTING", "IFCSLAB", "IFCWALL", "IFCWALLSTANDARDCASE", "IFCCOLUMN", "IFCBEAM", "IFCPLATE")
_CONCRETE = ".*([Cc]oncrete|CONCRETE|[Bb]eton|BETON|[Бб]етон|БЕТОН).*"
_STRENGTH_CLASS = ".*([BВ] ?[0-9]{2}|[CС] ?[0-9]{2}|[0-9] ?(psi|PSI|MPa|МПа)).*"


def checkable_model() -> str:
    """IDS cannot see geometry, so this asks only for what names, materials and properties must say."""
    structure = _node("entity", _one_of("name", _STRUCTURE))
    choices = [
        _property(INPUT_SET, definition.name, _one_of("value", definition.choices), cardinality="optional")
        for definition in INPUT_PROPERTIES
        if definition.choices and definition.type == "IfcLabel"
    ]
    return _document(
        "A model that anchorbim can check",
        "Where steel and concrete are in separate files, the steel file is expected to fail the first specification.",
        _specification(
            "Concrete names its strength class",
            "Put the class in the material's name: Concrete B25, C30/37, 4000 psi.",
            [_node("material", _matching("value", _CONCRETE))],
            [_node("material", _matching("value", _STRENGTH_CLASS))],
            required=True,
        ),
        _specification(
            "Structural elements have a material",
            "Concrete is told from steel, grout and masonry by its material.",
            [structure],
            [_node("material")],
        ),
        _specification(
            "Plates have a mark",
            "The table of loads and the project file find a connection by it.",
            [_node("entity", _exactly("name", "IFCPLATE"))],
            [_node("attribute", _exactly("name", "Tag"))],
        ),
        _specification(
            "Fasteners have a name",
            "Name an anchor as its maker does: Hilti HST3 M12x115.",
            [_node("entity", _exactly("name", "IFCMECHANICALFASTENER"))],
            [_node("attribute", _exactly("name", "Name"))],
        ),
        _specification(
            f"{INPUT_SET} holds known choices",
            "Leave out a property that is not needed.",
            [_node("property", _exactly("propertySet", INPUT_SET), _matching("baseName", ".+"))],
            choices,
        ),
    )


def all_anchorages_pass() -> str:
    return _document(
        "All anchorages pass",
        "For a model that anchorbim has checked. One without results fails. IDS cannot tell that a result is stale.",
        _specification(
            "Every checked plate and anchor passes",
            f"{CHECK_SET}.Reason says why one does not.",
            [_node("property", _exactly("propertySet", CHECK_SET), _matching("baseName", ".+"))],
            [_property(CHECK_SET, "Verdict", _exactly("value", "pass"), dataType="IFCLABEL")],
            required=True,
        ),
    )


def _document(title: str, description: str, *specifications: Element) -> str:
    info = _node("info", _text("title", title), _text("description", description))
    root = _node("ids", info, _node("specifications", *specifications), **_NAMESPACES)
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{ElementTree.tostring(root, encoding="unicode")}\n'


def _specification(
    name: str, instructions: str, applies_to: Sequence[Element], needs: Sequence[Element], required: bool = False
) -> Element:
    return _node(
        "specification",
        _node("applicability", *applies_to, minOccurs=str(int(required)), maxOccurs="unbounded"),
        _node("requirements", *needs),
        name=name,
        ifcVersion="IFC2X3 IFC4 IFC4X3_ADD2",
        instructions=instructions,
    )


def _property(set_name: str, name: str, value: Element, **attributes: str) -> Element:
    return _node("property", _exactly("propertySet", set_name), _exactly("baseName", name), value, **attributes)


def _exactly(tag: str, value: str) -> Element:
    return _node(tag, _text("simpleValue", value))


def _one_of(tag: str, values: Iterable[str]) -> Element:
    return _node(
        tag, _node("xs:restriction", *(_node("xs:enumeration", value=each) for each in values), base="xs:string")
    )


def _matching(tag: str, pattern: str) -> Element:
    return _node(tag, _node("xs:restriction", _node("xs:pattern", value=pattern), base="xs:string"))


def _text(tag: str, text: str) -> Element:
    node = Element(tag)
    node.text = text
    return node


def _node(tag: str, /, *children: Element, **attributes: str) -> Element:
    node = Element(tag, attributes)
    node.extend(children)
    return node

"""The two property sets, described for the tools that models are made in."""

from collections.abc import Sequence

from anchorbim.ifc.definitions import CHECK_PROPERTIES, INPUT_PROPERTIES, LENGTH, Definition
from anchorbim.ifc.properties import CHECK_SET, INPUT_SET
from anchorbim.ifc.step import Id, Records, Typed, guid_of, whole_file

_APPLIES_TO = "IfcElement,IfcElementType"
_REVIT_TYPES = {
    "IfcLabel": "Label",
    "IfcBoolean": "Boolean",
    "IfcInteger": "Integer",
    "IfcReal": "Real",
    LENGTH: "Length",
}


def ifc_templates() -> str:
    records = Records("IFC4")
    sets = (
        _set_template(records, INPUT_SET, "What the engineer says about an anchorage", INPUT_PROPERTIES),
        _set_template(records, CHECK_SET, "The result of the check of an anchorage", CHECK_PROPERTIES),
    )
    library = records.add("IfcProject", GlobalId=guid_of("AnchorBIM templates"), Name="AnchorBIM property sets")
    records.add("IfcRelDeclares", GlobalId=guid_of("AnchorBIM sets"), RelatingContext=library, RelatedDefinitions=sets)
    return whole_file("property-set-templates.ifc", "IFC4", records.text())


def revit_property_sets() -> str:
    """Each property is filled from the Revit parameter of the same name after `AnchorBIM_`."""
    rows = [("PropertySet:", INPUT_SET, "I", _APPLIES_TO)]
    rows += [("", each.name, _REVIT_TYPES[each.type], f"AnchorBIM_{each.name}") for each in INPUT_PROPERTIES]
    return "".join("\t".join(row) + "\n" for row in rows)


def _set_template(records: Records, name: str, description: str, definitions: Sequence[Definition]) -> Id:
    is_input = name == INPUT_SET
    return records.add(
        "IfcPropertySetTemplate",
        GlobalId=guid_of(name),
        Name=name,
        Description=description,
        TemplateType="PSET_TYPEDRIVENOVERRIDE" if is_input else "PSET_OCCURRENCEDRIVEN",
        ApplicableEntity=_APPLIES_TO if is_input else "IfcElement",
        HasPropertyTemplates=[_property_template(records, name, definition, is_input) for definition in definitions],
    )


def _property_template(records: Records, set_name: str, definition: Definition, is_input: bool) -> Id:
    choices = None
    if is_input and definition.choices:
        values = [Typed(definition.type, choice) for choice in definition.choices]
        choices = records.add("IfcPropertyEnumeration", Name=definition.name, EnumerationValues=values)
    return records.add(
        "IfcSimplePropertyTemplate",
        GlobalId=guid_of(f"{set_name}.{definition.name}"),
        Name=definition.name,
        Description=f"In {definition.unit}" if definition.unit and definition.type != LENGTH else None,
        TemplateType="P_ENUMERATEDVALUE" if choices else "P_SINGLEVALUE",
        PrimaryMeasureType=definition.type,
        Enumerators=choices,
        AccessState="READWRITE" if is_input else "READONLY",
    )

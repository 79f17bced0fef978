"""What a model says its elements are made of."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ifcopenshell import entity_instance as Entity

from anchorbim.core.anchorage import Hint
from anchorbim.ifc.model import Model
from anchorbim.ifc.properties import measures
from anchorbim.ifc.units import UnusableUnit
from anchorbim.materials.concrete import Unsuitable, concrete_from_hints, material_kind
from anchorbim.materials.kinds import MaterialKind

_LIGHTWEIGHT_DENSITIES = (200, 2000)
"""kg/m³. A figure below that range is in some other unit."""


@dataclass(frozen=True, slots=True)
class Material:
    name: str
    kind: MaterialKind
    hints: tuple[Hint, ...]
    label: str = ""
    """The name of the layer or constituent that it makes."""
    thickness: float = 0.0
    """Of that layer, in mm."""


@dataclass(frozen=True, slots=True)
class Layering:
    """The layers begin at `offset` along the element's own `axis`, and follow each other in `sense`."""

    axis: int
    sense: int
    offset: float


@dataclass(frozen=True, slots=True)
class Makeup:
    materials: tuple[Material, ...] = ()
    is_layered: bool = False
    layering: Layering | None = None

    @property
    def text(self) -> str:
        return ", ".join(dict.fromkeys(material.name for material in self.materials))

    @property
    def has_classless_layer(self) -> bool:
        layers = (each for each in self.materials if each.kind == "concrete" and each.thickness > 0)
        return {concrete_from_hints(layer.hints) is None for layer in layers} == {True, False}


_NOTHING = Makeup()


class Materials:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._read: dict[int, Makeup] = {}

    def makeup(self, definition: Entity | None) -> Makeup:
        if definition is None:
            return _NOTHING
        number = definition.id()
        if number not in self._read:
            self._read[number] = _NOTHING  # What is found if the definition leads back to itself.
            self._read[number] = self._makeup(definition)
        return self._read[number]

    def property_hints(self, source: str, item: Entity) -> Iterator[Hint]:
        """Its words, and a strength with its unit."""
        for measure in measures(item):
            value = measure[0]
            if isinstance(value, str):
                yield from [Hint(value.strip(), source)] if value.strip() else []
            elif measure.is_a() == "IfcPressureMeasure":
                yield from self._pressure(source, value, getattr(item, "Unit", None))
            elif "strength" in source.lower() and not isinstance(value, bool | tuple):
                yield Hint(f"{value:g}", source)

    def _makeup(self, definition: Entity) -> Makeup:
        if definition.is_a("IfcMaterial"):
            return Makeup((self._material(definition),))
        if definition.is_a("IfcMaterialLayerSetUsage"):
            axis = ("AXIS1", "AXIS2", "AXIS3").index(definition.LayerSetDirection)
            sense = 1 if definition.DirectionSense == "POSITIVE" else -1
            layering = Layering(axis, sense, (definition.OffsetFromReferenceLine or 0) * self._model.mm)
            return Makeup(self.makeup(definition.ForLayerSet).materials, True, layering)
        if definition.is_a("IfcMaterialProfileSetUsage"):
            return self.makeup(definition.ForProfileSet)
        for name in ("MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"):
            if hasattr(definition, name):
                members = (self.makeup(member) for member in getattr(definition, name) or ())
                return Makeup(tuple(material for member in members for material in member.materials), "Layers" in name)
        own = self.makeup(definition.Material).materials
        label = getattr(definition, "Name", None) or ""
        name, kind, hints = (own[0].name, own[0].kind, own[0].hints) if own else ("", "unknown", ())
        return Makeup((Material(name, kind, hints, label, getattr(definition, "LayerThickness", 0) * self._model.mm),))

    def _material(self, material: Entity) -> Material:
        name = material.Name or ""
        hints = [Hint(name, "Material")] if name else []
        for attribute in ("Description", "Category"):
            if text := getattr(material, attribute, None):
                hints.append(Hint(text, f"Material.{attribute}"))
        kinds = [kind for hint in hints if (kind := material_kind(hint.text)) != "unknown"]
        densities: list[float] = []
        for definition in self._property_sets.get(material.id(), ()):
            hints += self._set_hints(definition, densities)
            if "concrete" in f"{definition.is_a()} {getattr(definition, 'Name', '')}".lower():
                kinds.append("concrete")
        kind = kinds[0] if kinds else "unknown"
        if kind == "concrete":
            found = concrete_from_hints(hints)
            is_light = any(_LIGHTWEIGHT_DENSITIES[0] <= density <= _LIGHTWEIGHT_DENSITIES[1] for density in densities)
            kind = "lightweight" if is_light or (found and isinstance(found[0], Unsuitable)) else kind
        return Material(name, kind, tuple(hints))

    def _set_hints(self, definition: Entity, densities: list[float]) -> Iterator[Hint]:
        """IFC2X3 keeps some properties as attributes."""
        if strength := getattr(definition, "CompressiveStrength", None):
            yield from self._pressure("Material.CompressiveStrength", strength, None)
        if density := getattr(definition, "MassDensity", None):
            densities.append(density * self._density_unit)
        for item in getattr(definition, "Properties", None) or getattr(definition, "ExtendedProperties", None) or ():
            yield from self.property_hints(f"Material.{item.Name}", item)
            values = (measure[0] for measure in measures(item) if measure.is_a() == "IfcMassDensityMeasure")
            densities += [value * self._density_unit for value in values]

    def _pressure(self, source: str, value: float, unit: Entity | None) -> Iterator[Hint]:
        try:
            yield Hint(f"{value * self._model.units.factor('MPa', unit):.4g} MPa", source)
        except UnusableUnit:
            return

    @cached_property
    def _density_unit(self) -> float:
        """Only densities in a metric model are heeded: an imperial one may mean pounds."""
        return 1.0 if self._model.mm in (1, 10, 1000) else 0.0

    @cached_property
    def _property_sets(self) -> dict[int, list[Entity]]:
        found: dict[int, list[Entity]] = {}
        for definition in self._model.file.by_type("IfcMaterialProperties"):
            if definition.Material is not None:
                found.setdefault(definition.Material.id(), []).append(definition)
        return found

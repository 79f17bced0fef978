"""The words that a model attaches to an element: hints of its product and grade, its marks, its precast unit."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from ifcopenshell import entity_instance as Entity

from anchorbim.core.anchorage import Hint
from anchorbim.ifc.materials import Materials
from anchorbim.ifc.properties import CHECK_SET, INPUT_SET, is_named, members, own_sets
from anchorbim.ifc.relations import Relations
from anchorbim.materials.kinds import spelled, words

_NAME, _DESCRIPTION, _OBJECT_TYPE, _TAG = 2, 3, 4, 7
_MARK = words(r"^(part.?|piece.?|member.?)?(mark|pos|position)$|^марка$|^позиция$|^merk$|^kennzeichen$")
_OTHER_MARK = words(r"(mark|марка|<pos)$|^reference$")
_MACHINE_MADE = re.compile(r"0|\d{5,}|(id)?[0-9a-f]{8}-[0-9a-f-]{20,}|[\w$]{22}|\W*|0\(\?\)", re.IGNORECASE)
_PRECAST = words(r"pre.?cast|prefab|сборн|fertigteil|hollow.?core|<planks?>|kanaalplaat|пустотн|плита п[кб]>")
_CAST_IN_PLACE = words(r"in.?situ|in.place|монолит|ortbeton|<ihwg>")
_HOW_MADE = words("cast|method|place$|construction|material|материал|изготовлен")


class Labels:
    def __init__(self, relations: Relations, materials: Materials) -> None:
        self._relations = relations
        self._materials = materials
        self._of_sets: dict[int, tuple[Hint, ...]] = {}
        self._of_types: dict[int, tuple[tuple[Hint, ...], tuple[Hint, ...]]] = {}

    def hints(self, element: Entity) -> tuple[Hint, ...]:
        """Most specific first: its own names, its type's, materials, properties, and the names of its assemblies."""
        number = element.id()
        type_names, _ = self._type(number)
        found = [*_names(element, ""), *type_names]
        makeup = self._materials.makeup(self._relations.material_of(number))
        bases = [material for material in makeup.materials if material.kind == "concrete"] if makeup.is_layered else []
        found += [hint for material in bases or makeup.materials for hint in material.hints]
        found += self.properties(element)
        for parent in self._relations.ancestors(number):
            found += _names(parent, "Assembly.")
        return tuple(found)

    def properties(self, element: Entity) -> list[Hint]:
        """Those that hold words or a strength. The element's own override its type's."""
        number = element.id()
        own = self._sets(own_sets(element)) if number in self._relations.with_properties else []
        sources = {hint.source for hint in own}
        return own + [hint for hint in self._type(number)[1] if hint.source not in sources]

    def marks(self, element: Entity) -> tuple[str, ...]:
        """The first is the one to show: a mark, else a tag that a person could have typed, else the name."""
        own = self._marks(element)
        parents = [mark for parent in self._relations.ancestors(element.id()) for mark in self._marks(parent)]
        tags = [element[_TAG]] if isinstance(element[_TAG], str) and element[_TAG].strip() else []
        return tuple(dict.fromkeys([*own, *parents] + (tags if own or parents else [])))

    def cast_unit(self, element: Entity) -> str | None:
        """The GlobalId of its assembly, if that is a unit of reinforced concrete."""
        parent = self._assembly(element)
        return parent.GlobalId if parent is not None and parent.PredefinedType == "REINFORCEMENT_UNIT" else None

    def precast_unit(self, element: Entity) -> str | None:
        """If the model calls it precast, its GlobalId or that of the assembly that is one unit with it."""
        number, parent = element.id(), self._assembly(element)
        materials = self._materials.makeup(self._relations.material_of(number)).materials
        names = [*_names(element, ""), *self._type(number)[0], *(hint for each in materials for hint in each.hints)]
        if not (
            self._is_precast(element, names) or (parent is not None and self._is_precast(parent, _names(parent, "")))
        ):
            return None
        is_apart = parent is None or (self.cast_unit(element) is None and _has_twins(element, parent))
        return element.GlobalId if parent is None or is_apart else parent.GlobalId

    def _assembly(self, element: Entity) -> Entity | None:
        parent = self._relations.parents.get(element.id())
        return parent if parent is not None and parent.is_a("IfcElementAssembly") else None

    def _is_precast(self, element: Entity, names: Iterable[Hint]) -> bool:
        properties = self.properties(element)
        said = [hint.text for hint in (*names, *(hint for hint in properties if _says(_HOW_MADE, _label(hint))))]
        said += ["precast"] if getattr(element, "AssemblyPlace", None) == "FACTORY" else []
        said += [hint.source for hint in properties if hint.source.startswith("Pset_Precast")]
        return any(_says(_PRECAST, text) for text in said) and not any(_says(_CAST_IN_PLACE, text) for text in said)

    def _marks(self, element: Entity) -> list[str]:
        properties = self.properties(element)
        marks = [hint.text for hint in properties if _says(_MARK, _label(hint))]
        others = [hint.text for hint in properties if _says(_OTHER_MARK, _label(hint))]
        texts = [text.strip() for text in (*marks, element[_TAG]) if isinstance(text, str)]
        names = [text.strip() for text in (element[_NAME], *others) if isinstance(text, str) and text.strip(" -")]
        return [text for text in texts if not _MACHINE_MADE.fullmatch(text)] + names

    def _type(self, number: int) -> tuple[tuple[Hint, ...], tuple[Hint, ...]]:
        """The names and the properties of an element's type."""
        kind = self._relations.types.get(number)
        if kind is None:
            return (), ()
        if kind.id() not in self._of_types:
            texts = {"Type.Name": kind[_NAME], "Type.Description": kind[_DESCRIPTION]}
            texts["Type.ElementType"] = getattr(kind, "ElementType", None)
            self._of_types[kind.id()] = tuple(_hints(texts)), tuple(self._sets(own_sets(kind)))
        return self._of_types[kind.id()]

    def _sets(self, definitions: list[Entity]) -> list[Hint]:
        return [hint for definition in definitions for hint in self._set(definition)]

    def _set(self, definition: Entity) -> tuple[Hint, ...]:
        """Our own sets are read as settings and results, never as hints."""
        number = definition.id()
        if number not in self._of_sets:
            is_ours = is_named(definition, INPUT_SET) or is_named(definition, CHECK_SET)
            items = members(definition) if definition.is_a("IfcPropertySet") and not is_ours else ()
            prefix = definition[_NAME] or ""
            hints = (hint for name, item in items for hint in self._materials.property_hints(f"{prefix}.{name}", item))
            self._of_sets[number] = tuple(hints)
        return self._of_sets[number]


def _has_twins(element: Entity, assembly: Entity) -> bool:
    """Several slabs or walls in one assembly are a field of planks or panels, not one casting."""
    parts = (part for relation in assembly.IsDecomposedBy for part in relation.RelatedObjects)
    is_panel = element.is_a("IfcSlab") or element.is_a("IfcWall")
    return is_panel and sum(part.is_a() == element.is_a() for part in parts) > 1


def _names(element: Entity, prefix: str) -> Iterator[Hint]:
    texts = {"Name": element[_NAME], "ObjectType": element[_OBJECT_TYPE], "Description": element[_DESCRIPTION]}
    return _hints({prefix + source: text for source, text in texts.items()})


def _hints(texts: dict[str, object]) -> Iterator[Hint]:
    return (Hint(text.strip(), source) for source, text in texts.items() if isinstance(text, str) and text.strip())


def _label(hint: Hint) -> str:
    return hint.source.rpartition(".")[2]


@lru_cache(maxsize=4096)
def _says(pattern: re.Pattern[str], text: str) -> bool:
    return pattern.search(spelled(text)) is not None

"""The relations between a model's elements, read in one pass each: asking element by element is far slower."""

from collections.abc import Iterator
from functools import cached_property

import ifcopenshell
from ifcopenshell import entity_instance as Entity

_DEEPEST_ASSEMBLY = 20
_FIRST, _SECOND = 4, 5
"""Where a relation keeps its two sides."""


class Relations:
    """Each table is by entity number."""

    def __init__(self, file: ifcopenshell.file) -> None:
        self._file = file

    @cached_property
    def materials(self) -> dict[int, Entity]:
        return self._one_for_many("IfcRelAssociatesMaterial", many=_FIRST, one=_SECOND)

    @cached_property
    def types(self) -> dict[int, Entity]:
        return self._one_for_many("IfcRelDefinesByType", many=_FIRST, one=_SECOND)

    @cached_property
    def containers(self) -> dict[int, Entity]:
        return self._one_for_many("IfcRelContainedInSpatialStructure", many=_FIRST, one=_SECOND)

    @cached_property
    def parents(self) -> dict[int, Entity]:
        nested = self._one_for_many("IfcRelNests", many=_SECOND, one=_FIRST)
        return nested | self._one_for_many("IfcRelAggregates", many=_SECOND, one=_FIRST)

    @cached_property
    def wholes(self) -> set[int]:
        """The elements that are made of parts."""
        return {parent.id() for parent in self.parents.values()}

    @cached_property
    def with_properties(self) -> set[int]:
        return set(self._one_for_many("IfcRelDefinesByProperties", many=_FIRST, one=_SECOND))

    @cached_property
    def openings(self) -> dict[int, list[Entity]]:
        found: dict[int, list[Entity]] = {}
        for relation in self._file.by_type("IfcRelVoidsElement"):
            host, opening = relation[_FIRST], relation[_SECOND]
            if isinstance(host, Entity) and isinstance(opening, Entity):
                found.setdefault(host.id(), []).append(opening)
        return found

    def ancestors(self, number: int) -> Iterator[Entity]:
        """The assemblies that an element belongs to, nearest first."""
        for _ in range(_DEEPEST_ASSEMBLY):
            parent = self.parents.get(number)
            if parent is None or not parent.is_a("IfcElement"):
                return
            yield parent
            number = parent.id()

    def material_of(self, number: int) -> Entity | None:
        """Its own, else its type's, else that of the wall or slab of which it is a part."""
        found = self._own_material(number)
        if found is None and (parent := self.parents.get(number)) is not None and not parent.is_a("IfcElementAssembly"):
            return self._own_material(parent.id())
        return found

    def _own_material(self, number: int) -> Entity | None:
        found = self.materials.get(number)
        if found is None and (kind := self.types.get(number)) is not None:
            return self.materials.get(kind.id())
        return found

    def _one_for_many(self, kind: str, many: int, one: int) -> dict[int, Entity]:
        found: dict[int, Entity] = {}
        for relation in self._file.by_type(kind):
            related, relating = relation[many], relation[one]
            if isinstance(related, tuple) and relating is not None:
                found.update((entity.id(), relating) for entity in related if isinstance(entity, Entity))
        return found

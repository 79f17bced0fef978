"""The concrete class of a connection, and the code that the classes imply."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from anchorbim.core.anchorage import Hint, Host
from anchorbim.core.concrete import Concrete
from anchorbim.core.messages import message
from anchorbim.core.notes import Note, Provenance, note
from anchorbim.design.layers import Layers, contradiction
from anchorbim.materials.concrete import Unsuitable, concrete_from_hints, read_concrete
from anchorbim.project.entries import Given


@dataclass(frozen=True, slots=True)
class ChosenConcrete:
    concrete: Concrete | None
    given: Given | None = None
    notes: tuple[Note, ...] = ()


def choose_concrete(hosts: Iterable[Host], layers: Layers) -> ChosenConcrete:
    """Of several hosts the weakest counts, and `[defaults]` speaks for each one that names no class."""
    readings = [_modelled(hints) for host in hosts for hints in _hints_by_layer(host)]
    known = [reading for reading in readings if reading]
    if stated := layers.stated("concrete"):
        return _over_model(stated, known)
    if not known or len(known) < len(readings):
        default = layers.defaults.get("concrete")
        if default is None and not any(isinstance(base, Unsuitable) for base, _ in known):
            return ChosenConcrete(None, notes=(note("unverified", "no_concrete_class"),))
        known += [(_read(default.value), default)] if default else []
    return _chosen(*min(known, key=_strength))


def implied_code(classes: Iterable[Concrete | None]) -> str:
    names = [concrete.name for concrete in classes if concrete]
    return "sp513" if 2 * sum(name.startswith("B") for name in names) > len(names) else "en1992-4"


Reading = tuple[Concrete | Unsuitable, Given]


def _hints_by_layer(host: Host) -> list[tuple[Hint, ...]]:
    if not host.has_classless_layer:
        return [host.hints]
    return [host.hints, tuple(hint for hint in host.hints if hint.source.partition(".")[0] != "Material")]


def _over_model(stated: Given, modelled: list[Reading]) -> ChosenConcrete:
    base = _read(stated.value)
    if not modelled or isinstance(base, Unsuitable):
        return _chosen(base, stated)
    weakest = min(modelled, key=_strength)
    if base.f_cube <= _strength(weakest):
        return ChosenConcrete(base, stated)
    difference = message("stronger_concrete", given=base.name, modelled=weakest[1].value)
    return ChosenConcrete(base, stated, (contradiction(stated, difference),))


def _chosen(base: Concrete | Unsuitable, given: Given) -> ChosenConcrete:
    if isinstance(base, Unsuitable):
        return ChosenConcrete(None, given, (Note("unverified", base.reason),))
    return ChosenConcrete(base, given)


def _strength(reading: Reading) -> float:
    return reading[0].f_cube if isinstance(reading[0], Concrete) else 0.0


@lru_cache(maxsize=4096)
def _modelled(hints: tuple[Hint, ...]) -> Reading | None:
    found = concrete_from_hints(hints)
    return (found[0], Given(found[1].text, Provenance("model", found[1].source))) if found else None


@lru_cache(maxsize=256)
def _read(text: str) -> Concrete | Unsuitable:
    """Flags and project files are checked as they are read; a property set is not."""
    return read_concrete(text) or Unsuitable(message("not_a_concrete_class", text=text))

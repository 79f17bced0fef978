"""Holds an anchor with a passport to the base that it was tested in."""

from collections.abc import Iterator
from dataclasses import replace

from anchorbim.core.anchorage import Host
from anchorbim.core.concrete import Concrete
from anchorbim.core.connection import Connection
from anchorbim.core.messages import Message, message
from anchorbim.core.notes import Note, note
from anchorbim.core.product import TestedBase
from anchorbim.design.concrete import choose_concrete
from anchorbim.design.layers import Layers, contradiction
from anchorbim.materials.bases import OtherBase, base_name, read_base
from anchorbim.materials.concrete import Unsuitable, concrete_from_hints, read_concrete


def in_tested_base(connection: Connection, layers: Layers, tested: TestedBase) -> Connection:
    """For a base other than normal-weight concrete. Its class takes the concrete's place; None if it does not fit."""
    hosts = connection.anchorage.hosts
    as_concrete = choose_concrete(hosts, layers).notes
    notes = [each for each in connection.notes if each not in as_concrete]
    modelled = [_modelled(host) for host in hosts] or [None]
    if stated := layers.stated("concrete"):
        texts = [stated.value]
        notes += (contradiction(stated, difference) for difference in _differences(stated.value, modelled, tested))
    else:
        default = layers.defaults.get("concrete")
        texts = [_completed(text, default.value if default else "", tested) for text in modelled]
    strength, refusals = _strength(texts, tested)
    settings = connection.settings
    if "cracked" not in connection.provenance:  # the standard knows these bases only without cracks
        settings = replace(settings, cracked=False)
    concrete = Concrete(texts[0], strength, strength) if strength else None
    return replace(connection, concrete=concrete, settings=settings, notes=(*notes, *refusals))


def _modelled(host: Host) -> str | None:
    found = concrete_from_hints(host.hints)
    return found[1].text if found else None


def _read(text: str) -> OtherBase | None:
    return read_base(text) if isinstance(read_concrete(text), Unsuitable) else None


def _fits(text: str, tested: TestedBase) -> bool:
    base = _read(text)
    return base is not None and not base.contradicts(tested)


def _completed(modelled: str | None, default: str, tested: TestedBase) -> str:
    """A default fills in what the model leaves open, as for a wall that is only called brick."""
    if modelled is None:
        return default
    open_ended = _fits(modelled, tested) and not read_base(modelled).is_complete
    return f"{modelled}; {default}" if open_ended and _fits(default, tested) else modelled


def _differences(stated: str, modelled: list[str | None], tested: TestedBase) -> Iterator[Message]:
    strength = read_base(stated).strength or 0.0
    for text in filter(None, modelled):
        if not _fits(text, tested) or (read_base(text).strength or strength) < strength:
            yield message("other_base", given=stated, modelled=text)


def _strength(texts: list[str], tested: TestedBase) -> tuple[float | None, list[Note]]:
    for text in texts:
        if text and not _fits(text, tested):
            return None, [note("unverified", "base_not_tested", material=text, tested=base_name(tested))]
    bases = [read_base(text) for text in texts]
    if not all(base.is_complete for base in bases):
        return None, [note("unverified", "base_not_described", tested=base_name(tested))]
    return min(base.strength or 0.0 for base in bases), []

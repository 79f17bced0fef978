"""What the rods of a group have in common."""

from typing import Literal

from anchorbim.core.anchorage import Head, Rod
from anchorbim.core.notes import Note, note
from anchorbim.finding.bolts import Bolt
from anchorbim.finding.parts import Part
from anchorbim.finding.seats import Seat
from anchorbim.finding.sizes import thread_size

End = Literal["straight", "headed", "hooked", "socket"]
_WEAKEST_FIRST: tuple[End, ...] = ("straight", "socket", "hooked", "headed")


def rod_of(seat: Seat, face: float) -> tuple[Rod, list[Note]]:
    """Where they differ, the least of each measure."""
    bolts = seat.bolts
    faces = [face if bolt.entry is None else bolt.entry for bolt in bolts]
    embedments = [round(bolt.tip - own, 3) for bolt, own in zip(bolts, faces, strict=True)]
    diameters = [_diameter(bolt) for bolt in bolts]
    heads = [bolt.head(own) for bolt, own in zip(bolts, faces, strict=True)]
    ends = {_end(bolt, head) for bolt, head in zip(bolts, heads, strict=True)}
    end = min(ends, key=_WEAKEST_FIRST.index)
    hints = dict.fromkeys(tuple(hint for part in _parts(bolt) for hint in part.hints) for bolt in bolts)
    rod = Rod(
        diameter=min(diameters),
        embedment=min(embedments),
        end=end,
        head=_least(heads),
        welded=all(bolt.is_welded for bolt in bolts),
        nut_on_concrete=face > 1 and all(bolt.has_nut_on(own) for bolt, own in zip(bolts, faces, strict=True)),
        hints=tuple(dict.fromkeys(hint for own in hints for hint in own)),
        unlike_hints=tuple(hints) if len(hints) > 1 else (),
    )
    notes = []
    if max(diameters) - min(diameters) > 0.5:
        notes.append(note("warning", "rods_differ_in_diameter", least=min(diameters), most=max(diameters)))
    if max(embedments) - min(embedments) > 2:
        notes.append(note("warning", "rods_differ_in_depth", least=min(embedments), most=max(embedments)))
    loose = sum(not (bolt.is_fastened or bolt.is_welded) for bolt in bolts)
    if loose and any(bolt.is_fastened for bolt in bolts):
        notes.append(note("unverified", "rods_without_nuts", count=loose))
    if any(bolt.has_copy for bolt in bolts):
        notes.append(note("warning", "rods_drawn_twice"))
    if len(ends) > 1:
        notes.append(note("warning", "rods_differ_in_ends"))
    drawn = min(bolt.shank.diameter for bolt in bolts)
    if abs(drawn - min(diameters)) > 0.5:
        notes.append(note("info", "rod_drawn_at_other_size", drawn=drawn, size=min(diameters)))
    return rod, notes


def _diameter(bolt: Bolt) -> float:
    part = bolt.shank.piece.part
    if part.role == "reinforcement":
        return round(bolt.shank.diameter, 1)
    return thread_size(round(bolt.shank.diameter, 2), part.nominal_diameter, part.ref.name)


def _end(bolt: Bolt, head: Head | None) -> End:
    if bolt.socket:
        return "socket"
    return "headed" if head else "hooked" if bolt.is_hooked else "straight"


def _parts(bolt: Bolt) -> list[Part]:
    """A socket does the anchoring, so its name comes first."""
    return [stretch.piece.part for stretch in (bolt.socket, bolt.shank) if stretch]


def _least(heads: list[Head | None]) -> Head | None:
    found = [head for head in heads if head]
    if len(found) < len(heads):
        return None
    smallest = min(found, key=lambda head: head.size)
    depth, thickness = min(head.depth for head in found), min(head.thickness for head in found)
    return Head(round(depth, 3), round(smallest.size, 3), round(thickness, 3), smallest.shape)

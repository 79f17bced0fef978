"""A workshop-made rod as a product. It has no assessment, so the code derives its resistances from its steel."""

import math
from collections.abc import Sequence

from anchorbim.catalog.atoms import atoms, is_steel_source
from anchorbim.core.anchorage import Hint, Rod
from anchorbim.core.notes import Note, note
from anchorbim.core.product import Datum, Material, Product
from anchorbim.materials.bolts import Grade, read_grade, thread_of
from anchorbim.materials.steel import WEAKEST_EUROPEAN, Steel, read_steel

_LEAST_STRESS_SHARE = 0.7
"""No metric or unified coarse thread from 6 mm up keeps less of its shank's area."""
_COVER = 25.0


def rod_grade(text: str, diameter: float) -> Grade | None:
    """The property class or the structural steel that a text names."""
    steel = read_steel(text)
    return read_grade(text) or (_as_grade(steel, diameter) if steel else None)


def modelled_class(hints: Sequence[Hint]) -> Grade | None:
    """The first property class that is named, or a weaker one that a material or a grade states."""
    named = [(grade, hint) for hint in hints if (grade := read_grade(hint.text))]
    grades = [grade for number, (grade, hint) in enumerate(named) if not number or is_steel_source(hint.source)]
    return min(grades, key=lambda grade: grade.f_yk, default=None)


def modelled_grade(hints: Sequence[Hint], diameter: float) -> Grade | None:
    """Exporters give every part a structural steel by default, so that counts only where it is named first."""
    first = next(filter(None, (rod_grade(hint.text, diameter) for hint in hints)), None)
    return min(filter(None, (first, modelled_class(hints))), key=lambda grade: grade.f_yk, default=None)


def cast_in_product(grade: str | None, diameter: float, rod: Rod, h_ef: float | None = None) -> Product:
    """Without a grade, the one that the rod's hints name, else the weakest. `h_ef` overrides the modelled depth."""
    steel, notes = _steel(grade, diameter, rod)
    thread = None if rod.welded else thread_of(diameter)
    d = thread.d if thread else diameter
    size = thread.name if thread else f"Ø{round(d, 1):g}"
    area = thread.stress_area if thread else math.pi * d**2 / 4
    if not thread and not rod.welded:
        area *= _LEAST_STRESS_SHARE
        notes.append(note("assumption", "assumed_stress_area", share=_LEAST_STRESS_SHARE))
    values = {
        "d_nom": _datum(d, size),
        "A_s": _datum(area, size),
        "f_yk": _datum(steel.f_yk, steel.name),
        "f_uk": _datum(steel.f_uk, steel.name),
        "k7": _datum(1.0 if steel.ductile else 0.8, steel.name),
        "gamma_inst": _datum(1.0),
    }
    h_ef = h_ef or _effective_depth(rod, d)
    if h_ef:
        values |= _values_by_depth(d, h_ef, rod)
        notes.append(note("assumption", "assumed_rod_distances", cover=_COVER))
    name = f"cast-in {steel.name} {size}"
    material = steel.material or _coating(grade or "")
    return Product(name, "cast-in", size, d, h_ef, values, material=material, notes=tuple(notes))


def _coating(text: str) -> Material | None:
    """Galvanising of no named kind is taken as the thinner."""
    words = set(atoms(text))
    return "hot-dip" if "fvz" in words else "zinc" if words & {"gvz", "galvanised"} else None


def _as_grade(steel: Steel, diameter: float) -> Grade:
    return Grade(steel.name, steel.f_y(diameter), steel.f_u, ductile=True)


def _steel(grade: str | None, diameter: float, rod: Rod) -> tuple[Grade, list[Note]]:
    if found := rod_grade(grade, diameter) if grade else modelled_grade(rod.hints, diameter):
        return found, []
    weakest = _as_grade(WEAKEST_EUROPEAN, diameter)
    if grade:
        return weakest, [note("unverified", "unknown_rod_grade", grade=grade)]
    return weakest, [note("assumption", "assumed_rod_grade", grade=weakest.name)]


def _effective_depth(rod: Rod, d: float) -> float | None:
    """To the face that bears on the concrete: the top of a head, the inside of a hook."""
    if rod.end == "hooked" and rod.embedment:
        depth = rod.embedment - d
    else:
        depth = rod.head.depth if rod.head else rod.embedment or 0.0
    return depth if depth > 0 else None


def _values_by_depth(d: float, h_ef: float, rod: Rod) -> dict[str, Datum]:
    below = d if rod.end == "hooked" else rod.head.thickness if rod.head else 0.0
    return {
        "k_pry_out": _datum(1.0 if h_ef < 60 else 2.0),
        "l_f": _datum(h_ef),
        "c_min": _datum(max(2 * d, 50.0)),
        "s_min": _datum(4 * d),
        "h_min": _datum(h_ef + below + _COVER),
        "c_cr_sp": _datum(2 * h_ef),
        "s_cr_sp": _datum(4 * h_ef),
    }


def _datum(value: float, source: str = "") -> Datum:
    return Datum("number", float(value), source)

"""Chooses a product's depth and options for one connection, and says where the use lies outside its data."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from anchorbim.catalog.conditions import REFERENCE_CUBE, Options
from anchorbim.catalog.entry import CRACKED_DATA, Entry, Remark
from anchorbim.catalog.values import resolve
from anchorbim.catalog.words import drilling_text, edition_note, temperature_text
from anchorbim.core.concrete import Concrete
from anchorbim.core.messages import Message, message
from anchorbim.core.notes import Note, note
from anchorbim.core.product import MISSING, Datum, Product
from anchorbim.core.spelling import fold

TOLERANCE = 0.05
"""mm: the rounding in a model's geometry."""


@dataclass(frozen=True, slots=True)
class Use:
    concrete: Concrete | None = None
    cracked: bool = True
    h_ef: float | None = None
    """Asked for by the user."""
    embedment: float | None = None
    """Of the modelled rod."""
    thickness: float | None = None
    t_fix: float | None = None
    """The plate's thickness."""
    temperature_range: str | None = None
    drilling: str | None = None


def choose(entries: Sequence[Entry], use: Use) -> Product:
    """`entries` are the depths of one product."""
    return _choose(tuple(entries), use)


@lru_cache(maxsize=4096)
def _choose(entries: tuple[Entry, ...], use: Use) -> Product:
    entry, h_ef, depth_notes = _depth(sorted(entries, key=lambda entry: entry.depths), use)
    options, option_notes = _options(entry, use)
    lengths = {"h_ef": h_ef, "h": use.thickness, "t_fix": use.t_fix}
    geometry = {name: round(float(length), 2) for name, length in lengths.items() if length is not None}
    values = resolve(entry, options, geometry)
    remarks = [remark for remark in entry.remarks if remark.when.holds(options) and remark.when.within(geometry)]
    notes = (*depth_notes, *option_notes, *_scope(entry, use, options, values), *_remark_notes(remarks))
    return Product(
        name=f"{entry.name} {options.grade}" if len(entry.grades) > 1 else entry.name,
        kind=entry.kind,
        size=entry.size,
        d=entry.d,
        h_ef=h_ef,
        values=values,
        maker=entry.maker,
        family=entry.family,
        material=entry.material,
        edition=entry.edition,
        installation=_installation(remarks),
        notes=(*notes, edition_note(entry)),
        passport=entry.passport,
    )


def _depth(entries: list[Entry], use: Use) -> tuple[Entry, float | None, list[Note]]:
    first = entries[0]
    if all(entry.h_ef is None for entry in entries):
        return first, use.h_ef, [] if use.h_ef else [note("unverified", "product_depth_unknown", product=first.name)]
    if asked := use.h_ef or first.asked_depth:
        return _asked_depth(entries, float(asked))
    if use.embedment is not None:
        return _modelled_depth(entries, float(use.embedment))
    if isinstance(first.h_ef, tuple):
        return first, None, [note("unverified", "product_depth_unknown", product=first.name)]
    assumed = note("assumption", "assumed_shallowest_depth", h_ef=first.depths[0], depths=_offered(entries))
    return first, first.h_ef, [assumed] if len(entries) > 1 else []


def _asked_depth(entries: list[Entry], h_ef: float) -> tuple[Entry, float, list[Note]]:
    reached = [entry for entry in entries if entry.depths[0] <= h_ef + 0.5]  # 46 means a printed 46.4
    facts = {"product": entries[0].name, "h_ef": h_ef, "depths": _offered(entries)}
    if not reached:
        return entries[0], entries[0].depths[0], [note("failure", "product_depth_too_small", **facts)]
    low, high = reached[-1].depths
    used = min(max(h_ef, low), high)
    outside = [note("unverified", "product_depth_not_offered", used=used, **facts)] if h_ef > high + 0.5 else []
    return reached[-1], used, outside


def _modelled_depth(entries: list[Entry], embedment: float) -> tuple[Entry, float, list[Note]]:
    """Where no depth is reached it is the least, which the check of the embedment then fails."""
    reached = [entry for entry in entries if entry.depths[0] + _unbonded(entry) <= embedment + TOLERANCE]
    entry = reached[-1] if reached else entries[0]
    (low, high), available = entry.depths, embedment - _unbonded(entry)
    h_ef = min(max(available, low), high)
    if isinstance(entry.h_ef, tuple) and available > high + 0.5:
        return entry, h_ef, [note("unverified", "product_rod_too_deep", embedment=embedment, h_ef=high)]
    return entry, h_ef, []


@lru_cache(maxsize=4096)
def _unbonded(entry: Entry) -> float:
    """The length in the concrete beyond h_ef."""
    h_ef = entry.depths[0]
    h_nom = resolve(entry, _options(entry, Use())[0], {"h_ef": h_ef}).get("h_nom", MISSING).value
    return max(h_nom - h_ef, 0.0) if h_nom else 0.0


def _offered(entries: Sequence[Entry]) -> tuple[float | str, ...]:
    depths = (entry.depths for entry in entries)
    return tuple(low if low == high else f"{low:g}–{high:g}" for low, high in depths)


def _options(entry: Entry, use: Use) -> tuple[Options, list[Note]]:
    temperature_range, temperature_notes = _temperature_range(entry, use.temperature_range)
    drilling, notes = _drilling(entry, use.drilling)
    notes += temperature_notes
    grade = entry.grade or next(iter(entry.grades), "")
    if len(entry.grades) > 1 and not entry.grade:
        notes.append(note("assumption", "assumed_bolt_grade", grade=grade, grades=entry.grades))
    elif grade:
        notes.append(note("condition", "product_steel_grade", grade=grade))
    f_cube = use.concrete.f_cube if use.concrete else REFERENCE_CUBE
    return Options(f_cube, "cracked" if use.cracked else "uncracked", temperature_range, drilling, grade), notes


def _temperature_range(entry: Entry, asked: str | None) -> tuple[str, list[Note]]:
    if not entry.temperatures:
        unknown = asked and entry.kind == "bonded"
        return "", [note("unverified", "product_no_temperatures", asked=asked)] if unknown else []
    names = {f"{limits.long:g}/{limits.short:g}": name for name, limits in entry.temperatures.items()}
    names |= {fold(name): name for name in entry.temperatures}
    name = names.get(fold(asked)) if asked else next(iter(entry.temperatures))
    if name is None:
        offered = tuple(temperature_text(*item) for item in entry.temperatures.items())
        refused = note("unverified", "product_temperature_not_offered", asked=asked, offered=offered)
        return next(iter(entry.temperatures)), [refused]
    return name, [note("condition", "product_temperature", range=temperature_text(name, entry.temperatures[name]))]


def _drilling(entry: Entry, asked: str | None) -> tuple[str, list[Note]]:
    if not entry.drilling:
        return "", []
    method = "-".join(fold(asked).replace("_", " ").split()) if asked else entry.drilling[0]
    offered = methods_offered(entry)
    if method not in offered:
        return entry.drilling[0], [note("unverified", "product_drilling_not_offered", asked=asked, offered=offered)]
    return method, [note("condition", "product_drilling", method=drilling_text(method))]


def methods_offered(entry: Entry) -> tuple[str, ...]:
    """A table shows that a size cannot be drilled in some way by a dash for its partial factor."""
    dashes = [cell.when for cell in entry.values.get("gamma_Mc", ()) if cell.datum.state == "not offered"]
    excluded = {word for when in dashes for axis, words in when.options if axis == "drilling" for word in words}
    return tuple(method for method in entry.drilling if method not in excluded)


def _scope(entry: Entry, use: Use, options: Options, values: Mapping[str, Datum]) -> Iterator[Note]:
    if entry.asked_as:
        yield note("warning", "product_stands_in", asked=entry.asked_as, product=entry.name, edition=entry.edition)
    states = {values.get(quantity, MISSING).state for quantity in CRACKED_DATA}
    if use.cracked and entry.kind != "cast-in" and states.isdisjoint({"number", "not required"}):
        if "not offered" in states:
            yield note("unverified", "product_not_for_cracked", product=entry.name)
        else:
            quantity = CRACKED_DATA[entry.kind == "bonded"]
            yield note("unverified", "product_no_cracked_data", product=entry.name, quantity=quantity)
    low, high = (values.get(quantity, MISSING).value or 0.0 for quantity in ("f_cube_min", "f_cube_max"))
    if use.concrete and not low <= options.f_cube <= high:
        yield note("unverified", "product_class_outside", concrete=use.concrete.name, low=low, high=high)
    if most := values.get("t_fix_max", MISSING).value:
        if use.t_fix is not None and use.t_fix > most + TOLERANCE:
            yield note("failure", "product_plate_too_thick", t_fix=float(use.t_fix), most=most)
        else:
            yield note("condition", "product_grip", most=most)


def _remark_notes(remarks: Sequence[Remark]) -> Iterator[Note]:
    for remark in remarks:
        if remark.kind in ("condition", "warning", "unverified"):
            yield note(remark.kind, "product_remark", text=remark.text, source=remark.source)


def _installation(remarks: Sequence[Remark]) -> dict[str, Message]:
    texts: dict[str, Message] = {}
    for remark in remarks:
        if remark.kind in ("curing", "setting"):
            before = texts.get(remark.kind)
            texts[remark.kind] = (
                message("catalog_two_texts", first=before, second=remark.text) if before else remark.text
            )
    return texts

"""The product of a connection: from what the engineer said, from the model's names, or from the rod's shape."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from anchorbim.catalog import Catalog, Entry, Use, choose
from anchorbim.catalog.cast_in import cast_in_product, modelled_class, modelled_grade
from anchorbim.core.anchorage import Hint, Rod
from anchorbim.core.connection import Connection
from anchorbim.core.messages import Message, message
from anchorbim.core.notes import MEASURED, Note, Provenance, note
from anchorbim.core.product import Product
from anchorbim.core.settings import Settings
from anchorbim.design.geometry import with_given_head
from anchorbim.design.layers import Layers, contradiction
from anchorbim.design.length import length_notes
from anchorbim.materials.bolts import Grade, read_grade
from anchorbim.project.entries import Given

CAST_IN = "cast-in"
_CAST_IN = re.compile(r"\s*(?:cast[\s_‑–-]?in\b|закладной(?:\s+(?:болт|анкер))?|фундаментный\s+болт)(.*)", re.I | re.S)
_SIZE = re.compile(r"(?<!\w)[MМØ]\s?(\d{1,3})(?:\s?[xх×]\s?\d+)?(?![\w.,])", re.I)
_SAME_DIAMETER = 0.6  # mm


@dataclass(frozen=True, slots=True)
class ChosenProduct:
    product: Product | None
    rod: Rod
    """With the end that this product has."""
    given: Given | None = None
    notes: tuple[Note, ...] = ()


def choose_product(connection: Connection, layers: Layers, catalog: Catalog) -> ChosenProduct:
    rod, settings, default = connection.anchorage.rod, connection.settings, layers.defaults.get("anchor")
    hint = catalog.recognise(rod.hints, rod.diameter)
    named = Given(hint.text, Provenance("model", hint.source)) if hint else None
    given = layers.stated("anchor") or named or _modelled_as_cast_in(rod, default) or default
    if given is None:
        return ChosenProduct(None, rod, notes=(note("unverified", "no_product"),))

    if cast_in := _CAST_IN.fullmatch(given.value):
        chosen = _cast_in(cast_in[1], rod, settings)
    else:
        found = catalog.find(given.value, rod.diameter)
        if isinstance(found, Note):
            return ChosenProduct(None, rod, given, (found,))
        product = listed_product(found, connection, settings.h_ef)
        ended = with_given_head(rod, settings, product.d) if product.kind == "cast-in" else drilled(rod)
        chosen = ChosenProduct(product, ended, notes=tuple(length_notes(given.value, product, connection.anchorage)))
    if chosen.product is None:
        return replace(chosen, given=given)

    differences = list(diameter_difference(chosen.product, rod))
    if given is not named:
        differences += _differences(chosen.product, rod, named, catalog)
    elif grade := _weaker_grade(chosen.product, rod):
        differences.append(message("other_product", product=chosen.product.name, modelled=grade.name))
    notes = (*chosen.notes, *(contradiction(given, each) for each in differences))
    if not layers.stated("anchor") and _are_named_differently(rod, catalog):
        notes += (note("unverified", "rods_named_differently"),)
    if chosen.product.kind == "cast-in" and _has_other_end(chosen.rod, rod):
        notes += (note("warning", "overrules_model", difference=message("other_end", end=_end(rod))),)
    return replace(chosen, given=given, notes=notes)


def listed_product(entries: Sequence[Entry], connection: Connection, h_ef: float | None) -> Product:
    """One of the catalogue's or the user's, as it would be used here."""
    anchorage, settings = connection.anchorage, connection.settings
    use = Use(
        connection.concrete,
        settings.cracked,
        h_ef,
        anchorage.rod.embedment,
        anchorage.thickness,
        anchorage.plate.thickness,
        settings.temperature_range,
        settings.drilling,
    )
    return choose(entries, use)


def drilled(rod: Rod) -> Rod:
    return rod if rod.end == "straight" else replace(rod, end="straight", head=None)


def diameter_difference(product: Product, rod: Rod) -> Iterator[Message]:
    """A rod may be drawn as the thread, the sleeve or the drilled hole."""
    drawn_as = (product.d, product.number("d_nom"), product.number("d_0"))
    if rod.diameter and not any(d and abs(d - rod.diameter) < _SAME_DIAMETER for d in drawn_as):
        yield message("other_diameter", product=product.name, diameter=round(rod.diameter, 1))


def _modelled_as_cast_in(rod: Rod, default: Given | None) -> Given | None:
    """A default of `cast-in 8.8` still gives the grade that the model leaves out."""
    if rod.end in ("headed", "hooked"):
        provenance = MEASURED
    elif called := _called_cast_in(rod):
        provenance = Provenance("model", called.source)
    else:
        return None
    graded = modelled_grade(rod.hints, rod.diameter or 0.0)
    return default if default and _CAST_IN.fullmatch(default.value) and not graded else Given(CAST_IN, provenance)


def _cast_in(words: str, rod: Rod, settings: Settings) -> ChosenProduct:
    size = _SIZE.search(words)
    diameter = float(size[1]) if size else rod.diameter
    if not diameter:
        return ChosenProduct(None, rod, notes=(note("unverified", "no_rod_size"),))
    ended = with_given_head(rod if rod.end == "hooked" else replace(rod, end="headed"), settings, diameter)
    product = cast_in_product(_SIZE.sub("", words).strip() or None, diameter, ended, settings.h_ef)
    return ChosenProduct(product, ended)


def _differences(product: Product, rod: Rod, named: Given | None, catalog: Catalog) -> Iterator[Message]:
    """Between a product that the engineer named and what the model shows."""
    drilled_in = product.kind != "cast-in"
    fitting = catalog.matching(named.value) if named else ()
    if named and fitting and not any(product.name.startswith(entry.name) for entry in fitting):
        yield message("other_product", product=product.name, modelled=named.value)
    elif drilled_in and not named and rod.end != "straight":
        yield message("drilled_for_cast_in", product=product.name, end=_end(rod))
    elif drilled_in and not named and (called := _called_cast_in(rod)):
        yield message("other_product", product=product.name, modelled=called.text)
    elif grade := _weaker_grade(product, rod):
        yield message("other_product", product=product.name, modelled=grade.name)


def _weaker_grade(product: Product, rod: Rod) -> Grade | None:
    """Only a property class counts: exporters give every steel part a structural grade by default."""
    modelled = modelled_class(rod.hints)
    if product.kind == "cast-in":
        f_uk = product.number("f_uk")
    else:
        f_uk = in_name.f_uk if modelled and (in_name := read_grade(product.name)) else None
    return modelled if modelled and f_uk and f_uk > modelled.f_uk else None


def _are_named_differently(rod: Rod, catalog: Catalog) -> bool:
    """Some name a product and others none, or their grades differ. Two products are told apart by the catalogue."""
    said = {
        (catalog.recognise(hints, rod.diameter) is None, modelled_grade(hints, rod.diameter or 0.0))
        for hints in rod.unlike_hints
    }
    return len(said) > 1


def _called_cast_in(rod: Rod) -> Hint | None:
    return next((hint for hint in rod.hints if _CAST_IN.fullmatch(hint.text)), None)


def _has_other_end(taken: Rod, modelled: Rod) -> bool:
    """A head that is given no larger than the modelled one, to the millimetre, is no other end."""
    if modelled.end not in ("headed", "hooked"):
        return False
    if taken.head and modelled.head:
        return max(taken.head.size - modelled.head.size, taken.head.thickness - modelled.head.thickness) > 1
    return taken.end != modelled.end


def _end(rod: Rod) -> Message:
    return message(f"rod_end_{rod.end}")

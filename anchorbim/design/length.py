"""The length that a product's name gives. The catalogue has no lengths, but the connection shows what is needed."""

import re
from collections.abc import Iterator

from anchorbim.core.anchorage import Anchorage
from anchorbim.core.notes import Note, note
from anchorbim.core.product import Product
from anchorbim.core.spelling import fold

_LENGTH = re.compile(r"m ?\d{1,2} ?x ?(\d{2,4})(?![\d/])")  # M12x115
_GRIP = re.compile(r"(?<![\d.])(\d{1,2})/(\d{1,3})(?![\d/])")  # 12/10


def length_notes(name: str, product: Product, anchorage: Anchorage) -> Iterator[Note]:
    """An anchor that is too short for its plate gets set shallower than it was calculated."""
    written, grip = fold(name), anchorage.stand_off + anchorage.plate.thickness
    length = _LENGTH.search(written)
    # In some families that number is the depth itself.
    if length and product.h_ef and int(length[1]) != round(product.h_ef):
        needed = round((product.number("h_nom") or product.h_ef) + grip)
        if int(length[1]) < needed:
            yield note("unverified", "named_length_too_short", name=name, needed=needed)
    held = _GRIP.search(written)
    if held and float(held[1]) in (product.d, product.number("d_nom")) and int(held[2]) < round(grip):
        yield note("warning", "named_grip_too_short", name=name, grip=round(grip))

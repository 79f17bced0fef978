"""Joins the chunks into one PDF, and adds what only the whole knows: running heads, page numbers and bookmarks."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.annotations import Link
from pypdf.generic import ArrayObject, Fit, IndirectObject, NameObject

from anchorbim import __version__
from anchorbim.core.messages import message
from anchorbim.report.document.painter import Painter
from anchorbim.report.document.slots import SCHEME, TEXT_WIDTH, Bookmark, PageReference, Slots
from anchorbim.report.graphics.figure import GREY, RULE, Figure, Pen
from anchorbim.report.graphics.fonts import shortened

PROGRAM = f"anchorbim {__version__}"
_LEFT_MARGIN, _TOP_MARGIN, _BOTTOM_MARGIN, _HEAD, _FOOT = 56.7, 56.0, 48.0, 44.0, 36.0
"""In points from the paper's edges; they suit the page of style.css."""
_MARGIN_TEXT, _REFERENCE_TEXT = 7.5, 8.0


class Rectangle(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


@dataclass(frozen=True, slots=True)
class Place:
    page: int
    rectangle: Rectangle

    @property
    def view(self) -> Fit:
        return Fit.xyz(top=self.rectangle.top + 12)


class Binder:
    def __init__(self, title: str, subject: str, language: str, slots: Slots) -> None:
        self._slots = slots
        self._title, self._subject, self._language = title, subject, language
        self._writer = PdfWriter()
        self._painter = Painter(self._writer)
        self._bookmarks: list[tuple[Bookmark, Place]] = []
        self._references: list[tuple[PageReference, Place]] = []

    def add(self, pdf: bytes) -> None:
        reader = PdfReader(io.BytesIO(pdf))
        strokes: list[list[str]] = [[] for _ in reader.pages]
        for index, place in sorted(_take_slots(reader.pages).items()):
            in_whole = Place(len(self._writer.pages) + place.page, place.rectangle)
            match self._slots.take(index):
                case Figure() as figure:
                    strokes[place.page].append(self._centred(figure, place.rectangle))
                case Bookmark() as bookmark:
                    self._bookmarks.append((bookmark, in_whole))
                case PageReference() as reference:
                    self._references.append((reference, in_whole))
        for page, on_page in zip(reader.pages, strokes, strict=True):
            self._painter.paint(self._writer.add_page(page), "".join(on_page))
        self._writer.reset_translation(reader)  # lets the chunk's reader go

    def write(self, path: Path) -> int:
        """Returns the number of pages."""
        references = self._link_references()
        for number, section in enumerate(self._sections()):
            page = self._writer.pages[number]
            height = float(page.mediabox.height)
            margins = self._painter.strokes(self._margins(number, section, height), _LEFT_MARGIN, height)
            self._painter.paint(page, margins + "".join(references.get(number, ())))
        self._painter.finish()
        self._add_outline()
        title = " · ".join(filter(None, (self._subject, self._title)))
        self._writer.metadata = {"/Title": title, "/Creator": PROGRAM}
        self._writer.pdf_header = "%PDF-1.7"
        self._writer.page_mode = "/UseOutlines"
        self._writer.write(path)
        return len(self._writer.pages)

    def _centred(self, figure: Figure, slot: Rectangle) -> str:
        """Centred, because plutoprint rounds a slot outward; shrunk where a firm's page is narrower."""
        scale = min(1.0, (slot.right - slot.left + 0.1) / figure.width)
        left = (slot.left + slot.right - scale * figure.width) / 2
        return self._painter.strokes(figure, left, (slot.bottom + slot.top + scale * figure.height) / 2, scale)

    def _link_references(self) -> dict[int, list[str]]:
        """The strokes of the page numbers, by the page that they stand on."""
        targets = {bookmark.key: place for bookmark, place in self._bookmarks if bookmark.key}
        strokes: dict[int, list[str]] = {}
        for reference, place in self._references:
            if target := targets.get(reference.key):
                slot = place.rectangle
                number = Figure(0.0, 0.0)
                number.text((0.0, 0.33 * _REFERENCE_TEXT), str(target.page + 1), _REFERENCE_TEXT, "end")
                middle = (slot.top + slot.bottom) / 2
                strokes.setdefault(place.page, []).append(self._painter.strokes(number, slot.right, middle))
                self._writer.add_annotation(place.page, Link(rect=slot, target_page_index=target.page, fit=target.view))
        return strokes

    def _sections(self) -> Iterator[str]:
        """For each page, the first main heading on it, or else the one that it continues."""
        starts: dict[int, list[str]] = {}
        for bookmark, place in self._bookmarks:
            if bookmark.level == 1:
                starts.setdefault(place.page, []).append(bookmark.title)
        current = ""
        for number in range(len(self._writer.pages)):
            titles = starts.get(number, [current])
            yield titles[0]
            current = titles[-1]

    def _margins(self, number: int, section: str, height: float) -> Figure:
        figure = Figure(TEXT_WIDTH, height)
        count = message("page_n_of_m", page=number + 1, pages=len(self._writer.pages)).text(self._language)
        rows = [(height - _FOOT, 10.0, f"{self._title} · {PROGRAM}", count)]
        if number:
            rows.append((_HEAD, -4.0, self._subject, section))
        for y, offset, left, right in rows:
            figure.line(((0.0, y), (TEXT_WIDTH, y)), Pen(RULE, 0.4))
            left, right = (shortened(text, TEXT_WIDTH / 2 - 6, _MARGIN_TEXT) for text in (left, right))
            figure.text((0.0, y + offset), left, _MARGIN_TEXT, colour=GREY)
            figure.text((TEXT_WIDTH, y + offset), right, _MARGIN_TEXT, "end")
        return figure

    def _add_outline(self) -> None:
        parents: list[tuple[int, IndirectObject]] = []
        for bookmark, place in self._bookmarks:
            parents = [(level, item) for level, item in parents if level < bookmark.level]
            parent = parents[-1][1] if parents else None
            item = self._writer.add_outline_item(
                title=bookmark.title, page_number=place.page, parent=parent, fit=place.view, is_open=False
            )
            parents.append((bookmark.level, item))


def _take_slots(pages: Sequence[PageObject]) -> dict[int, Place]:
    """Removes the slots' links from the pages, and gives their places by number."""
    found: dict[int, list[tuple[float, float, int, Rectangle]]] = {}
    for number, page in enumerate(pages):
        middle = (float(page.mediabox.height) + _BOTTOM_MARGIN - _TOP_MARGIN) / 2
        for index, box in _take_links(page):
            found.setdefault(index, []).append(
                (round(box.left - box.right), abs(box.top + box.bottom - 2 * middle), number, box)
            )
    # An engine may repeat a link for a box within it, or in the margin of the next page: the slot is the widest, and
    # the nearest to the middle of its page.
    return {index: Place(*min(links)[2:]) for index, links in found.items()}


def _take_links(page: PageObject) -> list[tuple[int, Rectangle]]:
    slots, others = [], ArrayObject()
    annotations: Any = page.annotations or ()
    for reference in annotations:
        annotation = reference.get_object()
        url = str(annotation["/A"].get("/URI", "")) if "/A" in annotation else ""
        if url.startswith(SCHEME):
            x1, y1, x2, y2 = map(float, annotation["/Rect"])
            slots.append((int(url.removeprefix(SCHEME)), Rectangle(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))))
        else:
            others.append(reference)
    page[NameObject("/Annots")] = others
    return slots

"""Bare anchorages and files of loads, for the tests of load tables and project files."""

import numpy as np
import openpyxl
from shapely import box

from anchorbim.core.anchorage import Anchor, Anchorage, Frame, Member, Plate, Ref, Rod
from anchorbim.core.body import Body
from anchorbim.core.messages import LANGUAGES

FLOOR = np.eye(3)
SOFFIT = np.array([[1.0, 0, 0], [0, -1, 0], [0, 0, -1]])
WALL_FACING_X = np.array([[0.0, 1, 0], [0, 0, 1], [1, 0, 0]])


def anchorage(mark, at=(0, 0, 0), axes=FLOOR, guid=None, own=(), member=None, centroid=(0, 0)):
    return Anchorage(
        mark=mark,
        plate=Plate(box(-100, -100, 100, 100), 20, (200, 200), Ref(guid or f"guid of {mark}", "PLATE")),
        anchors=(Anchor(0, 0),),
        rod=Rod(16, 120),
        body=Body((), 1000),
        edge_distance=None,
        thickness=300,
        spacing=None,
        member=Member(box(-50, -50, 50, 50), centroid, member),
        frame=Frame(np.array(at, float), axes),
        own_marks=own,
    )


def write_text(folder, text, encoding="utf-8", name="loads.csv"):
    path = folder / name
    path.write_bytes(text.encode(encoding))
    return path


def write_workbook(folder, sheets, edit=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    edit(book)
    book.save(folder / "loads.xlsx")
    return folder / "loads.xlsx"


def ids(notes):
    """Words each note as well, so that a missing field shows."""
    assert all(note.message.text(language) for note in notes for language in LANGUAGES)
    return [note.id for note in notes]

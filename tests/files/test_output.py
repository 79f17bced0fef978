import errno
import os

import pytest

from anchorbim import InputError
from anchorbim.files.output import Outputs


@pytest.fixture
def folder(tmp_path):
    for name in ("a.json", "b.pdf"):
        (tmp_path / name).write_text("earlier")
    return tmp_path


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def write_both(folder, then=None):
    with Outputs(folder) as outputs:
        outputs.path("a.json").write_text("new")
        outputs.path("b.pdf").write_text("new")
        if then:
            raise then


def test_outputs_replace_earlier_ones_and_leave_nothing_else(folder):
    write_both(folder)
    assert contents(folder) == {"a.json": "new", "b.pdf": "new"}


@pytest.mark.parametrize(
    ("fault", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "No space left on device"), InputError)],
)
def test_an_interruption_or_a_full_disk_leaves_earlier_outputs_whole(folder, fault, raised):
    with pytest.raises(raised):
        write_both(folder, then=fault)
    assert contents(folder) == {"a.json": "earlier", "b.pdf": "earlier"}


@pytest.mark.parametrize("refused", range(4))
def test_a_file_open_in_another_program_stops_the_whole_swap(folder, monkeypatch, refused):
    calls, replace = iter(range(100)), os.replace

    def as_windows_does(source, destination):
        if next(calls) == refused:
            raise PermissionError(errno.EACCES, "in use")
        replace(source, destination)

    monkeypatch.setattr(os, "replace", as_windows_does)
    with pytest.raises(InputError, match=r"(a\.json|b\.pdf): .*another program"):
        write_both(folder)
    assert contents(folder) == {"a.json": "earlier", "b.pdf": "earlier"}


def test_an_input_is_never_replaced(folder):
    with pytest.raises(InputError, match="would replace an input"), Outputs(folder, [folder / "a.json"]) as outputs:
        outputs.path("a.json")


def test_a_file_in_the_folders_place_is_named(folder):
    with pytest.raises(InputError, match=r"a\.json"):
        write_both(folder / "a.json")

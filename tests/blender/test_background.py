import tempfile
import time

import pytest
from ifcopenshell.util.element import get_pset

import anchorbim
from anchorbim.blender.background import Check
from anchorbim.blender.worker import Order
from anchorbim.ifc.edit import set_input
from anchorbim.ifc.model import open_model
from anchorbim.ifc.stored import stored_results
from tests.support.jobs import Job, notes, one_plate
from tests.support.validity import schema_errors


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    (tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "scratch"))
    return tmp_path / "scratch"


def finished(file, **order):
    check = Check(file, Order(report=False, **order))
    while check.running:
        time.sleep(0.02)
        check.poll()
    return check


def model():
    builder, built = one_plate(anchor_name="Hilti HST3 M12")
    file = builder.file()
    return file, file.by_guid(built.plate.guid)


def test_it_writes_what_the_api_would(tmp_path):
    (file, plate), loads = model(), Job(tmp_path).loads(N=10)
    twin = file.from_string(file.to_string())
    check = finished(file, name="Склад.checked", loads=str(loads))
    (row,) = check.listing.rows
    assert (row.mark, row.verdict, row.elements[0], len(row.elements)) == ("BP-1", "pass", plate.GlobalId, 5)
    assert get_pset(plate, "AnchorBIM_Check") is None

    assert check.write_into(file) == check.write_into(file) == 5
    anchorbim.check(twin, loads=loads, annotate=True)
    assert stored_results(open_model(file)) == stored_results(open_model(twin)) != ()
    assert not schema_errors(file)
    assert "stale_result" not in notes(anchorbim.scan(file)["connections"][0])


def test_nothing_is_written_once_an_input_has_changed(tmp_path):
    (file, plate), job = model(), Job(tmp_path)
    check = finished(file, loads=str(job.loads(N=10)))

    job.loads(N=90)
    with pytest.raises(anchorbim.InputError, match=r"loads\.csv: nothing was written"):
        check.write_into(file)
    job.loads(N=10)

    file.begin_transaction()
    set_input(file, [plate], {"concrete": "B15"})
    file.end_transaction()
    with pytest.raises(anchorbim.InputError, match="the model has changed"):
        check.write_into(file)
    assert get_pset(plate, "AnchorBIM_Check") is None

    file.undo()
    assert check.write_into(file) == 5


def test_bad_input_comes_back_as_one_message(tmp_path):
    check = finished(model()[0], project=str(Job(tmp_path).file("p.toml", "[defaults]\nconcret = 1")), language="ru")
    assert check.listing is None
    assert "p.toml: defaults: " in check.error.text("ru")
    assert "concrete" in check.error.text("ru")


def test_a_worker_that_dies_is_reported(monkeypatch):
    monkeypatch.setattr(Order, "write", lambda order, folder: None)
    assert "stopped unexpectedly: FileNotFoundError" in finished(model()[0]).error.text()


def test_cancelling_leaves_no_files(scratch):
    check = Check(model()[0], Order())
    assert list(scratch.iterdir())
    check.close()
    assert not list(scratch.iterdir())

import ifcopenshell
import pytest
from ifcopenshell.api.pset import add_pset
from ifcopenshell.util.element import get_pset

import anchorbim
from anchorbim.blender.transfer import read_sets, write_sets
from anchorbim.ifc.model import open_model
from anchorbim.ifc.stored import stored_results
from tests.support.jobs import SAMPLES
from tests.support.validity import schema_errors

MODEL = SAMPLES / "warehouse.ifc"


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    """The warehouse checked with its loads, and without."""
    folders = [tmp_path_factory.mktemp("transfer") for _ in range(2)]
    anchorbim.check(MODEL, loads=SAMPLES / "warehouse-loads.csv", out=folders[0], pdf=False)
    anchorbim.check(MODEL, out=folders[1], pdf=False)
    return [folder / "warehouse.checked.ifc" for folder in folders]


def contents(file):
    return {each.mark: each for each in stored_results(open_model(file))}, len(list(file))


@pytest.mark.parametrize("order", [1, -1])
def test_later_results_replace_earlier_ones_without_a_trace_and_can_be_undone(checked, order):
    earlier, later = checked[::order]
    file = ifcopenshell.open(earlier)
    file.begin_transaction()
    write_sets(file, read_sets(later))
    file.end_transaction()
    assert contents(file) == contents(ifcopenshell.open(later))
    assert not schema_errors(file)
    file.undo()
    assert contents(file) == contents(ifcopenshell.open(earlier))


def test_results_of_connections_that_went_are_removed(checked):
    file = ifcopenshell.open(checked[0])
    write_sets(file, read_sets(checked[1])[:1])
    assert len(contents(file)[0]) == 1
    write_sets(file, [])
    assert contents(file) == contents(ifcopenshell.open(MODEL))


def test_a_property_that_another_set_shares_keeps_its_value(checked):
    file = ifcopenshell.open(checked[0])
    shared = next(item for item in file.by_type("IfcPropertySingleValue") if item.Name == "Utilisation")
    wall, value = file.by_type("IfcWall")[0], shared.NominalValue[0]
    add_pset(file, product=wall, name="Own").HasProperties = [shared]
    write_sets(file, read_sets(checked[1]))
    assert get_pset(wall, "Own", "Utilisation") == value

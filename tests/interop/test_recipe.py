import ifcopenshell
import ifcpatch
from ifcopenshell.util.element import get_pset

from anchorbim.interop import FOLDER
from sample_models.builder import Builder, RodShape, frame
from tests.support.annotated import SLAB
from tests.support.validity import schema_errors


def test_ifcpatch_runs_the_check(tmp_path, monkeypatch, caplog):
    """Four M12 anchors hold 10 kN, and cannot hold 500 kN: their steel alone breaks at 4 · 45 kN."""
    b = Builder()
    b.concrete(SLAB, 250)
    plates = [
        b.connection(frame((x, 0, 0)), rod=RodShape(12, 85), mark=mark, anchor_name="Hilti HST3 M12").plate
        for mark, x in (("P1", 0), ("P2", 3000))
    ]
    loads = tmp_path / "loads.csv"
    loads.write_text("connection,combination,N\nP1,ULS,10\nP2,ULS,500\n")
    monkeypatch.setenv("IFCPATCH_RECIPE_DIR", str(FOLDER))

    output = ifcpatch.execute({"file": b.file(), "recipe": "CheckAnchors", "arguments": [str(loads), "", "true"]})
    ifcpatch.write(output, tmp_path / "out.ifc")

    file = ifcopenshell.open(tmp_path / "out.ifc")
    assert [get_pset(file.by_guid(plate.guid), "AnchorBIM_Check", "Verdict") for plate in plates] == ["pass", "fail"]
    assert len(file.by_type("IfcStyledItem")) == 2
    assert "P2: fail" in caplog.text
    assert schema_errors(file) == []

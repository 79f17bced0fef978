# /// script
# requires-python = "==3.11.*"
# dependencies = ["bpy", "ifcopenshell==0.8.3.*", "numpy<2", "openpyxl", "pillow", "shapely"]
# ///
"""Installs the built extension in headless Blender, and uses it:

    uv run scripts/test_blender.py dist/anchorbim-0.1.0-py311-linux-x64.zip

The environment holds only what Blender and Bonsai bring, so all else must come out of the zip.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from unittest import mock

ZIP = Path(sys.argv.pop(1)).resolve()
SAMPLES = Path(__file__).resolve().parents[1] / "sample_models"
HOME = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
os.environ["BLENDER_USER_RESOURCES"] = HOME.name  # before Blender starts, so that the user's own set-up is left alone

import bpy  # noqa: E402
from blender_stand_ins import Bonsai, Layout  # noqa: E402
from ifcopenshell.api.root import remove_product  # noqa: E402
from ifcopenshell.util.element import get_pset  # noqa: E402

MODULE = "bl_ext.user_default.anchorbim"
BONSAI = Bonsai()
ops = bpy.ops.anchorbim


def setUpModule():
    command = Path(bpy.utils.system_resource("SCRIPTS"), "addons_core", "bl_pkg", "cli", "blender_ext.py")
    subprocess.run([sys.executable, command, "validate", ZIP], check=True)
    bpy.ops.extensions.package_install_files(filepath=str(ZIP), repo="user_default", enable_on_install=True)
    assert MODULE in bpy.context.preferences.addons
    assert sys.modules["anchorbim"].__file__.startswith(HOME.name)
    assert "needs Bonsai" in panel()
    assert not ops.check.poll()
    BONSAI.enable()
    assert "Open an IFC project" in panel()


def tearDownModule():
    bpy.ops.preferences.addon_disable(module=MODULE)
    assert not hasattr(bpy.types.Scene, "anchorbim")


def session():
    return sys.modules["anchorbim.blender.session"].SESSION


def view():
    window = bpy.context.window_manager.windows[0]
    area = next(area for area in window.screen.areas if area.type == "VIEW_3D")
    return {"window": window, "area": area, "region": next(each for each in area.regions if each.type == "WINDOW")}


def panel():
    texts = []
    with bpy.context.temp_override(**view()):
        sys.modules["anchorbim.blender.panel"].draw_panel(Layout(texts), bpy.context)
    return " ".join(texts)


def wait(until=lambda: False):
    """Headless Blender runs no timers, so this calls the extension's own."""
    watch = sys.modules["anchorbim.blender.session"].watch
    assert bpy.app.timers.is_registered(watch)
    while (interval := watch()) and not until():
        time.sleep(interval / 4)


def check():
    ops.check()
    wait()
    return {row.mark: row for row in session().rows}


def select(row):
    bpy.context.window_manager.anchorbim.index = session().rows.index(row)
    return ops.show()


def stored(row):
    return get_pset(BONSAI.file.by_guid(row.elements[0]), "AnchorBIM_Check")


def opened_by(operator, folder):
    """The file that Blender hands to the desktop's viewer."""
    viewer = folder / "xdg-open"
    viewer.write_text('#!/bin/sh\nprintf %s "$1" > "$0.opened"\n')
    viewer.chmod(0o700)
    with mock.patch.dict(os.environ, PATH=str(folder)):
        operator()
    return viewer.with_suffix(".opened").read_text(encoding="utf-8")


class Extension(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(dir=HOME.name, prefix="Склад № "))
        BONSAI.load(shutil.copy(SAMPLES / "warehouse.ifc", self.folder / "Склад 4.ifc"))
        self.options = bpy.context.scene.anchorbim
        self.options.loads = str(shutil.copy(SAMPLES / "warehouse-loads.csv", self.folder))
        self.options.project = str(SAMPLES / "warehouse.toml")
        self.options.report = False

    def test_it_lists_shows_colours_and_writes(self):
        rows = check()
        self.assertEqual([row.verdict for row in rows.values()], ["fail"] * 2 + ["unverified"] * 3 + ["pass"] * 15)
        self.assertIn("Fail: 2. Unverified: 3. Pass: 15.", panel())

        failed = rows["WB-2"]
        self.assertEqual(select(failed), {"FINISHED"})
        self.assertEqual({obj.name for obj in bpy.context.selected_objects}, set(failed.elements))
        plate, space = bpy.context.active_object, view()["area"].spaces.active
        self.assertLess((space.region_3d.view_location - plate.location).length, 0.3)
        self.assertIn("WB-2: fail", panel())

        ops.colour()
        ops.colour()
        passed = bpy.data.objects[session().rows[-1].elements[0]]
        self.assertTrue(plate.color[0] > 10 * plate.color[1] and passed.color[1] > 10 * passed.color[0])
        self.assertEqual(space.shading.color_type, "OBJECT")
        ops.uncolour()
        self.assertEqual((tuple(plate.color), space.shading.color_type), ((1, 1, 1, 1), "MATERIAL"))

        ops.write()
        self.assertEqual(
            {mark: stored(row)["Verdict"] for mark, row in rows.items()}, {m: rows[m].verdict for m in rows}
        )
        self.assertNotIn("has been edited", panel())
        BONSAI.file.undo()
        self.assertIsNone(stored(failed))
        ops.write()
        ops.write()
        self.assertEqual(stored(failed)["Verdict"], "fail")

    def test_input_changes_the_next_check_and_blocks_the_old_results(self):
        before = check()["WB-2"]
        select(before)
        state = bpy.context.window_manager.anchorbim
        for key, field, value in (
            ("cracked", "choice", "false"),
            ("sustained", "number", 0.6),
            ("concrete", "text", "B40"),
        ):
            state.key = key
            setattr(state, field, value)
            ops.set_input()
        for guid in before.elements:
            given = get_pset(BONSAI.file.by_guid(guid), "AnchorBIM_Input")
            self.assertEqual((given["cracked"], given["sustained"], given["concrete"]), (False, 0.6, "B40"))
        self.assertIn("Cracked: no", panel())
        self.assertIn("has been edited", panel())
        self.assertRaisesRegex(RuntimeError, "the model has changed", ops.write)
        self.assertIsNone(stored(before))
        self.assertLess(check()["WB-2"].utilisation, before.utilisation)

        state.key, state.number = "h_ef", 5
        self.assertRaisesRegex(RuntimeError, "from 20 to 3000", ops.set_input)
        ops.remove_input(key="cracked")
        self.assertNotIn("Cracked: no", panel())

    def test_an_object_moved_but_not_saved_blocks_the_results(self):
        row = check()["WB-2"]
        bpy.data.objects[row.elements[0]].location.z += 0.05
        self.assertRaisesRegex(RuntimeError, "the model has changed", ops.write)

    def test_the_report_is_printed_in_russian_and_kept(self):
        from pypdf import PdfReader

        self.options.language, self.options.report, self.options.keep_in = "ru", True, str(self.folder / "out")
        check()
        self.assertIn("Не проходит: 2.", panel())
        self.assertEqual(session().check.report, self.folder / "out" / "Склад 4.report.pdf")
        self.assertIn("не проходит", " ".join(page.extract_text() for page in PdfReader(session().check.report).pages))
        if sys.platform == "linux":
            self.assertEqual(opened_by(ops.open_report, self.folder), str(session().check.report))
        results = json.loads((self.folder / "out" / "results.json").read_text(encoding="utf-8"))
        self.assertEqual(results["inputs"][0]["name"], "Склад 4.ifc")

    def test_a_check_shows_progress_and_can_be_cancelled(self):
        self.options.report = True
        ops.check()
        self.assertIn("Starting Cancel", panel())
        wait(until=lambda: session().check.stage.id.startswith("stage_"))
        self.assertTrue(session().running)
        self.assertFalse(ops.check.poll() or ops.write.poll())
        ops.cancel()
        self.assertTrue(ops.check.poll())
        self.assertEqual(session().rows, ())

    def test_opening_another_file_ends_the_check(self):
        ops.check()
        BONSAI.load(SAMPLES / "warehouse.ifc")
        self.assertIsNone(session().check)

    def test_bad_input_is_shown_in_the_panel(self):
        self.options.loads = str(self.folder / "absent.csv")
        self.assertEqual(check(), {})
        self.assertIn("Not checked.", panel())
        self.assertFalse(ops.write.poll())

    def test_the_concrete_may_be_in_a_linked_model(self):
        steel, concrete = (BONSAI.file.from_string(BONSAI.file.to_string()) for _ in range(2))
        for file, is_concrete in ((steel, False), (concrete, True)):
            hosts = {element.id() for kind in ("IfcFooting", "IfcSlab", "IfcWall") for element in file.by_type(kind)}
            for number in [each.id() for each in file.by_type("IfcElement") if not each.is_a("IfcOpeningElement")]:
                if (number in hosts) != is_concrete:
                    remove_product(file, product=file.by_id(number))
            file.write(str(self.folder / f"{is_concrete}.ifc"))
        BONSAI.load(self.folder / "False.ifc")
        options, link = bpy.context.scene.anchorbim, bpy.context.scene.BIMProjectProperties.links.add()
        options.report, link.filepath = False, str(self.folder / "True.ifc")
        self.assertIn("WB-2", check())
        options.links = False
        self.assertNotIn("WB-2", check())
        options.links = link.has_transformation = True
        self.assertRaisesRegex(RuntimeError, "was moved in Bonsai", ops.check)


if __name__ == "__main__":
    passed = unittest.main(verbosity=2, exit=False).result.wasSuccessful()
    HOME.cleanup()
    os._exit(not passed)  # bpy 4.2 crashes on an ordinary exit once any property has had a callback

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import anchorbim

PACKAGE = Path(anchorbim.__file__).parent
LAYERS = (
    ("__main__",),
    ("cli", "blender", "interop"),
    ("api",),
    ("jobs",),
    ("qualification", "rebar"),
    ("exports",),
    ("report",),
    ("design",),
    ("project",),
    ("ifc",),
    ("finding", "loads", "codes", "catalog"),
    ("forces", "geometry", "materials"),
    ("files",),
    ("core",),
)
RANK = {name: rank for rank, names in enumerate(LAYERS) for name in names}
OUTSIDE_WORLD = {"ifcopenshell", "jinja2", "weasyprint", "openpyxl", "pathlib", "anchorbim.files"}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def modules(*packages):
    found = (path for path in sorted(PACKAGE.rglob("*.py")) if path != PACKAGE / "__init__.py")
    owned = ((path.relative_to(PACKAGE).parts[0].removesuffix(".py"), path) for path in found)
    return [(owner, path) for owner, path in owned if not packages or owner in packages]


def test_imports_run_one_way():
    upward = [
        f"{path.relative_to(PACKAGE)} imports {name}"
        for owner, path in modules()
        for name in imports(path)
        if name.startswith("anchorbim.")
        and (target := name.split(".")[1]) in RANK
        and target != owner
        and RANK[target] <= RANK[owner]
    ]
    assert upward == []


@pytest.mark.parametrize("package", ["forces", "codes", "geometry", "finding"])
def test_calculation_knows_nothing_of_files(package):
    used = {name for _, path in modules(package) for name in imports(path)}
    assert not {name for name in used for outside in OUTSIDE_WORLD if name.startswith(outside)}


def test_nothing_reaches_for_the_network():
    used = {name.split(".")[0] for _, path in modules() for name in imports(path)}
    assert not used & {"socket", "http", "requests", "ftplib", "smtplib"}


@pytest.mark.parametrize("words", [["--help"], ["check", "--help"], ["catalog", "show", "HST3 M12"]])
def test_quick_commands_load_no_heavy_library(words):
    command = [sys.executable, "-X", "importtime", "-m", "anchorbim", *words]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "argparse" in loaded
    assert not loaded & {"numpy", "shapely", "ifcopenshell", "weasyprint", "jinja2"}

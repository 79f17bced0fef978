# /// script
# requires-python = ">=3.11"
# dependencies = ["packaging", "pip", "tomli-w"]
# ///
"""Builds the Blender extension, one zip for each platform:

uv run scripts/build_blender.py [--platform windows-x64] [--python 3.13] [--out dist]
"""

import argparse
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from collections import Counter
from pathlib import Path

import tomli_w
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).resolve().parents[1]
SOURCE = ROOT / "anchorbim" / "blender"
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]

WHEEL_TAGS = {
    "windows-x64": ("win_amd64",),
    "linux-x64": ("manylinux_2_28_x86_64", "manylinux_2_17_x86_64", "manylinux2014_x86_64"),
    "macos-arm64": ("macosx_15_0_arm64",),
}
BLENDER_BY_PYTHON = {
    "3.11": {"blender_version_min": "4.2.0", "blender_version_max": "5.1.0"},
    "3.13": {"blender_version_min": "5.1.0"},
}
# All extensions share one site-packages, so a second copy of these would replace the one that Bonsai was built for.
BROUGHT_BY_BLENDER_OR_BONSAI = {"numpy", "ifcopenshell", "shapely", "openpyxl", "pillow", "lxml", "typing-extensions"}
# WeasyPrint needs Pango, which no wheel has: the report is printed by PlutoPrint. tqdm serves the terminal.
NOT_NEEDED = {"weasyprint", "tqdm"}


def main() -> None:
    parser = argparse.ArgumentParser(description="Builds the Blender extension.")
    parser.add_argument("--platform", action="append", choices=WHEEL_TAGS, help="default: all")
    parser.add_argument("--python", choices=BLENDER_BY_PYTHON, default="3.11", help="3.13 for Blender 5.1 and later")
    parser.add_argument("--out", type=Path, default=ROOT / "dist")
    args = parser.parse_args()
    args.out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        own = Path(scratch, "own")
        pip("wheel", "--no-deps", "--wheel-dir", own, ROOT)
        for platform in args.platform or WHEEL_TAGS:
            wheels = [*own.glob("*.whl"), *download(platform, args.python, Path(scratch, platform))]
            target = args.out / f"anchorbim-{PROJECT['version']}-py{args.python.replace('.', '')}-{platform}.zip"
            pack(target, manifest(platform, args.python, wheels), wheels)
            print(target)


def pip(*arguments: str | Path) -> None:
    subprocess.run([sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments], check=True)


def download(platform: str, python: str, folder: Path) -> list[Path]:
    folder.mkdir()
    constraints = folder / "constraints.txt"
    constraints.write_text("\n".join(locked_versions()), encoding="utf-8")
    target = ["--python-version", python, "--only-binary=:all:", *(f"--platform={tag}" for tag in WHEEL_TAGS[platform])]
    pip("download", "--dest", folder, "--constraint", constraints, *target, *carried_requirements())
    return [wheel for wheel in sorted(folder.glob("*.whl")) if is_carried(wheel.name.partition("-")[0])]


def is_carried(name: str) -> bool:
    return canonicalize_name(name) not in BROUGHT_BY_BLENDER_OR_BONSAI | NOT_NEEDED


def carried_requirements() -> list[str]:
    """Without their markers, which pip would judge by the machine that builds."""
    requirements = map(Requirement, PROJECT["dependencies"])
    return [f"{each.name}{each.specifier}" for each in requirements if is_carried(each.name)]


def locked_versions() -> list[str]:
    packages = tomllib.loads((ROOT / "uv.lock").read_text(encoding="utf-8"))["package"]
    versions = Counter(package["name"] for package in packages)
    return [f"{package['name']}=={package['version']}" for package in packages if versions[package["name"]] == 1]


def manifest(platform: str, python: str, wheels: list[Path]) -> str:
    fixed = tomllib.loads((SOURCE / "blender_manifest.toml").read_text(encoding="utf-8"))
    built = {"version": PROJECT["version"], "platforms": [platform], "wheels": [f"./wheels/{w.name}" for w in wheels]}
    return tomli_w.dumps(fixed | built | BLENDER_BY_PYTHON[python])


def pack(target: Path, manifest: str, wheels: list[Path]) -> None:
    with zipfile.ZipFile(target, "w") as archive:
        archive.writestr("blender_manifest.toml", manifest)
        archive.write(SOURCE / "__init__.py", "__init__.py")
        archive.write(ROOT / "LICENSE", "LICENSE")
        for wheel in wheels:
            archive.write(wheel, f"wheels/{wheel.name}")


if __name__ == "__main__":
    main()

"""Where the catalogue and the templates lie: inside the wheel, or beside the package in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

CATALOG = _ROOT / "catalog"
TEMPLATES = _ROOT / "report_templates"
TRANSLATIONS = TEMPLATES / "translations"

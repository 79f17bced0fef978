"""Finds the plates anchored to concrete in an IFC model and checks their anchors to the design code.

The names in `__all__` are the whole public API. Everything else in the package may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from anchorbim.core.errors import InputError

if TYPE_CHECKING:
    from anchorbim.api import check, scan

__version__ = "0.1.0"
__all__ = ["InputError", "__version__", "check", "scan"]


def __getattr__(name: str) -> Any:
    """The jobs load ifcopenshell and numpy, which `--help` should not wait for."""
    if name in __all__:
        return getattr(import_module("anchorbim.api"), name)
    raise AttributeError(f"module 'anchorbim' has no attribute {name!r}")

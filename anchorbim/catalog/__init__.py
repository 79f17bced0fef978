"""Anchor products: the makers' tables, users' own products, their names, and the values that hold for one use."""

from anchorbim.catalog.choice import Use, choose
from anchorbim.catalog.entry import Entry
from anchorbim.catalog.library import Catalog

__all__ = ["Catalog", "Entry", "Use", "choose"]

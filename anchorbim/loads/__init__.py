"""Load tables, and sharing their rows out among the connections."""

from anchorbim.loads.assignment import Assignment, assign
from anchorbim.loads.options import LoadOptions, LoadsAre
from anchorbim.loads.table import LoadTable, read_loads

__all__ = ["Assignment", "LoadOptions", "LoadTable", "LoadsAre", "assign", "read_loads"]

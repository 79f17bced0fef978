"""IFC geometry as solids in mm: the common kinds read directly, the rest through the geometry kernel."""

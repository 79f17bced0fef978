"""Concrete, steel and bolts: what their names mean in numbers."""

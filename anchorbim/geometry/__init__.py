"""Shapes and their measurement. Knows nothing of IFC."""

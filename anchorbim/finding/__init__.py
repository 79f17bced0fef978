"""Finds the plates that rods anchor to concrete among a building's solids, and measures them. Knows no IFC."""

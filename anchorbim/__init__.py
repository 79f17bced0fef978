"""Finds the plates anchored to concrete in an IFC model and checks their anchors to the design code."""

__version__ = "0.1.0"

"""Figures made of paths and text: drawings and typeset formulas, written as SVG or painted on a PDF page."""

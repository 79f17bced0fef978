"""The viewer: one HTML file that holds the building, the results and the program that shows them."""

from anchorbim.exports.viewer.page import write_viewer

__all__ = ["write_viewer"]

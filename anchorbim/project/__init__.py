"""The project file."""

from anchorbim.project.entries import Given, MatchedEntries, holes_as_anchors, match_entries
from anchorbim.project.file import Entry, Project, read_project

__all__ = ["Entry", "Given", "MatchedEntries", "Project", "holes_as_anchors", "match_entries", "read_project"]

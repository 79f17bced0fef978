"""The calculation report, and the document layer that the other jobs print with."""

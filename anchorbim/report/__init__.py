"""The calculation report, and the document layer that the other jobs print with."""

from anchorbim.report.options import ReportOptions
from anchorbim.report.writer import write_report

__all__ = ["ReportOptions", "write_report"]

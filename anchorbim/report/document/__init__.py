"""Makes a PDF from templates.

An engine lays out the running text and the tables, a few pages at a time, and leaves a slot for each formula, drawing
and page number. The binder joins the pages and paints the slots, so mathematics and drawings come out the same with
every engine, and cost it no time.
"""

from anchorbim.report.document.document import Document

__all__ = ["Document"]

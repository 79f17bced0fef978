"""EN 1992-4:2018, static design, with EN 1993-1-8 for the rods that it does not cover."""

from anchorbim.codes.en1992_4.code import En1992

__all__ = ["En1992"]

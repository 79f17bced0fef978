"""The two methods of the fischer Technical Handbook 01/2006."""

from anchorbim.codes.fischer.annex import FischerCc
from anchorbim.codes.fischer.simplified import FischerSimplified

__all__ = ["FischerCc", "FischerSimplified"]

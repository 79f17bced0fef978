"""Post-installed reinforcing bars, by chapter 5 of the fischer Technical Handbook 01/2006."""

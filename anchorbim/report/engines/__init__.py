"""Turning HTML into PDF pages. A second process imports this package, so it imports little itself."""

"""From what was measured and what the engineer said to a verdict."""

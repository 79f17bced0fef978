"""Load tables, and sharing their rows out among the connections."""

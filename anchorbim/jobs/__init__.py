"""The jobs behind the commands and the Python API: each reads its inputs, calculates and writes."""

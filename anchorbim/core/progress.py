"""How a long job tells its caller where it is."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Called with a stage (the id of a message), the items done and the items in all."""


def silent(stage: str, done: int, total: int) -> None:
    """The progress of a caller who shows none."""

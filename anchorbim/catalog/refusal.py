"""Refusing a value deep inside a product file, where the file's name and the place are not at hand."""

from collections.abc import Iterator
from contextlib import contextmanager

from anchorbim.core.errors import InputError
from anchorbim.core.messages import Message
from anchorbim.files.fields import File


class Refusal(Exception):
    def __init__(self, cause: Message) -> None:
        super().__init__(cause)
        self.cause = cause


@contextmanager
def reading(file: File, place: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise InputError(refusal.cause, file, place) from None

"""The one exception that users see."""

from os import PathLike

from anchorbim.core.messages import Message


class InputError(Exception):
    """Bad input, or an output that cannot be written: the file, the place in it and the cause."""

    def __init__(
        self, cause: Message, file: str | PathLike[str] | None = None, place: Message | str | None = None
    ) -> None:
        super().__init__(cause, file, place)
        self.cause = cause
        self.file = file
        self.place = place

    def text(self, language: str = "en") -> str:
        parts = (self.file, self.place, self.cause)
        return ": ".join(part.text(language) if isinstance(part, Message) else str(part) for part in parts if part)

    def __str__(self) -> str:
        return self.text()

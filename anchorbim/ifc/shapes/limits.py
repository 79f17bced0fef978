"""What makes an element's shape unusable."""

from anchorbim.core.messages import Message, message

PLACEMENT_NESTING = 200
MAPPING_NESTING = 50
BOOLEAN_NESTING = 1000
SOLIDS_IN_ELEMENT = 20_000
SOLIDS_IN_MODEL = 5_000_000
FARTHEST = 1e11
"""mm from the origin: beyond any survey grid."""


class UnusableShape(ValueError):
    def __init__(self, cause: Message) -> None:
        super().__init__(cause)
        self.cause = cause


def cause_of(fault: Exception) -> Message:
    return fault.cause if isinstance(fault, UnusableShape) else message("shape_is_broken")

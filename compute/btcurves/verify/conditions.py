"""How a check fails."""

from collections.abc import Iterator
from contextlib import contextmanager


class ConditionError(Exception):
    """A record breaks a condition. The message is the name of the condition, a colon, and where."""


def require(holds: object, condition: str, detail: str) -> None:
    if not holds:
        raise ConditionError(f"{condition}: {detail}")


@contextmanager
def located(where: str) -> Iterator[None]:
    try:
        yield
    except ConditionError as error:
        raise ConditionError(f"{error} ({where})") from None

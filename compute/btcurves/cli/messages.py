"""Exit statuses, and lines for standard error."""

import sys

DONE, FAILED, BAD_INPUT = 0, 1, 2


def note(message: str) -> None:
    """One line, whatever control characters a user's text brought into it."""
    print("".join(c if c.isprintable() else repr(c)[1:-1] for c in message), file=sys.stderr, flush=True)


def complain(message: str) -> None:
    note(f"btcurves: {message}")

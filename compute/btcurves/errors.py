"""The exceptions that btcurves raises on purpose."""


class BtcurvesError(Exception):
    """The base of the exceptions below."""


class InputError(BtcurvesError, ValueError):
    """The input cannot be read, or defines no group."""


class LimitError(InputError):
    """The input passes a limit; the message names the option that raises it."""


class NotDefinedError(InputError):
    """An operator does not exist, because its ideal has no totally positive generator."""


class GenusExceededError(BtcurvesError):
    """The quotient has a higher genus than the maximum asked for."""


class ComputationError(BtcurvesError):
    """A result failed an identity that it must satisfy, so it was not returned."""

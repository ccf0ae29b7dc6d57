"""The failure that is reported without a traceback."""


class SiteError(Exception):
    """A site cannot be built, served or published; the message says why."""

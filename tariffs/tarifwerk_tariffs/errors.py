"""The errors a user can act on. Anything else that is raised is a bug."""


class Refused(Exception):
    """Bad input or an impossible request. The message names the place, the cause and the mend."""


class NotFound(Refused):
    """The tariff, series, version or price asked for does not exist."""


class Blocked(Exception):
    """A price cannot be computed from what is known. The message says what is missing."""

"""The error that bad input raises."""


class InputError(ValueError):
    """The data or the settings cannot be used. The message says why, and what to change."""


class InputWarning(UserWarning):
    """The data was read, but something in it looks suspect."""

"""The one error that users are meant to see."""


class InputError(ValueError):
    """Something that the user can mend. It is shown as one line, with no traceback."""

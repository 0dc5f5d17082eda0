"""The one error that users are meant to see."""

import re
import traceback

# The folders of Python's own library and of this package, wherever they are installed.
_FOLDERS = (re.sub(r"[^/\\]*$", "", file) for file in (traceback.__file__, __file__))
# The files in those, and in any installed package.
LIBRARY = re.compile(
    "|".join([r"^<frozen", r"[/\\](site|dist)-packages[/\\]", *map(re.escape, _FOLDERS)])
)


class InputError(ValueError):
    """Something that the user can mend. It is shown as one line, with no traceback."""


def described(error: BaseException) -> str:
    """What a user's own code raised, and where, on one line."""
    words = " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames[1:] if not LIBRARY.search(frame.filename)]
    if not theirs:
        return words
    # A function that was sent to a worker has lost the name of its file.
    place = theirs[-1].name if theirs[-1].filename.startswith("<") else theirs[-1].filename
    return f"{words} ({place}, line {theirs[-1].lineno})"

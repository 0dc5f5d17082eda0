"""Output that survives any encoding, such as that of a pipe on Windows."""

import codecs
import io
import sys
import unicodedata

SYMBOLS = {"≥": ">=", "≤": "<=", "√": "sqrt ", "−": "-", "→": "->", "∞": "infinity", "≪": "<<"}


def _spelled(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        letter = name.rpartition(" ")[2]
        return letter.lower() if "SMALL" in name else letter.title()
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return SYMBOLS.get(character) or plain or "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelled, error.object[error.start : error.end])), error.end


def write_any_text() -> None:
    """What the encoding lacks is spelled out, so that κ₀ becomes kappa0."""
    codecs.register_error("spell-out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell-out")

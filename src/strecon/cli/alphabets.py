"""`--alphabet` and `--letters`. Nothing here may import Typer or Rich."""

import re
import string
from collections.abc import Iterator
from contextlib import contextmanager

from strecon.errors import InputError, StreconError
from strecon.library.catalog import BITS

NAMED = {
    "digits": string.digits,
    "hex": string.digits + "abcdef",
    "HEX": string.digits + "ABCDEF",
    "lower": string.ascii_lowercase,
    "upper": string.ascii_uppercase,
    "alpha": string.ascii_letters,
    "alnum": string.ascii_letters + string.digits,
    "base64": string.ascii_letters + string.digits + "+/=",
    "printable": "".join(map(chr, range(ord(" "), ord("~") + 1))),
}
LETTERS_HELP = f"The alphabet as ranges, such as a-zA-Z0-9_, or as a name: {', '.join(NAMED)}."
ESCAPES = {r"\n": "\n", r"\r": "\r", r"\t": "\t", r"\-": "-", r"\\": "\\"}
PIECE = re.compile(r"\[:(\w*):\]|(\\.?|.)(?:-(?!\[:)(\\.?|.))?", re.DOTALL)
SURROGATES = range(0xD800, 0xE000)  # they stand for bytes that could not be decoded


def choose_alphabet(alphabet: str | None, letters: str | None) -> str:
    if letters is None:
        return BITS if alphabet is None else alphabet
    if alphabet is not None:
        raise InputError("give --alphabet or --letters, not both")
    if not letters:
        raise InputError("--letters is empty; give ranges such as a-z, or a name such as hex")
    if letters in NAMED or _is_misspelled_name(letters):
        return _named(letters)
    if NAMED.keys() & re.split("[ ,+]", letters):
        raise InputError("--letters joins names without commas, as in '[:lower:][:digits:]_'")
    return "".join(dict.fromkeys("".join(map(_expand, PIECE.finditer(letters)))))


def _is_misspelled_name(letters: str) -> bool:
    from difflib import get_close_matches

    return letters.isalnum() and bool(get_close_matches(letters.lower(), NAMED, cutoff=0.7))


def _named(name: str) -> str:
    if name not in NAMED:
        raise InputError(
            f"--letters has no name {name!r}; choose from {', '.join(NAMED)}, "
            "or give single letters with --alphabet"
        )
    return NAMED[name]


def _expand(piece: re.Match[str]) -> str:
    name, first, last = piece.groups()
    if name is not None:
        return _named(name)
    if last is None:
        return _unescape(first)
    codes = range(ord(_unescape(first)), ord(_unescape(last)) + 1)
    if codes.start in SURROGATES or codes.stop - 1 in SURROGATES:
        raise InputError("--letters: a range ends in a byte that is no character in this locale")
    if not codes:
        raise InputError(
            f"--letters: the range {piece[0]} runs backwards; if the dash is a letter, put it last"
        )
    return "".join(chr(code) for code in codes if code not in SURROGATES)


def _unescape(letter: str) -> str:
    if letter.startswith("\\") and letter not in ESCAPES:
        raise InputError(f"--letters has no escape {letter}; choose from {' '.join(ESCAPES)}")
    return ESCAPES.get(letter, letter)


def range_hint(alphabet: str | None) -> str:
    """A sentence for an --alphabet that seems meant for --letters; else the empty string."""
    ranges = re.findall(r"[a-z]-[a-z]|[A-Z]-[A-Z]|[0-9]-[0-9]|[^ -~]-[^ -~]", alphabet or "")
    if alphabet not in NAMED and not any(first < last for first, _, last in ranges):
        return ""
    kind = "range" if ranges else "name"
    return (
        f"the alphabet {alphabet!r} looks like a {kind}, but --alphabet takes each character as "
        f"one letter; for a {kind}, use --letters"
    )


def range_notes(alphabet: str | None) -> list[str]:
    return [f"note: {hint}"] if (hint := range_hint(alphabet)) else []


@contextmanager
def hinting_at_letters(alphabet: str | None) -> Iterator[None]:
    """Add the hint to an error. `alphabet` is the option as it was typed."""
    try:
        yield
    except StreconError as error:
        if hint := range_hint(alphabet):
            error.args = (f"{error}. Note that {hint}",)
        raise

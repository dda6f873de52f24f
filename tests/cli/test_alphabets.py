import string

import pytest

from strecon import InputError
from strecon.cli.alphabets import choose_alphabet, hinting_at_letters, range_hint


@pytest.mark.parametrize(
    ("letters", "alphabet"),
    [
        ("a-zA-Z0-9_", string.ascii_letters + string.digits + "_"),
        ("hex", "0123456789abcdef"),
        ("printable", "".join(sorted(set(string.printable) - set("\t\n\r\v\f")))),
        ("[:digits:]-[:HEX:]", "0123456789-ABCDEF"),
        ("_-[:digits:]", "_-0123456789"),
        ("ACGT", "ACGT"),
        ("abcdef", "abcdef"),
        ("-a-c", "-abc"),
        ("a-c-", "abc-"),
        ("a-cb-d", "abcd"),
        (r"a\-c\\\t-\n", "a-c\\\t\n"),
        ("\u03b1-\u03b3\n", "\u03b1\u03b2\u03b3\n"),
        ("\ud7ff-\ue000", "\ud7ff\ue000"),
    ],
)
def test_ranges_and_names(letters, alphabet):
    assert choose_alphabet(None, letters) == alphabet


@pytest.mark.parametrize(
    ("alphabet", "letters", "complaint"),
    [
        ("01", "hex", "not both"),
        (None, "", "empty"),
        (None, "z-a", "z-a runs backwards"),
        (None, "a-\udcc3", "locale"),
        (None, "prinatble", "no name 'prinatble'"),
        (None, "lowercase", "choose from digits"),
        (None, "lower,digits", "joins names"),
        (None, "[:nope:]", "no name 'nope'"),
        (None, r"\d", r"no escape \\d"),
        (None, "a\\", "no escape"),
    ],
)
def test_bad_letters(alphabet, letters, complaint):
    with pytest.raises(InputError, match=complaint):
        choose_alphabet(alphabet, letters)


def test_an_alphabet_is_never_a_range_but_gets_a_hint():
    assert choose_alphabet("a-z", None) == "a-z"
    assert all(map(range_hint, ["a-z", "_0-9", "a-zA-Z", "hex"]))
    assert not any(map(range_hint, [None, "ACGT-", "+-*", "z-a", "Z-a"]))
    with pytest.raises(InputError, match=r"bad\. .*range.*--letters"), hinting_at_letters("a-z"):
        raise InputError("bad")

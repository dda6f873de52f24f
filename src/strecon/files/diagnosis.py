"""What a refused file probably is, and the flag that would read it."""

import re
import shlex

from strecon.errors import InputError
from strecon.files.sources import UNDECODABLE

SAMPLE = 2**16
NUCLEOTIDES = "ACGTUNRYKMSWBDHV-"  # the bases, then the codes for uncertain ones, and the gap
FEW_LETTERS = 12
# FASTA does not mark the end of a record, so text below it would pass for more letters. A remark
# has a letter that no base has, and either follows bases or is the first line with several words.
REMARK = re.compile(r"\s*+(?:(?i:[ACGTUN\s-]{10,})|[^ ]+(?=\n.*[a-z] +\S))\n((?i:.*[EFIJLOPQZ].*))")


class Refusal(InputError):
    def __init__(self, fault: str, advice: str) -> None:
        super().__init__(f"{fault}. {advice}")
        self.fault = fault


def looks_binary(content: str) -> bool:
    sample = content[:SAMPLE]
    odd = sum(c == UNDECODABLE or not (c.isprintable() or c.isspace()) for c in sample)
    return odd > len(sample) / 12


def advise_on_binary(data: bytes) -> str:
    if set(data[:SAMPLE].rstrip(b"\r\n")) <= {0, 1}:
        return "It looks like one bit a byte: give --format bytes"
    return "It looks binary: for eight bits a byte, give --format packed"


def advise_on_symbols(content: str, alphabet: str) -> str:
    """`content` has lost its comments, and holds something outside the alphabet."""
    symbols = "".join(content.replace(",", " ").split())
    letters = set(symbols.upper())
    if letters <= set(NUCLEOTIDES) and 2 * sum(map(symbols.upper().count, "ACGTUN")) > len(symbols):
        kind, bases = ("RNA", "ACGU") if "U" in letters and "T" not in letters else ("DNA", "ACGT")
        return f"It looks like {kind}: give {alphabet_flag(bases, letters)}"
    title, _, rest = content.strip().partition("\n")
    if title.startswith("@"):
        return "It starts like FASTQ, but has no `+` line; --format text reads every character"
    if rest and set("".join(rest.split())) <= {*alphabet, ","}:
        return "If that line is a title, start it with #"
    strays = set(symbols) - set(alphabet)
    if re.fullmatch(r"\W+", "".join(strays)) and strays < set(symbols):
        return "Only white space and commas may part symbols; --format text reads every character"
    if len(set(symbols)) <= FEW_LETTERS and symbols.isalnum():
        return f"For these letters, give {alphabet_flag('', set(symbols))}"
    return "Give its letters with --alphabet, or read every character with --format text"


def alphabet_flag(first: str, letters: set[str]) -> str:
    return "--alphabet " + shlex.quote(first + "".join(sorted(letters - set(first))))

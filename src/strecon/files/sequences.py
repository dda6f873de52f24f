"""The formats of biology: telling them by content, and having Biopython read them."""

import io
import re
import warnings
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from strecon.files.diagnosis import Refusal, looks_binary

NAMES = {"fasta": "FASTA", "fastq": "FASTQ", "pir": "PIR", "genbank": "GenBank", "embl": "EMBL"}
INDENT = r"(?m)^[^\S\n]*+"
PIR_TYPE = ">(?:P1|F1|D1|DL|DC|RL|RC|N3|N1|XX);"
STARTS = {"fasta": ">", "fastq": "@", "pir": ">", "genbank": "LOCUS  ", "embl": "ID   "}
# FASTA can have such an id too, but then no description follows it and no `*` ends the record.
PIR = PIR_TYPE + r".*\n(?:.*\n[^>*]*+\*|(?!(?:[A-Z*.-]++|[a-z*.-]++)[^\S\n]*$)[^>\n])"
FASTQ = r"@.*\n(?:(?![^\S\n]*[@>+]).*\n)*+\+"
FIRST_RECORD = re.compile(
    f"{INDENT}(?:(?P<pir>{PIR})|(?P<fasta>>)|(?P<fastq>{FASTQ})"
    f"|(?P<genbank>{STARTS['genbank']})|(?P<embl>{STARTS['embl']}))"
)
SEQUENCE_LINE = re.compile(r"(?i:[ACGTUN01][ACGTUN01,]*)|[AC-IK-NP-TV-Y*-]{10,}(?<!-)")
DAMAGE = "Premature end|Expected sequence length"  # Biopython only warns of these


class Entry(NamedTuple):
    name: str
    letters: str | None  # None if the record only points to a sequence elsewhere


def recognise(content: str) -> str | None:
    """The format of the first record. A title may stand above it."""
    first = FIRST_RECORD.search(content)
    return first.lastgroup if first and not looks_binary(content[: first.start()]) else None


def check_title(content: str, alphabet: str | None, source: str) -> None:
    """Refuse to skip, above the first record, what may be a sequence that has lost its header."""
    first = FIRST_RECORD.search(content)
    assert first and first.lastgroup
    for number, line in enumerate(content[: first.start()].split("\n"), 1):
        symbols = "".join(line.split())
        if SEQUENCE_LINE.fullmatch(symbols) or (symbols and set(symbols) <= set(alphabet or "")):
            raise Refusal(
                f"{source}, line {number}: this looks like a sequence, above the first record",
                f"Give it a header, or skip it as a title with --format {first.lastgroup}",
            )


def read_entries(content: str, format: str, source: str) -> list[Entry]:
    name, start = NAMES[format], INDENT + f"(?={STARTS[format]})"
    first = re.search(start, content)
    if not first:
        raise Refusal(
            f"{source} is not {name}: no line starts with {STARTS[format].strip()!r}",
            "Leave out --format, or give another",
        )
    body = content[first.end() :].replace("\N{NO-BREAK SPACE}", " ")  # as pasted from a web page
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            warnings.filterwarnings("error", DAMAGE)
            entries = list(_parse(body, format))
        if format != "fastq" and len(entries) != len(re.findall(start, body)):
            raise ValueError("a record is incomplete")
    except (ValueError, LookupError, AssertionError, AttributeError, Warning) as error:
        reason = " ".join(str(error).split())[:200].rstrip(".!") or "its layout is wrong"
        if isinstance(error, UnicodeEncodeError):
            reason = f"{error.object[error.start]!r} is not a sequence letter"
        raise Refusal(
            f"cannot read {source} as {name}: {reason}", f"If it is not {name}, give --format"
        ) from None
    return entries


def find_in_fasta(content: str, number: int, symbol: str) -> int:
    """Where `symbol` first stands in the sequence of the record with this number."""
    header = next(islice(re.finditer(INDENT + ">.*", content), number - 1, None))
    line = re.compile(INDENT + f"(?![#;]).*?{re.escape(symbol)}").search(content, header.end())
    assert line
    return line.end() - 1


def _parse(body: str, format: str) -> Iterator[Entry]:
    from Bio import SeqIO
    from Bio.SeqIO.FastaIO import SimpleFastaParser
    from Bio.SeqIO.QualityIO import FastqGeneralIterator

    if format in ("fasta", "fastq"):  # these two parsers make no object for each record
        if format == "fasta":
            body = re.sub(INDENT + "(?:[#;].*|(?=>))", "", body)
        parser = SimpleFastaParser if format == "fasta" else FastqGeneralIterator
        for title, letters, *_ in parser(io.StringIO(body)):
            yield Entry((title.split() or [""])[0], letters)
        return
    if format == "pir":  # Biopython knows neither indented headers nor the type N1
        body = re.sub(INDENT + PIR_TYPE, ">XX;", body)
    for record in SeqIO.parse(io.StringIO(body), format):
        yield Entry(record.id, str(record.seq) if record.seq.defined else None)

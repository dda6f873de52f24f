"""Reading hidden strings as people save them: plain symbols or FASTA, gzipped or not."""

import codecs
import gzip
import io
import re
import sys
import zlib
from string import ascii_letters
from typing import IO, NamedTuple

from strecon.errors import InputError
from strecon.library.catalog import BITS
from strecon.library.parameters import MAX_LENGTH

MAX_BYTES = 2**27
FASTA_SYMBOLS = ascii_letters + "*-."
BYTE_ORDER_MARKS = (  # UTF-32 first: its little-endian mark starts with UTF-16's
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)


class Record(NamedTuple):
    text: str
    alphabet: str
    name: str | None = None  # the id of a FASTA record
    number: int = 1


def read_records(path: str, alphabet: str | None) -> list[Record]:
    """The strings in a file, or on stdin for "-". FASTA is recognised by its first `>`."""
    source = "stdin" if path == "-" else path
    content = re.sub(r"\r\n?", "\n", _decode(_read_bytes(path, source)))
    first_line = re.search(r"(?m)^[^\S\n]*+([^#;\s])", content)
    if first_line and first_line[1] == ">" and ">" not in (alphabet or ""):
        return _parse_fasta(content, alphabet, source)
    record = parse_symbols(content, alphabet or BITS, source)
    if not record.text:
        raise InputError(f"{source} holds no symbols")
    return [record]


def parse_symbols(content: str, alphabet: str, source: str) -> Record:
    """Drop comment lines, white space and commas. Refuse anything else outside the alphabet."""
    if "#" not in alphabet:
        content = re.sub(r"(?m)^[^\S\n]*#.*", "", content)
    _refuse_strays(content, alphabet + ",", source, f"is not in the alphabet {alphabet!r}")
    text = content.translate({ord(c): None for c in set(content) - set(alphabet)})
    return Record(_within_limit(text, source), alphabet)


def choose_record(records: list[Record], wanted: str) -> Record:
    """The one record with this id, or else the one with this number."""
    named = [record for record in records if record.name == wanted]
    numbered = [record for record in records if str(record.number) == wanted]
    if len(named) == 1:
        return named[0]
    if numbered:
        return numbered[0]
    if named:
        numbers = ", ".join(str(record.number) for record in named)
        raise InputError(f"records {numbers} all have the id {wanted!r}; choose one by its number")
    raise InputError(f"no record {wanted!r}; give an id, or a number from 1 to {len(records)}")


def _read_bytes(path: str, source: str) -> bytes:
    def bounded(stream: IO[bytes] | gzip.GzipFile) -> bytes:
        data = stream.read(MAX_BYTES + 1)
        if len(data) > MAX_BYTES:
            raise InputError(
                f"{source} is too large: the limits are {MAX_BYTES // 2**20} MiB a file "
                f"and {MAX_LENGTH:,} symbols a string"
            )
        return data

    try:
        if path == "-":
            data = bounded(sys.stdin.buffer)
        else:
            with open(path, "rb") as file:
                data = bounded(file)
        return bounded(gzip.GzipFile(fileobj=io.BytesIO(data))) if data[:2] == b"\x1f\x8b" else data
    except (OSError, EOFError, zlib.error) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read {source}: {reason}") from None


def _decode(data: bytes) -> str:
    """Undecodable bytes do no harm in a comment, and are refused as strays anywhere else."""
    encoding = next((name for marks, name in BYTE_ORDER_MARKS if data.startswith(marks)), None)
    if not encoding and data[:2].count(0) == 1:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    return data.decode(encoding or "utf-8-sig", errors="replace")


def _parse_fasta(content: str, alphabet: str | None, source: str) -> list[Record]:
    from Bio.SeqIO.FastaIO import SimpleFastaParser

    content = re.sub(r"(?m)^[^\S\n]*(?:[#;].*|(?=>))", "", content)
    # Case is ignored, unless the alphabet has both cases of a letter.
    folding = {c.swapcase(): c for c in alphabet or ascii_letters.upper()}
    folding = {old: new for old, new in folding.items() if old not in (alphabet or "")}
    _refuse_strays(
        re.sub(r"(?m)^>.*", "", content),
        alphabet + "".join(folding) if alphabet else FASTA_SYMBOLS,
        source,
        f"is not in the alphabet {alphabet!r}" if alphabet else "is not a sequence letter",
    )
    table = {ord(old): new for old, new in folding.items()}
    records = []
    for number, (title, letters) in enumerate(SimpleFastaParser(io.StringIO(content)), 1):
        text = _within_limit("".join(letters.split()).translate(table), f"record {number}")
        own_alphabet = "".join(sorted(set(text))) or "ACGT"
        records.append(Record(text, alphabet or own_alphabet, (title.split() or [""])[0], number))
    return records


def _refuse_strays(content: str, allowed: str, source: str, complaint: str) -> None:
    if stray := re.search(f"[^{re.escape(allowed)}\\s]", content):
        line = content.count("\n", 0, stray.start()) + 1
        column = stray.start() - content.rfind("\n", 0, stray.start())
        what = "a byte that is not UTF-8" if stray[0] == "\ufffd" else repr(stray[0])
        raise InputError(f"{source}, line {line}, column {column}: {what} {complaint}")


def _within_limit(text: str, source: str) -> str:
    if len(text) > MAX_LENGTH:
        raise InputError(f"{source} has {len(text):,} symbols; the limit is {MAX_LENGTH:,}")
    return text

"""Reading hidden strings as people save them."""

import re
from string import ascii_letters, ascii_uppercase
from typing import NamedTuple

from strecon.errors import InputError
from strecon.files import diagnosis, sequences, sources
from strecon.files.diagnosis import Refusal
from strecon.library.catalog import BITS
from strecon.library.parameters import MAX_LENGTH

BINARY_FORMATS = ("packed", "bytes")
FORMATS = ("plain", *sequences.NAMES, *BINARY_FORMATS, "text")
SEQUENCE_SYMBOLS = ascii_letters + "*-."
# A spreadsheet's error, such as #N/A, stands for a lost symbol and is no comment.
COMMENT = r"(?m)^[^\S\n]*+#(?!N/A|(DIV/0|NULL|NUM|REF|VALUE)!|NAME\?).*"


class Record(NamedTuple):
    text: str
    alphabet: str
    name: str | None = None  # the id, in the formats that have one
    number: int = 1


def read_records(
    path: str, alphabet: str | None, format: str | None = None, wanted: str | None = None
) -> list[Record]:
    """The strings in a file, or on stdin for "-"; only one, if an id or a number is `wanted`."""
    source = "stdin" if path == "-" else path
    data = sources.read_bytes(path, source)
    if format in BINARY_FORMATS:
        record = _parse_bits(data, format, alphabet or BITS, source)
    elif format == "text":
        record = parse_text(sources.decode_exactly(data, source), alphabet, source)
    else:
        sources.refuse_archive(data, source)
        content = sources.decode_lines(data)
        try:
            format = format or _guess_format(content, alphabet, source)
            if format != "plain":
                return _parse_sequences(content, format, alphabet, wanted, source)
            record = _not_empty(parse_symbols(content, alphabet or BITS, source), source)
        except InputError as error:
            if not diagnosis.looks_binary(content):
                raise
            fault = error.fault if isinstance(error, Refusal) else str(error)
            raise Refusal(fault, diagnosis.advise_on_binary(data)) from None
    choose_numbers([None], wanted)
    return [_not_empty(record, source)]


def parse_symbols(content: str, alphabet: str, source: str) -> Record:
    """Drop comment lines, white space and commas. Refuse anything else outside the alphabet."""
    content, folding = _without_comments(content, alphabet), _folding(alphabet)
    if stray := _find_stray(content, alphabet + "," + "".join(folding)):
        raise Refusal(
            f"{source}, {_place(content, stray.start())}: {_outside(stray[0], alphabet)}",
            diagnosis.advise_on_symbols(content, alphabet),
        )
    table = dict.fromkeys(set(content) - set(alphabet), "") | folding
    return _record(content.translate(str.maketrans(table)), alphabet, source)


def parse_text(content: str, alphabet: str | None, source: str) -> Record:
    """Every character counts."""
    if alphabet and (stray := re.search(f"[^{re.escape(alphabet)}]", content)):
        raise Refusal(
            f"{source}, {_place(content, stray.start())}: {_outside(stray[0], alphabet)}",
            "With --format text every character counts; leave out --alphabet for the text's own",
        )
    return _record(content, alphabet or "".join(sorted(set(content))) or BITS, source)


def choose_numbers(names: list[str | None], wanted: str | None) -> list[int]:
    """The numbers of all records; or of the one with this id, or else with this number."""
    numbers = range(1, len(names) + 1)
    if wanted is None:
        return list(numbers)
    named = [number for number in numbers if names[number - 1] == wanted]
    numbered = [number for number in numbers if str(number) == wanted]
    if len(named) == 1 or numbered:
        return named if len(named) == 1 else numbered
    if named:
        listed = ", ".join(map(str, named))
        raise InputError(f"records {listed} all have the id {wanted!r}; choose one by its number")
    example = f" such as {names[0]!r}" if names[0] else ""
    raise InputError(
        f"no record {wanted!r}; give --record an id{example}, or a number from 1 to {len(names)}"
    )


def _guess_format(content: str, alphabet: str | None, source: str) -> str:
    format = sequences.recognise(content)
    if not format:
        return "plain"
    if alphabet and sequences.STARTS[format][0] in alphabet:  # the mark may be just a letter
        symbols = _without_comments(content, alphabet)
        if not _find_stray(symbols, alphabet + ","):
            return "plain"
    sequences.check_title(content, alphabet, source)
    return format


def _parse_sequences(
    content: str, format: str, alphabet: str | None, wanted: str | None, source: str
) -> list[Record]:
    entries = sequences.read_entries(content, format, source)
    folding = _folding(alphabet or ascii_uppercase)
    table = str.maketrans(folding)
    allowed = alphabet + "".join(folding) if alphabet else SEQUENCE_SYMBOLS
    others = ", or choose another record with --record" * (len(entries) > 1 and wanted is None)
    records = []
    for number in choose_numbers([entry.name for entry in entries], wanted):
        name, letters = entries[number - 1]
        where = f"{source}, record {number}"
        if letters is None:
            raise Refusal(f"{where} holds no sequence", f"Fetch it with its sequence{others}")
        text = "".join(letters.split()).translate(table)
        if stray := _find_stray(text, allowed):
            place = f"symbol {stray.start() + 1}"
            if format == "fasta":
                place = _place(content, sequences.find_in_fasta(content, number, stray[0]))
            flag = diagnosis.alphabet_flag(alphabet or "", set(text))
            raise Refusal(
                f"{where}, {place}: {_outside(stray[0], alphabet)}",
                f"If it belongs to the sequence, give {flag}{others}",
            )
        own_alphabet = alphabet or "".join(sorted(set(text))) or "ACGT"
        records.append(_record(text, own_alphabet, where)._replace(name=name, number=number))
    return records


def _parse_bits(data: bytes, format: str, alphabet: str, source: str) -> Record:
    if not set(BITS) <= set(alphabet):
        raise InputError(f"--format {format} gives the symbols 0 and 1; leave out --alphabet")
    if format == "packed":
        _check_length(8 * len(data), source)
        return Record(bin(int.from_bytes(b"\1" + data))[3:], alphabet)  # the 1 keeps leading zeros
    if stray := re.search(rb"[^\x00\x01]", data):
        raise Refusal(
            f"{source}, byte {stray.start() + 1}: 0x{stray[0].hex()} is neither 0x00 nor 0x01",
            "For eight bits a byte give --format packed, and for the digits 0 and 1 --format plain",
        )
    return _record(data.translate(bytes.maketrans(b"\0\1", b"01")).decode(), alphabet, source)


def _without_comments(content: str, alphabet: str) -> str:
    return content if "#" in alphabet else re.sub(COMMENT, "", content)


def _folding(alphabet: str) -> dict[str, str]:
    """Case is ignored, unless the alphabet has both cases of a letter."""
    swapped = {letter.swapcase(): letter for letter in alphabet}
    return {old: new for old, new in swapped.items() if len(old) == 1 and old not in alphabet}


def _find_stray(content: str, allowed: str) -> re.Match[str] | None:
    return re.search(f"[^{re.escape(allowed)}\\s]", content)


def _place(content: str, index: int) -> str:
    line, column = content.count("\n", 0, index) + 1, index - content.rfind("\n", 0, index)
    return f"line {line}, column {column}"


def _outside(stray: str, alphabet: str | None) -> str:
    what = "a byte that is not UTF-8" if stray == sources.UNDECODABLE else repr(stray)
    return f"{what} is not " + (
        f"in the alphabet {alphabet!r}" if alphabet else "a sequence letter"
    )


def _record(text: str, alphabet: str, source: str) -> Record:
    _check_length(len(text), source)
    return Record(text, alphabet)


def _check_length(length: int, source: str) -> None:
    if length > MAX_LENGTH:
        raise InputError(f"{source} has {length:,} symbols; the limit is {MAX_LENGTH:,}")


def _not_empty(record: Record, source: str) -> Record:
    if not record.text:
        raise InputError(f"{source} holds no symbols")
    return record

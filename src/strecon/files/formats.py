"""The formats of biology: how a record of each starts, and a reader for one record.

Biopython's parsers take a whole file. They cannot stop where another format begins, pass over text
after a record in silence, and refuse the loose headers of many tools. The tests compare with them.
No pattern may repeat a group possessively: Python 3.11.2 matches that wrongly.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import partial
from string import ascii_lowercase, ascii_uppercase, digits
from typing import NamedTuple

SPACES = " \t\n\N{NO-BREAK SPACE}"
INDENT = r"[^\S\n]*+"
PIR_TYPE = ">(?:P1|F1|D1|DL|DC|RL|RC|N3|N1|XX);"
LINE_OF_LETTERS = r"(?:[A-Z*.-]++|[a-z*.-]++)[^\S\n]*$"
DESCRIPTION = rf"(?!{LINE_OF_LETTERS})[^>\n]"
UP_TO_A_STAR = r".*\n[^>*]*+\*"
# FASTA can have such an id too, but then no description follows it and no `*` ends the record.
PIR = rf"{PIR_TYPE}.*\n(?:{DESCRIPTION}|{UP_TO_A_STAR})"
ALIGNER = "CLUSTAL|(?:MUSCLE|PROBCONS|MSAPROBS|Kalign|Biopython) .*alignment"
PAST_STOP_CODONS = r"(?!\s+\*)[A-Z*\s.-]*\*"  # a `*` inside the sequence does not close it
PIR_RECORD = re.compile(
    rf"{PIR_TYPE}(?P<title>.*)\n.*\n(?P<letters>[^*]*+\*(?:{PAST_STOP_CODONS})?)"
)
FASTQ_RECORD = re.compile(r"@(?P<title>.*)\n(?P<letters>[^@>+]*+)\+(?P<again>.*)")
LINE = re.compile(r"\n(.*)")
UNNUMBERED = str.maketrans(ascii_lowercase, ascii_uppercase, digits + SPACES)


class Entry(NamedTuple):
    name: str
    letters: str | None  # with white space; None if the record only points to a sequence elsewhere
    alias: str | None = None  # the name on a LOCUS or ID line, where the id is an accession
    start: int | None = None  # where a FASTA record stands in the file


Found = tuple[list[Entry], int]  # and where the reader stopped. Damage is a ValueError.


def _fasta(content: str, start: int) -> Found:
    header, end = rest_of_line(content, start), _next_record(content, start)
    letters = re.sub(rf"\n{INDENT}[#;].*", "\n", content[start + len(header) : end])
    return [Entry(_first_word(header[1:]), letters, start=start)], end


def find_in_fasta(content: str, start: int, symbol: str) -> int:
    """Where `symbol` first stands among the letters of the record at `start`."""
    line = re.compile(rf"\n{INDENT}(?![#;]).*?{re.escape(symbol)}").search(content, start)
    assert line
    return line.end() - 1


def _pir(content: str, start: int) -> Found:
    if not (record := PIR_RECORD.match(content, start, _next_record(content, start))):
        raise ValueError("it lacks its description or its closing `*`, so it may be cut short")
    letters = content[record.start("letters") : record.end() - 1]
    return [Entry(_first_word(record["title"]), letters)], record.end()


def _fastq(content: str, start: int) -> Found:
    """A quality may be any character, so only their number tells where the record ends."""
    if not (record := FASTQ_RECORD.match(content, start)):
        raise ValueError("it has no `+` line, so it may be cut short")
    title, letters, again = record.groups()
    if again.strip() not in ("", title.strip()):
        raise ValueError("its `+` line names another read")
    length, qualities, end = count_symbols(letters), 0, record.end()
    while qualities < length and (line := LINE.match(content, end)):
        qualities, end = qualities + len(line[1].strip()), line.end()
    if qualities != length:
        raise ValueError(f"its qualities do not number {length:,}, so it may be cut short")
    return [Entry(_first_word(title), letters)], end


def _annotated(opener: str, id_keys: list[str], content: str, start: int) -> Found:
    """GenBank, EMBL and UniProt. The sequence follows the line that starts with `opener`."""
    margin, end = _margin(content, start), _closing_line(content, start)
    opening = re.compile(rf"{margin}{opener}\b.*").search(content, start, end.start())
    body = opening.end() if opening else end.start()
    letters = content[body : end.start()].partition("\nCONTIG")[0].translate(UNNUMBERED)
    heading = " ".join(rest_of_line(content, start).split()[1:])
    name = _name_in(heading, len(letters))
    # As in Biopython, the id is the accession, with its version if there is one.
    fields = (re.search(rf"{margin}{key}[ \t]+(\w[^\s;]*)", content[start:body]) for key in id_keys)
    accession = next((field[1] for field in fields if field), name)
    if version := re.search(r"; SV (\d+);", heading):
        accession = f"{name}.{version[1]}"
    elsewhere = not letters and not re.search(r"(?i)\b0 (bp|aa)\b", heading)
    return [Entry(accession, None if elsewhere else letters, name)], end.end()


def _name_in(heading: str, length: int) -> str:
    """The name on a LOCUS or ID line. A length that the line states must be the record's."""
    stated = re.match(r"(?i)(.*\D|)(\d+) (?:bp|aa)\b", heading)
    if length and stated:
        before, number = stated.groups()
        runs_into_name = before[-1:].strip() and number.endswith(str(length))
        if number != str(length) and not runs_into_name:
            raise ValueError(f"it has {length:,} letters, but its first line says {number}")
        if ";" not in before:  # the name is all that stands before the length
            return (before + number).removesuffix(str(length)).strip()
    return _first_word(heading.replace(";", " "))


def _clustal(content: str, start: int) -> Found:
    end = _next_record(content, start)
    return _rows(content, start, end, names_repeat=True), end


def _stockholm(content: str, start: int) -> Found:
    end = _closing_line(content, start)
    return _rows(content, start, end.start(), names_repeat=False), end.end()


def _rows(content: str, start: int, end: int, names_repeat: bool) -> list[Entry]:
    """An alignment comes in blocks, with a piece of each row. Clustal may cut two names to one."""
    pieces = defaultdict(list)  # by a row's name, and the rows of that name above it in its block
    in_block = Counter[str]()
    for line in LINE.finditer(content, start, end):
        words = line[1].split()
        if not words or not line[1].strip(SPACES + "*:."):  # Clustal marks conserved columns
            in_block.clear()
        elif not words[0].startswith("#"):
            if len(words) != 2 and not (len(words) == 3 and words[2].isdecimal()):
                raise ValueError(f"line {line_at(content, line.end())} is no row of it")
            name, piece = words[:2]  # a third word counts the letters so far
            pieces[name, in_block[name]].append(piece.replace(".", "-"))
            in_block[name] += names_repeat
    rows = [Entry(name, "".join(pieces.pop((name, k)))) for name, k in list(pieces)]
    if not rows:
        raise ValueError("it has no rows")
    if odd := [row.name for row in rows if len(row.letters or "") != len(rows[0].letters or "")]:
        raise ValueError(f"row {odd[0]!r} has another length, so it is cut short or stray text")
    return rows


class Format(NamedTuple):
    name: str
    mark: str  # a pattern for the start of a record, where this format is expected
    sign: str  # one that tells it from the formats above it, and from other text
    read: Callable[[str, int], Found]


_embl = partial(_annotated, "SQ", ["SV", "AC"])
_genbank = partial(_annotated, "ORIGIN", ["VERSION", "ACCESSION"])
FORMATS = {
    "fasta": Format("FASTA", ">", ">", _fasta),
    "fastq": Format("FASTQ", "@", r"@.*\n[^@>+]*+(?<=\n)\+", _fastq),
    "pir": Format("PIR", PIR_TYPE + r"|>\w{0,2}\Z", PIR, _pir),
    "genbank": Format("GenBank", r"LOCUS\s", r"LOCUS[^\S\n]", _genbank),
    "embl": Format("EMBL", r"ID\s", r"ID(?:   |[^\S\n].*;)", _embl),
    "uniprot": Format("UniProt", r"ID\s", r"ID[^\S\n].*;.* AA\.", _embl),
    "clustal": Format("Clustal", ALIGNER, rf"(?:{ALIGNER}).*\n\s*+[^>@]", _clustal),
    "stockholm": Format("Stockholm", "# STOCKHOLM", r"# STOCKHOLM \d", _stockholm),
}
ANY_SIGN = "|".join(f"(?P<{key}>{format.sign})" for key, format in reversed(FORMATS.items()))
NEXT_RECORD = re.compile(rf"(?m)\n{INDENT}(?={ANY_SIGN})")


def count_symbols(text: str, separators: str = SPACES) -> int:
    """Makes no copy of a text that may be far too long."""
    return len(text) - sum(map(text.count, separators))


def line_at(content: str, index: int) -> int:
    return content.count("\n", 0, index) + 1


def rest_of_line(content: str, start: int) -> str:
    return content[start : end if (end := content.find("\n", start)) >= 0 else None]


def _next_record(content: str, start: int) -> int:
    following = NEXT_RECORD.search(content, start)
    return following.start() if following else len(content)


def _closing_line(content: str, start: int) -> re.Match[str]:
    line = re.compile(rf"(?m){_margin(content, start)}(?://|{ANY_SIGN})").search(content, start)
    if not line or line.lastgroup:
        raise ValueError("no line `//` closes it, so it is cut short")
    return line


def _margin(content: str, start: int) -> str:
    """A pattern for the start of a keyword's line. A line that is indented further is a remark."""
    width = start - content.rfind("\n", 0, start) - 1
    return rf"\n[^\S\n]{{0,{width}}}+"


def _first_word(title: str) -> str:
    return (title.split() or [""])[0]

"""A file of the oracle's answers, written as they come. specs/journal.md gives the format."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from hashlib import sha256
from io import FileIO
from typing import Any

from strecon.errors import ContradictionError, JournalError
from strecon.library.catalog import name_of, parameters_of
from strecon.library.plans import Plan
from strecon.library.runs import Ask, abbreviate

FORMAT = "strecon-journal"
VERSION = 2
# The two versions start differently, so that even a torn header tells which it is.
OPENING = json.dumps({"version": VERSION, "format": FORMAT})[:-1].encode()
OPENING_1 = json.dumps({"format": FORMAT})[:-1].encode()


@contextmanager
def open_journal(
    path: str | os.PathLike[str], plan: Plan, ask: Ask, adopt_seed: bool
) -> Iterator[tuple[Plan, Ask]]:
    """Yield the plan to run, and `ask` with the recorded answers in front of it."""
    try:
        file = FileIO(os.fspath(path), "a+")
    except (OSError, TypeError) as error:
        raise JournalError(f"cannot open the journal {path}: {error}") from None
    with file:
        file.seek(0)
        content = file.readall()
        *lines, last = re.split(rb"\r\n?|\n", content)  # an editor may have saved it
        whole = _parse(last) is not None  # else it is empty, or torn by a kill
        lines += [last] if whole else []
        header = (_parse(lines[0]) if lines else None) or {}
        if header.get("format") == FORMAT:
            plan = _check_header(path, header, plan, adopt_seed)
        elif not (_opens(content, OPENING) or _opens(content, OPENING_1)):
            raise JournalError(f"{path} is not a strecon journal; it was left as it is")
        elif lines:
            raise JournalError(f"line 1 of the journal {path} is damaged; use another file")
        elif content and _opens(content, OPENING_1):
            plan = replace(plan, forced=plan.choices[-1])
        recorded = _answers(path, lines[1:])
        if whole:
            _append(file, b"")
        else:
            file.truncate(len(content) - len(last))
        if not lines:
            _append(file, json.dumps(_header(plan)).encode())

        def journaled(word: str) -> bool:
            digest = digest_of(word)
            if digest in recorded:
                return recorded[digest]
            answer = ask(word)
            _append(file, json.dumps({"sha256": digest, "answer": answer}).encode())
            return answer

        try:
            yield plan, journaled
        except ContradictionError as error:
            error.args = (
                f"{error}. The journal {path} would replay these answers: to go on, mend the cause "
                "and use a new journal, with the known part as the fragment to start from; or "
                "delete its lines from the wrong answer on",
            )
            raise


def digest_of(word: str) -> str:
    """Stands for a word, since all the words of a run would take n² bytes."""
    return sha256(word.encode(errors="surrogatepass")).hexdigest()


def _opens(content: bytes, opening: bytes) -> bool:
    return opening.startswith(content[: len(opening)])


def _header(plan: Plan) -> dict[str, object]:
    return {
        "version": VERSION,
        "format": FORMAT,
        "n": plan.n,
        "algorithm": name_of(plan.algorithm),
        "parameters": parameters_of(plan.algorithm),
        "alphabet": plan.alphabet,
        "seed": plan.seed,
        "known": plan.known,
        "procedure": plan.procedure,
    }


def _check_header(path: object, found: dict[str, Any], plan: Plan, adopt_seed: bool) -> Plan:
    if found.get("version") == 1:
        found = found | {"version": VERSION, "known": "", "procedure": plan.choices[-1]}
    if found.get("procedure") in plan.choices:
        plan = replace(plan, forced=found["procedure"])
    if adopt_seed and type(found.get("seed")) is int:
        plan = replace(plan, seed=found["seed"])
    for key, wanted in _header(plan).items():
        if found.get(key) != wanted:
            raise JournalError(
                f"the journal {path} has {key} {abbreviate(repr(found.get(key)))}, but this run "
                f"has {abbreviate(repr(wanted))}; repeat the first call, or use another file"
            )
    return plan


def _answers(path: object, lines: list[bytes]) -> dict[str, bool]:
    recorded = {}
    for number, line in enumerate(lines, 2):
        match _parse(line):
            case {"sha256": str(digest), "answer": bool(answer)}:
                recorded[digest] = answer
            case _ if line.strip():
                raise JournalError(
                    f"line {number} of the journal {path} is damaged; delete that line to resume"
                )
    return recorded


def _parse(line: bytes) -> dict[str, Any] | None:
    try:
        entry = json.loads(line.decode("utf-8-sig"))
    except ValueError:
        return None
    return entry if isinstance(entry, dict) else None


def _append(file: FileIO, line: bytes) -> None:
    """Unbuffered, so that the line outlives a kill."""
    rest = line + b"\n"
    try:
        while rest:
            rest = rest[file.write(rest) :]
    except OSError as error:
        raise JournalError(f"cannot write to the journal {file.name}: {error}") from None

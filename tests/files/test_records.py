import gzip

import pytest

from strecon import InputError
from strecon.files import records as files
from strecon.files.records import Record, choose_record, read_records

BITS = "# résumé\r\n  01 1,0\r\n\r\n\t1\u00a00\r  # more\n"
FASTA = "\n>one über all\r\nacgT\r\n\r\nNN A\r\n; a note\n>two\n>one again\ngg"


@pytest.fixture
def read(tmp_path):
    def read(data, alphabet=None):
        (tmp_path / "file").write_bytes(data.encode() if isinstance(data, str) else data)
        return read_records(str(tmp_path / "file"), alphabet)

    return read


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_files_as_people_save_them(read, encoding, pack):
    assert read(pack(BITS.encode(encoding))) == [Record("011010", "01")]
    assert read(pack(FASTA.encode(encoding))) == [
        Record("ACGTNNA", "ACGNT", "one", 1),
        Record("", "ACGT", "two", 2),
        Record("GG", "G", "one", 3),
    ]


def test_a_legacy_code_page_in_a_comment(read):
    assert read("# é\n01".encode("cp1252"))[0].text == "01"


def test_a_given_alphabet(read):
    assert read("ab, ba\n", "ab")[0].text == "abba"
    assert read("#>,", ",#>")[0].text == "#>,"
    assert read(">x\nACgt", "acgt")[0] == Record("acgt", "acgt", "x")
    assert read(">x\nAa", "aA")[0].text == "Aa"


@pytest.mark.parametrize(
    ("data", "alphabet", "complaint"),
    [
        ("# x\r\n01\r\n 0120", None, "line 3, column 4: '2'"),
        ("01 # note", None, "line 1, column 4: '#'"),
        ("ACGT", None, "line 1, column 1: 'A'"),
        ("01\n>x\nAC", None, "line 2, column 1: '>'"),
        (b"01\xff", None, "column 3: a byte that is not UTF-8"),
        (">x\nAC\nG7", None, "line 3, column 2: '7'"),
        (">x\nACN", "ACGT", "line 2, column 3: 'N'"),
        ("# only this\n", None, "no symbols"),
        (gzip.compress(b"01" * 99)[:-9], None, "cannot read"),
    ],
)
def test_refusals_name_the_cause(read, data, alphabet, complaint):
    with pytest.raises(InputError, match=complaint):
        read(data, alphabet)


def test_the_limits(read, monkeypatch):
    monkeypatch.setattr(files, "MAX_LENGTH", 4)
    monkeypatch.setattr(files, "MAX_BYTES", 100)
    assert read("0 1 0 1")[0].text == "0101"
    for data in ("01010", ">x\nACGTA", " " * 101, gzip.compress(b" " * 999)):
        with pytest.raises(InputError, match="limit"):
            read(data)


def test_choosing_a_record(read):
    records = read(FASTA)
    assert [choose_record(records, key).number for key in ("two", "3")] == [2, 3]
    with pytest.raises(InputError, match="records 1, 3 all have"):
        choose_record(records, "one")
    with pytest.raises(InputError, match="from 1 to 3"):
        choose_record(records, "4")

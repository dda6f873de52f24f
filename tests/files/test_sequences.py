import pytest
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

from strecon import InputError

FORMATS = ["fasta", "fastq", "pir", "genbank", "embl"]
SEQUENCES = {"one": "GATTACA" * 20, "two": "ACGTN"}


def written(format):
    """The sequences, from Biopython's writer. Quality lines start like a comment or a header."""
    return "".join(
        SeqRecord(
            Seq(letters),
            id=name,
            name=name,
            description="a cat",
            annotations={"molecule_type": "DNA"},
            letter_annotations={"phred_quality": [ord(quality) - 33] * len(letters)},
        ).format(format)
        for (name, letters), quality in zip(SEQUENCES.items(), "#>", strict=True)
    )


@pytest.mark.parametrize("format", FORMATS)
def test_each_format_is_told_by_content(read, format):
    content = written(format)
    for saved in (
        content,
        content.rstrip("\n"),
        "Strains, 5'->3'\n\n" + content + "\n\n",
        ("# note\n" + content).replace("\n", "\r\n").encode("utf-16"),
    ):
        assert {record.name: record.text for record in read(saved)} == SEQUENCES
    assert read(content, "acgt", format=format, wanted="one")[0].text == "gattaca" * 20
    with pytest.raises(InputError, match=r"record 2, .*'N'.*--alphabet ACGTN"):
        read(content, "ACGT")


@pytest.mark.parametrize("format", FORMATS[1:])
def test_a_file_that_is_cut_short_is_refused_or_loses_whole_records(read, format):
    content = written(format)
    for end in range(len(content) // 3, len(content), 3):
        try:
            records = read(content[:end])
        except InputError:
            continue
        assert all(record.text == SEQUENCES[record.name] for record in records), end


def test_pir_or_fasta(read):
    assert read(">P1;x\nCAT\nMKV\nLL*\n")[0][::2] == ("MKVLL", "x")
    assert read(">P1;x\nCAT\nMKV\xa0LL*\n")[0].text == "MKVLL"
    with pytest.raises(InputError, match="'ë' is not a sequence letter"):
        read(">P1;x\nCAT\nMKë*\n")
    assert read(">N1;x\n\nACGU*\n")[0].text == "ACGU"
    assert read(">P1;x\nMKV\nLL\n")[0][::2] == ("MKVLL", "P1;x")
    assert read(">P1;x\nMKV*\n")[0].text == "MKV*"
    assert read(">P1;x\nCAT\nMKV*\n", format="fasta")[0].text == "CATMKV*"
    for damaged in (">P1;x\nsome protein\nMKV\n", ">P1;x\nsome protein\nMKV*\n>P1;y\n"):
        with pytest.raises(InputError, match=r"as PIR: .*--format"):
            read(damaged)


def test_a_genbank_record_without_its_sequence(read):
    content = written("genbank")
    content = content[: content.rindex("ORIGIN")] + "CONTIG      join(X1.1:1..5)\n//\n"
    assert read(content, wanted="one")[0].text == SEQUENCES["one"]
    with pytest.raises(InputError, match="record 2 holds no sequence"):
        read(content)


def test_files_that_were_joined_with_their_marks(read):
    assert [r.text for r in read("\ufeff>x\nAC\n\ufeff>y\nGT\n")] == ["AC", "GT"]

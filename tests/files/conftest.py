import pytest

from strecon.files.records import read_records


@pytest.fixture
def read(tmp_path):
    def read(data, alphabet=None, **options):
        (tmp_path / "file").write_bytes(data.encode() if isinstance(data, str) else data)
        return read_records(str(tmp_path / "file"), alphabet, **options)

    return read

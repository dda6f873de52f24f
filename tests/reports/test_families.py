import pytest

from strecon.reports.families import FAMILIES, member


@pytest.mark.parametrize("family", FAMILIES)
def test_a_member_has_n_bits_and_depends_on_the_seed_alone(family):
    for n in (0, 1, 2, 7, 100):
        text = member(family, n, 3)
        assert len(text) == n
        assert set(text) <= {"0", "1"}
        assert text == member(family, n, 3)


def test_families_have_their_shape():
    assert member("fibonacci", 8, 0) == "01001010"
    assert member("thue-morse", 8, 0) == "01101001"
    assert "00000" not in member("short-runs", 999, 0)
    assert len({member("de-bruijn", 64, 0)[k : k + 6] for k in range(59)}) == 59

"""False steps in Lemmas 2, 3 and 5, each with a string that shows it."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from proofs_check.witnesses.positions import positions, right_shift
from strecon.core.coins import RecordedCoins
from strecon.core.oracles import Oracle, plain_oracle
from strecon.paper.easy_case import try_easy_case
from strecon.paper.ends import extend_right

MANY_LABELS = "111010100011010000100011"


def early_partings(d: int, d1: int, copies: int, rounds: int) -> tuple[str, str]:
    """X and I0, with n = 100·q. Each copy of I0's start leaves a run of 01s at another place."""
    gap, least = 2 * d1 - 1, (d + 2 * d1) // 2 + 2 * d1
    seed = "0" * d + "1"
    w = seed + "01" * (least + copies * gap) + "1"
    q = (rounds + 1) * len(w)
    front = "".join(
        w * rounds + seed + "01" * (least + k * gap - 1) + "00111" for k in range(1, copies + 1)
    )
    back = w * (rounds + 2)
    x = front + ("1011" * 25 * q)[len(front) + len(back) :] + back
    oracle, i0 = plain_oracle(x), "0" * d
    while len(i0) < q:
        i0 = str(extend_right(oracle, i0))
    return x, i0


def _bad_positions() -> Iterator[str]:
    d, d1, excesses = 100, 2, []
    for rounds in (1, 2):
        x, i0 = early_partings(d, d1, 12, rounds)
        doubles = (at for at in positions(x, i0, d + 2 * d1) if at.double_child)
        bad = sum(right_shift(x, at) < 4 * d1 for at in doubles)
        cap = Fraction(4 * d1 * len(i0), d - 6 * d1)
        if bad > cap and "0" * (d + 1) not in x and "1" * (d + 2 * d1) not in x:
            excesses.append(f"{bad} for {float(cap):.0f} at n = {len(x)}")
    if len(excesses) == 2:
        yield f"d = {d}, d1 = {d1}: {', and '.join(excesses)}"


def _many_labels() -> Iterator[str]:
    """The paper's L2 holds the words of length ℓ or more that a sample would label."""
    found = positions(MANY_LABELS, MANY_LABELS, 4)
    labels = len({at.s[:-1] for at in found if not at.double_child and len(at.s) > 4})
    doubles = sum(at.double_child for at in found)
    if labels > 2 * doubles:
        yield f"I0 = X = {MANY_LABELS}, ell = 4: {labels} labels, {doubles} double-child positions"


def _ell_at_c2_40() -> Iterator[str]:
    """TryEasycase asks only for runs, so X = 0^d·1·0101... need not be written out."""
    log_n, c1, d = 2**21, 1_572_863, 2**19
    oracle = Oracle(2**log_n, lambda run: len(run) <= (d if run.startswith("0") else 1))
    solved, _, found, d1 = try_easy_case(oracle, RecordedCoins([]), c1, 40)
    if not solved and found == d and (ell := d + 2 * d1) > (most := log_n - c1 + 1):
        yield f"log n = {log_n}, C1 = {c1}, d = {d}, d1 = {d1}: d + 2*d1 = {ell} > {most}"


def _blocks() -> Iterator[str]:
    if (share := Fraction(1, 2**7) - Fraction(1, 2**9)) < Fraction(3, 2**8):
        yield f"1/2^7 - 1/2^9 = {share}"


WITNESSES: dict[str, Callable[[], Iterator[str]]] = {
    "C4-at-c2-40": _ell_at_c2_40,
    "C8-bad-positions": _bad_positions,
    "C9-many-labels": _many_labels,
    "C10-blocks": _blocks,
}

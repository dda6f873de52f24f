"""Algorithm 4, TryEasycase: three ways to finish with Basic before the main loop."""

from strecon.core.coins import Coins
from strecon.core.contracts import ensures, requires
from strecon.core.facts import is_longest_zero_run
from strecon.core.oracles import Oracle
from strecon.core.words import Word
from strecon.paper.basic import basic, basic_from_zeros
from strecon.paper.symbols import log2, random_word
from strecon.paper.zero_runs import gallop_down, gallop_up


@requires(lambda length: length >= 0)
@ensures(lambda x, result: result not in x)
@ensures(lambda n, length, result: length <= len(result) <= max(length, n + 1))
@ensures(lambda length, result, cost: cost == len(result) - length + 1)
def random_nonsubstring(oracle: Oracle, coins: Coins, length: int) -> str:
    """Lines 2–5. A Yes lengthens the word, where drawing anew might never end (erratum F1)."""
    oracle.begin("find a non-substring")
    t = random_word(coins, length)
    while oracle.query(t):
        t += random_word(coins, 1)
    return t


@requires(lambda x, top: "0" * top not in x)
@requires(lambda n, top: top <= log2(n))
@ensures(lambda x, top, result: is_longest_zero_run(x, result) and result < top)
@ensures(lambda result, cost: 1 <= cost <= 1 + max(2 * log2(result + 1), 1))
def find_first_seed(oracle: Oracle, top: int) -> int:
    """Lines 8–18: search for d from whichever of 0 and `top` is nearer."""
    half = log2(oracle.n) // 2
    if oracle.query("0" * half):
        return gallop_down(oracle, top)
    return gallop_up(oracle, half)


@requires(lambda c1: c1 >= 0)
@ensures(lambda x, result: not result[0] or result[1] == x)
@ensures(lambda n, c1, c2, cost: cost <= n + max(2 * c1 + 3, c2 + 2, 2 * n + 5))
@ensures(lambda x, result: result[0] or is_longest_zero_run(x, result[2]))
@ensures(lambda x, result: result[0] or "1" * (result[2] + 2 * result[3]) not in x)
@ensures(lambda n, c1, result: result[0] or result[2] < log2(n) - c1)
@ensures(lambda c2, result: result[0] or c2 < result[3] <= max(2 * log2(result[2] + 1) + 2, 3))
@ensures(lambda result, cost: result[0] or (result[3] >= 2 and cost == result[3] + 1))
def try_easy_case(oracle: Oracle, coins: Coins, c1: int, c2: int) -> tuple[bool, Word, int, int]:
    """Return (solved, Z, d, d1): the string Z if solved, or else the first seed and its price."""
    oracle.begin("find the longest zero run")
    start, top = oracle.queries, log2(oracle.n) - c1
    if oracle.query("0" * top):
        oracle.leave_by("easy-long-zeros")
        t = random_nonsubstring(oracle, coins, log2(oracle.n) + c1)
        return True, basic(oracle, "0" * top, t), 0, 0
    d = find_first_seed(oracle, top)
    d1 = oracle.queries - start
    if d1 <= c2:
        oracle.leave_by("easy-cheap-seed")
        return True, basic_from_zeros(oracle, d), d, d1
    oracle.begin("look for a long run of ones")
    if oracle.query("1" * (d + 2 * d1)):
        oracle.leave_by("easy-long-ones")
        return True, basic(oracle, "1" * (d + 2 * d1), "0" * (d + 1)), d, d1
    return False, "", d, d1

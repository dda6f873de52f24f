"""Growing a word, finding the ends of the hidden string, and filling the gap between them."""

from strecon.core.contracts import ensures, requires
from strecon.core.facts import agrees, followed_by, is_head, is_tail, preceded_by
from strecon.core.oracles import Oracle
from strecon.core.words import Word
from strecon.errors import ContradictionError


@ensures(lambda x, s, result: result == "1" + s if "1" + s in x else result == "0" + s)
@ensures(lambda cost: cost == 1)
def extend_left(oracle: Oracle, s: Word) -> Word:
    """Algorithm 2. A 1 is confirmed; a 0 is assumed, and may lie beyond the end."""
    return "1" + s if oracle.query("1" + s) else "0" + s


@ensures(lambda x, s, result: result == s + "1" if s + "1" in x else result == s + "0")
@ensures(lambda cost: cost == 1)
def extend_right(oracle: Oracle, s: Word) -> Word:
    """The mirror image of `extend_left`."""
    return s + "1" if oracle.query(s + "1") else s + "0"


@requires(lambda x, s, t: followed_by(x, s, t) and s + t not in x)
@ensures(lambda x, result: is_tail(x, result))
@ensures(lambda s, t, result: len(result) >= len(s) and result == s + t[: len(result) - len(s)])
@ensures(lambda s, t, result: len(result) < len(s) + len(t))
@ensures(lambda s, result, cost: cost == len(result) - len(s) + 1)
def find_right_end(oracle: Oracle, s: Word, t: str) -> Word:
    """Lines 7–9 of Basic: the string ends somewhere in the T that was assumed after S."""
    oracle.begin("find the right end")
    i = 0
    while oracle.query(s + t[i]):
        s, i = s + t[i], i + 1
        if i == len(t):
            raise ContradictionError("the oracle said Yes to a word that it had ruled out")
    return s


@requires(lambda x, s, t: preceded_by(x, s, t) and t + s not in x)
@ensures(lambda x, result: is_head(x, result))
@ensures(
    lambda s, t, result: len(result) >= len(s) and result == t[len(t) + len(s) - len(result) :] + s
)
@ensures(lambda s, t, result: len(result) < len(s) + len(t))
@ensures(lambda s, result, cost: cost == len(result) - len(s) + 1)
def find_left_end(oracle: Oracle, s: Word, t: str) -> Word:
    """The mirror image of `find_right_end`."""
    oracle.begin("find the left end")
    i = len(t) - 1
    while oracle.query(t[i] + s):
        s, i = t[i] + s, i - 1
        if i < 0:
            raise ContradictionError("the oracle said Yes to a word that it had ruled out")
    return s


@requires(lambda x, n, prefix: len(prefix) <= n and agrees(x, 0, prefix))
@requires(lambda x, suffix: is_tail(x, suffix))
@ensures(lambda x, result: result == x)
@ensures(lambda n, prefix, suffix, cost: cost == max(n - len(prefix) - len(suffix), 0))
def fill(oracle: Oracle, prefix: Word, suffix: Word) -> Word:
    """Close the gap from its right side, since an empty prefix marks no place to start from."""
    oracle.begin("extend left")
    while len(prefix) + len(suffix) < oracle.n:
        suffix = extend_left(oracle, suffix)
    return prefix[: oracle.n - len(suffix)] + suffix

"""`adaptive` for any alphabet, and for an unknown length. It is ours, not the paper's."""

from collections import Counter

from strecon.core.coins import Coins
from strecon.core.contracts import ensures, requires
from strecon.core.facts import is_head, is_tail
from strecon.core.oracles import Oracle
from strecon.core.words import Word
from strecon.errors import LengthLimitError
from strecon.paper.ends import find_left_end, find_right_end
from strecon.paper.symbols import attach


@requires(lambda counts: len(counts) > 0)
@ensures(lambda x, s, leftward, result: (attach(s, result[0], leftward) in x) or not result[1])
@ensures(
    lambda x, counts, s, leftward, result: (
        result[1] or all(attach(s, c, leftward) not in x for c in counts if c != result[0])
    )
)
@ensures(lambda counts, cost: cost < len(counts))
def next_letter(
    oracle: Oracle, coins: Coins, counts: Counter[str], s: Word, leftward: bool
) -> tuple[str, bool]:
    """Try the letters, most frequent first, and assume the last. Return (letter, confirmed)."""
    letters = sorted(counts, key=counts.__getitem__, reverse=True)
    if len(letters) > 1 and coins.toss(0.5):  # so that no string makes long runs of assumptions
        letters[-2:] = letters[-1], letters[-2]
    for letter in letters[:-1]:
        if oracle.query(attach(s, letter, leftward)):
            return letter, True
    return letters[-1], False


@requires(lambda x, counts, s: s in x and set(str(x)) <= set(counts))
@ensures(lambda x, leftward, result: is_head(x, result) if leftward else is_tail(x, result))
@ensures(lambda s, leftward, result: (result.endswith if leftward else result.startswith)(str(s)))
@ensures(
    lambda n, counts, s, result, cost: (
        cost <= len(counts) * (len(result) - len(s) + n.bit_length() + 1) + 2
    )
)
def grow_to_end(
    oracle: Oracle, coins: Coins, counts: Counter[str], s: Word, leftward: bool
) -> Word:
    """Grow S on one side. After many assumed letters in a row, ask whether the end was passed."""
    oracle.begin("extend left" if leftward else "extend right")
    guess, assumed = s, ""
    while len(s) < oracle.n:
        if len(guess) == oracle.n or len(assumed) > len(s).bit_length():
            if not oracle.query(guess):
                if leftward:
                    return find_left_end(oracle, s, assumed[::-1])
                return find_right_end(oracle, s, assumed)
            s, assumed = guess, ""
        else:
            letter, confirmed = next_letter(oracle, coins, counts, guess, leftward)
            counts[letter] += 1
            guess, assumed = attach(guess, letter, leftward), assumed + letter
            if confirmed:
                s, assumed = guess, ""
    return s


@requires(lambda x, alphabet: set(str(x)) <= set(alphabet))
@ensures(lambda x, result: result == x)
@ensures(lambda n, alphabet, cost: cost <= len(alphabet) * (n + n.bit_length() + 1) + 2)
def known_length(oracle: Oracle, coins: Coins, alphabet: str) -> Word:
    """To the right end, then left until there are n letters."""
    if len(alphabet) == 1:
        return alphabet * oracle.n
    counts = Counter(dict.fromkeys(alphabet, 0))
    s = grow_to_end(oracle, coins, counts, oracle.empty, False)
    oracle.begin("extend left")
    while len(s) < oracle.n:
        letter, _ = next_letter(oracle, coins, counts, s, True)
        counts[letter] += 1
        s = letter + s
    return s


@requires(lambda oracle, x, n, alphabet: n <= oracle.n and set(str(x)) <= set(alphabet))
@ensures(lambda x, result: result == x)
@ensures(lambda n, alphabet, cost: cost <= len(alphabet) * (n + 2 * n.bit_length() + 4) + 4)
def unknown_length(oracle: Oracle, coins: Coins, alphabet: str) -> Word:
    """To the right end, then to the left end. Here `oracle.n` is only a limit."""
    counts = Counter(dict.fromkeys(alphabet, 0))
    s = grow_to_end(oracle, coins, counts, oracle.empty, False)
    s = grow_to_end(oracle, coins, counts, s, True)
    if len(s) == oracle.n > 0:
        # No query may be longer. But a longer string also holds S shifted by one letter.
        oracle.begin("check the limit")
        for letter in alphabet:
            for shifted in (s[1:] + letter, letter + s[:-1]):
                if shifted != s and oracle.query(shifted):
                    raise LengthLimitError(
                        f"the string is longer than the limit of {oracle.n} symbols "
                        "(max_length), or the oracle says Yes to everything"
                    )
    return s

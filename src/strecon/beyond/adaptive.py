"""`adaptive` for bits and a known length. It is ours, not the paper's."""

from strecon.beyond.repeats import Repeats
from strecon.core.coins import Coins
from strecon.core.contracts import ensures, requires
from strecon.core.facts import is_tail
from strecon.core.oracles import Oracle
from strecon.core.words import Word
from strecon.paper.ends import extend_left, find_right_end
from strecon.paper.symbols import attach, flip, log2, random_word


@ensures(lambda x, result: result[0] in x and result[1] not in x)
@ensures(lambda n, cost: cost <= log2(n) + 1)
def find_seed(oracle: Oracle, coins: Coins) -> tuple[Word, str]:
    """A substring S and a non-substring T, from random words that shrink in growing steps."""
    oracle.begin("find a seed")
    t = "0" * (oracle.n + 1)  # too long to occur
    length, step = min(log2(oracle.n) + 1, oracle.n), 1
    while length > 0:
        s = random_word(coins, length)
        if oracle.query(s):
            return oracle.empty + s, t
        t, length, step = s, length - step, 2 * step
    return oracle.empty, t


@requires(lambda x, n, s: s in x and len(s) < n)
@requires(lambda x, s, leftward: not leftward or is_tail(x, s))
@ensures(lambda x, s, result: result[0] in x and len(result[0]) >= len(s))
@ensures(lambda n, result: len(result[1]) == min(n - len(result[0]), 1))
@ensures(
    lambda x, leftward, result: (
        result[1] == "" or attach(result[0], flip(result[1]), leftward) not in x
    )
)
@ensures(lambda x, leftward, result: not leftward or is_tail(x, result[0]))
@ensures(lambda s, result, cost: cost <= len(result[0]) + len(result[1]) - len(s) + 1)
def bet(oracle: Oracle, repeats: Repeats, s: Word, leftward: bool) -> tuple[Word, str]:
    """Follow a repeat by doubling, then bisecting. A bet loses at most one query.

    Return the longer S, and the only symbol that can come next; "" if S is the whole string.
    """
    oracle.begin("bet on a repeat")
    balance = oracle.queries - len(s)
    piece = repeats.forecast(s, min(2, oracle.n - len(s)))
    while oracle.query(attach(s, piece, leftward)):
        s = attach(s, piece, leftward)
        if len(s) == oracle.n:
            return s, ""
        piece = repeats.forecast(s, min(2 * len(piece), oracle.n - len(s)))
    while len(piece) > 1:
        half = len(piece) // 2
        if oracle.query(attach(s, piece[:half], leftward)):
            s, piece = attach(s, piece[:half], leftward), piece[half:]
        else:
            piece = piece[:half]
    repeats.settle(balance - (oracle.queries - len(s) - 1))
    return s, flip(piece)


@requires(lambda x, s, t: s in x and t not in x)
@ensures(lambda x, s, result: is_tail(x, result) and len(result) >= len(s))
@ensures(lambda n, s, result, cost: cost <= 3 * (len(result) - len(s)) + log2(n) + 7)
def reach_right_end(oracle: Oracle, coins: Coins, s: Word, t: str) -> Word:
    """Grow S to the right, assuming the other symbol after each No, until the end is passed."""
    oracle.begin("extend right")
    repeats = Repeats(oracle.n, False)
    assumed, i = "", 0  # `assumed` ends in T[:i]
    while len(s) < oracle.n:
        patience = max((oracle.n - len(s)).bit_length() - 2, 1)
        spell_t = len(t) <= patience + 2  # a short T gives the end away sooner, as in Basic
        if i == len(t):
            return find_right_end(oracle, s, assumed)
        if len(s) + len(assumed) == oracle.n or (not spell_t and len(assumed) >= patience):
            if not oracle.query(s + assumed):
                return find_right_end(oracle, s, assumed)
            s, assumed, i = s + assumed, "", 0
        elif assumed == "" and repeats.worth_a_bet(s):
            s, assumed = bet(oracle, repeats, s, False)
            oracle.begin("extend right")
        else:
            symbol = t[i] if spell_t else random_word(coins, 1)
            longer = s + (assumed + flip(symbol))
            if oracle.query(longer):
                s, assumed, i = longer, "", 0
            else:
                assumed, i = assumed + symbol, i + 1 if spell_t else 0
    return s


@requires(lambda x, s, t: is_tail(x, s) and t not in x)
@ensures(lambda x, result: result == x)
@ensures(lambda n, s, cost: cost <= 2 * (n - len(s)))
def reach_left_end(oracle: Oracle, s: Word, t: str) -> Word:
    """Grow S to length n. A symbol is free where the other one would complete T."""
    oracle.begin("extend left")
    repeats, rest_of_t = Repeats(oracle.n, True), t[1:]
    while len(s) < oracle.n:
        if repeats.worth_a_bet(s):
            s, symbol = bet(oracle, repeats, s, True)
            s = symbol + s
            oracle.begin("extend left")
        elif s.startswith(rest_of_t):
            s = flip(t[0]) + s
        else:
            s = extend_left(oracle, s)
    return s


@ensures(lambda x, result: result == x)
@ensures(lambda n, cost: cost <= 3 * n + 2 * log2(n) + 8)
def adaptive(oracle: Oracle, coins: Coins) -> Word:
    """The cost contract is the worst case over all coins; the mean is measured, not proved."""
    s, t = find_seed(oracle, coins)
    return reach_left_end(oracle, reach_right_end(oracle, coins, s, t), t)

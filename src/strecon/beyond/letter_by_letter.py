"""Recovering a string over any letters, of known or unknown length, as an adviser suggests."""

from strecon.beyond.advisers import Adviser
from strecon.beyond.bets import bet_savings
from strecon.beyond.steps import Step, attach
from strecon.core.contracts import ensures, requires
from strecon.core.facts import can_only_grow_by, grew_from, is_head, is_over, is_tail
from strecon.core.oracles import Oracle
from strecon.core.words import Word
from strecon.errors import LengthLimitError
from strecon.paper.ends import find_left_end, find_right_end


@requires(lambda x, letters: is_over(x, letters))
@ensures(lambda x, letters, result: is_over(x, result) and len(result) == len(letters))
def checked_order(adviser: Adviser, letters: str, s: Word) -> str:
    """The adviser's order, if that holds each of the letters."""
    order = adviser.order(s)
    if len(order) != len(letters) or not set(letters) <= set(order):
        return letters
    return order


@ensures(lambda x, s, letter, leftward, result: not result or attach(s, letter, leftward) in x)
@ensures(lambda x, s, letter, leftward, result: result or attach(s, letter, leftward) not in x)
@ensures(lambda savings, cost: cost == 1 or (cost == 2 and savings > 0))
def try_letter(
    oracle: Oracle, adviser: Adviser, s: Word, letter: str, savings: int, leftward: bool
) -> bool:
    """Whether S occurs with the letter. If so advised, ask first with only the end of S.

    A No to that short word holds wherever the same end comes again. A Yes costs a saved query.
    """
    size = adviser.reach(letter)
    if size > 0 and (savings > 0 or size >= len(s)):
        end = s[:size] if leftward else s[-size:]
        answer = oracle.query_and_keep(attach(end, letter, leftward))
        adviser.hear(answer)
        if not answer or size >= len(s):
            return answer
    return oracle.query(attach(s, letter, leftward))


@requires(lambda x, letters: len(letters) > 0 and is_over(x, letters))
@ensures(lambda result: len(result.letter) == 1)
@ensures(
    lambda x, s, leftward, result: not result.confirmed or attach(s, result.letter, leftward) in x
)
@ensures(
    lambda x, s, leftward, result: (
        result.confirmed or can_only_grow_by(x, s, result.letter, leftward)
    )
)
@ensures(lambda letters, savings, cost: cost < len(letters) + max(savings, 0))
def advised_letter(
    oracle: Oracle, adviser: Adviser, letters: str, s: Word, savings: int, leftward: bool
) -> Step:
    """Try the letters in the adviser's order, and assume the last."""
    order, ruled_out = checked_order(adviser, letters, s), oracle.ruled_out(s, leftward)
    for letter in order[:-1]:
        if letter not in ruled_out:
            before = oracle.queries
            if try_letter(oracle, adviser, s, letter, savings, leftward):
                adviser.note(letter)
                return Step(letter, True)
            savings -= oracle.queries - before - 1
    adviser.note(order[-1])
    return Step(order[-1], False)


@requires(lambda x, letters, s: len(letters) > 0 and is_over(x, letters) and s in x)
@ensures(lambda x, leftward, result: is_head(x, result) if leftward else is_tail(x, result))
@ensures(lambda s, leftward, result: grew_from(result, s, leftward))
@ensures(
    lambda n, letters, s, result, cost: (
        cost <= len(letters) * (len(result) - len(s) + n.bit_length() + 1) + 2
    )
)
def grow_to_end(oracle: Oracle, adviser: Adviser, letters: str, s: Word, leftward: bool) -> Word:
    """Grow S on one side. After many assumed letters in a row, ask whether the end was passed."""
    oracle.begin("extend left" if leftward else "extend right")
    adviser.turn(s, leftward)
    first, start = len(s), oracle.queries
    guess, assumed = s, ""
    while len(s) < oracle.n:
        patience = min(max(adviser.patience(s), 0), len(s).bit_length())
        if len(guess) == oracle.n or len(assumed) > patience:
            confirmed = oracle.query(guess)
            if not confirmed and leftward:
                return find_left_end(oracle, s, assumed[::-1])
            if not confirmed:
                return find_right_end(oracle, s, assumed)
        else:
            # Each assumed letter keeps one query back, for the question whether the end was passed.
            savings = len(letters) * (len(guess) - first) - (oracle.queries - start) - len(assumed)
            letter, confirmed = advised_letter(oracle, adviser, letters, guess, savings, leftward)
            guess, assumed = attach(guess, letter, leftward), assumed + letter
        if confirmed:
            savings = len(letters) * (len(guess) - first) - (oracle.queries - start)
            s = bet_savings(oracle, adviser, guess, savings, leftward)
            guess, assumed = s, ""
    return s


@requires(lambda oracle, n: n == oracle.n)
@requires(lambda x, letters, s: len(letters) > 0 and is_over(x, letters) and is_tail(x, s))
@ensures(lambda x, result: result == x)
@ensures(lambda n, letters, s, cost: cost <= len(letters) * (n - len(s)))
def fill_left(oracle: Oracle, adviser: Adviser, letters: str, s: Word) -> Word:
    """Grow S to length n. No assumed letter can be wrong here."""
    oracle.begin("extend left")
    adviser.turn(s, True)
    first, start = len(s), oracle.queries
    while len(s) < oracle.n:
        savings = len(letters) * (len(s) - first) - (oracle.queries - start)
        s = advised_letter(oracle, adviser, letters, s, savings, True).letter + s
        savings = len(letters) * (len(s) - first) - (oracle.queries - start)
        s = bet_savings(oracle, adviser, s, savings, True)
    return s


@requires(lambda oracle, n: n == oracle.n)
@requires(lambda x, letters, s: len(letters) > 0 and is_over(x, letters) and s in x)
@ensures(lambda x, result: result == x)
@ensures(lambda n, letters, cost: cost <= len(letters) * (n + n.bit_length() + 1) + 2)
def grow_to_length(oracle: Oracle, adviser: Adviser, letters: str, s: Word) -> Word:
    """To the right end, then left until there are n letters."""
    if len(letters) == 1:
        return letters[0] * oracle.n
    return fill_left(oracle, adviser, letters, grow_to_end(oracle, adviser, letters, s, False))


@requires(lambda x, letters, s: len(letters) > 0 and is_over(x, letters) and s in x)
@ensures(lambda x, result: result == x)
@ensures(lambda n, letters, cost: cost <= len(letters) * (n + 2 * n.bit_length() + 4) + 4)
def grow_both_ways(oracle: Oracle, adviser: Adviser, letters: str, s: Word) -> Word:
    """To the right end, then to the left end. Here `oracle.n` is only a limit."""
    s = grow_to_end(oracle, adviser, letters, s, False)
    s = grow_to_end(oracle, adviser, letters, s, True)
    if len(s) == oracle.n > 0:
        # No query may be longer. But a longer string also holds S shifted by one letter.
        oracle.begin("check the limit")
        for letter in letters:
            ahead, back = s[1:] + letter, letter + s[:-1]
            if (ahead != s and oracle.query(ahead)) or (back != s and oracle.query(back)):
                raise LengthLimitError(
                    f"the string is longer than the limit of {oracle.n} symbols "
                    "(max_length), or the oracle says Yes to everything"
                )
    return s

"""Betting that a repeat goes on, which gains many symbols for a few queries."""

from typing import NamedTuple

from strecon.beyond.advisers import Bettor
from strecon.beyond.steps import attach, longest_fit
from strecon.core.contracts import ensures, requires
from strecon.core.facts import grew_from
from strecon.core.oracles import Oracle
from strecon.core.words import Word


class Bet(NamedTuple):
    s: Word
    refused: str  # the symbol at which the repeat breaks; "" if S has the greatest length


@requires(lambda s, period, count: 0 < period <= len(s) and count > 0)
@ensures(lambda count, result: len(result) == count)
def forecast(s: Word, period: int, count: int, leftward: bool) -> str:
    """The next symbols, in the order of growth, if S goes on with this period."""
    start = len(s) - period
    piece = s[max(period - count, 0) : period][::-1] if leftward else s[start : start + count]
    while len(piece) < count:
        piece += piece
    return piece[:count]


@requires(lambda oracle, x, s, period: s in x and 0 < period <= len(s) < oracle.n)
@ensures(lambda x, s, leftward, result: result.s in x and grew_from(result.s, s, leftward))
@ensures(lambda oracle, result: len(result.refused) == min(oracle.n - len(result.s), 1))
@ensures(
    lambda x, leftward, result: (
        result.refused == "" or attach(result.s, result.refused, leftward) not in x
    )
)
@ensures(lambda s, result, cost: cost <= len(result.s) + len(result.refused) - len(s) + 1)
def bet(oracle: Oracle, bettor: Bettor, s: Word, period: int, leftward: bool) -> Bet:
    """Follow a repeat by doubling, then bisecting. For bits, a bet loses at most one query."""
    oracle.begin("bet on a repeat")
    balance = oracle.queries - len(s)
    piece = forecast(s, period, min(2, oracle.n - len(s)), leftward)
    while oracle.query(attach(s, piece, leftward)):
        s = attach(s, piece, leftward)
        if len(s) == oracle.n:
            return Bet(s, "")
        piece = forecast(s, period, min(2 * len(piece), oracle.n - len(s)), leftward)
    won = longest_fit(oracle, s, piece, leftward)
    s = attach(s, piece[:won], leftward)
    bettor.settle(balance - (oracle.queries - len(s) - 1))
    oracle.begin("extend left" if leftward else "extend right")
    return Bet(s, piece[won])


@requires(lambda x, s: s in x)
@ensures(lambda x, s, leftward, result: result in x and grew_from(result, s, leftward))
@ensures(lambda s, savings, result, cost: cost <= len(result) - len(s) + max(savings, 0))
def bet_savings(oracle: Oracle, bettor: Bettor, s: Word, savings: int, leftward: bool) -> Word:
    """Bet as advised, if the queries saved so far cover a loss. So no advice raises a bound."""
    period = bettor.period(s)
    if 0 < period <= len(s) < oracle.n and savings >= 2:
        return bet(oracle, bettor, s, period, leftward).s
    return s

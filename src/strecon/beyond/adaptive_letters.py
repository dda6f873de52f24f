"""The procedures for any alphabet and any length. They differ in their advisers."""

from strecon.beyond.advisers.frequencies import Frequencies
from strecon.beyond.advisers.predictor import Predictor, Surveyor
from strecon.beyond.advisers.sifter import Sifter
from strecon.beyond.letter_by_letter import grow_both_ways, grow_to_length
from strecon.core.coins import Coins
from strecon.core.contracts import ensures, requires
from strecon.core.facts import is_over
from strecon.core.oracles import Oracle
from strecon.core.words import Word
from strecon.errors import ContradictionError

FEW_LETTERS = 4  # of so few, most strings hold all, and a survey would be wasted


@requires(lambda oracle, n: n == oracle.n)
@requires(lambda x, alphabet: len(alphabet) > 0 and is_over(x, alphabet))
@ensures(lambda x, result: result == x)
@ensures(lambda n, alphabet, cost: cost <= len(alphabet) * (n + n.bit_length() + 1) + 2)
def known_length(oracle: Oracle, coins: Coins, alphabet: str) -> Word:
    return grow_to_length(oracle, Frequencies(coins, alphabet), alphabet, oracle.empty)


@requires(lambda oracle, n: n <= oracle.n)
@requires(lambda x, alphabet: len(alphabet) > 0 and is_over(x, alphabet))
@ensures(lambda x, result: result == x)
@ensures(lambda n, alphabet, cost: cost <= len(alphabet) * (n + 2 * n.bit_length() + 4) + 4)
def unknown_length(oracle: Oracle, coins: Coins, alphabet: str) -> Word:
    return grow_both_ways(oracle, Frequencies(coins, alphabet), alphabet, oracle.empty)


@requires(lambda x, alphabet, known: is_over(x, alphabet) and known in x)
@ensures(lambda x, known, result: is_over(x, result) and (known != "" or result[:1] in x))
@ensures(lambda alphabet, result, cost: len(result) <= len(alphabet) and cost <= len(alphabet))
def survey(oracle: Oracle, alphabet: str, known: str) -> str:
    """The letters that occur."""
    oracle.begin("find the letters")
    letters = ""
    for letter in alphabet:
        if letter in known or oracle.query(letter):
            letters += letter
    return letters


@requires(lambda oracle, n, length_known: n == oracle.n if length_known else n <= oracle.n)
@requires(lambda x, alphabet, known: len(alphabet) > 0 and is_over(x, alphabet) and known in x)
@ensures(lambda x, result: result == x)
@ensures(lambda n, alphabet, cost: cost <= len(alphabet) * (n + 2 * n.bit_length() + 5) + 4)
def survey_and_grow(
    oracle: Oracle, adviser: Surveyor, alphabet: str, known: str, length_known: bool
) -> Word:
    """Find which of many letters occur, and grow the substring `known` or else one of them."""
    letters, s = alphabet, oracle.empty + known
    if len(alphabet) > FEW_LETTERS and oracle.n > 0:
        letters = survey(oracle, alphabet, known)
        if letters == "" and length_known:
            raise ContradictionError("the oracle said No to every letter")
        if letters == "":
            return ""
        if known == "":
            s = oracle.empty + letters[0]
        adviser.narrow(letters)
    if length_known:
        return grow_to_length(oracle, adviser, letters, s)
    return grow_both_ways(oracle, adviser, letters, s)


@requires(lambda oracle, n, length_known: n == oracle.n if length_known else n <= oracle.n)
@requires(lambda x, alphabet, known: len(alphabet) > 0 and is_over(x, alphabet) and known in x)
@ensures(lambda x, result: result == x)
@ensures(lambda n, alphabet, cost: cost <= len(alphabet) * (n + 2 * n.bit_length() + 5) + 4)
def predictive(oracle: Oracle, coins: Coins, alphabet: str, known: str, length_known: bool) -> Word:
    """Predict each letter from its context, and bet on repeats."""
    adviser = Predictor(coins, alphabet, oracle.n, length_known)
    return survey_and_grow(oracle, adviser, alphabet, known, length_known)


@requires(lambda oracle, n, length_known: n == oracle.n if length_known else n <= oracle.n)
@requires(lambda x, alphabet, known: len(alphabet) > 0 and is_over(x, alphabet) and known in x)
@ensures(lambda x, result: result == x)
@ensures(lambda n, alphabet, cost: cost <= len(alphabet) * (n + 2 * n.bit_length() + 5) + 4)
def sifting(
    oracle: Oracle, coins: Coins, alphabet: str, known: str, unexpected: str, length_known: bool
) -> Word:
    """Also ask short words, whose No is used again. The `unexpected` letters are tried last."""
    adviser = Sifter(coins, alphabet, oracle.n, length_known, known, unexpected)
    return survey_and_grow(oracle, adviser, alphabet, known, length_known)

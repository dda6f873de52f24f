"""The claims that the table reports on, whether or not any check speaks for them."""

from proofs_check.runner.subroutines import SUBROUTINES, contract_of

THEOREM_1 = "Theorem 1: Basic is right, in n - |S| + |T| + 1 queries"
THEOREM_2 = "Theorem 2: average-case needs at most n + 6 on average"
THEOREM_3 = "Theorem 3: n + O(1) with probability 1 - delta, for all n"
THEOREM_3_IN_REACH = "Theorem 3 where log n < C1"
ALWAYS_RIGHT = "DoubleSeed, repaired, is always right"
LEMMA_1 = "Lemma 1, corrected: the cost of the easy cases"
LEMMA_2 = "Lemma 2, corrected: the size of d1"
LEMMA_3 = "Lemma 3: bad positions are seldom sampled"
LEMMA_4 = "Lemma 4, corrected: 2ndSeed's profit"
LEMMA_5 = "Lemma 5: the cost of ending at line 17 or 24"
LEMMA_6 = "Lemma 6: the cost of ending in Exception"
LOWER_BOUND = "Lower bound: n queries are needed"
OPTIMUM = "The least worst case at small n"
ERRATA = "Each erratum's witness fails as printed, and passes as shipped"
VECTORS = "The published vectors are those of the shipped code"
FAST_WORDS = "Indexed words behave as str"
INVARIANTS = "Preconditions and invariants are met in real runs"
CHECKERS = "The checks refuse wrong programs"
CONTRACTS = "Every subroutine has a contract, and every clause ran"

# Their probability bounds say nothing until d1 is in the dozens or the thousands.
OUT_OF_REACH = (THEOREM_3, LEMMA_3, LEMMA_5, LEMMA_6)

CLAIMS = (
    *(THEOREM_1, THEOREM_2, THEOREM_3, THEOREM_3_IN_REACH, ALWAYS_RIGHT),
    *(LEMMA_1, LEMMA_2, LEMMA_3, LEMMA_4, LEMMA_5, LEMMA_6, LOWER_BOUND, OPTIMUM),
    *map(contract_of, SUBROUTINES),
    *(CONTRACTS, INVARIANTS, FAST_WORDS, ERRATA, VECTORS, CHECKERS),
)

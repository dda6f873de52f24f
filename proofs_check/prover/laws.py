"""All that the solvers know of `int.bit_length` and of products of two unknowns.

Both are uninterpreted functions to them, so every problem is linear and the step limits hold. The
tests prove each law of products, and compare those of bit_length with Python.
"""

from itertools import permutations, product

from proofs_check.prover.terms import Int

Product = tuple[Int, Int]

HALVING = """(=> (>= {a} 0)
    (and (<= 0 (bits {a}) {a}) (or (= {a} 0) (= (bits {a}) (+ 1 (bits (div {a} 2)))))))"""
BITS_GROW = "(=> (<= 0 {a} {b}) (<= (bits {a}) (bits {b})))"
FEW_BITS = """(=> (>= {a} 0) (and (<= (* 2 (bits {a})) (+ {a} 2))
    (= (< {a} 8) (<= (bits {a}) 3)) (= (< {a} 16) (<= (bits {a}) 4))
    (= (< {a} 4) (<= (bits {a}) 2)) (<= (* 256 (bits {a})) (+ {a} 2048))))"""
SMALL_FACTORS = """(and (=> (or (= {a} 0) (= {b} 0)) (= (times {a} {b}) 0))
    (=> (= {a} 1) (= (times {a} {b}) {b}))
    (=> (= {b} 1) (= (times {a} {b}) {a})) (=> (= {b} 2) (= (times {a} {b}) (* 2 {a})))
    (=> (and (>= {a} 1) (>= {b} 1)) (>= (times {a} {b}) (+ {a} {b} (- 1)))))"""
DIFFERENCE = """(= (- (times {a} {b}) (times {c} {d}))
    (+ (times {a} (- {b} {d})) (times {d} (- {a} {c}))))"""
DOUBLING = """(=> (and (= {a} (* 2 {c})) (= {b} (* 2 {d})))
    (= (times {a} {b}) (* 4 (times {c} {d}))))"""
TIMES_GROW = "(=> (and (= {a} {c}) (>= {a} 0) (<= {b} {d})) (<= (times {a} {b}) (times {c} {d})))"


def of_bit_lengths(numbers: list[Int], thorough: bool) -> list[str]:
    values = [value.text for value in dict.fromkeys(numbers)]
    values += [f"(div {value} 2)" for value in values]
    laws = [law.format(a=a) for a in values for law in (HALVING, FEW_BITS)[: 1 + thorough]]
    return laws + [BITS_GROW.format(a=a, b=b) for a, b in permutations(values, 2)]


def of_products(products: list[Product]) -> list[str]:
    given = [(a.text, b.text) for a, b in dict.fromkeys(products)]
    laws, differences, crosses = [], [], []
    for (a, b), (c, d) in permutations(given, 2):
        laws += [law.format(a=a, b=b, c=c, d=d) for law in (DIFFERENCE, DOUBLING)]
        differences.append((a, f"(- {b} {d})"))
        crosses.append((d, f"(- {a} {c})"))
    laws += [SMALL_FACTORS.format(a=a, b=b) for a, b in given + differences + crosses]
    for (a, b), (c, d) in product(given, differences):
        laws += [TIMES_GROW.format(a=a, b=b, c=c, d=d), TIMES_GROW.format(a=c, b=d, c=a, d=b)]
    return laws

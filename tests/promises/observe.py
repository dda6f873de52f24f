"""Print what a program can see of strecon, as JSON. It uses the public surface only.

`released.json` is this program's output for commit c3d96f8:

    PYTHONPATH=CHECKOUT/src python tests/promises/observe.py CHECKOUT
"""

import inspect
import io
import json
import re
import sys
from contextlib import redirect_stdout, suppress
from hashlib import sha256
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import strecon
from strecon.__main__ import main

COMMANDS = ["run", "solve", "judge", "compare", "optimal"]
ALGORITHMS = ["adaptive", "skiena-sundaram", "average-case", "double-seed", "optimal"]


def digest(data):
    return sha256(data if isinstance(data, bytes) else repr(data).encode()).hexdigest()[:16]


def output(line, stdin=""):
    sys.argv, sys.stdin = ["strecon", *line.split()], io.StringIO(stdin)
    with redirect_stdout(io.StringIO()) as printed, suppress(SystemExit):
        main()
    return printed.getvalue()


def exported(value):
    if isinstance(value, type) and issubclass(value, Exception):
        return {"bases": dict.fromkeys((base.__name__ for base in value.__mro__), True)}
    parameters = enumerate(inspect.signature(value).parameters.values())
    return {
        "attributes": dict.fromkeys((name for name in dir(value) if name[0] != "_"), True),
        "required": sorted(
            p.name for p in inspect.signature(value).parameters.values() if p.default is p.empty
        ),
        "parameters": {
            p.name: [None if p.kind is p.KEYWORD_ONLY else place, repr(p.default)]
            for place, p in parameters
        },
    }


def hidden_strings():
    rng = Random(0)
    for n in (0, 1, 7, 10, 11, 64, 700):
        yield "".join(rng.choices("01", k=n))
        yield ("0001011" * n)[:n]
        yield "".join(rng.choices(["01", "011", "001"], k=n))[:n]


def runs(algorithm):
    """Every query of many runs, and each field of their results."""
    seen = []
    for seed, x in enumerate(hidden_strings()):
        if algorithm != "optimal" or len(x) <= 7:

            def oracle(word, x=x):
                seen.append(word)
                return word in x

            r = strecon.reconstruct(oracle, len(x), algorithm=algorithm, seed=seed, confirm=True)
            seen.append((r.text, r.n, r.queries, r.algorithm, r.phases, r.exit, r.confirm_queries))
    return digest(seen)


def tree(n):
    with TemporaryDirectory() as folder:
        output(f"optimal {n} --export {folder}/tree.json")
        return digest(json.loads(Path(folder, "tree.json").read_bytes()))


def observe(checkout):
    objects = [strecon.DoubleSeed(0, 0, 0.5), strecon.DoubleSeed(1, 4), strecon.Basic("", "0" * 30)]
    stored = [*checkout.glob("specs/vectors/*.json"), *checkout.glob("specs/schemas/*.json")]
    judge = "judge --json --exhaustive 1 --sizes 2 --conform skiena-sundaram -- true"
    return {
        "exports": {name: exported(getattr(strecon, name)) for name in strecon.__all__},
        "flags": {
            command: dict.fromkeys(
                re.findall(r"--[a-z][a-z0-9-]*", output(f"{command} --help")), True
            )
            for command in COMMANDS
        },
        "queries": {str(algorithm): runs(algorithm) for algorithm in ALGORITHMS + objects},
        "json": {
            "run": json.loads(output("run --random 30 --seed 1 --algorithm double-seed --json")),
            "optimal": json.loads(output("optimal 5 --json")),
            "judge": json.loads(output(judge)),
        },
        "csv": output("compare --algorithms average-case --sizes 20 --runs 2 --csv"),
        "protocol": {
            "strecon": output("solve --algorithm average-case", "1\nYes\nYes\nNo\nNo\nNo\nNo\n"),
            "codeforces": output("solve --protocol codeforces", "2\n1\n0\n1\n1\n"),
        },
        "trees": {str(n): tree(n) for n in (0, 2, 6)},
        "files": {str(path.relative_to(checkout)): digest(path.read_bytes()) for path in stored},
    }


if __name__ == "__main__":
    print(json.dumps(observe(Path(sys.argv[1])), indent=1, sort_keys=True))

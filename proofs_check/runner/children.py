"""Calling a function in a fresh process, which passes only by saying so.

The arguments and the reply travel as JSON, so nothing that the child sends can run here.
strecon is imported late: a child that looks for rebound names must see Python as it was before.
"""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path
from pkgutil import resolve_name
from tempfile import TemporaryDirectory
from typing import Any

from proofs_check import ROOT

CHILD_CPU_SECONDS = 300


def in_child(function: str, *arguments: object, contracts: bool = True) -> Any:
    """What "module:function" returns. An error, silence, an early exit and a kill raise Failed.

    So does the warning of a failing adviser.
    """
    from proofs_check.runner.shards import expect

    with TemporaryDirectory() as folder:
        file = Path(folder, "reply.json")
        done = subprocess.run(
            [sys.executable, "-W", "error::RuntimeWarning", "-m", __name__, function, file],
            input=json.dumps(arguments).encode(),
            env=os.environ | {"STRECON_CONTRACTS": str(int(contracts))},
            cwd=ROOT,
            capture_output=True,
        )
        last_words = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        ended = f"the process for {function} ended with status {done.returncode}"
        expect(file.exists(), f"{ended}, and gave no reply. {last_words}".strip())
        expect(done.returncode == 0, f"{ended}. {last_words}".strip())
        reply = json.loads(file.read_bytes())
    expect("result" in reply, reply.get("failure"))
    return reply["result"]


def _serve(function: str, file: str) -> None:
    signal.signal(signal.SIGPROF, signal.SIG_DFL)  # which ends the process
    signal.setitimer(signal.ITIMER_PROF, CHILD_CPU_SECONDS)
    try:
        reply = {"result": resolve_name(function)(*json.load(sys.stdin))}
    except Exception as error:
        reply = {"failure": str(error) if type(error).__name__ == "Failed" else repr(error)}
    Path(file).write_text(json.dumps(reply), encoding="utf-8")


if __name__ == "__main__":
    _serve(*sys.argv[1:])

"""Redraw the pictures of the docs, each by the command that its page gives."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

DOCS = Path(__file__).resolve().parent

for page in sorted(DOCS.glob("*.md")):
    for command in re.findall(r"(?m)^ *(strecon .* --plot docs/\S+)$", page.read_text("utf-8")):
        print(command, flush=True)
        arguments = [sys.executable, "-m", *shlex.split(command)]
        subprocess.run(arguments, cwd=DOCS.parent, stdout=subprocess.DEVNULL, check=True)

"""What `make verify` runs beyond the tests. It imports strecon, never the reverse."""

import os
from pathlib import Path

os.environ.setdefault("STRECON_CONTRACTS", "1")  # before strecon is imported, in every worker

ROOT = Path(__file__).parent.parent

"""Fails unless a coverage report shows enough of its branches taken."""

import json
import sys
from pathlib import Path

LEAST_PERCENT = 98

report = json.loads(Path(sys.argv[1]).read_text("utf-8"))
for name, file in report["files"].items():
    for start, end in file["missing_branches"]:
        print(f"{Path(name).name}:{start}: no scenario goes on to {end if end > 0 else 'the exit'}")
taken, branches = report["totals"]["covered_branches"], report["totals"]["num_branches"]
print(f"The scenarios take {taken} of the engine's {branches} branches: {taken / branches:.1%}.")
sys.exit(100 * taken < LEAST_PERCENT * branches)

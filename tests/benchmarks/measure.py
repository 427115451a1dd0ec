"""Runs the benchmarks, prints their table, and writes build/bench/results.json."""

import json
import os
import re
import sys
from pathlib import Path

from benchmarks import (
    combustor,
    constants,
    flamelets,
    ignition,
    kernels,
    reading,
    solution,
    sprays,
    steps,
    tables,
)
from benchmarks.rows import FOLDER

GROUPS = {
    "lookup": kernels.measure,
    "blocks": kernels.blocks,
    "paper": flamelets.paper,
    "reactors": ignition.reactors,
    "ignition": ignition.flamelets,
    "flamelets": flamelets.extinction,
    "tables": tables.measure,
    "combustor": combustor.measure,
    "steps": steps.measure,
    "solution": solution.measure,
    "sprays": sprays.measure,
    "constants": constants.measure,
    "reading": reading.measure,
    "memory": tables.memory,
}


def main(names):
    if unknown := set(names) - set(GROUPS):
        sys.exit(f"Allbench: unknown group {', '.join(unknown)}; allowed: {', '.join(GROUPS)}")
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    results = {"processor": model[1] if model else "unknown", "cores": os.cpu_count(), "rows": []}
    print(f"{results['processor']}, {results['cores']} cores\n")
    print("| What | Median | Range | Repeats | Details | Settings |\n|---|---|---|---|---|---|")
    for name in names or GROUPS:
        for one in GROUPS[name]():
            details = ", ".join(f"{key} {value:.3g}" for key, value in one["details"].items())
            spread = f"{one['median']:.3g} {one['unit']} | {one['least']:.3g} to {one['most']:.3g}"
            cells = one["what"], spread, str(one["repeats"]), details, one["settings"]
            print(f"| {' | '.join(cells)} |", flush=True)
            results["rows"].append(one)
            (FOLDER / "results.json").write_text(json.dumps(results, indent=1, default=float))
    print(f"\nWritten to {FOLDER / 'results.json'}")


main(sys.argv[1:])

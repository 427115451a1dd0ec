"""Time to solution: Spray A at 900 K, with our model and with the solver's direct chemistry.

The solver has no turbulent Schmidt number but 1, so both take that. Its accelerated chemistry
can diverge; ours then runs as far as it came.
"""

import json
import re
import shutil

import cantera as ct

from benchmarks.cases import DODECANE, fresh
from benchmarks.rows import row
from support.direct import ACCELERATED, add_accelerated_chemistry

END = 1.5e-3


def give_own_chemistry(case):
    gas = ct.Solution(DODECANE, "nDodecane_IG" if "Reitz" in DODECANE.name else "")
    add_accelerated_chemistry(case, gas)
    case.append("constant/thermophysicalProperties", "dpdt on;")
    case.append("constant/combustionProperties", "combustionModel laminar;")
    case.append("constant/conditions", "vapour C12H26;")


def prepared(name):
    case = fresh("sprayA", name)
    case.run("./Allrun", "-prepare", "-mechanism", DODECANE)
    case.coeffs("Sct 1;")
    case.replace("constant/turbulenceProperties", r"Prt 0\.7", "Prt 1")
    return case


def burn(case, end, status=0):
    """The solver's processor time, the results, and the time that it reached."""
    case.append("constant/conditions", f"end {end};")
    log = case.run("env", "OMP_NUM_THREADS=1", "sprayFoam", timeout=86400, status=status)
    log = log[: log.index("\n", log.rindex("ExecutionTime")) + 1]
    seconds = float(re.findall(r"ExecutionTime = (\S+)", log)[-1])
    (case.path / "log.sprayFoam").write_text(log)
    case.run("./Allpost")
    reached = float(re.findall(r"^Time = (\S+)", log, re.M)[-1])
    return seconds, json.loads((case.path / "results/summary.json").read_text()), reached


def measure():
    direct, built, stored = (prepared(name) for name in ("direct", "built", "stored"))
    give_own_chemistry(direct)
    theirs, exact, end = burn(direct, END, status=None)
    ours, found, _ = burn(built, end)
    shutil.copy(built.path / "constant/sprayFlamelet.sft", stored.path / "constant")
    details = {
        f"{side}_{key}_{unit}": 1e3 * one[key]
        for key, unit in (("ignitionDelay", "ms"), ("liftOff", "mm"))
        for side, one in (("our", found), ("its", exact))
        if one[key]
    }
    for table, seconds in (("included", ours), ("stored", burn(stored, end)[0])):
        yield row(
            f"Spray A to {1e3 * end:g} ms, table {table}: faster than TDAC by",
            theirs / seconds,
            "x",
            f"{DODECANE.name}; Sct 1; processor time on one core; {' '.join(ACCELERATED.split())}",
            ours_s=seconds,
            baseline_s=theirs,
            **details,
        )

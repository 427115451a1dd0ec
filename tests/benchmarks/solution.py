"""Time to solution: aachenBomb from its start, with our model and with its own PaSR.

Each model adjusts its step to a Courant number. It starts at the example's, and goes on to larger
ones for as long as the run ends with nearly the same pressure rise. Its quickest such run counts.
"""

import shutil
import subprocess

from benchmarks.rows import FOLDER, row, timed
from support.foam import Case
from support.vessel import two_lines

COURANT_NUMBERS = (0.1, 0.3, 0.9)
AGREEMENT = 0.05


def burn(model, courant, cells, end):
    """The solver's whole time, which for ours includes building the table, and the rise of the
    mean pressure, which in a closed vessel tells the heat released."""
    path = FOLDER / "solution"
    shutil.rmtree(path, ignore_errors=True)
    case = Case.example("lagrangian/sprayFoam/aachenBomb", path)
    case.replace("system/blockMeshDict", r"\(41 41 100\)", f"({cells})")
    case.control(f"#remove functions\nendTime {end}; writeInterval {end}; writeFormat binary;")
    case.control(f"adjustTimeStep yes; maxCo {courant};")
    if model == "sprayFlamelet":
        two_lines(case)
    case.run("blockMesh")
    seconds = timed(case.run, "env", "OMP_NUM_THREADS=1", "sprayFoam", timeout=7200)
    return seconds, case.field("p").mean() - case.field("p", "0").mean()


def quickest(model, cells, end):
    """The time, the Courant number and the pressure rise of that run."""
    seconds, reference = burn(model, COURANT_NUMBERS[0], cells, end)
    runs = [(seconds, COURANT_NUMBERS[0], reference)]
    for courant in COURANT_NUMBERS[1:]:
        try:
            seconds, rise = burn(model, courant, cells, end)
        except (AssertionError, subprocess.TimeoutExpired):  # It diverged.
            break
        if abs(rise - reference) > AGREEMENT * abs(reference):
            break
        runs.append((seconds, courant, rise))
    return min(runs)


def measure(cells="21 21 50", end=1.5e-3):
    ours, theirs = (quickest(model, cells, end) for model in ("sprayFlamelet", "PaSR"))
    yield row(
        f"aachenBomb to {1e3 * end:g} ms, table included: faster than PaSR by",
        theirs[0] / ours[0],
        "x",
        f"cells ({cells}); one rank and one thread; no function objects; one binary write; "
        f"maxCo {ours[1]} for ours and {theirs[1]} for PaSR",
        ours_s=ours[0],
        PaSR_s=theirs[0],
        our_pressure_rise_Pa=ours[2],
        its_pressure_rise_Pa=theirs[2],
    )

"""Time steps of burning cases, each restarted from one state with several combustion models.
The states take minutes to reach, so they are kept."""

import re
import shutil

import numpy as np

from benchmarks.rows import FOLDER, row, timed
from benchmarks.tables import DEFAULT
from support import ROOT, run
from support.foam import Case

STEPS, REPEATS = 16, 5
TWO_RANKS = ("mpirun", "-np", 2, "sprayFoam", "-parallel")
LES = f"two ranks; no function objects; {STEPS} fixed steps of 2e-5 s from 10 ms"


def reached(name, make):
    path = FOLDER / name
    if not (path / "reached").exists():
        shutil.rmtree(path, ignore_errors=True)
        make(path)
        (path / "reached").touch()
    return Case.at(path)


def burner(path):
    case = Case.tutorial("pilotedSprayBurnerLES", path)
    shutil.copy(ROOT / "mechanisms/ethanol.inp", path / "constant")
    case.control("#remove functions\nendTime 0.01;")
    case.run("blockMesh")
    case.run("decomposePar")
    case.run(*TWO_RANKS, timeout=3000)


def bomb(path):
    case = Case.example("lagrangian/sprayFoam/aachenBomb", path)
    case.replace("system/blockMeshDict", r"\(41 41 100\)", "(21 21 50)")
    case.write(
        "system/decomposeParDict", "numberOfSubdomains 2; method simple; coeffs { n (2 1 1); }"
    )
    case.control(
        'libs ("libsprayFlamelet.so"); endTime 1e-3; writeInterval 1e-3; writeFormat binary;'
    )
    case.run("blockMesh")
    case.run("decomposePar")
    case.run(*TWO_RANKS, timeout=3000)


def restart(case, model, start, step):
    """The time of a step, but for the first and the last, and the time inside our model."""
    case.replace(
        "constant/combustionProperties", r"combustionModel +\w+;", f"combustionModel {model};"
    )
    case.control(f"startFrom startTime; startTime {start}; endTime {start + STEPS * step:.9g};")
    case.control(f"adjustTimeStep no; deltaT {step}; purgeWrite 0; timePrecision 9;")
    case.control(f"writeControl runTime; writeInterval {STEPS * step:.9g};")
    log = case.run(*TWO_RANKS)
    clock = np.array(re.findall(r"ExecutionTime = (\S+)", log), float)
    inside = re.findall(r"the model has taken (\S+) s", log)
    return (clock[-2] - clock[0]) / (len(clock) - 2), float(inside[-1]) / len(
        clock
    ) if inside else 0


def compare(case, models, start, step):
    """By model: the times of a step, and those inside our model."""
    runs = [[restart(case, model, start, step) for model in models] for _ in range(REPEATS)]
    return np.transpose(runs, (1, 2, 0))


def measure():
    case = reached("burner", burner)
    (ours, inside), (none, _) = compare(case, ["sprayFlamelet", "none"], 0.01, 2e-5)
    yield row(
        "LES: time in the model, of a step without combustion",
        100 * inside / none,
        "%",
        LES,
        inside_ms=1e3 * inside,
        step_ms=1e3 * ours,
        none_ms=1e3 * none,
    )
    built = np.array([timed(run, *DEFAULT, "-o", FOLDER / "a.sft") for _ in range(REPEATS)])
    cached = [
        timed(run, "sprayflamelet", "lookup", FOLDER / "a.sft", "--Zc", 0.9, "--chi", 5)
        for _ in range(REPEATS)
    ]
    yield row(
        "Building the default table, against 100 steps of the LES",
        built / (100 * ours),
        "x",
        f"fuel ethanol on all cores, which is not the LES's own table; {LES}",
        build_s=built,
        reading_it_s=cached,
    )

    case = reached("bomb", bomb)
    (ours, inside), (none, _) = compare(case, ["sprayFlamelet", "none"], 1e-3, 5e-7)
    yield row(
        "aachenBomb: time in the model, of a step without combustion",
        100 * inside / none,
        "%",
        f"cells (21 21 50); two ranks; {STEPS} fixed steps of 5e-7 s from PaSR's state at 1 ms",
        inside_ms=1e3 * inside,
        step_ms=1e3 * ours,
        none_ms=1e3 * none,
    )

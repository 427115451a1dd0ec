"""Time steps of burning cases, each restarted from one state with and without our model."""

import re
import shutil

import numpy as np

from benchmarks import cases
from benchmarks.rows import FOLDER, row
from support.foam import Case

REPEATS = 3


def copy_of(case):
    shutil.rmtree(FOLDER / "steps", ignore_errors=True)
    ignored = shutil.ignore_patterns("postProcessing", "results", "log.*")
    case = Case.at(shutil.copytree(case.path, FOLDER / "steps", ignore=ignored))
    if (case.path / "processor0").exists():
        case.run("reconstructPar", "-latestTime")
    return case


def restart(case, model, start, step, count):
    """The processor time of a step, but for the first and the last, and the peak memory."""
    case.append("constant/combustionProperties", f"combustionModel {model};")
    case.control(f"#remove functions\nstartFrom startTime; startTime {start}; adjustTimeStep no;")
    case.control(f"endTime {float(start) + count * step:.12g}; deltaT {step}; purgeWrite 0;")
    case.control("writeControl timeStep; writeInterval 1000000000;")
    log = case.run("time", "-f", "peak %M", "sprayFoam", timeout=3000)
    clock = np.array(re.findall(r"ExecutionTime = (\S+)", log), float)
    return (clock[-2] - clock[0]) / (len(clock) - 2), int(log.split()[-1]) / 1024


def compare(case, step, count, repeats=REPEATS):
    """By model, the times of a step and the peaks of memory."""
    start, models = case.times()[-1], ("sprayFlamelet", "none")
    runs = [[restart(case, model, start, step, count) for model in models] for _ in range(repeats)]
    return np.transpose(runs, (1, 2, 0))


def finer(case):
    """The same state on ten times the cells, without its droplets."""
    shutil.rmtree(FOLDER / "finer", ignore_errors=True)
    fine = Case.tutorial("sprayA", FOLDER / "finer")
    shutil.copytree(case.path / "constant", fine.path / "constant", dirs_exist_ok=True)
    time = case.times()[-1]
    (fine.path / "0").rename(fine.path / time)
    fine.append("constant/conditions", "cellsAlong 277; cellsAcross 152;")
    fine.replace("constant/sprayCloudProperties", r"SOI +0", "SOI 1")
    fine.run("blockMesh")
    fine.run("topoSet")
    fine.run("mapFields", case.path, "-consistent", "-sourceTime", time)
    shutil.rmtree(fine.path / time / "lagrangian", ignore_errors=True)
    for field in (fine.path / time).glob("*Flamelet*"):
        if field.name != "sFlameletVariance":
            field.unlink()
    return fine


def measure():
    for name, make, step, count in (
        ("Spray A", cases.spray_a, 5e-7, 60),
        ("LES", cases.burner, 1e-5, 12),
    ):
        case = copy_of(make())
        cells = len(case.field("T"))
        (ours, memory), (none, plain) = compare(case, step, count)
        yield row(
            f"{name}: a burning step, over one with combustionModel none",
            ours / none,
            "x",
            f"{cells} cells on one rank; no function objects; {count} fixed steps of {step} s",
            step_us_a_cell=1e6 * ours / cells,
            model_us_a_cell=1e6 * (ours - none) / cells,
            model_MiB=memory - plain,
        )
        if name == "Spray A":
            fine = finer(case)
            more = len(fine.field("T"))
            (large, large_memory), (large_none, large_plain) = compare(fine, 2e-7, 12, 1)
            yield row(
                "Spray A on ten times the cells: the same ratio",
                large / large_none,
                "x",
                f"{more} cells, mapped without droplets; 12 fixed steps of 2e-7 s",
                model_us_a_cell=1e6 * (large - large_none) / more,
                model_MiB=large_memory - large_plain,
            )

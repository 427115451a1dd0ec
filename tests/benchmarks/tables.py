"""Building tables: on two cores, and at ten times the size. And the memory that ranks need."""

import json
import os
import re
import shutil
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from benchmarks.rows import FOLDER, row, side_by_side
from support import run
from support.foam import ON_THIS_MACHINE, Case

DEFAULT = ("sprayflamelet", "table", "--fuel", "ethanol")
# These give the tutorial a table of about the default's size.
LIKE_DEFAULT = (
    "geometry axisymmetric; transport constantLewis; fuelStream { N2 1; } variance algebraic;"
)
TUTORIAL = "counterflowSpray with " + LIKE_DEFAULT


def fresh_case(name):
    shutil.rmtree(FOLDER / name, ignore_errors=True)
    case = Case.tutorial("counterflowSpray", FOLDER / name)
    case.run("blockMesh")
    return case


def time_and_memory(*command):
    """A child of Python would inherit its peak of memory, so GNU time starts the command."""
    start = time.perf_counter()
    done = run("time", "-f", "%M", *command)
    return time.perf_counter() - start, int(done.stderr.split()[-1]), json.loads(done.stdout)


def nodes_of(about):
    return np.prod([axis["size"] for axis in about.get("axes", {}).values()])


def growth(what, settings, small, large):
    runs = np.array(
        [
            [
                (*one[:2], nodes_of(one[2]))
                for one in (time_and_memory(*small), time_and_memory(*large))
            ]
            for _ in range(3)
        ]
    )
    seconds, memory, size = (runs[:, 1] / runs[:, 0]).T
    details = {"memory_grows_by": memory} | ({"nodes_grow_by": size} if size[0] > 1 else {})
    return row(f"{what}: time grows by", seconds, "x", settings, **details)


def measure():
    def build(threads, name="a.sft"):
        run(*DEFAULT, "--threads", threads, "-o", FOLDER / name)

    def two_apart():
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(build, (1, 1), ("a.sft", "b.sft")))

    one, two, apart = side_by_side(5, lambda: build(1), lambda: build(2), two_apart)
    yield row(
        "A table on two threads: faster by",
        one / two,
        "x",
        "fuel ethanol",
        one_s=one,
        two_s=two,
        two_separate_jobs=2 * one / apart,
    )

    case = fresh_case("ranks")
    case.coeffs(LIKE_DEFAULT)

    def built_in(*command):
        """Without the start of OpenFOAM and MPI."""
        return float(re.search(r"built in (\S+) s", case.run(*command))[1])

    utility = "makeSprayFlameletTable"
    launches = ("env", "OMP_NUM_THREADS=1", utility), ("mpirun", "-np", 2, utility, "-parallel")
    one, two = np.array([[built_in(*launch) for launch in launches] for _ in range(5)]).T
    yield row("A table on two ranks: faster by", one / two, "x", TUTORIAL, one_s=one, two_s=two)

    flamelet = ("sprayflamelet", "solve", "--model", "twoWay", "--json", "--points")
    yield growth(
        "10 times a flamelet's nodes",
        "model twoWay, points 1000 and 10000",
        (*flamelet, 1000),
        (*flamelet, 10000),
    )
    table = (*DEFAULT, "--tolerance", 5000, "--json", "-o", FOLDER / "a.sft", "--refinement")
    yield growth(
        "A larger table",
        "fuel ethanol, tolerance 5000, refinement 0.85 and 1.55",
        (*table, 0.85),
        (*table, 1.55),
    )


def proportional_set_size(case, ranks):
    """In MiB: of all ranks together, and of their shared table."""
    launch = ["mpirun", "-np", str(ranks), "sprayFoam", "-parallel"] if ranks > 1 else ["sprayFoam"]
    environment = os.environ | ON_THIS_MACHINE | {"PWD": str(case.path)}
    with subprocess.Popen(
        launch, cwd=case.path, env=environment, stdout=subprocess.PIPE, text=True
    ) as job:
        assert any(line.startswith("ExecutionTime") for line in job.stdout)
        children = Path(f"/proc/{job.pid}/task/{job.pid}/children").read_text().split()
        maps = "".join(Path(f"/proc/{pid}/smaps").read_text() for pid in children or [job.pid])
        job.terminate()
        job.communicate()
    sizes = re.findall(r"^(\w+-\w+ .*)\n(?:.*\n)*?Pss: +(\d+)", maps, re.M)
    shared = sum(int(size) for name, size in sizes if "memfd:sprayFlamelet" in name)
    return sum(int(size) for _, size in sizes) / 1024, shared / 1024


def memory():
    case = fresh_case("memory")
    case.coeffs(LIKE_DEFAULT)
    case.run("makeSprayFlameletTable")
    for ranks in (1, 2, 4):
        if ranks > 1:
            case.write(
                "system/decomposeParDict",
                f"numberOfSubdomains {ranks}; method simple; coeffs {{ n ({ranks} 1 1); }}",
            )
            case.run("decomposePar", "-force")
        total, shared = np.array([proportional_set_size(case, ranks) for _ in range(3)]).T
        yield row(
            f"Memory of sprayFoam on {ranks} rank(s)",
            total,
            "MiB",
            TUTORIAL,
            shared_table_MiB=shared,
        )

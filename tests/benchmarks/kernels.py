"""The benchmarks that are written in C. Each prints a name and its times for every repeat."""

import os

import numpy as np

from benchmarks.rows import FOLDER, row
from support import run

LOOKUP = "a made-up single-precision table of 8 variables on 3 axes, where a spray has 4"
VECTORS = LOOKUP + ", with AVX2 if the processor has it; the baseline in double precision, without"


def times(program, portable="0"):
    environment = os.environ | {"SPRAYFLAMELET_PORTABLE": portable}
    printed = run(FOLDER / "tests" / program, env=environment).stdout
    lines = [line.split() for line in printed.splitlines()]
    names = dict.fromkeys(line[0] for line in lines)
    return {
        name: np.array([line[1:] for line in lines if line[0] == name], float).T for name in names
    }


def measure():
    for order, (ours, theirs, memory, larger, more) in times("bench_lookup").items():
        yield row(
            f"Look-up, {order}: faster by",
            theirs / ours,
            "x",
            VECTORS,
            ours_ns=1e3 * ours,
            baseline_ns=1e3 * theirs,
        )
        yield row(
            f"Look-up, {order}: of memory bandwidth",
            100 * memory / ours,
            "%",
            VECTORS,
            GB_per_s=0.088 / memory,
        )
        yield row(
            f"Look-up, {order}: cost in a table 10 times as large", larger / ours, "x", VECTORS
        )
        yield row(f"Look-up, {order}: time for 10 times the cells", more / ours, "x", VECTORS)
    for order, (ours, theirs, *_) in times("bench_lookup", portable="1").items():
        settings = LOOKUP + "; SPRAYFLAMELET_PORTABLE=1"
        yield row(f"Look-up without AVX2, {order}: faster by", theirs / ours, "x", settings)
    for size, (ours, theirs) in times("bench_blocks").items():
        yield row(
            f"Block solver, {size}: faster than LAPACK by",
            theirs / ours,
            "x",
            "diagonally dominant matrices, on one thread; "
            + (
                "dgetrf and dgetri of each block"
                if "species" in size
                else "dgbsv, on the whole band"
            ),
        )

"""A combustor's table, with progress, heat loss and NO, beside release 1.1.0 of this history."""

import json
import os
import time

import cantera as ct
import numpy as np

from benchmarks.rows import FOLDER, row, spelt
from support import ROOT, run

RELEASE = "706154e"
SETTINGS = {
    "fuel": "n-dodecane",
    "fuelStream": "fuel:1",
    "fuelPhase": "liquid",
    "TFuel": 330,
    "TLiquid": 330,
    "TOxidiser": 650,
    "p": 8e5,
    "loading": 0,
    "species": "OH CO C2H2",
    "progress": "transported",
    "heatLoss": "on",
    "pollutants": "NO",
}


def released_command():
    source = FOLDER / RELEASE
    source.mkdir(exist_ok=True)
    run("git", "-C", ROOT, "archive", "-o", source / "source.tar", RELEASE)
    run("tar", "-C", source, "-xf", source / "source.tar")
    run("cmake", "-S", source, "-B", source / "build", f"-DCMAKE_INSTALL_PREFIX={source}/usr")
    run("cmake", "--build", source / "build", "-j", os.cpu_count(), "--target", "install")
    return "env", "-u", "LD_LIBRARY_PATH", source / "usr/bin/sprayflamelet"


def mechanism():
    """`COMBUSTOR` may name one for n-dodecane, with NO."""
    if "COMBUSTOR" in os.environ:
        return os.environ["COMBUSTOR"]
    ct.Solution(ROOT / "tutorials/swirlCombustor/dodecane.yaml").write_yaml(FOLDER / "nox.yaml")
    return FOLDER / "nox.yaml"


def build(command, settings):
    path = FOLDER / "combustor.sft"
    flags = [word for name, value in settings.items() for word in (f"--{name}", value)]
    start = time.perf_counter()
    done = run("time", "-f", "%M", *command, "table", *flags, "--json", "-o", path, timeout=7200)
    seconds, about = time.perf_counter() - start, json.loads(done.stdout)
    path.unlink()
    peak = 1024 * int(done.stderr.split()[-1])
    return seconds, peak / about["bytes"], about["bytes"] / 1e6, about["interpolationError"]


def measure():
    settings = SETTINGS | {"mechanism": mechanism()}
    before = build(released_command(), settings)
    now = np.array([build(["sprayflamelet"], settings) for _ in range(3)]).T
    names = "s", "peak_over_table", "MB", "interpolationError_K"
    yield row(
        "A combustor's table, beside release 1.1.0: faster by",
        before[0] / now[0],
        "x",
        spelt(SETTINGS),
        **{f"before_{name}": value for name, value in zip(names, before, strict=True)},
        **{f"now_{name}": value for name, value in zip(names, now, strict=True)},
    )

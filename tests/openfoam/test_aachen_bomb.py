"""The release's own aachenBomb, coarsened, with the two lines and nothing else."""

import re

import numpy as np
import pytest

from support.foam import RELEASE
from support.vessel import vessel


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    case = vessel(tmp_path_factory.mktemp("aachenBomb") / "serial")
    case.run("sprayFoam")
    return case


def check_burning(case):
    """The air starts at 800 K, and evaporation alone would cool it."""
    assert case.field("T").max() > 850
    burnt = case.field("CO2") > 1e-3
    # C7H16 + 11 O2 = 7 CO2 + 8 H2O
    ratio = case.field("H2O")[burnt] / case.field("CO2")[burnt]
    assert burnt.any() and ratio == pytest.approx(8 * 18.015 / (7 * 44.010), rel=0.01)


def test_it_burns(serial):
    check_burning(serial)


def test_it_burns_alike_on_two_ranks(serial, tmp_path):
    case = vessel(tmp_path / "parallel")
    # Debian's scotch is a stub.
    method = "scotch;" if RELEASE > 1912 else "simple; simpleCoeffs { n (1 2 1); delta 0.001; }"
    case.write("system/decomposeParDict", f"numberOfSubdomains 2; method {method}")
    cells = re.findall(r"Number of cells = (\d+)", case.run("decomposePar"))
    assert len(cells) == 2 and min(map(int, cells)) > 700
    assert "nProcs : 2" in case.run("mpirun", "-np", 2, "sprayFoam", "-parallel")
    case.run("reconstructPar", "-noLagrangian")
    check_burning(case)
    # The ranks draw other random parcels than one process does.
    made = [np.sum(run.field("CO2")) for run in (case, serial)]
    print(f"peak T {case.field('T').max():.0f} K; CO2 {made[0] / made[1]:.3f} of the serial run's")
    assert made[0] == pytest.approx(made[1], rel=0.1)

"""`progress transported` in a uniform gas, against Cantera's reactor."""

import os
import re

import cantera as ct
import numpy as np
import pytest

from support.duct import crossing, duct, peak_history
from support.mechanisms import in_package

# Any other mechanism of n-dodecane can be tried.
MECHANISM = os.environ.get("DODECANE", str(in_package("nDodecane_Reitz.yaml")))
PRESSURE = 6e6


@pytest.fixture(scope="module")
def dodecane():
    gas = ct.Solution(MECHANISM, "nDodecane_IG" if "Reitz" in MECHANISM else "")
    gas.case_sensitive_species_names = False
    return gas


def mixture(gas, T, ratio):
    fuel = next(s.name for s in gas.species() if s.composition == {"C": 12, "H": 26})
    gas.TP = T, PRESSURE
    gas.set_equivalence_ratio(ratio, fuel, {"O2": 0.233, "N2": 0.767}, basis="mass")
    return fuel, ct.SolutionArray(gas, 2)


def reactor(gas, kind):
    """The history up to a rise of 600 K."""
    vessel, start = kind(gas, clone=True), gas.T
    network = ct.ReactorNet([vessel])
    rows = [(0, start)]
    while rows[-1][1] < start + 600:
        rows.append((network.step(), vessel.T))
    return np.array(rows).T


def ignite(path, gas, T, ratio, steps, tables, closed):
    """Our delays over Cantera's: of the first stage, at 30 K, and of the second, at 400 K."""
    fuel, states = mixture(gas, T, ratio)
    history = reactor(gas, ct.IdealGasReactor if closed else ct.IdealGasConstPressureReactor)
    delays = np.array([crossing(*history, T + rise) for rise in (30, 400)])
    case = duct(path, gas, fuel, 1e-3, states, closed=closed)
    case.coeffs(f'mechanism "{MECHANISM}"; strainMin 10; strainMax 11; points 50;')
    case.steps(int(1.5 * steps), delays[1] / steps)
    if closed:  # With one corrector, the solver adds the work of compression a step late.
        case.append("system/fvSolution", "PIMPLE { nOuterCorrectors 2; }")
    table = case.path / "constant/sprayFlamelet.sft"
    if closed in tables:
        table.write_bytes(tables[closed])
    log = case.run("reactingFoam")
    assert "fronts are thickened" not in log
    tables[closed] = table.read_bytes()
    time, peak = peak_history(log)
    logged = float(re.search(r"ignition at time (\S+)", log)[1])
    assert logged == pytest.approx(time[np.argmax(peak > T + 400)], rel=1e-4)
    found = [crossing(np.append(0, time), np.append(T, peak), T + rise) for rise in (30, 400)]
    errors = np.round(100 * (found / delays - 1), 1)
    print(f"{T} K, closed {closed}, ratio {ratio}, {steps} steps: {errors} %")
    return found / delays


CASES = [
    pytest.param(T, closed, marks=[pytest.mark.slow] * ((T, closed) != (900, True)))
    for T in (750, 900, 1050, 1200)
    for closed in (True, False)
]


@pytest.mark.parametrize(("T", "closed"), CASES)
@pytest.mark.accuracy
def test_both_stages_at_any_step(dodecane, T, closed, tmp_path):
    tables, errors = {}, []
    for ratio, steps in [(0.5, 20), (1, 20), (2, 20), (0.53, 200), (2, 200), (1, 1000)]:
        path = tmp_path / f"{ratio}-{steps}"
        errors += list(ignite(path, dodecane, T, ratio, steps, tables, closed))
    assert errors == pytest.approx(np.ones(len(errors)), abs=0.1)

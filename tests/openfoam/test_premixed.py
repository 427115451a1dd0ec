"""`progress transported` in cold, premixed gas, against Cantera's free flame."""

import re

import cantera as ct
import numpy as np
import pytest

from support.duct import duct
from support.mechanisms import gri, in_cantera

CELLS, LENGTH = 200, 5e-3
X = (np.arange(CELLS) + 0.5) * LENGTH / CELLS


@pytest.fixture(scope="module")
def methane(tmp_path_factory):
    folder = tmp_path_factory.mktemp("methane")
    files = gri(folder)
    gas = in_cantera(files, folder)
    tables = []

    def make(path, ratio, speed, burnt_from=0.6):
        gas.TP = 300, ct.one_atm
        gas.set_equivalence_ratio(ratio, "CH4", {"O2": 0.233, "N2": 0.767}, basis="mass")
        states = ct.SolutionArray(gas, CELLS)
        few = ct.Solution(
            thermo="ideal-gas", species=[gas.species(k) for k in ("CH4", "O2", "CO2", "H2O", "N2")]
        )
        few.TPY = 300, ct.one_atm, gas.mass_fraction_dict()
        fresh, enthalpy = few.Y, few.h
        yields = np.array([-1, -2, 1, 2, 0]) * few.molecular_weights
        for i, x in enumerate(X):
            burnt = np.clip((x / LENGTH - burnt_from) / 0.06, 0, 1)
            few.HPY = enthalpy, ct.one_atm, fresh - burnt * yields * max(fresh[:2] / yields[:2])
            states[i].TPY = few.T, few.P, few.mass_fraction_dict()
        case = duct(path, gas, "CH4", LENGTH, states, speed)
        case.coeffs("".join(f'{key} "{file}";' for key, file in files.items()))
        case.coeffs("fuelStream { CH4 1; } oxidiser { O2 0.233; N2 0.767; } carrierPatches ();")
        case.coeffs("TFuel 300; TOxidiser 300;")
        case.append("constant/thermophysicalProperties", "dpdt off;")
        if not tables:
            tables.append(folder / "methane.sft")
            case.run("makeSprayFlameletTable", "-output", tables[0])
        case.coeffs(f'table "{tables[0]}";')
        return case

    return gas, make


def free_flame(gas, ratio):
    gas.TP = 300, ct.one_atm
    gas.set_equivalence_ratio(ratio, "CH4", {"O2": 0.233, "N2": 0.767}, basis="mass")
    flame = ct.FreeFlame(gas, width=0.03)
    flame.set_refine_criteria(ratio=3, slope=0.06, curve=0.12)
    flame.solve(0, auto=True)
    return flame.velocity[0]


def front(case, time):
    T = case.field("T", time)
    i = np.argmax(T > 1000)
    return np.interp(1000, T[i - 1 : i + 1], X[i - 1 : i + 1])


@pytest.mark.parametrize(
    "ratio",
    [pytest.param(r, marks=[pytest.mark.slow] * (r != 1)) for r in (0.7, 0.85, 1, 1.15, 1.3)],
)
@pytest.mark.accuracy
def test_a_flame_has_its_speed(methane, ratio, tmp_path):
    gas, make = methane
    speed = free_flame(gas, ratio)
    case = make(tmp_path / "case", ratio, speed)
    step = 1e-6 / speed
    case.steps(3000, step)
    case.control("writeInterval 1000;")
    case.run("reactingFoam")
    found = speed - (front(case, case.times()[-1]) - front(case, case.times()[-2])) / (1000 * step)
    print(f"ratio {ratio}: {found:.4f} m/s against {speed:.4f}")
    assert found == pytest.approx(speed, rel=0.1)


def test_cold_gas_burns_only_once_it_is_lit(methane, tmp_path):
    case = methane[1](tmp_path / "case", 1, 0.1, burnt_from=2)
    place = f"position (3e-3 {LENGTH / 2} {LENGTH / 2}); radius 4e-4;"
    case.coeffs(f"ignition {{ {place} start 2e-4; duration 4e-4; }}")
    case.steps(1500, 1e-6)
    case.control("writeInterval 100;")
    log = case.run("reactingFoam")
    assert case.field("T", "0.0001").max() < 300.01 and not case.field("progress", "0.0001").any()
    assert 2e-4 < float(re.search(r"ignition at time (\S+)", log)[1]) < 4e-4
    # It goes on into the fresh gas, faster than that flows in.
    assert front(case, "0.0015") < front(case, "0.0007") - 1.5e-4

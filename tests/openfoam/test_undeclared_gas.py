"""Gas that no stream declares is no lost heat, and heat alone is no ignition."""

import cantera as ct
import numpy as np
import pytest

from support import ROOT
from support.duct import add_piston, crossing, duct, peak_history, without_cloud
from support.mechanisms import in_cantera

ETHANOL = ROOT / "mechanisms/ethanol.inp"
STREAMS = "oxidiser { O2 0.233; N2 0.767; } fuelStream { C2H5OH 1; }"


def charge(path, T, fuel, closed=False, **further):
    gas, dry = in_cantera({"mechanism": ETHANOL}, path.parent), 1 - sum(further.values())
    air = dry * (1 - fuel)
    gas.TPY = T, 1e6, {"C2H5OH": dry * fuel, "O2": 0.233 * air, "N2": 0.767 * air} | further
    case = duct(path, gas, "C2H5OH", 1e-3, ct.SolutionArray(gas, 2), closed=closed)
    case.coeffs(f'mechanism "{ETHANOL}"; fuel C2H5OH; {STREAMS} TFuel {T}; TOxidiser {T};')
    case.coeffs("strainMin 10; strainMax 11; points 50; refinement 0.5; reactor constantPressure;")
    return gas, case


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    _, case = charge(tmp_path_factory.mktemp("table") / "case", 1000, 0.1)
    case.coeffs("heatLoss on;")
    case.run("makeSprayFlameletTable")
    return case.path / "constant/sprayFlamelet.sft"


@pytest.mark.parametrize("further", [{}, {"H2O": 0.02}, {"CO2": 0.02}], ids=["dry", "H2O", "CO2"])
def test_the_delay_is_canteras(table, further, tmp_path):
    gas, case = charge(tmp_path / "case", 1000, 0.1, **further)
    vessel = ct.IdealGasConstPressureReactor(gas, clone=True)
    network, rows = ct.ReactorNet([vessel]), [(0, 1000)]
    while rows[-1][1] < 1600:
        rows.append((network.step(), vessel.T))
    delay = crossing(*np.array(rows).T, 1400)
    case.coeffs(f'heatLoss on; table "{table}";')
    case.steps(150, delay / 100)
    found = crossing(*peak_history(case.run("reactingFoam")), 1400)
    print(f"{further}: {1e3 * found:.3f} ms, and in Cantera {1e3 * delay:.3f} ms")
    assert found == pytest.approx(delay, rel=0.1)


def test_compression_is_no_ignition(tmp_path):
    _, case = charge(tmp_path / "case", 400, 0, closed=True)
    without_cloud(case)
    add_piston(case, "left", "x", 0.9, 1e-3)
    case.steps(200, 5e-6)
    log = case.run("sprayDyMFoam")
    assert case.field("T").max() > 900 and "no ignition yet" in log and "ignition at" not in log


def test_a_spike_at_the_start_is_no_ignition(tmp_path):
    _, case = charge(tmp_path / "case", 400, 1e-3)
    case.append("0/T", "internalField nonuniform List<scalar> (1500 400);")
    case.steps(5, 1e-7)
    log = case.run("reactingFoam")
    assert case.field("T").max() > 900 and "no ignition yet" in log and "ignition at" not in log

"""The efficiency, the exit's temperature and the totals, against the solver's own fields."""

import cantera as ct
import numpy as np
import pytest

from support.core import solve
from support.duct import duct
from support.gas_counterflow import gas_counterflow
from support.mechanisms import in_package


def outflow(case, field, operation):
    folder = case.path / "postProcessing" / f"{field}{operation}"
    return np.loadtxt(next(folder.glob("*/*.dat")))[:, 1]


def test_the_exit_is_averaged_over_the_flow_and_in_time(tmp_path):
    """Hydrogen that leaves beside its flame is the loss."""
    case = gas_counterflow(tmp_path / "case", {"H2": 0.05, "N2": 0.95}, 0.5, cells=40)
    case.write("constant/combustionProperties", "combustionModel sprayFlamelet;")
    case.steps(200, 1e-4)
    wanted = [("phi", "sum"), *((name, "weightedSum") for name in ("T", "H2", "H2O"))]
    for field, operation in wanted:
        case.control(
            f"""functions {{ {field}{operation} {{ type surfaceFieldValue; regionType patch;
            libs ("libfieldFunctionObjects.so"); name outlet; operation {operation};
            weightField {"none" if field == "phi" else "phi"}; fields ({field});
            writeFields false; log false; }} }}"""
        )
    case.run("reactingFoam")
    mass, heat, hydrogen, water = (outflow(case, *one).sum() for one in wanted)
    summary = case.summary()
    assert summary["exitTemperature"] == pytest.approx(heat / mass, rel=0.005)
    burnt = water * 2.016 / 18.015
    assert summary["combustionEfficiency"] == pytest.approx(burnt / (burnt + hydrogen), abs=0.005)
    assert summary["emissionIndex"] == {"CO": None, "UHC": 0, "NOx": None, "soot": None}
    hottest = summary["exitTemperature"] + summary["patternFactor"] * (heat / mass - 300)
    assert 0.7 * case.field("T").max() < hottest < case.field("T").max()


def test_a_closed_vessel_gets_totals(tmp_path):
    gas = ct.Solution(in_package("h2o2.yaml"))
    gas.TP = 1200, 1e6
    gas.set_equivalence_ratio(0.5, "H2", {"O2": 0.233, "N2": 0.767}, basis="mass")
    case = duct(tmp_path / "case", gas, "H2", 0.01, ct.SolutionArray(gas, 2), closed=True)
    case.coeffs(f'mechanism "{in_package("h2o2.yaml")}"; strainMin 10; strainMax 11; points 50;')
    case.steps(400, 1e-6)
    log, summary = case.run("reactingFoam"), case.summary()
    fuel = gas.density * 1e-6 * gas["H2"].Y[0]
    assert summary["exitTemperature"] is None and summary["patternFactor"] is None
    assert summary["totals"]["fuel"] == pytest.approx(fuel, rel=0.005)
    burnt = 1 - case.field("H2").mean() / gas["H2"].Y[0]
    assert burnt > 0.9 and summary["combustionEfficiency"] > 0.9
    assert summary["totals"]["heatReleased"] == pytest.approx(120e6 * fuel * burnt, rel=0.01)
    assert "in the vessel: fuel" in log


def test_the_solvers_stand_in_for_CO_and_H2_is_no_hydrocarbon(tmp_path):
    """A rich flamelet has little, though the solver's CH4 holds its unburnt heat."""
    gas = ct.Solution("gri30.yaml")
    gas.TP = 300, 1e5
    gas.set_equivalence_ratio(1.4, "CH4", {"O2": 0.233, "N2": 0.767}, basis="mass")
    case = duct(tmp_path / "case", gas, "CH4", 0.01, ct.SolutionArray(gas, 2))
    case.coeffs(
        f"""mechanism "{in_package("gri30.yaml")}"; progress none; fuel CH4; fuelStream {{ CH4 1; }}
        oxidiser {{ O2 0.233; N2 0.767; }} TOxidiser 300; TFuel 300; pollutants (CO);
        strainMin 1; strainMax 2; points 50; diffusion unityLewis;"""
    )
    case.steps(100, 1e-4)
    case.control("writeInterval 10;")
    case.run("reactingFoam")
    totals, fuel = case.summary()["totals"], gas["CH4"].Y[0]
    flame = solve(
        mechanism=in_package("gri30.yaml"),
        fuel="CH4",
        fuelStream="CH4:1",
        strain=1,
        diffusion="unityLewis",
    )
    names = [s.name for s in gas.species() if {"C", "H"} <= set(s.composition)]
    for key, profile in (("CO", flame.CO), ("UHC", sum(getattr(flame, name) for name in names))):
        exact = np.interp(fuel, flame.Z[::-1], profile[::-1])
        assert totals[key] / totals["fuel"] == pytest.approx(exact / fuel, abs=0.02, rel=0.05), key
    assert case.field("CH4").min() > 3 * exact

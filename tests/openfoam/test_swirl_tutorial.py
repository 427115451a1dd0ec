"""The tutorials swirlCombustor and ethyleneJet."""

import json
import re
import shutil

import cantera as ct
import numpy as np
import pytest

from support import ROOT
from support.direct import add_accelerated_chemistry
from support.foam import Case, read_csv
from support.mechanisms import in_package
from support.solver_log import audit_warnings

MECHANISM = str(ROOT / "tutorials/swirlCombustor/dodecane.yaml")


def summary_of(case):
    return json.loads((case.path / "results/summary.json").read_text())


def delay(gas, T, ratio):
    gas.TP = T, 8e5
    gas.set_equivalence_ratio(ratio, "c12h26", "o2:1,n2:3.76")
    network = ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, clone=False)])
    while gas.T < T + 400:
        network.step()
    return network.time


@pytest.mark.filterwarnings("ignore:NasaPoly2")
def test_the_combustors_mechanism_ignites_as_the_whole_one():
    part, whole = (
        ct.Solution(MECHANISM),
        ct.Solution(in_package("nDodecane_Reitz.yaml"), "nDodecane_IG"),
    )
    errors = [
        delay(part, *at) / delay(whole, *at) - 1 for at in [(1250, 1), (1400, 0.6), (1600, 1.5)]
    ]
    print(errors)
    assert errors == pytest.approx([0, 0, 0], abs=0.25)


@pytest.fixture(scope="module")
def steady(tmp_path_factory, request):
    case = Case.tutorial("swirlCombustor", tmp_path_factory.mktemp("steady") / "case")
    if not request.config.getoption("long"):
        case.coeffs("heatLoss off; refinement 0.25; tolerance 60; points 50;")
    return case, case.run("./Allrun", timeout=1500)


def test_the_combustor_burns_and_reports(steady):
    case, printed = steady
    summary = summary_of(case)
    assert case.imbalance() < 0.005
    assert not audit_warnings((case.path / "log.simpleReactingParcelFoam").read_text())
    assert "emission index [g/kg]: CO" in printed and "pattern factor" in printed
    # The heat that is released, against the fuel's and the reported efficiency
    fuel = 4.2e-3 / 18 * 44.46e6
    assert summary["heatRelease"] == pytest.approx(summary["combustionEfficiency"] * fuel, rel=0.01)
    assert summary["combustionEfficiency"] > 0.98 and 1150 < summary["exitTemperature"] < 1350
    assert all(index >= 0 for index in summary["emissionIndex"].values())
    # No fuel gets past a primary zone this hot, and dilution makes none.
    assert summary["emissionIndex"]["UHC"] < 0.2 * summary["emissionIndex"]["CO"]
    assert (case.path / "results/flame.png").stat().st_size > 10000


def with_dilution(steady, path, **fractions):
    case = steady[0].copy(path)
    for time in case.times()[1:]:
        shutil.rmtree(case.path / time)
    for name, value in fractions.items():
        if not (case.path / "0" / name).exists():
            shutil.copy(case.path / "0/Ydefault", case.path / "0" / name)
        case.append(
            f"0/{name}",
            f"boundaryField {{ dilution {{ type fixedValue; value uniform {value}; }} }}",
        )
    return case


@pytest.mark.accuracy
def test_dilution_air_that_lacks_oxygen_brings_no_fuel(steady, tmp_path):
    case = with_dilution(steady, tmp_path / "case", O2=0.21, N2=0.79)
    assert "the inlets" in case.run("simpleReactingParcelFoam", status=1)
    case.coeffs("oxidiser { O2 0.233; N2 0.767; }")
    assert "Z follows from the fuel" in case.run("simpleReactingParcelFoam")
    found, expected = case.summary(), summary_of(steady[0])
    print(found["emissionIndex"], expected["emissionIndex"])
    assert found["combustionEfficiency"] == pytest.approx(
        expected["combustionEfficiency"], abs=1e-3
    )
    assert found["emissionIndex"]["CO"] == pytest.approx(expected["emissionIndex"]["CO"], rel=0.25)


def test_an_inlet_of_another_fuel_is_named(steady, tmp_path):
    case = with_dilution(steady, tmp_path / "case", O2=0, N2=0, CH4=1)
    case.replace("constant/thermophysicalProperties", r"species\s*\(", "species (CH4 ")
    case.append("constant/thermophysicalProperties", "CH4 { $H2O; specie { molWeight 16.043; } }")
    assert "the CH4 of inlet dilution" in case.run("simpleReactingParcelFoam", status=1)


@pytest.mark.slow
@pytest.mark.parametrize("stepping", ["local", "time"])
def test_it_does_so_at_any_stepping(steady, stepping, tmp_path):
    case, expected = steady[0].copy(tmp_path / "case"), summary_of(steady[0])
    case.run("./Allrun", "-stepping", stepping, timeout=1500)
    found = summary_of(case)
    print(found["emissionIndex"], found["exitTemperature"], found["patternFactor"])
    assert found["exitTemperature"] == pytest.approx(expected["exitTemperature"], abs=20)
    assert found["emissionIndex"]["NOx"] == pytest.approx(
        expected["emissionIndex"]["NOx"], rel=0.15
    )


@pytest.mark.slow
def test_the_sweep_ends_in_a_blow_out(steady, tmp_path):
    case = steady[0].copy(tmp_path / "case")
    case.run("./Allsweep", timeout=1500)
    sweep = read_csv(case.path / "results/sweep.csv")
    assert list(sweep["burning"]) == [1] * (len(sweep) - 1) + [0] and sweep["UHC"][-1] > 900
    assert (np.diff(sweep["NOx"][:5]) < 0).all() and sweep["CO"][-2] > 10 * sweep["CO"][0]


def go_on_with_pasr(case):
    """The exit's T and its indices of CO, UHC and NOx, as means of the last 600 steps."""
    gas = ct.Solution(MECHANISM)
    hydrocarbons = [one.name.upper() for one in gas.species() if {"C", "H"} <= set(one.composition)]
    add_accelerated_chemistry(case, gas)
    # Local time steps differ from cell to cell, and the integrator's trials can overflow.
    case.append(
        "constant/chemistryProperties",
        """reduction { active off; } odeCoeffs { absTol 1e-10; relTol 0.01; }
        tabulation { tolerance 1e-4; scaleFactor { deltaT 1e-3; } }""",
    )
    case.write("constant/combustionProperties", "combustionModel PaSR; PaSRCoeffs { Cmix 0.1; }")
    case.control(
        f"""#remove functions
        endTime 4800; functions {{ exit {{ type surfaceFieldValue; regionType patch; name outlet;
        libs ("libfieldFunctionObjects.so"); operation weightedAverage; weightField phi;
        fields (T CO2 CO NO {" ".join(hydrocarbons)}); writeFields false; log false; }} }}"""
    )
    (case.path / "2400/NO").unlink(missing_ok=True)
    case.run("env", "FOAM_SIGFPE=false", "reactingParcelFoam", timeout=9000)
    history = np.loadtxt(next(case.path.glob("postProcessing/exit/*/*.dat")))
    T, CO2, CO, NO, *unburnt = history[-600:, 1:].mean(axis=0)
    fuel = (CO2 / 44.009 + CO / 28.01) * 170.34 / 12 + sum(unburnt)
    return T, 1e3 * np.array([CO, sum(unburnt), NO * 46.006 / 30.006]) / fuel


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:NasaPoly2")
def test_one_point_against_pasr(steady, tmp_path):
    """OpenFOAM integrates the same mechanism, and goes on from our flame."""
    case = steady[0].copy(tmp_path / "case")
    case.run("./Allrun", "-stepping", "local", timeout=1500)
    ours = summary_of(case)
    T, indices = go_on_with_pasr(case)
    print(ours["exitTemperature"], ours["emissionIndex"], T, indices)
    assert ours["exitTemperature"] == pytest.approx(T, abs=20)


def test_the_jet_soots_and_is_compared(long, tmp_path):
    case = Case.tutorial("ethyleneJet", tmp_path / "case")
    if not long:
        case.replace("system/blockMeshDict", r"nAlong +110", "nAlong 30")
        case.control("endTime 400; writeInterval 400;")
        case.coeffs("refinement 0.5; points 50;")
    case.run("./Allrun", timeout=1500)
    soot, summary = read_csv(case.path / "results/soot.csv"), summary_of(case)
    assert soot.dtype.names[:3] == ("x/d", "r/d", "fv") and 133 in soot["x/d"][soot["r/d"] > 0]
    assert summary["peak"] == pytest.approx(soot["fv"].max(), rel=0.02)
    flows = {flow["kind"]: flow["energy"] for flow in case.summary()["flows"]}
    assert 0.1 < -flows["radiation"] / case.summary()["heatRelease"] < 0.5
    assert (case.path / "results/soot.png").stat().st_size > 10000
    if long:
        assert 0.5 < summary["peak"] / summary["measuredPeak"] < 2
        assert summary["peakHeight"] == pytest.approx(summary["measuredPeakHeight"], rel=0.2)


@pytest.mark.parametrize(
    ("options", "message"),
    [("-stepping fast", "allowed: steady, local, time"), ("-fuelFlow 0", "a number from 0.5")],
)
def test_bad_options_are_named(options, message, tmp_path):
    case = Case.tutorial("swirlCombustor", tmp_path / "case")
    assert re.search(message, case.run("./Allrun", *options.split(), status=1))

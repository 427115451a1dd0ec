"""The field `progress` in a turbulent counterflow: ranks, restarts, steady solvers, extinction."""

import shutil

import numpy as np
import pytest

from support import ROOT
from support.foam import Case
from support.solvers import adapt
from support.turbulent import les, placed_droplets, ras, with_vapour_source

SETTINGS = f"""mechanism "{ROOT}/mechanisms/ethanol.inp"; progress transported; refinement 0.25;
    points 50; strainMin 50; strainMax 400;"""
SPARK = "ignition { position (2e-4 6e-3 5e-4); radius 5e-3; start 0; duration 1e-3; }"
ATOMS = {"C2H5OH": (2, 6, 1), "O2": (0, 0, 2), "CO2": (1, 0, 2), "H2O": (0, 2, 1)}


def charged(case):
    """The carrier starts out mixed into the air, and is lit."""
    case.coeffs(SETTINGS + SPARK)
    case.append("0/C2H5OH", "internalField uniform 0.06;")
    case.append("0/O2", "internalField uniform 0.15;")
    return case


def assert_same(one, other):
    assert one.field("T").max() > 1200
    for name in ("T", "progress", "CO2"):
        assert other.field(name) == pytest.approx(one.field(name), abs=1e-5 * one.field(name).max())


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    case = charged(with_vapour_source(tmp_path_factory.mktemp("progress") / "serial"))
    case.run("sprayFoam")
    return case


def test_two_ranks_agree_with_one(serial, tmp_path):
    case = charged(with_vapour_source(tmp_path / "case"))
    case.write(
        "system/decomposeParDict", "numberOfSubdomains 2; method simple; coeffs { n (1 2 1); }"
    )
    case.run("decomposePar")
    case.run("mpirun", "-np", "2", "sprayFoam", "-parallel")
    case.run("reconstructPar")
    assert_same(serial, case)
    table = "constant/sprayFlamelet.sft"
    assert (case.path / table).read_bytes() == (serial.path / table).read_bytes()


def test_a_restart_agrees_with_an_unbroken_run(serial, tmp_path):
    case = charged(with_vapour_source(tmp_path / "case"))
    shutil.copy(serial.path / "constant/sprayFlamelet.sft", case.path / "constant")
    case.control("endTime 8e-4; writeInterval 40;")
    first = case.run("sprayFoam")
    case.control("endTime 1.6e-3;")
    second = case.run("sprayFoam")
    assert_same(serial, case)
    assert "ignition at time" in first and "ignited at" in second and "ignition at" not in second


@pytest.mark.parametrize("turbulence", [les("WALE"), ras("kOmegaSST")], ids=["LES", "RAS"])
def test_elements_and_energy_are_conserved(serial, turbulence, tmp_path):
    case = charged(placed_droplets(tmp_path / "case", turbulence))
    case.coeffs(f'table "{serial.path}/constant/sprayFlamelet.sft";')
    case.steps(300, 4e-6)
    case.append("system/fvSchemes", "ddtSchemes { default backward; }")
    case.append("system/fvSolution", "PIMPLE { nOuterCorrectors 2; }")
    case.control("functions { keep { type writeObjects; writeControl writeTime;")
    case.control('libs ("libutilityFunctionObjects.so"); objects ("sprayFlamelet:R_.*"); } }')
    case.run("sprayFoam")
    atoms = np.array(list(ATOMS.values()))
    masses = atoms @ [12.011, 1.008, 15.999]
    moles = np.array([case.field(f"sprayFlamelet:R_{name}") for name in ATOMS]) / masses[:, None]
    assert np.abs(atoms.T @ moles).max() < 1e-12 * np.abs(moles).max()
    # Ethanol vapour's lower heating value is 1277.5 kJ/mol.
    heat = case.field("Qdot")
    assert heat.max() > 1e6 and heat == pytest.approx(-1277.5e6 * moles[0], abs=1e-3 * heat.max())


@pytest.fixture(scope="module")
def gaseous(tmp_path_factory):
    """Vapour against air, lit in the middle."""

    def make(start, duration):
        case = Case.tutorial("counterflowSpray", tmp_path_factory.mktemp("gaseous") / "case")
        case.replace("system/blockMeshDict", r"\$nAcross \$nAlong", "60 2")
        case.replace("0/C2H5OH", "uniform 0.1", "uniform 0.4")
        case.replace("0/N2", "0.9", "0.6")
        case.append("constant/thermophysicalProperties", "dpdt off;")
        case.append("system/fvSchemes", "divSchemes { div(phi,U) Gauss upwind; }")
        case.coeffs(SETTINGS + "refinement 0.5; strainMax 2000;")
        place = "position (6e-3 3e-3 5e-4); radius 8e-3;"
        case.coeffs(f"ignition {{ {place} start {start}; duration {duration}; }}")
        case.run("blockMesh")
        return case

    return make


def test_a_flame_that_is_strained_out_stays_out(gaseous):
    case = gaseous(0.03, 0.004)
    for patch, sign in (("sprayInlet", 1), ("airInlet", -1)):
        speeds = {0.06: 0.3, 0.062: 8, 0.07: 8, 0.072: 0.3}
        rows = "".join(f"({time} ({sign * speed} 0 0))" for time, speed in speeds.items())
        inlet = f"type uniformFixedValue; uniformValue table ({rows});"
        case.append("0/U", f"boundaryField {{ {patch} {{ {inlet} }} }}")
    case.steps(1, 5e-5)
    case.control("adjustTimeStep yes; maxCo 0.5; maxDeltaT 5e-5; endTime 0.15;")
    case.control("writeControl adjustableRunTime; writeInterval 0.03;")
    log = case.run("reactingFoam")
    peaks = [case.field("T", time).max() for time in ("0.03", "0.06", "0.15")]
    assert peaks[0] < 301 and peaks[1] > 1500 and peaks[2] < 301
    assert np.minimum(case.field("C2H5OH"), case.field("O2")).max() > 0.1 and "gone out" in log


def test_a_steady_solver_finds_the_flame_that_time_steps_do(gaseous):
    timed, steady = gaseous(0.03, 0.004), gaseous(100, 50)
    timed.steps(2000, 5e-5)
    timed.run("reactingFoam")
    factors = 'fields { p 0.3; rho 1; } equations { ".*" 0.8; "U.*" 0.7; }'
    steady.append("system/fvSolution", f"SIMPLE {{}} relaxationFactors {{ {factors} }}")
    steady.steps(800, 1)
    adapt(steady, "simpleSprayFoam").run("simpleSprayFoam")
    assert timed.field("T").max() > 1500
    assert steady.field("T").max() == pytest.approx(timed.field("T").max(), rel=0.03)

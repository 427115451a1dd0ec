"""`progress transported` in sprays, against the solver's direct chemistry on the same mesh."""

import os
import re
import shutil

import pytest

from support import ROOT
from support.direct import add_chemistry, chemkin_of
from support.duct import crossing, peak_history
from support.foam import Case
from support.solver_log import inferred
from support.vessel import vessel


def gas_history(log):
    return peak_history(log.replace("T gas min/max   ", "min/max(T) = "))


def bomb(path, cells, end, model=True):
    case = vessel(path, cells, model=model)
    case.control(f"adjustTimeStep yes; deltaT 2.5e-6; endTime {end};")
    case.control(f"writeControl adjustableRunTime; writeInterval {end};")
    if model:
        case.coeffs("mechanism case; progress transported;")
    return case


@pytest.mark.accuracy
def test_aachen_bomb_ignites_with_its_own_chemistry(long, tmp_path):
    cells, end = ("21 21 50", 7e-4) if long else ("9 9 20", 1.2e-3)
    logs = [bomb(tmp_path / str(ours), cells, end, ours).run("sprayFoam") for ours in (True, False)]
    ours, direct = (crossing(*gas_history(log), 1200) for log in logs)
    print(f"delay {1e3 * ours:.3f} ms against {1e3 * direct:.3f} ms")
    assert ours == pytest.approx(direct, rel=0.25)
    assert inferred(logs[0])["fuelPhase"] == "liquid"
    time, length = re.search(r"ignited at time (\S+); lift-off length (\S+) m", logs[0]).groups()
    assert float(time) == pytest.approx(ours, rel=0.02) and 0 < float(length) < 0.05


def test_a_cool_vessel_never_ignites(tmp_path):
    case = bomb(tmp_path / "case", "9 9 20", 3e-3)
    case.append("0/T", "internalField uniform 400;")
    case.coeffs("refinement 0.5;")
    log = case.run("sprayFoam")
    assert "no ignition yet" in log and gas_history(log)[1].max() < 402
    assert case.field("C7H16").max() > 0.01 and case.field("CO2").max() < 1e-4


def test_the_log_says_when_a_case_needs_it(tmp_path):
    case = vessel(tmp_path / "case", steps=1)
    assert "hot enough to autoignite" in case.run("sprayFoam")
    case.coeffs("ignition { position (0 0.05 0); radius 0.01; start 0; duration 1e-4; }")
    assert "allowed only with 'progress transported;'" in case.run("sprayFoam", status=1)


def hot_counterflow(path):
    """The tutorial against air at 1300 K, with its spray established and nothing burnt."""
    case = Case.tutorial("counterflowSpray", path)
    if os.environ.get("ETHANOL"):  # any other mechanism, in YAML
        add_chemistry(case, chemkin_of(os.environ["ETHANOL"], case.path))
    else:
        add_chemistry(case, (ROOT / "mechanisms/ethanol.inp").read_text())
    case.replace("system/blockMeshDict", r"\$nAcross \$nAlong", "80 2")
    case.replace("0/U", r"\(-0\.3 0 0\)", "(-0.6 0 0)")
    case.append(
        "0/T", "internalField uniform 1300; boundaryField { airInlet { value uniform 1300; } }"
    )
    case.append("constant/combustionProperties", "combustionModel none;")
    case.steps(1000, 5e-5)
    case.run("blockMesh")
    case.run("sprayFoam")
    return case


@pytest.mark.slow
def test_a_laminar_spray_ignites_as_with_direct_chemistry(tmp_path):
    inert, results = hot_counterflow(tmp_path / "inert"), []
    for model in ("sprayFlamelet", "laminar"):
        case = Case.at(shutil.copytree(inert.path, tmp_path / model))
        case.append("constant/combustionProperties", f"combustionModel {model};")
        case.coeffs("progress transported; strainMin 50; strainMax 200; loadingMax 0.3; points 50;")
        # One step ignites in 0.2 ms, and direct chemistry is then 13 % late at the longer step.
        case.control("deltaT 1e-6; endTime 0.0504; writeControl runTime; writeInterval 4e-4;")
        log = case.run("sprayFoam")
        case.control("deltaT 1e-5; endTime 0.058; writeInterval 0.0076;")
        time, T = gas_history(log + case.run("sprayFoam"))
        results.append((crossing(time, T, 1700) - 0.05, T[-100:].mean()))
    print(results)
    assert results[0][0] == pytest.approx(results[1][0], rel=0.1)
    assert results[0][1] == pytest.approx(results[1][1], abs=40)

"""Two lines in an existing case, and what the model infers from it."""

import re

import numpy as np
import pytest

from support.foam import Case
from support.solver_log import inferred, printed
from support.vessel import two_lines, vessel


def flame_2d(path):
    case = two_lines(Case.example("combustion/reactingFoam/laminar/counterFlowFlame2D", path))
    case.run("blockMesh")
    return case


def test_aachen_bomb_burns(tmp_path):
    case = two_lines(Case.example("lagrangian/sprayFoam/aachenBomb", tmp_path / "case"))
    case.control("endTime 5e-5; writeInterval 5e-5;")
    case.run("blockMesh")
    log = case.run("sprayFoam")
    expected = {"fuel": "C7H16", "p": "5e+06", "TOxidiser": "800", "TFuel": "320", "loading": "0"}
    expected |= {"oxidiser": "{ O2 0.234; N2 0.766; }", "variance": "transported"}
    assert expected.items() <= inferred(log).items()
    assert 1e-4 < float(inferred(log)["diameter"]) < 1.5e-4
    line = re.findall(r"sprayFlamelet: peak T (\d+) K .* heat release (\S+) W; .* loading .*", log)
    print(line)
    assert len(line) == len(case.times()) - 1 and float(line[-1][1]) > 0
    assert case.field("T").max() > 1200 and case.field("CO2").max() > 0.02


def test_counterflow_flame_2d_burns(long, tmp_path):
    case, end = flame_2d(tmp_path / "case"), "0.5" if long else "0.2"
    case.control(f"endTime {end};")
    log = case.run("reactingFoam")
    expected = {"fuel": "CH4", "fuelStream": "{ CH4 1; }", "oxidiser": "{ O2 0.23; N2 0.77; }"}
    assert (expected | {"carrierPatches": "(fuel)"}).items() <= inferred(log).items()
    assert case.times()[-1] == end
    assert 1500 < case.field("T").max() < 2400 and case.field("CO2").max() > 0.1


def test_what_is_printed_can_be_pasted_and_overridden(tmp_path):
    def short(name, text):
        case = Case.tutorial("counterflowSpray", tmp_path / name)
        case.steps(20, 8e-5)
        case.coeffs("refinement 0.25;")
        case.append("constant/combustionProperties", text)
        case.run("blockMesh")
        return case, case.run("sprayFoam")

    first, log = short("inferred", "")
    expected = {"loading": "0.2", "diameter": "2.00e-5", "carrierPatches": "(sprayInlet)"}
    assert (expected | {"fuelStream": "{ C2H5OH 0.1; N2 0.9; }"}).items() <= inferred(log).items()
    second, again = short("pasted", printed(log))
    assert inferred(again) == {}
    assert np.array_equal(first.field("TFlamelet"), second.field("TFlamelet"))
    _, narrow = short(
        "narrow", "sprayFlameletCoeffs { strainMin 0.1; strainMax 0.2; loading 0.3; }"
    )
    assert "loading" not in inferred(narrow)
    assert re.search(r"% of the cells mix faster .*: raise strainMax .*, now 0.2", narrow)


def test_an_ambiguous_case_asks_for_just_that_entry(tmp_path):
    case = flame_2d(tmp_path / "case")
    case.steps(3, 1e-6)
    case.replace("constant/reactions", r"\sCH4\s+CO2", " CH4 C3H8 CO2")
    thermo = (case.path / "constant/thermo.compressibleGas").read_text()
    other = re.search(r"\nCH4\n{.*?\n}", thermo, re.S)[0].replace("CH4", "C3H8")
    case.append("constant/thermo.compressibleGas", other)
    case.replace("0/CH4", r"uniform 1(\.0)?;", "uniform 0.5;")
    (case.path / "0/C3H8").write_text((case.path / "0/CH4").read_text().replace("CH4", "C3H8"))
    log = case.run("reactingFoam", status=1)
    assert "FOAM FATAL IO ERROR" in log and "fuel is missing" in log and "are: CH4 C3H8." in log
    case.coeffs("fuel CH4; carrierPatches (nozzle);")
    assert "'nozzle'; allowed are the inlets: fuel air" in case.run("reactingFoam", status=1)
    case.coeffs("carrierPatches (fuel);")
    case.run("reactingFoam")


def test_a_run_of_another_model_can_be_continued(tmp_path):
    case = Case.tutorial("counterflowSpray", tmp_path / "case")
    case.steps(100, 4e-5)
    case.run("blockMesh")
    case.append("constant/combustionProperties", "combustionModel none;")
    case.run("sprayFoam")
    assert case.field("T").max() < 310
    case.append("constant/combustionProperties", "combustionModel sprayFlamelet;")
    case.control("deltaT 5e-6; endTime 0.006; writeControl runTime; writeInterval 0.002;")
    case.run("sprayFoam")
    assert case.field("T").max() > 1000 and case.field("Zc")[0] < 0.05


def test_a_burning_vessel_keeps_its_table_on_restart(tmp_path):
    case = vessel(tmp_path / "case", model=False)
    case.run("sprayFoam")
    two_lines(case).control("endTime 6e-4;")
    first = case.run("sprayFoam")
    case.control("endTime 9e-4;")
    assert printed(case.run("sprayFoam")) == printed(first)
    assert float(inferred(first)["TOxidiser"]) == pytest.approx(800, abs=2)
    assert case.field("T").max() > 1000


def test_droplets_in_a_stream_of_air_have_no_carrier(tmp_path):
    case = Case.tutorial("counterflowSpray", tmp_path / "case")
    case.steps(100, 2e-5)
    for name, value in {"C2H5OH": 0, "O2": 0.233, "N2": 0.767}.items():
        case.append(f"0/{name}", f"boundaryField {{ sprayInlet {{ value uniform {value}; }} }}")
    case.run("blockMesh")
    expected = {"carrierPatches": "()", "fuelStream": "{ C2H5OH 1; }", "loading": "0"}
    assert expected.items() <= inferred(case.run("sprayFoam")).items()
    assert case.field("T").max() > 400

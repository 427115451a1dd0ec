import re

import numpy as np
import pytest

from support.flat_flame import INNER, gradient_squared, viscosity
from support.foam import Case


def short_run(path, steps=50):
    case = Case.tutorial("counterflowSpray", path)
    case.steps(steps, 8e-5)
    case.coeffs("refinement 0.25;")
    case.run("blockMesh")
    return case


def test_the_flame_comes_from_the_table(tmp_path):
    fields = []
    for name, entries in (("plain", ""), ("altered", "TOxidiser 500;")):
        case = short_run(tmp_path / name)
        case.coeffs(entries)
        assert re.search(r"flamelet (\d+) of \1\n", case.run("sprayFoam"))
        fields.append(case.field("TFlamelet"))
    air = case.field("Z") < 1e-6
    assert air.sum() > 100
    assert (fields[1] - fields[0])[air] == pytest.approx(200, abs=0.5)
    assert fields[1].max() > fields[0].max() + 30


@pytest.mark.parametrize("solver", ["reactingFoam", "rhoReactingFoam"])
def test_gaseous_solvers_burn(solver, tmp_path):
    case = short_run(tmp_path / "case", 400)
    case.coeffs("loading 0;")
    if solver == "rhoReactingFoam":
        case.replace("constant/thermophysicalProperties", "hePsiThermo", "heRhoThermo")
    case.run(solver)
    assert case.field("T").max() > 1000
    assert np.sqrt(np.mean((case.field("TFlamelet") - case.field("T")) ** 2)) < 0.03 * np.ptp(
        case.field("T")
    )
    assert case.field("Zc") == pytest.approx(1 - case.field("Z") ** 2, abs=1e-3)
    s = case.field("sFlamelet")
    chi = 8 * s[INNER] ** 2 * viscosity(case) * gradient_squared(s)
    assert case.field("chi")[INNER] == pytest.approx(chi, abs=0.01 * chi.max())


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ("loading -1;", ["loading is '-1'", "from 0 to 10"]),
        ("diameter large;", ["diameter is 'large'", "allowed: a number"]),
        ("loadnig 0.3;", ["'loadnig'", "Did you mean loading?"]),
        ("model flat;", ["model is 'flat'", "potentialFlow"]),
        ("carrierPatches (outlet);", ["'outlet'", "sprayInlet airInlet"]),
        ("fuel C7H16;", ["'C7H16'", "C2H5OH O2"]),
        ("oxidiser { O2 0.5; }", ["oxidiser is 'O2:0.5'", "sum to 1"]),
    ],
)
def test_a_wrong_setting_is_a_fatal_io_error(entries, expected, tmp_path):
    case = short_run(tmp_path / "case")
    case.coeffs(entries)
    log = case.run("sprayFoam", status=1, timeout=60)
    for part in ["FOAM FATAL IO ERROR", "combustionProperties", *expected]:
        assert part in log


def test_potential_flow_tables_stay_available(tmp_path):
    case = short_run(tmp_path / "case", 200)
    case.replace("constant/combustionProperties", "geometry +planar", "model potentialFlow")
    case.run("sprayFoam")
    assert case.field("TFlamelet").max() > case.field("T").max() + 200 > 1200


def test_properties_come_from_the_case(tmp_path):
    peaks = []
    for name in ("plain", "altered"):
        case = short_run(tmp_path / name)
        if name == "altered":
            # Half of the heat of combustion is taken out of the vapour's enthalpy of formation.
            case.replace("constant/thermophysicalProperties", "-29996.1309", "-106996.1309")
            case.replace("constant/thermophysicalProperties", "-31525.7984", "-108525.7984")
        case.run("sprayFoam")
        peaks.append(case.field("TFlamelet").max() - 300)
    assert 0.4 < peaks[1] / peaks[0] < 0.6

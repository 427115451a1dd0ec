"""A sector of a swirled spray combustor at 8 bar, with CO among its species, cooled walls and a
spark: simpleSprayFoam against local time steps in reactingParcelFoam.

Its chemistry is a quick scheme of three global steps, unless COMBUSTOR names a mechanism of
n-dodecane with NO. One with a cool flame ignites by itself here (docs/reference/validation.md).
"""

import os
import re
import shutil

import cantera as ct
import numpy as np
import pytest

from support import ROOT
from support.core import Table
from support.foam import Case
from support.mechanisms import in_package
from support.solver_log import audit_warnings, inferred

FUEL_FLOW = 3e-4
# Equation, pre-exponential factor, activation temperature and orders. They are made up.
STEPS = [
    ("C12H26 + 12.5 O2 => 12 CO + 13 H2O", 5e10, 15100, {"C12H26": 1, "O2": 1}),
    ("CO + 0.5 O2 <=> CO2", 2e9, 10000, None),
    ("N2 + O2 <=> 2 NO", 3e13, 65000, None),
]


def write_scheme(file):
    reitz = ct.Species.list_from_file(str(in_package("nDodecane_Reitz.yaml")))
    fuel = next(s for s in reitz if s.name == "c12h26")
    species = [ct.Species("C12H26", fuel.composition)]
    species[0].thermo = fuel.thermo
    gri = ct.Species.list_from_file("gri30.yaml")
    species += [s for s in gri if s.name in ("O2", "CO2", "H2O", "CO", "NO", "N2")]
    reactions = []
    for equation, A, T, orders in STEPS:
        reactions.append(
            ct.Reaction(equation=equation, rate=ct.ArrheniusRate(A, 0, T * ct.gas_constant))
        )
        reactions[-1].orders = orders or {}
    gas = ct.Solution(thermo="ideal-gas", kinetics="gas", species=species, reactions=reactions)
    gas.write_yaml(file)


@pytest.fixture(scope="module")
def combustor(tmp_path_factory):
    case = Case(ROOT / "tests/data/combustor", tmp_path_factory.mktemp("combustor") / "case")
    mechanism = case.path / "constant/chem.yaml"
    if "COMBUSTOR" in os.environ:
        shutil.copy(os.environ["COMBUSTOR"], mechanism)
    else:
        write_scheme(mechanism)
        case.coeffs("refinement 0.5; points 50;")
    case.coeffs("fields ();")
    case.run("blockMesh")
    case.run("makeSprayFlameletTable", timeout=2000)
    case.coeffs('table "constant/sprayFlamelet.sft";')
    return case


def steady(combustor, path, iterations):
    case = combustor.copy(path)
    shutil.copytree(case.path / "steady", case.path, dirs_exist_ok=True)
    case.control(f"endTime {iterations}; writeInterval {iterations};")
    return case


def exit_state(case):
    """The temperature and the fixed nitrogen, weighted by the mass flow."""
    last = np.loadtxt(next(case.path.glob("postProcessing/exit/0/*.dat")))[-1]
    return last[1], last[-1]


def test_its_table_has_the_front_that_only_hotter_layers_hold(combustor):
    assert Table.read(combustor.path / "constant/sprayFlamelet.sft").result("worstError.T") < 150


def test_without_a_spark_nothing_burns(combustor, tmp_path):
    case = steady(combustor, tmp_path / "case", 150)
    case.replace("constant/combustionProperties", r"\n *ignition +\{.*\}", "")
    log = case.run("simpleSprayFoam")
    assert "no ignition yet" in log and "ignition at" not in log
    # The fuel would give 13 kW. At the air's 650 K the first step of STEPS turns over 0.3 % of it
    # on its way, and the walls have 900 K.
    assert abs(case.summary()["heatRelease"]) < 130 and case.field("T").max() < 900
    assert case.field("C12H26").max() > 0.05


def test_steady_iterations_and_local_steps_agree(combustor, tmp_path):
    iterated, stepped = (
        steady(combustor, tmp_path / "steady", 700),
        combustor.copy(tmp_path / "lts"),
    )
    iterated.coeffs("ignition { start 150; }")
    stepped.control("endTime 1800; writeInterval 1800;")
    for case, solver, spark in (
        (iterated, "simpleSprayFoam", 150),
        (stepped, "reactingParcelFoam", 300),
    ):
        log = case.run(solver)
        lit = float(re.search(r"ignition at time (\S+)", log)[1])
        assert lit < spark + 100 and (lit > spark or "COMBUSTOR" in os.environ)
        assert case.imbalance() < 0.005, solver
        assert not audit_warnings(log)
        # The audit's own figures, against the injector's and OpenFOAM's
        flows = {flow["name"]: flow for flow in case.summary()["flows"]}
        assert flows["clouds"]["mass"] == pytest.approx(FUEL_FLOW, rel=0.005)
        # A quarter of a per cent diffuses out through the inlets, whose composition is fixed.
        leaving = sum(flows[patch]["C"] for patch in ("outlet", "swirler", "dilution"))
        assert leaving == pytest.approx(-FUEL_FLOW * 144.13 / 170.34, rel=0.005)
        walls = float(re.findall(r"integ\(walls\) = \S+, \S+, (\S+)", log)[-1])
        assert flows["walls"]["energy"] == pytest.approx(walls, rel=0.01)
        assert case.field("CO").max() > 0.01
    iterated.control("endTime 710; writeInterval 1;")
    heat = re.findall(r"heat release (\S+) W", iterated.run("simpleSprayFoam"))
    heat = np.array(heat, float)
    assert len(heat) == 10 and heat == pytest.approx(heat.mean(), rel=0.005)
    (T, NO), (other_T, other_NO) = exit_state(iterated), exit_state(stepped)
    print(f"exit: {T:.1f} and {other_T:.1f} K; fixed nitrogen {NO:.4g} and {other_NO:.4g}")
    assert 1400 < T < 1600 and pytest.approx(other_T, abs=20) == T
    assert NO > 1e-5 and pytest.approx(other_NO, rel=0.15) == NO


def test_the_carrier_is_that_of_the_injector_with_most_fuel(combustor, tmp_path):
    case = steady(combustor, tmp_path / "case", 1)
    cloud = "constant/sprayCloud1Properties"
    nozzle = re.search(r"(?s)nozzle\s*\{.*?\n {8}\}", (case.path / cloud).read_text())[0]
    stage = nozzle.replace("nozzle", "stage").replace("3e-4", "1e-6")
    case.replace(cloud, r"nozzle\s*\{", stage.replace("0.002 0.002", "0.1 0.035") + "\nnozzle {")
    case.replace("constant/combustionProperties", r"\n *TOxidiser.*", "")
    case.coeffs("droplets on;")
    # The named table is a gas's, so the run ends after the inference.
    assert inferred(case.run("simpleSprayFoam", status=1))["carrierPatches"] == "(swirler)"


@pytest.mark.parametrize(
    "solver", ["simpleSprayFoam", pytest.param("reactingParcelFoam", marks=pytest.mark.slow)]
)
def test_droplet_flamelets_take_the_swirler_for_their_carrier(combustor, solver, long, tmp_path):
    if solver == "simpleSprayFoam":
        case, spark = steady(combustor, tmp_path / "case", 700 if long else 300), 150
    else:
        case, spark = combustor.copy(tmp_path / "case"), 300
        case.control("endTime 1800; writeInterval 1800;")
    file = "constant/combustionProperties"
    case.replace(file, r'\n *TOxidiser.*|table "\S+;', "")
    case.coeffs(f"droplets on; ignition {{ start {spark}; }}")
    if not long:
        case.replace(file, r"\n *pollutants.*", "")
        case.coeffs("heatLoss off; refinement 0.25; classes 2; strainMin 300; strainMax 1000;")
    log = case.run(solver, timeout=3000)
    found = inferred(log)
    assert "another mass of liquid" not in log
    assert found["carrierPatches"] == "(swirler)" and found["TFuel"] == "650"
    flows = {flow["name"]: flow["mass"] for flow in case.summary()["flows"]}
    assert float(found["loading"]) == pytest.approx(FUEL_FLOW / flows["swirler"], rel=0.05)
    assert case.field("Zc").min() < 0.01 and case.field("Zc").max() > 0.9
    assert spark < float(re.search(r"ignition at time (\S+)", log)[1]) < spark + 100
    miss = Table.read(case.path / "constant/sprayFlamelet.sft").result("worstError.T")
    print(exit_state(case), case.imbalance(), case.summary()["heatRelease"], miss)
    assert case.summary()["heatRelease"] == pytest.approx(44e6 * FUEL_FLOW, rel=0.1)

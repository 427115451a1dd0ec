"""A spray in air that is premixed with another fuel, against direct chemistry on the same mesh.

The chemistry is one global step for each fuel, unless DUAL names a mechanism in YAML that has
n-heptane and methane.
"""

import os
import re

import cantera as ct
import numpy as np
import pytest

from support.direct import add_chemistry, chemkin_of
from support.duct import crossing, peak_history
from support.solver_log import audit_warnings, inferred
from support.vessel import vessel

# Equation, pre-exponential factor and activation temperature. They are made up, so that the spray
# ignites and the charge does not.
STEPS = [
    ("C7H16 + 11 O2 => 7 CO2 + 8 H2O", 1.5e7, 7500),
    ("CH4 + 2 O2 => CO2 + 2 H2O", 2e9, 19000),
    ("NH3 + 0.75 O2 => 0.5 N2 + 1.5 H2O", 2e9, 19000),
]
# Each at an equivalence ratio of 0.4
CHARGES = {"CH4": 0.0228, "NH3": 0.062}


def write_scheme(file):
    known = {s.name: s for s in ct.Species.list_from_file("gri30.yaml")}
    nasa = ct.Species.list_from_file("nasa_gas.yaml")
    heptane = next(s for s in nasa if s.name == "C7H16,n-heptane")
    species = [ct.Species("C7H16", heptane.composition)]
    species[0].thermo = heptane.thermo
    species += [known[name] for name in ("O2", "CO2", "H2O", "N2", *CHARGES)]
    reactions = []
    for equation, A, T in STEPS:
        rate = ct.ArrheniusRate(A, 0, T * ct.gas_constant)
        reactions.append(ct.Reaction(equation=equation, rate=rate))
        reactions[-1].orders = {equation.split()[0]: 1, "O2": 1}
    gas = ct.Solution(thermo="ideal-gas", kinetics="gas", species=species, reactions=reactions)
    gas.write_yaml(file)
    return file


def charged_vessel(path, charge, model=True):
    case = vessel(path, "5 5 16" if "DUAL" in os.environ else "9 9 20", model=model)
    mechanism = os.environ.get("DUAL") or str(write_scheme(case.path / "scheme.yaml"))
    text = re.sub(
        r"NX?C7H16\b", lambda m: "C7H16".ljust(len(m[0])), chemkin_of(mechanism, case.path)
    )
    thermo = "constant/thermophysicalProperties"
    case.replace(
        thermo, r"(?s)reactingMixture(.*)CHEMKINThermoFile.*?;", r"multiComponentMixture\1"
    )
    add_chemistry(case, text)
    share = CHARGES[charge]
    for name, Y in ((charge, share), ("O2", 0.233 * (1 - share)), ("N2", 0.767 * (1 - share))):
        field = f"dimensions [0 0 0 0 0 0 0]; internalField uniform {Y};"
        case.write(
            f"0/{name}", field + "boundaryField { walls { type zeroGradient; } }", "volScalarField"
        )
    case.append("0/T", f"internalField uniform {1000 if 'DUAL' in os.environ else 900};")
    case.append(
        "constant/sprayCloudProperties",
        "subModels { injectionModels { model1 { massTotal 2e-6; } } }",
    )
    case.steps(240 if "DUAL" in os.environ else 400, 5e-6)
    if model:
        case.coeffs("mechanism case; progress transported; refinement 0.5; strainMin 100;")
    else:
        case.append("constant/combustionProperties", "combustionModel laminar;")
    return case


def outcome(case, charge):
    """The delay, and the means of the rise of pressure and of the part of the charge that burnt."""
    log = case.run("sprayFoam", timeout=3000)
    delay = crossing(*peak_history(log.replace("T gas min/max   ", "min/max(T) = ")), 1500)
    burnt = 1 - case.field(charge).mean() / CHARGES[charge]
    return log, np.array([delay, case.field("p").mean() - 5e6, burnt])


@pytest.mark.accuracy
@pytest.mark.parametrize("charge", CHARGES)
def test_a_pilot_lights_the_charge_as_with_direct_chemistry(charge, tmp_path):
    case = charged_vessel(tmp_path / "ours", charge)
    case.coeffs("variance none; thickenedFlame off;")
    log, found = outcome(case, charge)
    direct = outcome(charged_vessel(tmp_path / "direct", charge, False), charge)[1]
    print(found, direct)
    assert inferred(log)["fuel"] == "C7H16" and charge in inferred(log)["oxidiser"]
    assert "will not burn" not in log and not audit_warnings(log)
    assert found[:2] == pytest.approx(direct[:2], rel=0.25)
    assert 0.5 < found[2] / direct[2] < 2


@pytest.mark.parametrize(
    ("entries", "allowed"),
    [("progress none;", "'progress transported'"), ("heatLoss on;", "'heatLoss off'")],
)
def test_what_it_cannot_do_is_refused(entries, allowed, tmp_path):
    case = charged_vessel(tmp_path / "case", "CH4")
    case.coeffs(entries)
    log = case.run("sprayFoam", status=1)
    assert "another fuel, CH4" in log and allowed in log

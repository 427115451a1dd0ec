"""The balances that a run reports, and its warnings when they do not close."""

import pytest

from support.foam import Case
from support.solver_log import warnings
from support.solvers import REGION, adapt, iterations
from support.turbulent import placed_droplets, ras, with_vapour_source
from support.vessel import vessel

# Ethanol's mass fraction of carbon, and its vapour's lower heating value.
CARBON, HEAT = 24.022 / 46.069, 1277.5e6 / 46.069


def flows(case):
    return {flow["name"]: flow for flow in case.summary()["flows"]}


def about_balances(log):
    return [text for text in warnings(log) if "balance of" in text or "have burnt" in text]


@pytest.fixture(scope="module")
def gaseous(tmp_path_factory):
    case = Case.tutorial("counterflowSpray", tmp_path_factory.mktemp("gaseous") / "case")
    case.replace("system/blockMeshDict", r"\$nAcross \$nAlong", "30 2")
    case.replace("0/C2H5OH", "uniform 0.1", "uniform 0.3")
    case.replace("0/N2", "0.9", "0.7")
    case.append("constant/sprayCloudProperties", "solution { active false; }")
    case.append("system/fvSchemes", 'divSchemes { "div.phi,(U|h|e)." Gauss upwind; }')
    case.append("system/fvSchemes", "divSchemes { div(phi,Yi_h) Gauss upwind; }")
    case.steps(200, 1e-4)
    case.run("blockMesh")
    case.run("makeSprayFlameletTable")
    return case


def test_the_flows_of_a_steady_flame_are_those_of_its_inlets(gaseous, tmp_path):
    case = gaseous.copy(tmp_path / "case")
    log = case.run(iterations(case, 300, 0.9))
    fuel, outlet = flows(case)["sprayInlet"], flows(case)["outlet"]
    assert fuel["C"] == pytest.approx(0.3 * CARBON * fuel["mass"], rel=1e-3)
    assert fuel["energy"] == pytest.approx(0.3 * HEAT * fuel["mass"], rel=0.02)
    assert outlet["C"] == pytest.approx(-fuel["C"], rel=1e-3)
    assert case.imbalance() < 1e-5 and not about_balances(log)
    assert case.summary()["averagedOver"] == 0 and "imbalance: mass" in log


@pytest.mark.parametrize("solver", ["reactingFoam", "fireFoam", "chtMultiRegionFoam"])
@pytest.mark.parametrize("energy", ["sensibleEnthalpy", "sensibleInternalEnergy"])
def test_a_growing_flame_stores_what_does_not_leave(gaseous, solver, energy, tmp_path):
    case = gaseous.copy(tmp_path / "case")
    case.replace("constant/thermophysicalProperties", "sensibleEnthalpy", energy)
    case.append(
        "system/fvSolution",
        'solvers { "e.*" { $"(U|h|Yi).*"; } }'.replace(
            '$"(U|h|Yi).*";', "solver PBiCGStab; preconditioner DILU; tolerance 1e-10;"
        ),
    )
    log = adapt(case, solver).run(solver)
    summary = case.summary(REGION.get(solver, ""))
    carbon = summary["balances"]["C"]
    assert carbon["stored"] > 0.3 * carbon["in"] and summary["averagedOver"] == pytest.approx(0.02)
    assert case.imbalance(REGION.get(solver, "")) < 0.005 and not about_balances(log)


def test_parcels_in_a_closed_vessel(tmp_path):
    case = vessel(tmp_path / "case", steps=200)
    log = case.run("sprayFoam")
    clouds, carbon = flows(case)["clouds"], case.summary()["balances"]["C"]
    assert clouds["C"] == pytest.approx(84.077 / 100.205 * clouds["mass"], rel=1e-4)
    assert carbon["stored"] == pytest.approx(clouds["C"], rel=0.005) and clouds["mass"] > 1e-3
    assert flows(case)["compression"]["energy"] > 0
    assert case.imbalance() < 0.005 and not about_balances(log)


def test_two_ranks_have_the_balances_of_one(tmp_path):
    serial = with_vapour_source(tmp_path / "serial")
    parallel = serial.copy(tmp_path / "parallel")
    serial.run("sprayFoam")
    parallel.run_on_ranks("sprayFoam")
    assert flows(serial)["fvOptions"]["C"] == pytest.approx(2 * 1.44e-7 * CARBON, rel=1e-3)
    for name, balance in serial.summary()["balances"].items():
        other = parallel.summary()["balances"][name]
        assert other["imbalance"] == pytest.approx(balance["imbalance"], abs=1e-6)
        assert [other["in"], other["out"]] == pytest.approx([balance["in"], balance["out"]], 1e-5)


def test_radiation(gaseous, tmp_path):
    case = radiate(gaseous.copy(tmp_path / "case"))
    case.steps(600, 1e-4)
    case.control("writeInterval 300;")
    case.run("reactingFoam")
    lost = -flows(case)["radiation"]["energy"] / case.summary()["balances"]["energy"]["in"]
    assert lost > 0.03 and case.imbalance() < 0.005


def test_a_limit_on_the_temperature_is_named(gaseous, tmp_path):
    case = gaseous.copy(tmp_path / "case")
    limit = "type limitTemperature; selectionMode all; min 200; max 1200;"
    case.write("constant/fvOptions", f"limit {{ {limit} }}")
    (warning,) = about_balances(case.run("reactingFoam"))
    assert "energy does not close" in warning and "lost" in warning and "on temperature" in warning


def test_relaxed_time_steps_are_named(gaseous, tmp_path):
    case = gaseous.copy(tmp_path / "case")
    case.append("system/fvSolution", 'relaxationFactors { equations { "(C|O2|H2O|h).*" 0.5; } }')
    (warning,) = about_balances(case.run("reactingFoam"))
    assert "under-relaxed" in warning


def test_an_iteration_is_warned_of_only_if_it_ends_unconverged(gaseous, tmp_path):
    case = gaseous.copy(tmp_path / "case")
    solver = iterations(case, 20, 0.7)
    case.control("writeInterval 10;")
    log = case.run(solver)
    (warning,) = [text for text in about_balances(log) if "balance of" in text]
    assert "not converged" in warning and log.count("imbalance: mass") == 2


def test_burnt_gas_that_the_table_does_not_know_is_named(tmp_path):
    """Steady flamelets leave fuel beside oxygen where the variance is high."""
    case = placed_droplets(tmp_path / "case", ras("kEpsilon"))
    case.append("constant/sprayCloudProperties", "solution { active false; }")
    for name, value in (("O2", 0), ("CO2", 0.19), ("H2O", 0.117), ("N2", 0.693), ("T", 2000)):
        case.append(f"0/{name}", f"internalField uniform {value};")
    case.coeffs(PROGRESS)
    case.write("0/progress", ZEROS, "volScalarField")
    case.steps(2, 1e-6)
    assert "have burnt" in about_balances(case.run("sprayFoam"))[-1]

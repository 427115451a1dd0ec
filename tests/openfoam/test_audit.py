"""The balances that a run reports, and its warnings when they do not close."""

import shutil

import pytest

from support import ROOT
from support.foam import Case
from support.gas_counterflow import gas_counterflow
from support.solver_log import audit_warnings
from support.solvers import REGION, adapt, iterations, radiate
from support.turbulent import with_vapour_source
from support.vessel import two_lines, vessel

# Ethanol's mass fraction of carbon, and its vapour's lower heating value.
CARBON, HEAT = 24.022 / 46.069, 1277.5e6 / 46.069


def flows(case):
    return {flow["name"]: flow for flow in case.summary()["flows"]}


@pytest.fixture(scope="module")
def gaseous(tmp_path_factory):
    case = Case.tutorial("counterflowSpray", tmp_path_factory.mktemp("gaseous") / "case")
    case.replace("system/blockMeshDict", r"\$nAcross \$nAlong", "30 2")
    case.replace("0/C2H5OH", "uniform 0.1", "uniform 0.3")
    case.replace("0/N2", "0.9", "0.7")
    case.append("constant/sprayCloudProperties", "solution { active false; }")
    case.append("system/fvSchemes", 'divSchemes { "div.phi,(U|h|e)." Gauss upwind; }')
    case.append("system/fvSchemes", "divSchemes { div(phi,Yi_h) Gauss upwind; }")
    case.append("system/fvSolution", "PIMPLE { nOuterCorrectors 3; }")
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
    assert case.imbalance() < 1e-5 and not audit_warnings(log)
    assert case.summary()["averagedOver"] == 0 and "imbalance: mass" in log


@pytest.mark.parametrize("solver", ["reactingFoam", "fireFoam", "chtMultiRegionFoam"])
@pytest.mark.parametrize("energy", ["sensibleEnthalpy", "sensibleInternalEnergy"])
def test_a_growing_flame_stores_what_does_not_leave(gaseous, solver, energy, tmp_path):
    case = gaseous.copy(tmp_path / "case")
    case.replace("constant/thermophysicalProperties", "sensibleEnthalpy", energy)
    exact = "solver PBiCGStab; preconditioner DILU; tolerance 1e-10;"
    case.append("system/fvSolution", "PIMPLE { nOuterCorrectors 8; }")
    case.append("system/fvSolution", f'solvers {{ "e.*" {{ {exact} }} }}')
    log = adapt(case, solver).run(solver)
    summary = case.summary(REGION.get(solver, ""))
    carbon = summary["balances"]["C"]
    assert carbon["stored"] > 0.3 * carbon["in"] and summary["averagedOver"] == pytest.approx(0.02)
    assert case.imbalance(REGION.get(solver, "")) < 0.005 and not audit_warnings(log)


def test_parcels_in_a_closed_vessel(tmp_path):
    case = vessel(tmp_path / "case", steps=200)
    case.append("system/fvSolution", "PIMPLE { nOuterCorrectors 3; }")
    log = case.run("sprayFoam")
    clouds, carbon = flows(case)["clouds"], case.summary()["balances"]["C"]
    assert clouds["C"] == pytest.approx(84.077 / 100.205 * clouds["mass"], rel=1e-4)
    assert carbon["stored"] == pytest.approx(clouds["C"], rel=0.005) and clouds["mass"] > 1e-3
    assert flows(case)["compression"]["energy"] > 0
    assert case.imbalance() < 0.005 and not audit_warnings(log)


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
    case = radiate(gaseous.copy(tmp_path / "case"), 50)
    case.steps(600, 1e-4)
    case.control("writeInterval 300;")
    case.run("reactingFoam")
    lost = -flows(case)["radiation"]["energy"] / case.summary()["balances"]["energy"]["in"]
    assert lost > 0.01 and case.imbalance() < 0.1 * lost


def test_a_burning_film(tmp_path):
    """OpenFOAM's example splashPanel, with a warm film of ethanol and no parcels."""
    case = Case.example("lagrangian/reactingParcelFoam/splashPanel", tmp_path / "case")
    case.replace("system/blockMeshDict", r"\(20 10 20\)", "(3 20 3)")
    shutil.copy(
        ROOT / "tutorials/counterflowSpray/constant/thermophysicalProperties",
        case.path / "constant",
    )
    case.replace("constant/thermophysicalProperties", "hePsiThermo", "heRhoThermo")
    for name in ("C2H5OH", "CO2"):
        shutil.copy(case.path / "0/H2O", case.path / "0" / name)
    case.replace("constant/surfaceFilmProperties", "H2O", "C2H5OH")
    evaporating = "standardPhaseChangeCoeffs { Tb 351; deltaMin 1e-8; L 0.1; }"
    case.replace(
        "constant/surfaceFilmProperties",
        r"phaseChangeModel +none;",
        f"phaseChangeModel standardPhaseChange; {evaporating}",
    )
    case.append("0/wallFilmRegion/Tf", "internalField uniform 345;")
    case.append("constant/reactingCloud1Properties", "solution { active false; }")
    two_lines(case).coeffs("fuel C2H5OH; fuelStream { C2H5OH 1; } loading 0; refinement 0.25;")
    case.steps(500, 2e-4)
    case.run("blockMesh")
    case.run("topoSet", "-dict", "system/wallFilmRegion.topoSet")
    case.run("extrudeToRegionMesh", "-overwrite")
    region = ("-region", "wallFilmRegion")
    case.run("topoSet", *region, "-dict", "system/createWallFilmRegionPatches.topoSet")
    case.run("createPatch", *region, "-overwrite")
    log = case.run("reactingParcelFoam")
    film, carbon = flows(case)["surfaceFilm"], case.summary()["balances"]["C"]
    assert film["C"] == pytest.approx(CARBON * film["mass"], rel=1e-3)
    assert film["C"] == pytest.approx(carbon["in"]) and case.field("T").max() > 600
    assert case.imbalance() < 0.005 and not audit_warnings(log)


def test_one_outer_corrector_is_named(gaseous, tmp_path):
    case = gaseous.copy(tmp_path / "case")
    case.append("system/fvSolution", "PIMPLE { nOuterCorrectors 1; }")
    (warning,) = audit_warnings(case.run("reactingFoam"))
    assert "one outer corrector" in warning and "shorten the step" in warning


def test_a_limit_on_the_temperature_is_named(gaseous, tmp_path):
    case = gaseous.copy(tmp_path / "case")
    limit = "type limitTemperature; selectionMode all; min 200; max 1200;"
    case.write("constant/fvOptions", f"limit {{ {limit} }}")
    (warning,) = audit_warnings(case.run("reactingFoam"))
    assert "energy does not close" in warning and "lost" in warning and "on temperature" in warning


def test_relaxed_time_steps_are_named(gaseous, tmp_path):
    case = gaseous.copy(tmp_path / "case")
    case.append("system/fvSolution", 'relaxationFactors { equations { "(C|O2|H2O|h).*" 0.5; } }')
    (warning,) = audit_warnings(case.run("reactingFoam"))
    assert "under-relaxed" in warning


@pytest.mark.parametrize(
    ("end", "interval", "residual"), [(20, 10, 0), (25, 10, 0), (999, 5, 0.03), (999, 1, 0.03)]
)
def test_an_iteration_is_warned_of_only_if_it_ends_unconverged(
    gaseous, end, interval, residual, tmp_path
):
    """It ends at a write, after its last write, or by its residuals."""
    case = gaseous.copy(tmp_path / "case")
    solver = iterations(case, end, 0.7)
    case.control(f"writeInterval {interval};")
    case.append("system/fvSolution", f"SIMPLE {{ residualControl {{ O2 {residual}; }} }}")
    log = case.run(solver)
    earlier, last = log.rsplit("imbalance: mass", 1)
    (warning,) = [text for text in audit_warnings(last) if "balance of" in text]
    assert "not converged" in warning and float(case.times()[-1]) < 100
    if not residual:
        assert "imbalance: mass" in earlier and "does not close" not in earlier


def test_burnt_gas_that_the_table_does_not_know_is_named(tmp_path):
    """The cells hold a flame's products, and a progress of nothing."""
    case = gas_counterflow(tmp_path / "case", {"H2": 0.05, "N2": 0.95}, 0.5, cells=30)
    case.coeffs("progress transported; refinement 0.25; points 50; strainMin 100; strainMax 200;")
    case.steps(1, 1e-7)
    assert not audit_warnings(case.run("reactingFoam"))
    stored = case.path / case.times()[-1] / "progress"
    case.append(stored, "internalField uniform 0;")
    case.control("endTime 2e-7;")
    (warning,) = audit_warnings(case.run("reactingFoam"))
    assert "have burnt" in warning and "products that the flamelets do not" in warning

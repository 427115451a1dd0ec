"""Steady solvers and under-relaxed species, on a coarse counterflow."""

import re
import shutil

import numpy as np
import pytest

from support import ROOT
from support.foam import Case
from support.solvers import REGION, adapt
from support.turbulent import frozen_eddies

# Atoms of C, H and O, and OpenFOAM's masses for them.
SPECIES = {"C2H5OH": (2, 6, 1), "O2": (0, 0, 2), "CO2": (1, 0, 2), "H2O": (0, 2, 1)}
MOLAR_MASS = np.array([46.069, 31.998, 44.009, 18.015])
FLAME = ("T", "CO2", "O2", "Zc")


@pytest.fixture(scope="module")
def counterflow(tmp_path_factory):
    tables = tmp_path_factory.mktemp("tables")

    def make(solver, steps, step=1, relaxation="", edit=lambda case: None):
        case = Case.tutorial("counterflowSpray", tmp_path_factory.mktemp(solver) / "case")
        case.replace("system/blockMeshDict", r"\$nAcross \$nAlong", "30 2")
        case.replace("0/C2H5OH", "uniform 0.1", "uniform 0.3")
        case.replace("0/N2", "0.9", "0.7")
        case.coeffs("loading 0.2; diameter 2e-5; TLiquid 300; refinement 0.25;")
        case.append("system/fvSchemes", "divSchemes { div(phi,U) Gauss upwind; }")
        case.append("system/fvSchemes", "divSchemes { div(phi,h) Gauss upwind; }")
        case.append("system/fvSchemes", "divSchemes { div(phi,Yi_h) Gauss upwind; }")
        case.append("system/fvSolution", f"SIMPLE {{}} relaxationFactors {{ {relaxation} }}")
        case.steps(steps, step)
        edit(case)
        shutil.copytree(tables, case.path / "constant", dirs_exist_ok=True)
        case.run("blockMesh")
        case.log = adapt(case, solver).run(solver)
        if not any(tables.iterdir()) and (case.path / "constant/sprayFlamelet.sft").exists():
            shutil.copy(case.path / "constant/sprayFlamelet.sft", tables)
        return case

    return make


def factors(species, h):
    return f'fields {{ p 0.3; rho 1; }} equations {{ ".*" {species}; "U.*" 0.7; "h.*" {h}; }}'


def keep_sources(case):
    case.control("functions { keep { type writeObjects; writeControl writeTime;")
    case.control('libs ("libutilityFunctionObjects.so"); objects ("sprayFlamelet:R_.*"); } }')


@pytest.fixture(scope="module")
def steady(counterflow):
    return counterflow("simpleSprayFoam", 300, relaxation=factors(0.9, 0.9), edit=keep_sources)


def assert_same_flame(one, other, tolerance, region=""):
    for name in FLAME:
        expected = one.field(name)
        gap = np.abs(other.field(region + name) - expected).max() / np.ptp(expected)
        print(f"{name}: {gap:.1e}")
        assert gap < tolerance, name


def settled(counterflow, start, edit=lambda case: None):
    """reactingFoam for 1.5 strain times, from a steady solver's answer."""

    def restart(case):
        edit(case)
        shutil.copytree(start.path / start.times()[-1], case.path / "0", dirs_exist_ok=True)
        shutil.rmtree(case.path / "0/uniform")

    return counterflow("reactingFoam", 1000, 3e-5, edit=restart)


def assert_converged(case, residual=1e-8):
    for name in ("C2H5OH", "O2", "h", "sFlamelet"):
        assert float(re.findall(rf"for {name}, Initial residual = (\S+),", case.log)[-1]) < residual


def test_the_steady_flame_conserves_elements_and_energy(steady):
    assert_converged(steady)
    atoms = np.array(list(SPECIES.values()))
    moles = np.array([steady.field(f"sprayFlamelet:R_{n}") for n in SPECIES]) / MOLAR_MASS[:, None]
    assert np.abs(atoms.T @ moles).max() < 1e-4 * np.abs(moles).max()
    # Ethanol vapour's lower heating value is 1277.5 kJ/mol.
    heat = steady.field("Qdot")
    assert heat == pytest.approx(-1277.5e6 * moles[0], abs=1e-3 * heat.max())
    # The solver's own fields: had it clipped a species, the fuel's atoms would have parted.
    Y = np.array([steady.field(name) for name in SPECIES])
    carbon, hydrogen, _ = atoms.T @ (Y / MOLAR_MASS[:, None])
    assert hydrogen == pytest.approx(3 * carbon, abs=1e-4 * hydrogen.max())


@pytest.mark.parametrize(("species", "h"), [(0.7, 0.7), (1, 1), (1, 0.7), (0.7, 1)])
def test_the_flame_does_not_depend_on_relaxation(counterflow, steady, species, h):
    other = counterflow("simpleSprayFoam", 400, relaxation=factors(species, h))
    assert_same_flame(steady, other, 1e-5)


def test_the_flame_is_the_one_that_time_steps_reach(counterflow, steady):
    """On so coarse a mesh the two solvers' flows differ a little."""
    assert_same_flame(steady, settled(counterflow, steady), 0.03)


@pytest.mark.parametrize("solver", ["simpleReactingParcelFoam", "simpleCoalParcelFoam"])
def test_the_other_simple_solvers(counterflow, steady, solver):
    assert_same_flame(steady, counterflow(solver, 300, relaxation=factors(0.9, 0.9)), 1e-5)


@pytest.mark.parametrize("solver", ["reactingFoam", "chtMultiRegionFoam"])
def test_transient_solvers_with_steady_state(counterflow, steady, solver):
    def edit(case):
        case.append("system/fvSchemes", "ddtSchemes { default steadyState; ddt(rho) Euler; }")
        case.append("system/fvSolution", "PIMPLE { nOuterCorrectors 2; nCorrectors 1; }")

    relaxation = factors(0.9, 0.9).replace("p 0.3", '"p.*" 0.3')
    other = counterflow(
        solver, 150, 1e-9 if solver == "reactingFoam" else 1e3, relaxation=relaxation, edit=edit
    )
    # Each solver has a pressure equation of its own.
    assert_converged(other, 1e-6)
    assert_same_flame(steady, other, 0.01, REGION.get(solver, ""))


def test_relaxed_species_under_local_time_steps(counterflow):
    def edit(case):
        case.append("system/fvSchemes", "ddtSchemes { default localEuler; }")
        case.append("system/fvSolution", "PIMPLE { maxCo 1; maxDeltaT 5e-4; alphaTemp 1; }")

    plain, relaxed = (
        counterflow("reactingFoam", 500, relaxation=relaxation, edit=edit)
        for relaxation in ("", 'equations { "(C2H5OH|O2|CO2|H2O|h).*" 0.8; }')
    )
    assert_same_flame(plain, relaxed, 1e-3)


def test_relaxed_species_in_outer_correctors(counterflow):
    def edit(case):
        case.append("system/fvSolution", "PIMPLE { nOuterCorrectors 12; nCorrectors 2; }")

    plain, relaxed = (
        counterflow("reactingFoam", 30, 1e-4, relaxation=relaxation, edit=edit)
        for relaxation in ("", 'equations { "(C2H5OH|O2|CO2|H2O|h)" 0.7; }')
    )
    assert plain.field("T").max() > 600
    assert_same_flame(plain, relaxed, 1e-3)


def test_a_converged_run_restarts_without_a_jolt(counterflow, steady):
    def edit(case):
        shutil.copytree(steady.path / "300", case.path / "300")
        case.control("endTime 302; writeInterval 1;")

    resumed = counterflow("simpleSprayFoam", 1, relaxation=factors(0.9, 0.9), edit=edit)
    assert_same_flame(steady, resumed, 1e-5)


def test_a_premixed_start_does_not_overheat(counterflow):
    def edit(case):
        for name, value in (("C2H5OH", 0.1), ("O2", 0.21), ("N2", 0.69)):
            case.append(f"0/{name}", f"internalField uniform {value};")
        case.control("writeInterval 1;")

    case = counterflow("simpleSprayFoam", 30, relaxation=factors(0.7, 0.7), edit=edit)
    peaks = [case.field("T", time).max() for time in case.times()]
    print(np.round(peaks))
    # This mixture's adiabatic temperature, without dissociation, is about 2350 K.
    assert 1500 < max(peaks) < 2800


@pytest.mark.parametrize("mechanism", [False, True], ids=["fast", "finiteRate"])
def test_a_turbulent_flame(counterflow, mechanism):
    def edit(case):
        # They carry no heat, as alphat would keep the density of the start.
        frozen_eddies(case, Prt=1e9, alphat=0)
        if mechanism:
            case.coeffs(f'mechanism "{ROOT}/mechanisms/ethanol.inp"; loading 0; strainMin 50;')

    one, other = (
        counterflow("simpleSprayFoam", 500, relaxation=factors(a, a), edit=edit) for a in (0.7, 1)
    )
    # Fuel and oxygen are left side by side.
    assert np.minimum(one.field("C2H5OH"), one.field("O2")).max() > 0.01
    assert_same_flame(one, other, 1e-5)
    assert_same_flame(one, settled(counterflow, one, edit), 0.03)


def test_the_temperature_cannot_follow_the_table(counterflow):
    with pytest.raises(AssertionError, match="temperature is 'table'; allowed in a steady run"):
        counterflow("simpleSprayFoam", 1, edit=lambda case: case.coeffs("temperature table;"))

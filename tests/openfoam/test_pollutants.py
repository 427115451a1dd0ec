"""`pollutants (NO)` in laminar flames of methane, of ammonia and of a spray."""

import shutil

import numpy as np
import pytest

from support.direct import add_chemistry
from support.foam import Case
from support.gas_counterflow import METHANOL, gas_counterflow, part_of_gri, write_chemkin
from support.solvers import iterations, local_steps

FUEL, SPEED = {"CH4": 0.1564, "O2": 0.1966, "N2": 0.647}, 0.3
UPWIND = 'divSchemes { "div.phi,(U|h)." Gauss upwind; div(phi,Yi_h) Gauss upwind; }'


@pytest.fixture(scope="module")
def unlit(tmp_path_factory):
    case = gas_counterflow(tmp_path_factory.mktemp("unlit") / "case", FUEL, SPEED)
    case.coeffs("fields (NO);")
    case.run("makeSprayFlameletTable")
    case.append("system/fvSchemes", UPWIND)
    return case


@pytest.fixture(scope="module")
def transient(unlit, tmp_path_factory):
    case = unlit.copy(tmp_path_factory.mktemp("transient") / "case")
    case.steps(1200, 1e-4)
    case.control("writeInterval 10;")
    case.run("reactingFoam")
    return case


def test_it_takes_time_to_reach_that_of_the_steady_flamelet(transient):
    """The flamelet's NO is that of direct chemistry at the flame's own dissipation."""
    early = transient.times()[1]
    assert transient.field("NO", early).max() < 0.5 * transient.field("NOFlamelet", early).max()
    found, steady = transient.field("NO"), transient.field("NOFlamelet")
    print(f"peak {found.max():.3g} against {steady.max():.3g}")
    assert found == pytest.approx(steady, abs=0.3 * steady.max())
    assert (found >= 0).all() and (found <= transient.field("fixedNitrogen")).all()


def test_a_restart_on_two_ranks_agrees(transient, tmp_path):
    case = transient.copy(tmp_path / "case")
    for time in case.times()[3:]:
        shutil.rmtree(case.path / time)
    case.control("startFrom latestTime; endTime 0.004;")
    case.run_on_ranks("reactingFoam")
    expected = transient.field("NO", "0.004")
    assert case.field("NO", "0.004") == pytest.approx(expected, abs=1e-3 * expected.max())


@pytest.mark.parametrize("solver", ["reactingFoam", "simpleReactingParcelFoam"])
def test_local_steps_and_steady_solvers_agree(unlit, transient, solver, tmp_path):
    case = unlit.copy(tmp_path / "case")
    steady = solver != "reactingFoam"
    case.run(iterations(case, 1200, 0.9) if steady else local_steps(case, 1200, 0.5, 1e-4))
    expected = transient.field("NO")
    print(f"{solver}: {np.abs(case.field('NO') - expected).max() / expected.max():.3f}")
    assert case.field("NO") == pytest.approx(expected, abs=0.05 * expected.max())


def test_a_case_that_carries_NO_has_it_in_its_own_species(transient, tmp_path):
    case = gas_counterflow(tmp_path / "case", FUEL, SPEED, carried=["NO"])
    case.append("system/fvSchemes", UPWIND)
    case.steps(100, 1e-4)
    case.run("reactingFoam")
    # The solver diffuses its species for one more step, which rounds off the peak.
    assert case.field("NO").mean() == pytest.approx(transient.field("NO", "0.01").mean(), rel=0.05)
    expected = transient.field("fixedNitrogen", "0.01")
    assert case.field("fixedNitrogen") == pytest.approx(expected, abs=0.05 * expected.max())


def test_it_changes_nothing_else(unlit, transient, tmp_path):
    case = unlit.copy(tmp_path / "case")
    case.coeffs("pollutants ();")
    case.steps(20, 1e-4)
    assert "fixedNitrogen" not in case.run("reactingFoam")
    assert case.field("T") == pytest.approx(transient.field("T", "0.002"), rel=1e-9)
    shutil.move(case.path / "constant/sprayFlamelet.sft", case.path / "plain.sft")
    case.coeffs('pollutants (NO); table "plain.sft";')
    assert "pollutants: the case has ( NO )" in case.run("reactingFoam", status=1)


@pytest.mark.slow
def test_a_counterflow_has_the_NO_of_direct_chemistry(tmp_path):
    found = []
    for progress in (None, "none", "transported"):
        case = gas_counterflow(tmp_path / str(progress), FUEL, SPEED, direct=not progress)
        case.coeffs(f"progress {progress};" if progress else "")
        case.steps(2500, 2e-5)
        case.control("writeInterval 625;")
        case.run("reactingFoam", timeout=1500)
        profiles = np.array([case.field("NO", time) for time in case.times()[1:]])
        found.append(np.array([profiles.max(1), profiles.mean(1)]))
    ratios = np.array(found[1:]) / found[0]
    print(f"peaks and means, over those of direct chemistry:\n{ratios}")
    assert ratios == pytest.approx(1, abs=0.3)


@pytest.mark.slow
def test_ammonia_has_the_NO_of_direct_chemistry(tmp_path):
    found = []
    for progress in (None, "none", "transported"):
        fuel = {"NH3": 0.85, "H2": 0.15}
        case = gas_counterflow(tmp_path / str(progress), fuel, SPEED, direct=not progress)
        case.coeffs(f"progress {progress};" if progress else "")
        case.steps(2500, 3e-5)
        case.run("reactingFoam", timeout=1500)
        found.append([case.field("NO").max(), case.field("NO").mean()])
    ratios = np.array(found[1:]) / found[0]
    print(f"{found[0]}; peaks and means, over those of direct chemistry:\n{ratios}")
    assert ratios == pytest.approx(1, abs=0.3)


@pytest.mark.slow
def test_a_spray_has_the_NO_of_direct_chemistry(tmp_path):
    """The tutorial with methanol. Both go on from a flame of the model's that has no NO."""
    start = Case.tutorial("counterflowSpray", tmp_path / "start")
    write_chemkin(part_of_gri(METHANOL | {"N", "NO", "N2O", "NNH", "NH"}), tmp_path / "chem.inp")
    for file in ("constant/thermophysicalProperties", "constant/sprayCloudProperties"):
        start.replace(file, "C2H5OH", "CH3OH")
    (start.path / "0/C2H5OH").rename(start.path / "0/CH3OH")
    start.replace("constant/sprayCloudProperties", "8.528e-7", "3e-6")
    add_chemistry(start, (tmp_path / "chem.inp").read_text())
    start.write("constant/combustionProperties", "combustionModel sprayFlamelet;")
    start.coeffs("mechanism case; diffusion unitySchmidt; pollutants (NO); points 50;")
    start.coeffs("strainMin 20; strainMax 150;")
    start.replace("system/blockMeshDict", r"\$nAcross \$nAlong", "80 2")
    start.steps(1000, 5e-5)
    start.run("blockMesh")
    start.run("sprayFoam", timeout=1500)
    for name in ("NO", "fixedNitrogen"):
        shutil.copy(start.path / "0/Ydefault", start.path / "0.05" / name)
    found = []
    for model in ("laminar", "sprayFlamelet"):
        case = start.copy(tmp_path / model)
        case.append("constant/combustionProperties", f"combustionModel {model};")
        case.control("startFrom latestTime; deltaT 2e-5; endTime 0.1; writeInterval 100;")
        case.run("sprayFoam", timeout=1500)
        late = np.mean([case.field("NO", time) for time in case.times()[-10:]], 0)
        found.append([late.max(), late.mean(), case.field("T").max()])
    print(f"peak and mean NO, and peak T, of direct chemistry and of the model: {found}")
    assert found[1] == pytest.approx(found[0], rel=0.3)

"""`pollutants (CO soot)` in a resolved counterflow of ethylene."""

import shutil

import numpy as np
import pytest

from support.gas_counterflow import gas_counterflow
from support.solvers import iterations, local_steps, radiate
from support.soot import ethylene, volume_fraction

UPWIND = 'divSchemes { "div.phi,(U|h)." Gauss upwind; }'


def flame(path, direct=False):
    case = gas_counterflow(path, {"C2H4": 1}, 0.3, direct, ["CO"], 120, gas=ethylene())
    case.append("system/fvSchemes", UPWIND)
    case.coeffs("pollutants (CO soot); fields (C2H2 O2); strainMax 200;")
    return case


@pytest.fixture(scope="module")
def unlit(tmp_path_factory):
    case = flame(tmp_path_factory.mktemp("unlit") / "case")
    case.run("makeSprayFlameletTable")
    return case


@pytest.fixture(scope="module")
def settled(unlit, tmp_path_factory):
    case = unlit.copy(tmp_path_factory.mktemp("settled") / "case")
    case.steps(1200, 1e-4)
    case.control("writeInterval 100;")
    case.run("reactingFoam")
    return case


def integrated(case, suffix):
    """The same model on the case's own flow."""
    T, C2H2, O2 = (case.field(name + suffix) for name in ("T", "C2H2", "O2"))
    gas = ethylene()
    known = [name for name in gas.species_names if (case.path / case.times()[-1] / name).exists()]
    moles = sum(case.field(name) / gas[name].molecular_weights[0] for name in known)
    x = (np.arange(len(T)) + 0.5) * 12e-3 / len(T)
    return volume_fraction(x, case.field("U")[:, 0], T, 101325 / (8314.46 * T * moles), C2H2, O2)


def assert_alike(found, exact, bound):
    print(f"peak {found.max() / exact.max() - 1:+.1%}, mean {found.mean() / exact.mean() - 1:+.1%}")
    assert (found.max(), found.mean()) == pytest.approx((exact.max(), exact.mean()), rel=bound)


def test_it_is_that_of_the_model_on_the_looked_up_gas(settled):
    assert_alike(settled.field("sootVolumeFraction"), integrated(settled, "Flamelet"), 0.2)


@pytest.mark.slow
def test_soot_and_CO_are_those_of_direct_chemistry(settled, unlit, tmp_path):
    direct, progress = flame(tmp_path / "direct", True), unlit.copy(tmp_path / "progress")
    direct.steps(3000, 4e-5)
    progress.steps(1200, 1e-4)
    progress.coeffs("progress transported;")
    for case in (direct, progress):
        case.run("reactingFoam", timeout=1500)
    for case in (settled, progress):
        assert_alike(case.field("sootVolumeFraction"), integrated(direct, ""), 0.2)
        assert_alike(case.field("CO"), direct.field("CO"), 0.25)


@pytest.mark.parametrize("steady", [True, False])
def test_local_steps_and_steady_solvers_agree(unlit, settled, steady, tmp_path):
    case = unlit.copy(tmp_path / "case")
    case.run(iterations(case, 2000, 0.9) if steady else local_steps(case, 1500, 0.5, 1e-4))
    for name in ("sootVolumeFraction", "CO"):
        assert_alike(case.field(name), settled.field(name), 0.05)


def test_a_restart_on_two_ranks_agrees(settled, tmp_path):
    case = settled.copy(tmp_path / "case")
    shutil.rmtree(case.path / case.times()[-1])
    case.control("startFrom latestTime;")
    case.run_on_ranks("reactingFoam")
    for name in ("sootMass", "sootNumber", "carbonMonoxide", "radicalPool"):
        expected = settled.field(name)
        assert case.field(name) == pytest.approx(expected, abs=2e-3 * expected.max()), name
    found, expected = (
        [
            *(
                one[key][name]
                for key in ("emissionIndex", "totals")
                for name in ("CO", "UHC", "soot")
            ),
            one["combustionEfficiency"],
            one["patternFactor"],
        ]
        for one in (case.summary(), settled.summary())
    )
    assert found == pytest.approx(expected, rel=2e-3, abs=0)


def test_it_radiates_through_openfoams_models(unlit, tmp_path):
    case = radiate(unlit.copy(tmp_path / "case"), 1e-6)
    gas = (case.path / "constant/radiationProperties").read_text()
    gas = gas[gas.index("absorptionEmissionModel") :]
    case.append(
        "constant/radiationProperties",
        f"""absorptionEmissionModel binaryAbsorptionEmission; binaryAbsorptionEmissionCoeffs {{
        model1 {{ {gas} }} model2 {{ absorptionEmissionModel sprayFlameletSoot; }} }}""",
    )
    case.steps(600, 1e-4)
    case.control("writeInterval 10;")
    case.run("reactingFoam")
    T, fv, G = (case.field(name) for name in ("T", "sootVolumeFraction", "G"))
    volume = 12e-3 / 120 * 12e-3 * 1e-3
    emitted = (1863 * fv * T * (4 * 5.6704e-8 * T**4 - G)).sum() * volume
    lost = next(flow for flow in case.summary()["flows"] if flow["kind"] == "radiation")["energy"]
    assert emitted > 1e-4 and lost == pytest.approx(-emitted, rel=0.02)

    case.coeffs("pollutants ();")
    case.control("endTime 1;")
    assert "'pollutants (soot);'" in case.run("reactingFoam", status=1)

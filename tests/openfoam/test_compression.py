"""`pressureRange` on moving meshes, against Cantera's reactor and the solver's direct chemistry."""

import os
import shutil

import cantera as ct
import numpy as np
import pytest

from support.duct import add_piston, crossing, duct, peak_history, without_cloud
from support.mechanisms import in_package
from support.solver_log import inferred, warnings
from support.vessel import vessel

DODECANE = os.environ.get("DODECANE", str(in_package("nDodecane_Reitz.yaml")))


def history(log):
    return peak_history(log.replace("T gas min/max   ", "min/max(T) = "))


def machine(gas, ratio, stroke):
    """Cantera's times and temperatures, if the volume falls by this ratio in the stroke's time."""
    reactor = ct.IdealGasReactor(gas, clone=True)
    wall = ct.Wall(reactor, ct.Reservoir(gas, clone=True), A=1)
    wall.velocity = -(1 - 1 / ratio) * reactor.volume / stroke
    network = ct.ReactorNet([reactor])
    network.advance(stroke)
    wall.velocity = 0
    network.reinitialize()
    rows = [(stroke, reactor.T)]
    while rows[-1][1] < rows[0][1] + 600:
        rows.append((network.step(), reactor.T))
    return np.array(rows).T


@pytest.mark.parametrize(
    ("fuel", "T", "p", "ratios", "pressures"),
    [
        ("H2", 600, 4e5, (5.2, 6.3), "3e6 9e6"),
        pytest.param("C12H26", 450, 3e5, (5.5, 7.5, 10), "2e6 8e6", marks=pytest.mark.slow),
    ],
)
@pytest.mark.accuracy
def test_a_compressed_charge_ignites_as_in_cantera(fuel, T, p, ratios, pressures, tmp_path):
    mechanism = str(in_package("h2o2.yaml")) if fuel == "H2" else DODECANE
    gas = ct.Solution(mechanism, "nDodecane_IG" if "Reitz" in mechanism else "")
    fuel = next(s.name for s in gas.species() if s.name.upper().endswith(fuel))
    table, errors = tmp_path / "table.sft", []
    for ratio, richness in [(ratio, richness) for ratio in ratios for richness in (0.5, 1)]:
        gas.TP = T, p
        gas.set_equivalence_ratio(richness, fuel, {"O2": 0.233, "N2": 0.767}, basis="mass")
        stroke, length = 2e-4, 1e-3
        time, exact = machine(gas, ratio, stroke)
        delay = crossing(time, exact, exact[0] + 400) - stroke

        states = ct.SolutionArray(gas, 2)
        case = duct(tmp_path / f"{ratio}-{richness}", gas, fuel, length, states, closed=True)
        without_cloud(case)
        add_piston(case, "left", "x", (1 - 1 / ratio) * length / stroke, stroke)
        case.coeffs(f'mechanism "{mechanism}"; pressureRange ({pressures});')
        case.coeffs("strainMin 10; strainMax 11; points 50;")
        case.steps(400, stroke / 400)
        if table.exists():
            shutil.copy(table, case.path / "constant/sprayFlamelet.sft")
        log = case.run("sprayDyMFoam", timeout=3000)
        shutil.copy(case.path / "constant/sprayFlamelet.sft", table)
        assert history(log)[1, -1] == pytest.approx(exact[0], abs=3)
        assert "reactor" not in inferred(log)
        case.control(f"deltaT {delay / 200}; endTime {stroke + 1.5 * delay};")
        found = crossing(*history(case.run("sprayDyMFoam")), exact[0] + 400) - stroke
        errors.append(found / delay - 1)
        print(
            f"to {exact[0]:.0f} K, phi {richness}: {1e3 * delay:.3g} ms, {100 * errors[-1]:+.1f} %"
        )
    assert errors == pytest.approx(np.zeros(len(errors)), abs=0.15)


def engine(path, model=True):
    """aachenBomb, too cool to ignite until its floor has halved the volume."""
    case = vessel(path, "5 5 16", model=model)
    case.replace("system/blockMeshDict", r"\((3 2 1 0|4 5 6 7)\)", "")
    ends = "wall piston ((3 2 1 0)) wall head ((4 5 6 7)) wall walls"
    case.replace("system/blockMeshDict", "wall walls", ends)
    for field in (case.path / "0").iterdir():
        field.write_text(field.read_text().replace("walls", '"(walls|piston|head)"'))
    case.run("blockMesh")
    case.append("0/T", "internalField uniform 620;")
    case.append("0/p", "internalField uniform 2e6;")
    add_piston(case, "piston", "y", 25, 2e-3)
    case.append("system/fvSchemes", "laplacianSchemes { default Gauss linear corrected; }")
    case.append(
        "constant/sprayCloudProperties", "subModels { injectionModels { model1 { SOI 1.5e-3; } } }"
    )
    case.steps(350, 1e-5)
    return case


@pytest.mark.slow
def test_a_spray_ignites_once_a_piston_has_compressed_its_air(tmp_path):
    direct = history(engine(tmp_path / "direct", False).run("sprayDyMFoam"))
    case = engine(tmp_path / "ours")
    case.coeffs("mechanism case; progress transported; pressureRange (2e6 1e7); refinement 0.5;")
    log = case.run("sprayDyMFoam")
    delays = [crossing(*one, 1300) - 1.5e-3 for one in (history(log), direct)]
    print(f"delay {1e3 * delays[0]:.3f} ms against {1e3 * delays[1]:.3f} ms")
    assert delays[0] == pytest.approx(delays[1], rel=0.25)
    assert not [text for text in warnings(log) if "pressure" in text]


def test_without_the_axis_the_pressure_is_warned_of_once(tmp_path):
    case = engine(tmp_path / "case")
    case.steps(100, 1e-5)
    said = [text for text in warnings(case.run("sprayDyMFoam")) if "mean pressure" in text]
    assert len(said) == 1 and "pressureRange" in said[0]


def test_both_axes_follow_the_temperature_of_a_burning_engine(tmp_path):
    case, gaps = engine(tmp_path / "case"), []
    case.steps(200, 1e-5)
    for axes in ("", "pressureRange (2e6 9e6);", "pressureRange (2e6 9e6); heatLoss on;"):
        case.control("startFrom startTime;")
        case.coeffs(axes)
        case.run("sprayDyMFoam")
        gaps.append(np.sqrt(np.mean((case.field("TFlamelet") - case.field("T")) ** 2)))
    print(f"RMS gaps {np.round(gaps, 1)} K")
    assert gaps[0] > 150 and gaps[1] < gaps[0] / 2 and gaps[2] < gaps[1] / 2

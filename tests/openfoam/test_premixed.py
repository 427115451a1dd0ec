"""`progress transported` in cold, premixed gas, against Cantera's free flame and the correlations
of the closure for fronts."""

import re

import numpy as np
import pytest

from support.premixed import Methane, add_eddies, burning_velocity, front, make_cube
from support.solvers import iterations, local_steps

CELLS, LENGTH = 200, 5e-3


def rarely(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


@pytest.fixture(scope="module")
def methane(tmp_path_factory):
    return Methane(tmp_path_factory.mktemp("methane"))


def speed_on(methane, path, ratio, speed, size, cells=60, edit=lambda case: None):
    """Over the expected `speed`, on cells of this size. The gas flows at half of it, since a front
    that the cells held in place would seem to have the speed of the flow."""
    case = methane.duct(path, ratio, speed / 2, cells, cells * size, lambda x: (x - 0.7) / 0.06)
    edit(case)
    # With one corrector, the solver's lag of the density makes a short duct ring.
    case.append("system/fvSolution", f"PIMPLE {{ nOuterCorrectors {1 + (cells > 60)}; }}")
    step = 0.05 * size / speed
    found = burning_velocity(
        case, speed / 2, cells * size, 2 * round(0.3 * cells * size / (speed * step)), step
    )
    print(f"ratio {ratio}, cells of {1e3 * size:.3f} mm: {found:.4f} m/s against {speed:.4f}")
    return found / speed, case


@pytest.mark.parametrize("ratio", [rarely(0.7), rarely(0.85), 1, rarely(1.15), rarely(1.3)])
@pytest.mark.accuracy
def test_a_flame_has_its_speed(methane, ratio, tmp_path):
    speed, _ = methane.laminar(ratio)
    found, case = speed_on(methane, tmp_path / "case", ratio, speed, LENGTH / CELLS, CELLS)
    assert found == pytest.approx(1, rel=0.1)
    assert case.field("frontThickening") == pytest.approx(1)


@pytest.mark.parametrize("ratio", [0.7, rarely(0.85), 1.3])
@pytest.mark.parametrize("size", [rarely(0.1), rarely(0.25), 0.5, rarely(1), rarely(2), 8])
@pytest.mark.accuracy
def test_a_flame_keeps_its_speed_on_any_cells_of_an_LES(methane, ratio, size, tmp_path):
    speed, thickness = methane.laminar(ratio)
    cells = max(60, round(15 / size))
    found, case = speed_on(
        methane,
        tmp_path / "case",
        ratio,
        speed,
        size * thickness,
        cells,
        lambda case: add_eddies(case, "LES", "Smagorinsky", cells),
    )
    assert found == pytest.approx(1, rel=0.1)
    assert case.imbalance() < 5e-3


def test_the_closure_can_be_switched_off(methane, tmp_path):
    def off(case):
        case.coeffs("thickenedFlame off;")

    found, case = speed_on(methane, tmp_path / "case", 1, 0.38, 2e-3, edit=off)
    assert abs(found - 1) > 0.2 and not (case.path / case.times()[-1] / "frontWrinkling").exists()


def test_a_resolved_front_is_left_alone(methane, tmp_path):
    T = []
    for switch in ("on", "off"):
        case = methane.duct(tmp_path / switch, 1, 0.38, 100, 4e-3)
        case.coeffs(f"thickenedFlame {switch};")
        case.steps(100, 5e-6)
        case.run("reactingFoam")
        T.append(case.field("T"))
    assert T[0] == pytest.approx(T[1], abs=0.01)


def peters(laminar, u, length):
    thickness = 2.58e-5 * (1500 / 298) ** 0.7 / (1.14 * laminar)  # with Smooke's lambda / cp
    Da = laminar * length / (u * thickness)
    return laminar + u * (np.sqrt((0.195 * Da) ** 2 + 0.78 * Da) - 0.195 * Da)


def add_mean_eddies(case, u, length):
    k, epsilon = 1.5 * u**2, 0.37 * u**3 / length
    add_eddies(case, "RAS", "kEpsilon", 60, k, epsilon, 0.09 * k**2 / epsilon)


@pytest.mark.parametrize(("u", "length"), [(1, 2e-3), rarely(3, 10e-3), rarely(5, 1e-3)])
def test_a_RAS_front_has_the_speed_of_Peters(methane, u, length, tmp_path):
    speed = peters(methane.laminar(0.7)[0], u, length)

    def edit(case):
        add_mean_eddies(case, u, length)

    found = [
        speed_on(methane, tmp_path / str(size), 0.7, speed, size, edit=edit)[0]
        for size in (4e-3, 2e-3)
    ]
    assert found == pytest.approx([1, 1], rel=0.1)


def test_a_front_settles_at_one_place_in_every_kind_of_solver(methane, tmp_path):
    """The turbulence grows along the duct, so the front stands where it is as fast as the flow."""
    laminar, u = methane.laminar(0.7)[0], np.linspace(0.2, 2, 60)
    speed, places = peters(laminar, 1, 2e-3), []
    ways = {
        "time": lambda case: case.steps(3000, 2e-4) or "reactingFoam",
        "local": lambda case: local_steps(case, 6000, 0.8),
        "steady": lambda case: iterations(case, 1000, 0.9, "left"),
    }
    for name, way in ways.items():
        case = methane.duct(tmp_path / name, 0.7, speed, 60, 0.12, lambda x: (x - 0.45) / 0.06)
        add_mean_eddies(case, u, 2e-3)
        limiters = 'multivariateSelection { "(CH4|O2|CO2|H2O|h)" limitedLinear 1; N2 blended 0; };'
        case.replace("system/fvSchemes", "limitedLinear 1;", limiters)
        case.run(way(case))
        places.append(front(case, None, 60))
        assert case.imbalance() < 0.005
    assert np.ptp(places) < 1
    assert peters(laminar, u[round(places[0])], 2e-3) == pytest.approx(speed, rel=0.1)


def charlette(F, u):
    spectrum, Re = 1.5 * np.pi ** (4 / 3), 4 * F * u
    f_u = 4 * np.sqrt(27 * 1.5 / 110) * 18 * 1.5 / 55 * u**2
    f_size = np.sqrt(27 * spectrum / 110 * (F ** (4 / 3) - 1))
    f_Re = np.sqrt(9 / 55 * np.exp(-1.5 * spectrum / Re) * Re)
    a = 0.6 + 0.2 * np.exp(-0.1 * u) - 0.2 * np.exp(-0.01 * F)
    efficiency = (((f_u**-a + f_size**-a) ** (-1 / a)) ** -1.4 + f_Re**-1.4) ** (-1 / 1.4)
    return np.sqrt(1 + min(F - 1, efficiency * u))


@pytest.mark.parametrize("u", [0.4, rarely(2)])
def test_an_LES_front_has_the_speed_of_Charlette(methane, u, tmp_path):
    laminar, size = methane.laminar(0.7)[0], 2e-3
    k, velocity = 1.5 * u**2, u * 4 ** (1 / 3) / laminar
    guess = laminar * charlette(16, velocity)

    def edit(case):
        add_eddies(case, "LES", "kEqn", 60, k, eddy_viscosity=0.094 * size * k**0.5)

    found, case = speed_on(methane, tmp_path / "case", 0.7, guess, size, edit=edit)
    F = case.field("frontThickening").max()
    # Their thickness is 4 nu / S_L in the Reynolds number, and elsewhere the thermal one.
    assert 4 * 1.6e-5 / laminar < 4 * size / F < methane.laminar(0.7)[1]
    assert found * guess == pytest.approx(laminar * charlette(F, velocity), rel=0.1)


def test_a_thickened_front_crosses_ranks(methane, tmp_path):
    one = methane.duct(tmp_path / "one", 1, 0.1, 40, 0.08, lambda x: (x - 0.55) / 0.05)
    one.steps(200, 2e-4)
    # The species' limiter is not the same on a face between ranks.
    one.replace("system/fvSchemes", "limitedLinear 1", "upwind")
    two = one.copy(tmp_path / "two")
    one.run("reactingFoam")
    two.run_on_ranks("reactingFoam")
    assert front(one, None, 0.08) < 0.04
    assert two.field("T") == pytest.approx(one.field("T"), abs=0.1)


def test_cold_gas_burns_only_once_it_is_lit(methane, tmp_path):
    case = methane.duct(tmp_path / "case", 1, 0.1, CELLS, LENGTH, lambda x: 0)
    place = f"position (3e-3 {LENGTH / 2} {LENGTH / 2}); radius 4e-4;"
    case.coeffs(f"ignition {{ {place} start 2e-4; duration 4e-4; }}")
    case.steps(1500, 1e-6)
    case.control("writeInterval 100;")
    log = case.run("reactingFoam")
    assert case.field("T", "0.0001").max() < 300.01 and not case.field("progress", "0.0001").any()
    assert 2e-4 < float(re.search(r"ignition at time (\S+)", log)[1]) < 4e-4
    # It goes on into the fresh gas, faster than that flows in.
    first = [np.argmax(case.field("T", time) > 1000) for time in ("0.0007", "0.0015")]
    assert (first[0] - first[1]) * LENGTH / CELLS > 1.5e-4


def test_a_spark_of_one_cell_grows_into_a_thickened_front(methane, tmp_path):
    case = methane.duct(tmp_path / "case", 0.85, 0, 1, 0.032, lambda x: 0)
    add_eddies(case, "LES", "WALE", 1)
    make_cube(case, 16)
    case.coeffs("ignition { position (0 0 0); radius 2e-3; start 0; duration 3e-3; }")
    case.steps(160, 1e-4)
    case.run("reactingFoam")
    assert (case.field("T") > 1500).sum() > 500 and case.field("frontThickening").max() > 15

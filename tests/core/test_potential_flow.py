import re
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, fsolve
from scipy.special import ndtr

from support.core import Failure, Table, solve

REAL = {"ethanol": {"LeF": 1.73, "LeO": 1.06}, "methanol": {"LeF": 1.25, "LeO": 1.06}}


@pytest.mark.parametrize("gamma", [0, 0.7])
@pytest.mark.parametrize("more", [{}, {"St": 0.05, **REAL["ethanol"]}])
def test_both_spaces_agree_over_the_whole_domain(gamma, more):
    x, Zc = (solve(space=space, gamma=gamma, **more) for space in ("x", "Zc"))
    assert Zc.Z[-1] < 1e-8 and abs(Zc.Z[0] - 1) < 1e-8
    for name in ("Z", "Zc", "H"):
        values = getattr(Zc, name)
        error = np.abs(np.interp(Zc.x, x.x, getattr(x, name)) - values).max() / values.max()
        print(f"gamma {gamma}: {name} differs by {error:.1e}")
        assert error < 1e-6


def gaseous_flame(x, LeF, LeO):
    """Without droplets, Z is one error function on each side of the flame."""
    flame = 1 / (1 + LeO / LeF)

    def slopes(at):
        rich = (1 - flame) * np.sqrt(LeF) * np.exp(-LeF * at**2 / 2) / ndtr(np.sqrt(LeF) * at)
        return rich - flame * np.sqrt(LeO) * np.exp(-LeO * at**2 / 2) / ndtr(-np.sqrt(LeO) * at)

    at = brentq(slopes, -3, 3, xtol=1e-14)
    rich = 1 - (1 - flame) * ndtr(np.sqrt(LeF) * x) / ndtr(np.sqrt(LeF) * at)
    return np.where(x < at, rich, flame * ndtr(-np.sqrt(LeO) * x) / ndtr(-np.sqrt(LeO) * at))


@pytest.mark.parametrize("space", ["x", "Zc"])
@pytest.mark.parametrize(("scheme", "order"), [("upwind", 1), ("secondOrder", 2)])
def test_each_scheme_has_its_order_across_a_kinked_flame(space, scheme, order):
    points = np.array([250, 500, 1000, 2000, 4000, 8000])
    errors = []
    for count in points:
        found = solve(M=0, LeF=2, LeO=0.7, space=space, scheme=scheme, points=count)
        errors.append(np.abs(found.Z - gaseous_flame(found.x, 2, 0.7)).max())
    measured = -np.polyfit(np.log(points), np.log(errors), 1)[0]
    print(f"{scheme} in {space}: order {measured:.2f}")
    assert measured == pytest.approx(order, abs=0.15)


@pytest.mark.parametrize("space", ["x", "Zc"])
def test_the_order_holds_with_droplets_and_variable_transport(space):
    case = {"gamma": 0.7, "St": 0.05, "space": space, **REAL["ethanol"]}
    fine = solve(points=64000, **case)
    points = np.array([250, 350, 500, 700, 1000, 1400, 2000, 2800, 4000])
    flames = [solve(points=count, **case) for count in points]
    errors = [np.abs(one.Z - np.interp(one.x, fine.x, fine.Z)).max() for one in flames]
    assert -np.polyfit(np.log(points), np.log(errors), 1)[0] > 1.8


@pytest.mark.parametrize("points", [160, 4000])
def test_shooting_has_the_closed_form_on_any_mesh(points):
    found = solve(M=0, LeF=2, LeO=0.7, scheme="shooting", points=points)
    error = np.abs(found.Z - gaseous_flame(found.x, 2, 0.7)).max()
    print(f"shooting on {points} points: {error:.1e}")
    assert error < 1e-7 and len(found.x) == points


def test_shooting_refuses_the_other_space():
    with pytest.raises(Failure, match="space is Zc; scheme shooting allows only x"):
        solve(scheme="shooting", space="Zc")


def shoot(M, LeF, phi, guess):
    """Ethanol at Le_O = 1 and St = 0, integrated as an initial-value problem in Z, H and a^2."""
    Q, unit = 29.7e6 / (2.087 * 4e5), 0.21 * 400

    def temperature(Z, H):
        excess = (1 + phi) * Z - 1
        return unit * ((1 + phi) * H - (Q - 1) * max(excess, 0) - max(-excess, 0))

    def slopes(x, y):
        Z, dZ, H, dH, area = y
        beta = np.log1p(max(temperature(Z, H) - 351, 0) / 846) if x < 0 and area > 0 else 0
        source = M * beta * np.sqrt(max(area, 0)) / (1 + phi)
        L, N = (LeF, (1 - LeF) * (1 - Q)) if (1 + phi) * Z > 1 else (1, 0)
        heat = Q - 1 + (351e3 - 846e3) / (2.087 * 4e5)
        return [
            dZ,
            -x * L * dZ - source,
            dH,
            -x * (dH + N * dZ) - heat * source,
            beta and 2 * beta / x,
        ]

    def integrate(tails, start=-3.0):
        density = np.exp(-(start**2) / 2) / np.sqrt(2 * np.pi)
        fuel = tails[0] * ndtr(np.sqrt(LeF) * start)
        fuel_slope = tails[0] * np.sqrt(LeF / (2 * np.pi)) * np.exp(-LeF * start**2 / 2)
        H = 300 / unit + tails[1] * ndtr(start) + (Q - 1) * (phi + fuel)
        y = np.array(
            [1 + phi + fuel, fuel_slope, H, tails[1] * density + (Q - 1) * fuel_slope, 1 + phi]
        )
        assert temperature(*y[[0, 2]] / (1 + phi)) < 351
        events = [lambda x, y: (1 + phi) * y[0] - 1, lambda x, y: y[4] - 1e-12]
        return solve_ivp(
            slopes, (start, 7), y / (1 + phi), "DOP853", rtol=1e-11, atol=1e-13, events=events
        )

    def miss(tails):
        end = integrate(tails).y[:, -1]
        return [end[0], end[2] - (400 / unit + 1) / (1 + phi)]

    at = np.searchsorted(guess.x, -3)
    fuel = ((1 + phi) * guess.Z[at] - 1 - phi) / ndtr(np.sqrt(LeF) * guess.x[at])
    found = integrate(
        fsolve(miss, [fuel, (guess.T[at] - 300) / unit / ndtr(guess.x[at])], xtol=1e-9)
    )
    return found.t_events[0][-1], found.t_events[1][0]


@pytest.mark.parametrize(
    ("M", "LeF", "phi", "crossing"), [(14, 2.4, 1 / 2.4, False), (1, 1, 0.1, True)]
)
@pytest.mark.parametrize("scheme", ["secondOrder", "shooting"])
def test_droplets_beyond_the_flame_match_scipy_and_are_reported(M, LeF, phi, crossing, scheme):
    found = solve(M=M, LeF=LeF, phi=phi, scheme=scheme)
    assert (found.xFlame, found.xVaporised) == pytest.approx(shoot(M, LeF, phi, found), abs=2e-5)
    assert (found.xFlame < found.xVaporised) == (found.radiusAtFlame > 0) == crossing
    assert any("droplets reach the flame" in text for text in found.warnings) == crossing


def test_the_papers_trends():
    ethanol, methanol = solve(fuel="ethanol"), solve(fuel="methanol")
    assert ethanol.TFlame > methanol.TFlame and ethanol.xFlame > methanol.xFlame
    assert ethanol.YF.max() > methanol.YF.max() and ethanol.xVaporised < methanol.xVaporised
    for fuel, unity in (("ethanol", ethanol), ("methanol", methanol)):
        real = [solve(fuel=fuel, St=St, **REAL[fuel]) for St in (0, 0.05, 0.1)]
        assert real[0].TFlame < unity.TFlame and real[0].xFlame < unity.xFlame
        assert real[0].chi.max() > unity.chi.max()
        for name in ("TFlame", "xFlame", "xVaporised"):
            assert np.all(np.diff([getattr(one, name) for one in real]) > 0)
        assert all(one.xVaporised < one.xFlame and not one.warnings for one in real)


def test_the_written_profiles_obey_the_papers_equations():
    found = solve(St=0.1, points=4000, **REAL["ethanol"])
    assert found.YF[0] == pytest.approx(0.21 / 2.087)
    # The vapour is the liquid that the droplets lose along their path.
    spray = (found.radius > 0.3) & (found.radius < 0.95)
    loss = -found.dropletVelocity * np.gradient(found.radius**3, found.x)
    assert found.Sv[spray] == pytest.approx(14 * loss[spray] / 3, rel=1e-3)
    assert found.Sv == pytest.approx(14 * getattr(found, "lambda"))


@pytest.mark.parametrize(
    "method",
    [{"space": space, "scheme": one} for space in ("x", "Zc") for one in ("secondOrder", "upwind")]
    + [{"scheme": "shooting"}],
)
@pytest.mark.parametrize(
    ("fuel", "T_boil", "gamma"), [("ethanol", 351, 0), ("n-heptane", 371.5, 0.7)]
)
def test_a_carrier_at_its_boiling_point_is_the_limit_of_cooler_ones(fuel, T_boil, method, gamma):
    """Ethanol's vapour cools the gas upstream, and heptane's warms it."""
    case = {"fuel": fuel, "TBoil": T_boil, "gamma": gamma, **method}
    near, far = (solve(TFuel=T_boil - below, **case).xFlame for below in (0.01, 0.02))
    for below in (1e-4, 1e-11, 0):
        found = solve(TFuel=T_boil - below, **case)
        assert found.xFlame == pytest.approx(near + (near - far) * (1 - 100 * below), abs=1e-5)
    with pytest.raises(Failure, match=f"TFuel is {T_boil + 1e-6:.6f} K.*point, {T_boil} K"):
        solve(TFuel=T_boil + 1e-6, **case)


def test_both_spaces_take_a_boiling_carrier_at_real_lewis_numbers():
    case = {"TFuel": 351, "M": 40, "St": 0.08, "gamma": 0.7, **REAL["ethanol"]}
    x, Zc = (solve(space=space, **case).xFlame for space in ("x", "Zc"))
    assert x == pytest.approx(Zc, abs=1e-6)


@pytest.mark.parametrize("fuel", ["methanol", "ethanol", "n-heptane"])
def test_a_table_takes_the_boiling_point_that_its_refusal_names(fuel):
    case = {"model": "potentialFlow", "fuel": fuel, "fuelStream": "fuel:0.1,N2:0.9"}
    case |= {"loading": 0.05, "variance": "none", "refinement": 0.5}
    with pytest.raises(Failure, match="TFuel is 400 K") as refusal:
        Table(TFuel=400, **case)
    T_boil = float(re.search(r"boiling point, (\S+) K", str(refusal.value))[1])
    T = Table(TFuel=T_boil, **case).lookup(np.linspace(0, 1, 50), np.full(50, 10.0)).T
    assert T[0] == pytest.approx(T_boil, abs=0.01) and T.max() > 1500


def test_a_large_stokes_number_is_warned_of():
    assert "drift approximation" in solve(St=0.11).warnings[0]


def test_random_cases_converge_from_a_cold_start(long):
    def check(seed):
        draw = np.random.default_rng(seed)
        case = {
            "fuel": draw.choice(list(REAL)),
            "M": draw.uniform(0, 50),
            "St": draw.uniform(0, 0.1),
        }
        case |= {"LeF": draw.uniform(0.5, 3), "LeO": draw.uniform(0.5, 3), "gamma": draw.uniform()}
        x, Zc = (solve(space=space, **case) for space in ("x", "Zc"))
        shot = solve(scheme="shooting", **case)
        for one in (x, Zc, shot):
            assert np.all(np.diff(one.Zc) > 0) and np.all(np.diff(one.s) <= 0), case
            assert one.YF[one.x < one.xFlame - 1e-3].min() > 0, case
            assert one.YO[one.x > one.xFlame + 1e-3].min() > 0, case
            assert np.isfinite(one.chi).all(), case
        return [max(abs(x.xFlame - one.xFlame), abs(x.ZcTotal - one.ZcTotal)) for one in (Zc, shot)]

    with ThreadPoolExecutor(2) as pool:
        differences = list(pool.map(check, range(1000 if long else 40)))
    print(f"{len(differences)} cases; x differs from Zc and shooting by", np.max(differences, 0))
    assert np.max(differences) < 1e-6

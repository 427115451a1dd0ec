import re
from concurrent.futures import ThreadPoolExecutor

import cantera as ct
import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid, trapezoid
from scipy.special import gamma, ndtr

from support import core

AIR = "O2:0.233,N2:0.767"
FUELS = ["methanol", "ethanol", "n-heptane", "n-decane", "n-dodecane"]


def solve(**settings):
    return core.solve(model="twoWay", **settings)


def worst_residual(flamelet):
    residuals = [value for name, value in vars(flamelet).items() if name.endswith("Residual")]
    assert len(residuals) == 6
    return max(residuals)


def cantera_gas(names):
    species = {one.name: one for one in ct.Species.list_from_file("nasa_gas.yaml")}
    species |= {one.name: one for one in ct.Species.list_from_file("gri30.yaml")}
    return ct.Solution(
        thermo="ideal-gas", kinetics="gas", species=[species[name] for name in names]
    )


def cantera_counterflow(carrier, T_carrier, T_air, points, guess):
    gas = cantera_gas(["O2", "CO2", "N2"])
    gas.transport_model = "unity-Lewis-number"
    gas.TP = 300, ct.one_atm
    flame = ct.CounterflowDiffusionFlame(gas, grid=np.linspace(0, 0.02, points))
    inlets = ((flame.fuel_inlet, carrier, T_carrier, 0.5), (flame.oxidizer_inlet, AIR, T_air, 0.8))
    for inlet, Y, T, speed in inlets:
        gas.TPY = T, ct.one_atm, Y
        inlet.Y, inlet.T, inlet.mdot = gas.Y, T, gas.density * speed
    # Cantera's own first guess needs a fuel.
    ct.FlameBase.set_initial_guess(flame)
    place = (guess.x - guess.x[0]) / np.ptp(guess.x)
    names = {"velocity": "u", "spreadRate": "V", "T": "T", "O2": "O2", "CO2": "CO2", "N2": "N2"}
    for theirs, ours in names.items():
        flame.flame.set_profile(theirs, place, getattr(guess, ours))
    flame.energy_enabled = True
    flame.max_time_step_count = 50
    flame.flame.set_steady_tolerances(default=(1e-6, 1e-9))
    ct.Sim1D.solve(flame, loglevel=0, refine_grid=False)
    return np.array([flame.velocity, flame.spread_rate, flame.T, flame.Y[0]])


@pytest.mark.parametrize(
    ("carrier", "T_carrier", "T_air"), [("N2:1", 300, 1200), ("CO2:0.3,N2:0.7", 800, 300)]
)
def test_without_droplets_the_flow_is_canteras(carrier, T_carrier, T_air):
    nozzles = {"gap": 0.02, "UFuel": 0.5, "UOxidiser": 0.8}
    ours = solve(loading=0, fuelStream=carrier, TFuel=T_carrier, TOxidiser=T_air, **nozzles)
    # Cantera's convection is of first order, so two grids are extrapolated to zero spacing.
    coarse, fine = (cantera_counterflow(carrier, T_carrier, T_air, n, ours) for n in (401, 801))
    exact = dict(zip(("u", "V", "T", "O2"), 2 * fine[:, ::2] - coarse, strict=True))
    for name, values in exact.items():
        found = np.interp(np.linspace(0, 0.02, 401), ours.x - ours.x[0], getattr(ours, name))
        error = np.abs(found - values).max() / np.abs(values).max()
        print(f"{carrier}: {name} differs by {error:.2%}")
        assert error < 0.005
    assert ours.warnings[0].startswith("no flame: there are no droplets")


@pytest.mark.parametrize(
    ("fuel", "species", "latent_heat"),
    [
        ("ethanol", "C2H5OH", 919e3),
        ("methanol", "CH3OH", 1166e3),
        ("n-heptane", "C7H16,n-heptane", 364e3),
    ],
)
def test_droplets_that_evaporate_upstream_give_the_adiabatic_flame(fuel, species, latent_heat):
    ours = solve(fuel=fuel, diameter=4e-6, loading=0.2, TFuel=1200, strain=50)
    assert ours.xVaporised < 0.8 * ours.x[0]
    gas = cantera_gas([species, "O2", "CO2", "H2O", "N2"])

    def stream(T, Y):
        gas.TPY = T, ct.one_atm, Y
        return gas.Y, gas.h

    (vapour, h_vapour), (carrier, h_carrier) = stream(300, {species: 1}), stream(1200, "N2:1")
    air, h_air = stream(300, AIR)
    spray, h_spray = (
        (carrier + 0.2 * vapour) / 1.2,
        (h_carrier + 0.2 * (h_vapour - latent_heat)) / 1.2,
    )
    share = 1 / (1 + gas.stoich_air_fuel_ratio(spray, air, "mass"))
    gas.TPY = 300, ct.one_atm, share * spray + (1 - share) * air
    gas.equilibrate("TP")
    gas.HP = share * h_spray + (1 - share) * h_air, ct.one_atm
    print(f"{fuel}: {ours.TFlame:.2f} K against {gas.T:.2f} K")
    assert ours.TFlame == pytest.approx(gas.T, abs=5)


@pytest.mark.parametrize("geometry", ["planar", "axisymmetric"])
def test_a_gas_has_the_papers_coordinate_with_a_varying_slope(geometry):
    ours = solve(loading=0, fuelStream="C2H5OH:0.3,N2:0.7", geometry=geometry, strain=200)
    assert ours.Zc == pytest.approx(1 - ours.Z**2, abs=2e-4)
    assert ndtr(-ours.eta) == pytest.approx(ours.Z, abs=2e-4)
    assert ours.ZcTotal == pytest.approx(0.5, abs=1e-4)
    layer = np.abs(ours.eta) < 3
    assert ours.detadx[layer] == pytest.approx(np.gradient(ours.eta, ours.x)[layer], rel=0.01)
    assert ours.detadx[layer].max() > 2 * ours.detadx[layer].min()
    assert -np.gradient(ours.u, ours.x)[-2] == pytest.approx(200, rel=1e-3)


def test_Zc_and_chi_of_a_spray_follow_their_definitions():
    ours = solve(diameter=40e-6, strain=200, spread=3)
    integral = cumulative_trapezoid(ours.Z, ndtr(ours.eta), initial=0)
    assert ours.Zc == pytest.approx(integral / integral[-1], abs=1e-6)
    assert np.all(np.diff(ours.Zc) > 0) and ours.ZMax > 1.5
    layer = (np.abs(ours.eta) < 2) & (ours.chiZ > 0.1 * ours.chiZ.max())
    slopes = np.gradient(ours.Zc, ours.x)[layer] / np.gradient(ours.Z, ours.x)[layer]
    assert ours.chi[layer] / ours.chiZ[layer] == pytest.approx(slopes**2, rel=0.02)


def test_carbon_balances_in_the_written_profiles():
    ours = solve(diameter=30e-6, loading=0.6, LeF=1.7, Le="CO2:1.39,H2O:0.83", points=1000)
    carbon = 12.011 * (2 * ours.C2H5OH / 46.069 + ours.CO2 / 44.009)
    leaving = trapezoid(2 * ours.rho * ours.V * carbon, ours.x)
    assert leaving == pytest.approx(2 * 12.011 / 46.069 * trapezoid(ours.Sv, ours.x), rel=1e-4)
    assert worst_residual(ours) < 1e-6


def test_the_solution_converges_at_second_order():
    fine = solve(points=4000, LeF=1.5, diameter=15e-6)
    points = np.array([100, 140, 200, 280, 400, 560])
    errors = []
    for count in points:
        coarse = solve(points=count, LeF=1.5, diameter=15e-6)
        error = np.abs(coarse.Z - np.interp(coarse.x - coarse.x[0], fine.x - fine.x[0], fine.Z))
        # The thin diffusion layer on the inlet itself is not resolved.
        errors.append(error[coarse.x > 0.9 * coarse.x[0]].max())
    order = -np.polyfit(np.log(points), np.log(errors), 1)[0]
    default = solve(LeF=1.5, diameter=15e-6)
    print(f"order {order:.2f}; the default mesh is off by {default.TFlame - fine.TFlame:.2f} K")
    assert order > 1.7


def test_inertia_carries_droplets_across_and_back():
    light, heavy = (solve(diameter=size, strain=300, loading=0.05) for size in (10e-6, 50e-6))
    assert light.dropletTurns == 0 and light.liquid[light.x > 0].max() == 0
    assert heavy.dropletTurns >= 1
    assert heavy.liquid[heavy.x > 0].max() > 0
    assert heavy.TLiquid[heavy.liquid > 0].min() > 250 and heavy.TLiquid.max() < 351.4


@pytest.mark.parametrize(
    ("case", "escapes"),
    [
        ({"fuel": "n-dodecane", "diameter": 1e-4, "oxidiser": "O2:0.001,N2:0.999"}, False),
        ({"diameter": 60e-6, "strain": 1000}, True),
    ],
)
def test_the_warning_gives_the_fate_of_the_liquid(case, escapes):
    ours = solve(loading=0.2, points=1000, **case)
    (warning,) = (text for text in ours.warnings if "never evaporate" in text)
    through, sideways = map(float, re.findall(r" ([\d.]+) %", warning))
    inflow = 0.2 * ours.rho[0] * ours.u[0]
    evaporated = trapezoid(ours.Sv, ours.x) / inflow
    assert ours.evaporatedShare == pytest.approx(evaporated, rel=0.01)
    assert through + sideways == pytest.approx(100 * (1 - evaporated), abs=0.11)
    # The last nodes share the droplets' last step unevenly.
    leaving = np.mean((ours.liquid * ours.dropletVelocity)[ours.x > 0.97 * ours.x[-1]]) / inflow
    assert through == pytest.approx(100 * leaving, rel=0.1, abs=0.05) and (through > 0) == escapes


def test_drag_acts_on_the_gas():
    """Cold droplets that follow the gas weigh it down, so the same pressure spreads it less."""
    ours = solve(
        fuel="n-dodecane", diameter=5e-6, loading=1, gap=0.4, TFuel=270, TLiquid=270, TOxidiser=270
    )
    # With twice the density, 2 (u V' + V^2) = V[0]^2 and u' = -2 V have this first integral.
    inviscid = ours.x < 0.05 * ours.x[0]
    exact = ours.V[0] * np.sqrt(0.5 + 0.5 * ours.u[inviscid] / ours.u[0])
    assert ours.V[inviscid] == pytest.approx(exact, rel=0.005)


def test_a_distribution_keeps_its_sauter_diameter(tmp_path):
    case = {"fuel": "n-dodecane", "strain": 20}
    ours = solve(diameter=20e-6, spread=3, **case)
    assert ours.diameter[0] == pytest.approx(20e-6 / gamma(1 - 1 / 3), rel=0.005)
    sizes = np.arange(0.25, 60, 0.5)
    counts = np.exp(-((sizes / 20) ** 3)) / sizes
    path = tmp_path / "sizes.csv"
    np.savetxt(
        path,
        np.column_stack([sizes, counts]),
        delimiter=",",
        header="diameter [um],count",
        comments="",
    )
    measured = solve(histogram=path, **case)
    assert measured.TFlame == pytest.approx(ours.TFlame, abs=1)
    assert solve(diameter=20e-6, spread=3, classes=48, **case).TFlame == pytest.approx(
        ours.TFlame, abs=5
    )


@pytest.mark.parametrize("pressure", [5e4, 5e6, 1e7])
@pytest.mark.parametrize("fuel", FUELS)
def test_every_fuel_burns_from_half_a_bar_to_above_its_critical_pressure(fuel, pressure):
    ours = solve(fuel=fuel, p=pressure, TOxidiser=800, loading=0.4)
    assert 1800 < ours.TFlame < 2900 and worst_residual(ours) < 1e-6
    assert ours.xVaporised < ours.xFlame


def test_air_may_be_the_carrier():
    ours = solve(fuel="n-decane", fuelStream=AIR, diameter=40e-6, loading=0.02, strain=300)
    assert worst_residual(ours) < 1e-6 and np.all(np.diff(ours.Zc) >= 0)


def random_case(seed):
    """Odd seeds are even in the logarithm, so that small values are tried as much as large."""
    draw = np.random.default_rng(seed)

    def between(low, high):
        return low * (high / low) ** draw.uniform() if seed % 2 else draw.uniform(low, high)

    case = {
        "fuel": draw.choice(FUELS),
        "strain": between(10, 2000),
        "diameter": between(2e-6, 1e-4),
    }
    return case | {"loading": draw.uniform(), "p": between(1e5, 6e6)}


def test_random_cases_converge_or_say_why_there_is_no_flame(long):
    def attempt(seed):
        try:
            return solve(**random_case(seed))
        except core.Failure as failure:
            assert "last residual" in str(failure)
            print(random_case(seed), failure)

    count = 500 if long else 100
    with ThreadPoolExecutor(2) as pool:
        solved = [one for one in pool.map(attempt, range(1000, 1000 + count)) if one]
    burning = [one for one in solved if hasattr(one, "TFlame")]
    worst = max(map(worst_residual, solved))
    print(f"{len(solved)} of {count} converge, {len(burning)} burn; balances to {worst:.0e}")
    assert count - len(solved) <= 0.01 * len(burning) and worst < 1e-6
    for one in solved:
        assert hasattr(one, "TFlame") or one.warnings[0].startswith("no flame: ")
        assert all(
            np.isfinite(value).all() for name, value in vars(one).items() if name != "warnings"
        )
        assert np.all(np.diff(one.Zc) >= 0)


def test_tables_build_for_random_burners(long):
    for seed in range(12 if long else 2):
        draw = np.random.default_rng(seed)
        case = {
            "fuel": FUELS[seed % 5],
            "p": 1e5 * 50 ** draw.uniform(),
            "spread": draw.uniform(2, 5),
        }
        case |= {"diameter": draw.uniform(5e-6, 8e-5), "loading": draw.uniform(0.05, 0.6)}
        case |= {"TFuel": draw.uniform(300, 700), "TOxidiser": draw.uniform(300, 900)}
        table = core.Table(transport="unitySchmidt", classes=4, refinement=0.5, **case)
        Z = np.linspace(0, 2, 201)
        T = table.lookup(np.full_like(Z, 0.9), np.full_like(Z, 30), None, Z).T
        assert Z[T.argmax()] == 1 and 1200 < T.max() < 3000, case

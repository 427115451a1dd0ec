"""Tables with a progress variable, against flamelets and reactors that they were not built from."""

import os

import cantera as ct
import numpy as np
import pytest
from scipy.special import betainc

from support.core import Table, ignite, solve
from support.gas_counterflow import mechanism
from support.mechanisms import in_package, one_step
from support.progress import FlameletEquation, burns_at, errors_of, gas_of, progress_of

LAMINAR = dict(progress="transported", variance="none")
HYDROGEN = dict(mechanism=in_package("h2o2.yaml"), fuel="H2", diffusion="unityLewis")

BOUNDS = dict(TRms=15, T=60, CO=0.15, OH=0.15, rate=0.15, integral=0.05)
LIQUIDS = {"ethanol": "C2H6O", "methanol": "CH4O", "n-heptane": "C7H16"}
LIQUIDS |= {"n-dodecane": "C12H26", "toluene": "C7H8"}
VAPOURS = {"ethanol": "C2H5OH", "methanol": "CH3OH"}
VAPOUR = dict(loading=0, fuelStream="fuel:1", TFuel=540)


def random_streams(seed, folder):
    """Even seeds are gases, and odd ones sprays. Liquids burn in one step, unless ETHANOL or
    METHANOL names a mechanism."""
    random = np.random.default_rng(seed)
    streams = dict(p=1e5 * 80 ** random.random(), TOxidiser=random.uniform(300, 1200))
    kind = seed // 2 % 5
    if seed % 2 or kind == 2:
        fuel, formula = list(LIQUIDS.items())[kind]
        scheme = one_step(folder, formula, [VAPOURS.get(fuel, formula)])
        streams |= dict(mechanism=os.environ.get(fuel.upper(), scheme), fuel=fuel)
        form = dict(p=min(streams["p"], 1.5e6)) if seed % 2 else VAPOUR
        return streams | form | dict(diffusion="unityLewis")
    share = random.uniform(0.05, 0.3)
    if kind in (0, 3):
        return streams | HYDROGEN | dict(fuelStream=f"H2:{share},N2:{1 - share}")
    if kind == 1:
        mechanism(["CO"]).write_yaml(str(folder / "syngas.yaml"))
        syngas = dict(fuel="CO", fuelStream=f"CO:{0.9 - share},H2:0.03,N2:{0.07 + share}")
        return streams | HYDROGEN | syngas | dict(mechanism=folder / "syngas.yaml")
    return streams | HYDROGEN | dict(mechanism=in_package("gri30.yaml"), fuel="CH4")


def worst_errors(table, streams, flames, folder):
    gas = gas_of(streams["mechanism"], folder)
    errors = [errors_of(table, gas, flame, streams.get("p", ct.one_atm)) for flame in flames]
    return {name: float(max(one[name] for one in errors)) for name in errors[0]}


def exceeding(errors, bounds):
    return {name: error for name, error in errors.items() if error > bounds.get(name, np.inf)}


@pytest.mark.parametrize(
    "seed",
    [pytest.param(i, marks=() if i in (0, 6) else pytest.mark.slow) for i in range(40)],
)
def test_a_random_table_has_the_steady_flames(seed, tmp_path):
    streams = random_streams(seed, tmp_path)
    table = Table(**streams, **LAMINAR)
    random, highest = np.random.default_rng(seed), table.result("extinctionStrain", otherwise=1e5)
    cases = [
        dict(strain=15 * (0.06 * highest) ** part) for part in (random.random(4) + range(4)) / 4
    ]
    cases = [case | ({"loading": random.uniform(0.2, 0.5)} if seed % 2 else {}) for case in cases]
    flames = [flame for case in cases if hasattr(flame := solve(**streams | case), "TFlame")]
    errors = worst_errors(table, streams, flames, tmp_path)
    print(
        seed,
        streams["fuel"],
        table.result("overallError"),
        {name: round(error, 3) for name, error in errors.items()},
    )
    assert not exceeding(errors, BOUNDS | ({"T": 150} if seed % 2 else {}))


DIESEL = VAPOUR | dict(fuel="n-dodecane", fuelPhase="liquid", TFuel=363, TLiquid=363)
DIESEL |= dict(oxidiser="O2:0.164,CO2:0.094,H2O:0.022,N2:0.72", diffusion="unityLewis")
DIESEL |= dict(mechanism=os.environ.get("DODECANE", in_package("nDodecane_Reitz.yaml")))


@pytest.mark.slow
@pytest.mark.parametrize("T", [800, 900])
def test_a_diesel_flamelet_ignites_without_a_jump_of_its_temperature(T):
    """Weights from reactors alone missed its rich side by 130 K."""
    table = Table(**DIESEL, progress="transported", p=6e6 * T / 900, TOxidiser=T)
    print(table.weights, table.result("worstError.T"), table.result("progressFall"))
    assert table.result("worstError.T") < 60 and table.result("progressFall") < 0.02
    # Without dissipation, no blend of mixtures ignites before the fastest of them.
    s = np.linspace(0.05, 0.15, 21)
    least = [uniform_delay(table, s, share * s * (1 - s), T + 400) for share in (0, 0.02, 0.05)]
    print(least)
    assert min(least) > 0.9 * least[0]


def uniform_delay(table, s, variance, hot, step=2e-6):
    inputs, P = (1 - s**2, variance, 0 * s, None), 0 * s
    for count in range(1, 2000):
        P = table.advance(step, *inputs, P)
        if table.interpolate(*inputs, P).T.max() > hot:
            return count * step
    return np.inf


def test_a_cool_flame_that_strain_holds_back_does_not_ignite():
    """The flamelet ceases to ignite near 1,000 1/s. Unstable hot flames of 15 times that strain
    have its cool flame's progress on the rich side, and 25 times its rate."""
    streams = DIESEL | dict(p=5.2e6, TOxidiser=800, points=50)
    coarse = dict(refinement=0.5, strainMin=500, strainMax=8000)
    table = Table(**streams, **LAMINAR, **coarse, progressWeights="CO2:1.4,H2O:1,CO:1,H2:2,CH2O:1")
    for strain in (2500, 4000):
        assert not hasattr(ignite(4e-3, **streams, strain=strain), "ignitionDelay")
        assert FlameletEquation.of_cold_layer(table, strain, 500).delay(800, 2e-6, 2000) > 4e-3
    assert FlameletEquation.of_cold_layer(table, 500, 500).delay(800, 2e-6) < 2e-3


def test_the_errors_fall_with_the_tolerance(tmp_path):
    streams = HYDROGEN | dict(fuelStream="H2:0.1,N2:0.9", points=80)
    flames = [solve(**streams, strain=strain) for strain in (230, 1700, 7700)]
    coarse, fine = (
        worst_errors(
            Table(**streams, **LAMINAR, refinement=0.5, tolerance=tolerance),
            streams,
            flames,
            tmp_path,
        )
        for tolerance in (200, 5)
    )
    assert fine["T"] < 5 and all(fine[name] < 0.5 * coarse[name] for name in ("T", "OH", "rate"))


@pytest.mark.parametrize("name", ["p", "TOxidiser"])
def test_a_hundredth_of_an_input_hardly_moves_the_errors(name, tmp_path):
    usual = HYDROGEN | dict(fuelStream="H2:0.1,N2:0.9", p=2e5, TOxidiser=600, points=80)
    errors = []
    # The error peaks between nodes, which move with the input. So several flames lie in each gap.
    for streams in (usual, usual | {name: 1.01 * usual[name]}):
        flames = [solve(**streams, strain=strain) for strain in np.geomspace(230, 7700, 16)]
        errors.append(worst_errors(Table(**streams, **LAMINAR), streams, flames, tmp_path))
    for key, error in errors[0].items():
        assert errors[1][key] == pytest.approx(error, abs=0.2 * BOUNDS[key]), key


def test_the_variance_is_refined_to_the_tolerance(tmp_path):
    streams = HYDROGEN | dict(fuelStream="H2:0.3,N2:0.7", points=80)
    table = Table(**streams, progress="transported", strainMin=100, strainMax=400, tolerance=5)
    flame = solve(**streams, strain=100)
    progress, _ = progress_of(table, gas_of(streams["mechanism"], tmp_path), flame, ct.one_atm)
    edges, random = np.linspace(0, 1, 4001), np.random.default_rng(3)
    s, share = random.uniform(0.03, 0.4, 200), random.uniform(0.02, 0.7, 200) ** 2
    sums = (1 / share - 1)[:, None]
    weights = np.diff(betainc(s[:, None] * sums, (1 - s[:, None]) * sums, edges))
    T, P, dissipation = (
        weights @ np.interp(0.5 * (edges[1:] + edges[:-1]), flame.s[::-1], values[::-1])
        for values in (flame.T, progress, flame.chi / (4 * flame.s**2 + 1e-30))
    )
    found = table.interpolate(1 - s**2, share * s * (1 - s), 4 * s**2 * dissipation, None, P)
    print(table.nodes(1), np.abs(found.T - T).max())
    # The variance and the other axes may each take the tolerance.
    assert np.abs(found.T - T).max() < 10 and table.result("worstError.T") < 10


@pytest.mark.parametrize("TOxidiser", [300, 1000])
def test_the_flamelet_equation_goes_out_where_the_flamelet_does(TOxidiser, tmp_path):
    streams = HYDROGEN | dict(fuelStream="H2:0.03,N2:0.97", TOxidiser=TOxidiser, points=80)
    table = Table(**streams, **LAMINAR)
    last = solve(**streams, strain=0.995 * table.result("extinctionStrain"))
    last.strain = table.result("extinctionStrain")
    progress, _ = progress_of(table, gas_of(streams["mechanism"], tmp_path), last, ct.one_atm)
    assert burns_at(table, last, progress, 0.93) and not burns_at(table, last, progress, 1.07)


def test_the_flamelet_equation_ignites_when_the_flamelet_does():
    streams = HYDROGEN | dict(fuelStream="H2:0.05,N2:0.95", TOxidiser=1100, points=80)
    table = Table(**streams, **LAMINAR)
    for strain in (70, 600):
        exact = ignite(1e-3, **streams, strain=strain).ignitionDelay
        ours = FlameletEquation.of_cold_layer(table, strain).delay(1100, exact / 3000)
        print(strain, ours, exact)
        assert ours == pytest.approx(exact, rel=0.05)


def test_a_cooled_layer_without_the_premixed_front_still_has_the_progress():
    """The adiabatic flamelets have a front ahead of the mixing layer, and the cool ones none."""
    streams = HYDROGEN | dict(fuelStream="H2:0.05,O2:0.16,N2:0.79", progressWeights="H2O:1")
    coarse = dict(refinement=0.5, points=50, strainMin=100, strainMax=1600)
    table = Table(**streams, **LAMINAR, **coarse, heatLoss="on")
    s = np.linspace(0.5, 0.98, 13)
    inputs = 1 - s**2, None, 32000 * s**2 * (1 - s) ** 2, None, 0.12 + 0 * s
    Y = {"H2": 0.05 * s, "O2": 0.233 - 0.073 * s, "N2": 0.767 + 0.023 * s}
    fresh = table.enthalpy([Y.get(name) for name in table.names], 300 + 0 * s)
    for loss in (0, 3e5, 6e5):
        found = table.interpolate(*inputs, fresh - loss)
        assert pytest.approx(0.12, rel=0.12) == found.H2O, loss


def test_a_trace_of_fuel_ignites_as_lean_gas_does():
    """Pure air has no rate of its own, so it must neither hasten nor slow the leanest mixtures."""
    table = Table(**HYDROGEN, **LAMINAR, TOxidiser=1100, fuelStream="H2:0.1,N2:0.9", refinement=0.5)
    s = np.geomspace(1e-5, 1e-2, 7)
    rate = table.rate(1 - s**2, None, 0 * s, None, 1e-3 * s) / s
    assert rate == pytest.approx(rate[-1], rel=0.01)


def NO_of_reactor(gas, Y, T, p):
    gas.TPY = T, p, Y
    ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, clone=False)]).advance(0.01)
    return gas["NO"].Y[0]


@pytest.mark.parametrize(
    ("fuel", "ratio", "T", "p"), [("CH4", 0.6, 1200, 4e6), ("H2", 0.3, 1100, 1e6)]
)
def test_lean_gas_makes_canteras_NO(fuel, ratio, T, p, tmp_path):
    """The further ratios lie between the table's nodes, across which the rate grows severalfold."""
    gas = mechanism([fuel])
    gas.write_yaml(str(tmp_path / "chem.yaml"))
    mixtures = []
    for own in ratio + np.array([0, -0.075, -0.03, 0.025]):
        gas.set_equivalence_ratio(own, fuel, "O2:0.233,N2:0.767", basis="mass")
        mixtures.append(gas.Y)
    s = np.array(mixtures)[:, gas.species_index(fuel)]
    streams = dict(mechanism=tmp_path / "chem.yaml", fuel=fuel, p=p, TOxidiser=T, TFuel=T)
    table = Table(**streams, **LAMINAR, pollutants="NO", diffusion="unityLewis", strainMax=40)
    inputs, progress, fixed, step = (1 - s**2, None, 0 * s, None), 0 * s, 0, 1e-6
    for _ in range(10000):
        progress = table.advance(step, *inputs, progress)
        found = table.interpolate(*inputs, progress)
        fixed = (fixed + step * found.NOProduction) / (1 + step * found.NODestruction)
    ours = fixed * found.NO / (found.NO + found.NOConverted)
    exact = [NO_of_reactor(gas, Y, T, p) for Y in mixtures]
    print(ours / exact)
    assert ours == pytest.approx(exact, rel=0.15)


@pytest.mark.parametrize(
    ("file", "pilot", "T", "p"),
    [
        ("gri30.yaml", "H2", 1100, 1e6),
        pytest.param(os.environ.get("DUAL"), "NC7H16", 1000, 5e6, marks=pytest.mark.slow),
    ],
)
def test_a_pilot_in_premixed_methane_ignites_as_canteras_reactor(file, pilot, T, p, tmp_path):
    """DUAL names a mechanism in YAML with n-heptane and methane."""
    if file is None:
        pytest.skip("DUAL is not set")
    gas = ct.Solution(file) if pilot != "H2" else mechanism(["CH4"])
    gas.write_yaml(str(tmp_path / "chem.yaml"))
    pilot = next(name for name in gas.species_names if name.upper() == pilot)
    charge = "CH4:0.0228,O2:0.2277,N2:0.7495"
    streams = dict(mechanism=tmp_path / "chem.yaml", fuel=pilot, oxidiser=charge, p=p, TOxidiser=T)
    streams |= dict(fuelStream=f"{pilot}:1", TFuel=400, loading=0, diffusion="unityLewis")
    table = Table(**streams, **LAMINAR, refinement=0.5)
    ratios = []
    for s in np.array([0.25, 0.5, 1, 1.5]) * (0.01 if pilot == "H2" else 0.04):
        both = [ct.Quantity(gas, mass=mass, constant="HP") for mass in (1 - s, s)]
        both[0].TPY, both[1].TPY = (T, p, charge), (400, p, {pilot: 1})
        gas.state = (both[0] + both[1]).state
        hot = gas.T + 400
        network = ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, clone=False)])
        while hot > gas.T:
            network.step()
        step = network.time / 500
        ratios.append(uniform_delay(table, np.array([s]), None, hot, step) / network.time)
    print(ratios, network.time)
    assert ratios == pytest.approx([1] * 4, rel=0.25)

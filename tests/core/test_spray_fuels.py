"""A spray fuel's mechanism as it comes: lower case, no transport data, polynomials from 300 K."""

import ctypes.util
import json
import platform
import re
from itertools import chain
from pathlib import Path

import cantera as ct
import numpy as np
import pytest

from support import ROOT, run
from support.core import solve
from support.mechanisms import in_core

REITZ = Path(ct.__file__).parent / "data/nDodecane_Reitz.yaml"
ETHANOL = ROOT / "mechanisms/ethanol.inp"
DODECANE = dict(fuel="n-dodecane", mechanism=REITZ)
VAPOUR = dict(loading=0, fuelStream="fuel:1")
AIR = "O2:0.233,N2:0.767"


def assert_burns_in_balance(flame):
    assert flame.TFlame > 1400
    assert max(value for name, value in vars(flame).items() if name.endswith("Residual")) < 1e-7


def command(*flags):
    return json.loads(run("sprayflamelet", "solve", "--json", *map(str, flags)).stdout)


def test_canteras_file_burns_a_spray_at_6_MPa():
    found = command("--fuel", "n-dodecane", "--mechanism", REITZ, "--p", 6e6, "--TOxidiser", 900)
    assert 1900 < found["TFlame"] < 2400 and found["energyResidual"] < 1e-8


def reitz_with_transport():
    """Cantera needs transport data, and gets the estimates in docs/reference/mechanisms.md."""
    plain = ct.Solution(REITZ, "nDodecane_IG")
    known = {one.name.lower(): one.transport for one in ct.Species.list_from_file("gri30.yaml")}
    species = plain.species()
    for one, W in zip(species, plain.molecular_weights, strict=True):
        shape = ["atom", "linear", "nonlinear"][min(int(sum(one.composition.values())), 3) - 1]
        estimate = ct.GasTransportData()
        estimate.set_customary_units(shape, 1.25 * np.cbrt(W + 8), 20 * W**0.65, 0, 0, 1)
        one.transport = known[one.name] if one.name in ("o2", "n2", "co2", "h2o") else estimate
    return ct.Solution(
        thermo="ideal-gas",
        kinetics="gas",
        species=species,
        reactions=plain.reactions(),
        transport_model="unity-Lewis-number",
    )


@pytest.mark.parametrize(
    ("p", "T_air", "gap", "speed"),
    [(6e6, 900, 0.002, 0.2), pytest.param(1e5, 300, 0.02, 0.5, marks=pytest.mark.slow)],
)
def test_a_gaseous_dodecane_flame_is_canteras(p, T_air, gap, speed, long):
    """Cantera starts from our flame, and refines its own mesh."""
    nozzles = dict(gap=gap, UFuel=0.3 * speed, UOxidiser=speed)
    ours = solve(p=p, TFuel=500, TOxidiser=T_air, **nozzles, **DODECANE, **VAPOUR)
    gas, x = reitz_with_transport(), ours.x - ours.x[0]
    flame = ct.CounterflowDiffusionFlame(gas, grid=np.append(x[:-2:2], x[-1]))
    flame.P = p
    for inlet, Y, T, u in (
        (flame.fuel_inlet, "c12h26:1", 500, nozzles["UFuel"]),
        (flame.oxidizer_inlet, AIR.lower(), T_air, speed),
    ):
        gas.TPY = T, p, Y
        inlet.Y, inlet.T, inlet.mdot = gas.Y, T, gas.density * u
    ct.FlameBase.set_initial_guess(flame)
    names = dict(velocity="u", spreadRate="V", T="T") | {name: name for name in gas.species_names}
    names["h"] = "Y_h"
    for theirs, own in names.items():
        flame.flame.set_profile(theirs, x / x[-1], getattr(ours, own))
    core = np.abs(ours.u).argmin()
    curvature = -flame.density[np.abs(flame.velocity).argmin()] * ours.V[core] ** 2
    flame.flame.set_profile("Lambda", [0, 1], [curvature, curvature])
    flame.set_refine_criteria(ratio=4, slope=0.1, curve=0.2)
    flame.energy_enabled = True
    ct.Sim1D.solve(flame, loglevel=0, refine_grid=long)
    shift = np.interp(ours.xFlame, ours.x, x) - flame.grid[flame.T.argmax()]
    width = np.ptp(x[(ours.TFlame + T_air) / 2 < ours.T])
    print(f"{p:g} Pa, {ours.strain:.0f} 1/s: {flame.T.max():.1f} K on {len(flame.T)} points;")
    print(
        f"  ours {ours.TFlame - flame.T.max():+.1f} K, and {shift / width:+.1%} of its width away"
    )
    assert ours.TFlame == pytest.approx(flame.T.max(), abs=15)
    assert abs(shift) < 0.1 * width


def test_below_200_K_heat_capacities_and_rates_are_held():
    """The driver traps overflow."""
    gas = ct.Solution(REITZ, "nDodecane_IG")
    Y = np.random.default_rng(1).dirichlet(np.ones(gas.n_species))
    T = np.array([250, 200, 140, 80, 50])
    found = in_core(dict(mechanism=REITZ), [[8e6, one, *Y] for one in T])
    for row in (0, 1):
        gas.TPY = T[row], 8e6, Y
        assert found.h[row] == pytest.approx(gas.partial_molar_enthalpies / gas.molecular_weights)
    for row in (2, 3, 4):
        assert np.array_equal(found.cp[row], found.cp[1]) and not found.by_T[row].any()
        assert found.h[row] == pytest.approx(found.h[1] + found.cp[1] * (T[row] - 200))
        assert np.array_equal(found.production[row], found.production[1])


def test_a_fuel_stream_of_80_K_burns_under_floating_point_traps():
    case = DODECANE | VAPOUR | dict(p=6e6, TFuel=80, TOxidiser=900, points=50)
    traps = ctypes.CDLL(ctypes.util.find_library("m"))
    invalid, by_zero, overflow = (1, 4, 8) if platform.machine() == "x86_64" else (1, 2, 4)
    traps.feenableexcept(invalid | by_zero | overflow)
    try:
        flame = solve(**case)
    finally:
        traps.fedisableexcept(invalid | by_zero | overflow)
    assert_burns_in_balance(flame)
    assert flame.T[0] == pytest.approx(80, abs=0.01)


def random_spray(draw):
    def spread(low, high):
        return float(np.exp(draw.uniform(np.log(low), np.log(high))))

    return dict(
        p=spread(1e5, 8e6),
        TOxidiser=draw.uniform(300, 1400),
        loading=spread(0.2, 1),
        diameter=spread(5e-6, 3e-5),
        strain=spread(20, 200),
    )


@pytest.mark.parametrize(
    "seed", [0, 1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 14))]
)
def test_sprays_converge_without_a_guess(seed):
    assert_burns_in_balance(solve(**DODECANE, **random_spray(np.random.default_rng(seed))))


@pytest.mark.parametrize(
    "case",
    [
        dict(p=4.7e5, TOxidiser=700, loading=0.6, diameter=17e-6, strain=300, fuelStream=AIR),
        pytest.param(dict(p=1e5), marks=pytest.mark.slow),
        pytest.param(dict(p=8e6), marks=pytest.mark.slow),
    ],
    ids=["heavily laden air", "0.1 MPa", "8 MPa"],
)
def test_hard_starts(case):
    assert_burns_in_balance(solve(**DODECANE, **case))


@pytest.mark.parametrize(
    "flags",
    [
        "--strain 20000",
        "--strain 20000 --loading 0 --fuelStream fuel:1",
        "--UFuel 40 --UOxidiser 40 --gap 0.005 --loading 0 --fuelStream fuel:1",
        "--loading 0.001",
        "--loading 0 --target extinction",
        "--oxidiser O2:0.01,N2:0.99",
    ],
)
def test_no_flame_gives_flags_that_burn(flags):
    words = f"--fuel ethanol --points 60 {flags}".split()
    given = dict(zip(words[::2], words[1::2], strict=True)) | {"--mechanism": ETHANOL}
    cold = command(*chain(*given.items()))
    (warning,) = [text for text in cold["warnings"] if text.startswith("no flame")]
    given |= dict(re.findall(r"(--\w+) (\S+)", warning.split("It burns with")[1]))
    assert cold["TFlame"] is None and command(*chain(*given.items()))["TFlame"] > 1000

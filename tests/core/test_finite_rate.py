"""Finite-rate flamelets, against Cantera, the fast limit and the conservation laws."""

import cantera as ct
import numpy as np
import pytest
from cantera import yaml2ck

from support import ROOT, counterflow
from support.core import Failure, Table, solve
from support.mechanisms import gri, in_cantera

ETHANOL = ROOT / "mechanisms/ethanol.inp"
AIR = "O2:0.233,N2:0.767"
RICH_AIR = "fuel:0.05,O2:0.2,N2:0.75"
BALANCES = [
    f"{name}Residual" for name in ("mass", "carbon", "hydrogen", "oxygen", "nitrogen", "energy")
]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return gri(tmp_path_factory.mktemp("gri"))


def one_step(path, factor):
    """The ethanol scheme, of first order in both reactants, and faster by a factor."""
    text = (
        ETHANOL.read_text()
        .replace("1.5E12", f"{1e15 * factor:g}")
        .replace("0.15/", "1/")
        .replace("1.6/", "1/")
    )
    path.write_text(text)
    return path


@pytest.mark.parametrize(
    ("fuel", "T", "ours", "theirs"),
    [
        ("CH4", 300, "mixtureAveraged", "mixture-averaged"),
        ("CH3OH", 350, "unityLewis", "unity-Lewis-number"),
        pytest.param("CH4", 300, "unityLewis", "unity-Lewis-number", marks=pytest.mark.slow),
        pytest.param("CH3OH", 350, "mixtureAveraged", "mixture-averaged", marks=pytest.mark.slow),
    ],
)
def test_gaseous_flames_match_cantera(fuel, T, ours, theirs, files, long, tmp_path):
    gas = in_cantera(files, tmp_path)
    reference = counterflow.branch(gas, fuel, T, theirs, closeness=0.005 if long else 0.03)
    case = files | dict(fuel=fuel, loading=0, fuelStream="fuel:1", TFuel=T, diffusion=ours)
    last, fold = solve(target="extinction", **case), reference[-1, 0]
    print(f"{fuel}, {ours}: extinction {last.chiStoichiometric / fold - 1:+.1%}")
    assert last.chiStoichiometric == pytest.approx(fold, rel=0.1)
    for chi, peak, CO, OH in reference[reference[:, 0] < 0.8 * reference[-1, 0]][[0, -1]]:
        strain = last.strain * chi / last.chiStoichiometric
        flame = solve(
            strain=strain * chi / solve(strain=strain, points=60, **case).chiStoichiometric, **case
        )
        gaps = flame.TFlame - peak, flame.CO.max() / CO - 1, flame.OH.max() / OH - 1
        print("  chi {:.3g}: T {:+.1f} K, CO {:+.1%}, OH {:+.1%}".format(chi, *gaps))
        assert flame.chiStoichiometric == pytest.approx(chi, rel=0.02)
        assert flame.TFlame == pytest.approx(peak, abs=15)
        assert [flame.CO.max(), flame.OH.max()] == pytest.approx([CO, OH], rel=0.05)


def test_a_spray_flame_tends_to_the_fast_one(tmp_path):
    case = dict(model="twoWay", strain=100, loading=0.25, diameter=20e-6, points=300)
    fast = solve(**case)
    gaps = []
    for factor in (1, 1e2, 1e4, 1e6):
        flame = solve(mechanism=one_step(tmp_path / "one.inp", factor), **case)
        gaps.append(fast.TFlame - flame.TFlame)
    print("below the fast flame by", np.round(gaps, 1), "K")
    # The reaction zone thins with the cube root of the rate. The two take their transport
    # properties of ethanol from different estimates, which moves the flame a little.
    assert np.all(np.array(gaps[1:]) < 0.4 * np.array(gaps[:-1])) and abs(gaps[-1]) < 5
    assert flame.xFlame == pytest.approx(fast.xFlame, abs=2e-5)
    assert flame.heatRelease == pytest.approx(fast.heatRelease, rel=0.01)


def test_a_methanol_spray_in_air_burns_until_it_goes_out(files, long):
    case = files | dict(fuel="methanol", fuelStream=AIR, loading=0.2, points=100)
    last = solve(target="extinction", strain=300, **case)
    strains = [300, 20, 60, 150, 700, 0.9 * last.strain] if long else [300, 40]
    flames = [solve(strain=strain, **case) for strain in strains] + [last]
    beyond = solve(strain=1.1 * last.extinctionStrain, **case)
    for flame in [*flames, beyond]:
        assert max(getattr(flame, name) for name in BALANCES) < 1e-6
        assert np.all(np.diff(flame.Zc) >= 0)
    print(
        "extinction",
        last.extinctionStrain,
        "balances",
        max(getattr(f, n) for f in flames for n in BALANCES),
    )
    assert all(1500 < flame.TFlame < 2400 for flame in flames)
    # A fold, and not a stalled solver: the peak temperature falls with the root of the distance.
    near, far = (solve(strain=last.strain * (1 - gap), **case).TFlame for gap in (0.01, 0.04))
    assert (far - last.TFlame) / (near - last.TFlame) < 3
    fine = solve(target="extinction", strain=1000, **case | dict(points=240))
    assert [last.strain, fine.strain] == pytest.approx([1110, 1110], rel=0.005)
    # A premixed front takes the carrier's oxygen, and what it leaves burns in the other stream's.
    oxygen = flames[0].O2
    assert (
        oxygen[0] > 0.2 and oxygen.min() < 0.01 and np.ptp(flames[0].x[flames[0].T > 1400]) > 1e-3
    )
    assert beyond.T.max() < 301 and not hasattr(beyond, "TFlame")
    assert "extinguished" in beyond.warnings[-1]
    assert beyond.extinctionStrain == pytest.approx(last.extinctionStrain, rel=0.02)


def test_random_sprays_burn_or_say_why_not(long):
    draw = np.random.default_rng(7)
    outcomes = []
    for _ in range(400 if long else 8):
        case = dict(
            strain=10 ** draw.uniform(1.3, 3.3),
            diameter=10 ** draw.uniform(-5.2, -4.3),
            loading=draw.uniform(0.05, 0.6),
            fuelStream=draw.choice(["N2:1", AIR, RICH_AIR]),
            TOxidiser=draw.uniform(300, 800),
            geometry=draw.choice(["planar", "axisymmetric"]),
        )
        try:
            flame = solve(mechanism=ETHANOL, points=100, **case)
        except Failure as failure:
            pytest.fail(f"{case}: {failure}")
        assert max(getattr(flame, name) for name in BALANCES) < 1e-6, case
        outcomes.append(hasattr(flame, "TFlame"))
        assert outcomes[-1] == (flame.T.max() > case["TOxidiser"] + 150), case
        assert outcomes[-1] or any(text.startswith("no flame") for text in flame.warnings)
    print(f"{sum(outcomes)} of {len(outcomes)} burn")
    assert 0 < sum(outcomes) < len(outcomes)


@pytest.mark.parametrize(
    ("strain", "diameter", "loading", "carrier", "T", "geometry", "burns"),
    [
        (1554.09, 13.6643e-6, 0.567115, AIR, 487.383, "planar", False),
        (353.456, 29.8208e-6, 0.576600, RICH_AIR, 628.145, "planar", True),
        (1233.34, 15.5881e-6, 0.532168, AIR, 612.160, "planar", True),
        (453.561, 25.5858e-6, 0.579933, RICH_AIR, 585.884, "planar", True),
        (394.094, 6.54510e-6, 0.525321, RICH_AIR, 781.786, "axisymmetric", True),
        (1504.96, 6.71638e-6, 0.553307, RICH_AIR, 598.752, "axisymmetric", True),
    ],
)
def test_dense_sprays_converge(strain, diameter, loading, carrier, T, geometry, burns):
    """The larger droplets hover against their own vapour; the finest are nearly in equilibrium."""
    case = dict(strain=strain, diameter=diameter, loading=loading, geometry=geometry)
    flame = solve(mechanism=ETHANOL, points=100, fuelStream=carrier, TOxidiser=T, **case)
    assert hasattr(flame, "TFlame") == burns
    assert max(getattr(flame, name) for name in BALANCES) < 1e-6


def test_a_long_step_does_not_jump_past_extinction():
    case = dict(diameter=49.29449e-6, loading=0.196323, TOxidiser=771.3896, geometry="planar")
    coarse, fine = (
        solve(mechanism=ETHANOL, target="extinction", strain=300, points=n, **case).strain
        for n in (60, 100)
    )
    assert fine == pytest.approx(coarse, rel=0.05)


def test_radicals_of_a_large_mechanism_leave_the_cold_carrier_alone(tmp_path):
    path = tmp_path / "dodecane.inp"
    yaml2ck.convert(ct.Solution("nDodecane_Reitz.yaml", "nDodecane_IG"), mechanism_path=path)
    flame = solve(fuel="n-dodecane", mechanism=path)
    assert flame.TFlame > 1500 and max(getattr(flame, name) for name in BALANCES) < 1e-6
    assert flame.c12h25[0] + flame.c2h3[0] < 1e-12


def test_a_high_extinction_strain_is_written_out(tmp_path):
    case = dict(loading=0, fuelStream="fuel:1", TFuel=400, strain=1e6, points=60)
    cold = solve(mechanism=one_step(tmp_path / "one.inp", 10), **case)
    assert cold.extinctionStrain > 1e4
    assert f"above a strain of {cold.extinctionStrain:.1f} 1/s" in cold.warnings[-1]


def test_nozzles_and_constant_lewis_numbers(files):
    case = files | dict(fuel="methane", gap=0.02, UFuel=0.5, UOxidiser=0.5, points=80)
    plain, quick = solve(diffusion="unityLewis", **case), solve(Le="H:0.2,H2:0.3", **case)
    assert [plain.u[0], plain.u[-1]] == pytest.approx([0.5, -0.5], rel=1e-3)
    assert quick.H2.max() < 0.8 * plain.H2.max()
    assert max(getattr(flame, name) for name in BALANCES for flame in (plain, quick)) < 1e-6


def test_a_table_holds_the_flames_and_their_extinction(files, tmp_path):
    case = {key: files[key] for key in ("mechanism", "thermo")} | dict(
        fuel="CH4", fuelStream="CH4:0.156,O2:0.196,N2:0.648"
    )
    table = Table(species="CH2O", variance="none", **case)
    assert " ".join(table.names) == "T CH4 O2 CO2 H2O N2 CO H2 OH CH2O fuelLeft oxygenLeft"
    flame = solve(strain=137, **case)
    found = table.lookup(flame.Zc, flame.chi)
    assert np.abs(found.T - flame.T).max() < 8
    for name in ("CH4", "O2", "CO", "OH", "CH2O"):
        own = getattr(flame, name)
        assert np.abs(getattr(found, name) - own).max() < 0.04 * own.max()

    # The five gases that stand for all species have the flame's elements, enthalpy and temperature.
    gas, jet, air = in_cantera(files, tmp_path), case["fuelStream"], AIR
    for i in np.flatnonzero(flame.T > 600)[::8]:
        gas.TP = 300, ct.one_atm
        gas.set_mixture_fraction(flame.s[i], jet, air, basis="mass")
        burnt = gas["CH4"].Y[0] - found.fuelLeft[i]
        Y = gas.mass_fraction_dict() | {
            "CO2": 2.7432 * burnt,
            "H2O": 2.2459 * burnt,
            "CH4": found.fuelLeft[i],
            "O2": found.oxygenLeft[i],
        }
        gas.HPY = gas.h, ct.one_atm, Y
        assert pytest.approx(flame.T[i], abs=10) == gas.T

    last = solve(target="extinction", **case)
    middle = (last.s > 0.1) & (last.s < 0.9)
    assert table.lookup(last.Zc, 0.9 * last.chi).T.max() > last.TFlame
    for factor in (1.2, 1e4):
        cold = table.lookup(last.Zc[middle], factor * last.chi[middle])
        assert cold.T.max() < 301 and cold.OH.max() < 1e-9 and cold.CO2.max() < 1e-6


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        (dict(model="twoWay", thermo="x"), "only together with a mechanism"),
        (dict(model="twoWay", transport="mixtureAveraged"), "only together with a mechanism"),
        (dict(mechanism=ETHANOL, model="potentialFlow"), "does not use it"),
        (
            dict(mechanism=ETHANOL, fuel="methanol"),
            "'CH3OH'; allowed are those of the mechanism: C2H5OH",
        ),
        (dict(mechanism=ETHANOL, fuel="N2"), "a species that burns"),
        (dict(mechanism=ETHANOL, oxidiser="O2:0.2,Ar:0.8"), "oxidiser needs the species 'Ar'"),
        (dict(mechanism=ETHANOL, diffusion="mixtureAveraged"), "needs the species' data"),
        (
            dict(mechanism=ETHANOL, transport="unityLewis", LeF=2),
            "only with transport constantLewis",
        ),
        (dict(mechanism=ETHANOL, transport="unityLevis"), "Did you mean unityLewis"),
        (dict(mechanism="no such file"), "cannot read"),
    ],
)
def test_bad_input_is_named(settings, expected):
    with pytest.raises(Failure, match=expected):
        solve(**settings)


def test_tables_of_sprays_in_air_are_refined_past_checks_that_fail(long):
    """A flamelet between two loadings that failed as a check may be needed in the next pass."""
    draw = np.random.default_rng(3)
    cases = [dict(loading=0.087, diameter=25.2e-6, spread=4.23, TFuel=267, TLiquid=267)]
    for _ in range(6 if long else 0):
        cases.append(dict(loading=draw.uniform(0.03, 0.3), diameter=draw.uniform(10e-6, 40e-6)))
    for case in cases:
        case |= dict(mechanism=ETHANOL, fuelStream="fuel:0.056,O2:0.22,N2:0.724", TOxidiser=293)
        table = Table(
            fuel="ethanol", variance="none", classes=2, strainMin=40, strainMax=200, **case
        )
        T = table.lookup(np.linspace(0, 1, 50), np.full(50, 10.0)).T
        assert 1800 < T.max() < 2500 and T[-1] == pytest.approx(293)

        # The front of these flamelets is ahead of the mixing layer, and the table holds it back.
        s = np.array([0.999, 0.99, 0.95, 0.9])
        found = table.lookup(1 - s * s, np.full(4, 1e-4))
        burnt = found.CO2 * 46.069 / 88.018
        share = burnt / (burnt + np.minimum(found.fuelLeft, found.oxygenLeft / 2.0837))
        assert np.all(share < 2 * np.sqrt(1 - s) + 0.02) and share[-1] > 0.3

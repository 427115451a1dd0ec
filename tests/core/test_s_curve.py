"""The S-curve, against Cantera's continuation and against our other ways to its turning points."""

import cantera as ct
import numpy as np
import pytest

import sprayflamelet as sf
from support import ROOT
from support.cantera_flames import Z_and_chi
from support.mechanisms import in_package

HYDROGEN = dict(mechanism=in_package("h2o2.yaml"), fuel="H2", fuelStream="H2:0.02,N2:0.98")
ETHANOL = dict(mechanism=ROOT / "mechanisms/ethanol.inp", fuel="ethanol")


def chi_and_peak(flame):
    gas, streams = flame.gas, (flame.fuel_inlet.Y, flame.oxidizer_inlet.Y)
    Z, chi = Z_and_chi(flame.to_array(), gas, streams)
    gas.set_equivalence_ratio(1, *streams, basis="mass")
    return np.interp(-gas.mixture_fraction(*streams, basis="mass"), -Z, chi), flame.T.max()


def canteras_curve():
    """Its two-point control lowers the temperature on both flanks, and finds the flows."""
    flame = ct.CounterflowDiffusionFlame(ct.Solution("h2o2.yaml"), width=0.01)
    flame.fuel_inlet.Y, flame.oxidizer_inlet.Y = "H2:0.02,N2:0.98", "O2:0.233,N2:0.767"
    flame.fuel_inlet.mdot = flame.oxidizer_inlet.mdot = 2
    flame.set_refine_criteria(ratio=4, slope=0.05, curve=0.1, prune=0.02)
    flame.solve(loglevel=0, auto=True)
    flame.two_point_control_enabled = True
    flame.flame.set_bounds(spreadRate=(-1e-5, 1e20))
    while flame.T.max() > 1100:
        flame.set_left_control_point(300 + 0.9 * (flame.T.max() - 300))
        flame.set_right_control_point(300 + 0.9 * (flame.T.max() - 300))
        flame.left_control_point_temperature -= 10
        flame.right_control_point_temperature -= 10
        flame.solve(loglevel=0)
        yield chi_and_peak(flame)


def test_both_branches_are_canteras():
    chi, T = np.array(list(canteras_curve())).T
    curve = sf.s_curve(**HYDROGEN)
    hot = curve.branch < 2
    order = np.argsort(curve.TMax[hot])
    ours = np.exp(np.interp(T, curve.TMax[hot][order], np.log(curve.chiStoichiometric[hot][order])))
    print(np.column_stack([T, chi, ours / chi - 1]))
    assert 3 < chi.argmax() < len(chi) - 3 and chi[-1] < 0.7 * chi.max()
    assert ours == pytest.approx(chi, rel=0.1)


@pytest.mark.parametrize(
    "case", [HYDROGEN, ETHANOL, ETHANOL | dict(loading=0, fuelStream="fuel:1", TFuel=400)]
)
def test_it_turns_at_extinction_and_every_flamelet_is_balanced(case):
    curve = sf.s_curve(**case)
    last = sf.solve(**case, strain=10, target="extinction")
    assert curve.extinctionStrain == pytest.approx(last.extinctionStrain, rel=0.01)
    assert sorted(set(curve.branch)) == [0, 1, 2] and "ignitionStrain" not in curve.results
    assert (np.diff(curve.TMax[curve.branch < 2]) < 1).all()
    assert curve.strain[curve.branch == 1].min() < 14 and np.ptp(curve.TMax[curve.branch == 2]) < 1
    balances = [name for name in last.results if name.endswith("Residual")]
    assert balances and all(abs(one[name]) < 1e-5 for one in curve.flamelets for name in balances)


def test_hot_air_ignites_just_below_the_lower_turning_point():
    case = HYDROGEN | dict(TOxidiser=1000)
    curve = sf.s_curve(**case)
    assert sorted(set(curve.branch)) == [0, 1, 2]
    assert curve.strain[-1] > curve.extinctionStrain > curve.ignitionStrain
    for factor in (0.95, 1.05):
        strain = factor * curve.ignitionStrain
        history = sf.ignite(**case, strain=strain, duration=500 / strain)
        assert ("ignitionDelay" in history.results) == (factor < 1)


def test_random_curves_are_whole(long):
    random = np.random.default_rng(27)
    for _ in range(60 if long else 8):
        part = random.uniform(0.02, 0.5)
        case = HYDROGEN | dict(fuelStream={"H2": part, "N2": 1 - part}, points=80)
        case |= dict(TOxidiser=random.uniform(300, 1200), p=10 ** random.uniform(5, 6))
        curve = sf.s_curve(**case)
        assert not curve.warnings, case
        for branch in set(curve.branch):
            onward = np.diff(np.log(curve.strain[curve.branch == branch])) * (-1) ** branch
            assert (onward > -0.03).all(), case


@pytest.mark.filterwarnings("ignore::sprayflamelet.FlameletWarning")
def test_a_sprays_unstable_branch_does_not_run_back_along_the_burning_one(long):
    random = np.random.default_rng(28)
    cases = [dict(TOxidiser=600)]
    for _ in range(40 if long else 5):
        cases.append(
            dict(
                TOxidiser=random.uniform(400, 900),
                loading=random.uniform(0.15, 0.6),
                diameter=random.uniform(10e-6, 40e-6),
            )
        )
    for case in cases:
        curve = sf.s_curve(**ETHANOL, **case, points=80)
        burning, unstable = (curve.TMax[curve.branch == branch] for branch in (0, 1))
        print(case, len(unstable), curve.strain[curve.branch == 1][-1:], len(curve.warnings))
        assert (unstable < burning[-1] + 20).all(), case
        assert curve.warnings or curve.branch.max() == 0 or unstable.min() < burning[-1] - 100, case


def test_a_range_ends_it_and_no_flame_is_said():
    curve = sf.s_curve(**HYDROGEN, strainMin=50, strainMax=300)
    assert not curve.results and not curve.branch.any()
    assert 50 <= curve.strain[0] < 65 and 230 < curve.strain[-1] <= 300
    with pytest.warns(sf.FlameletWarning, match="no flame"):
        assert sf.s_curve(**HYDROGEN | dict(fuelStream="H2:0.002,N2:0.998")).TMax.max() < 301


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (dict(mechanism=None), "no S-curve"),
        (dict(strain=100), "strain is '100'"),
        (dict(strainMin=100, strainMax=50), "from 100 to 50"),
        (dict(strainMin=float("nan")), "allowed: rising"),
    ],
)
def test_bad_input_is_named(more, message):
    with pytest.raises(sf.InputError, match=message):
        sf.s_curve(**HYDROGEN | more)

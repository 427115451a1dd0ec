"""A table reports the errors that it has once it is finished, and is refused if it cannot burn."""

import re

import cantera as ct
import numpy as np
import pytest

from support import ROOT
from support.core import Failure, Table, solve
from support.mechanisms import in_package

ETHANOL = ROOT / "mechanisms/ethanol.inp"
VAPOUR = dict(mechanism=ETHANOL, fuel="ethanol", loading=0, fuelStream="fuel:1", TFuel=400, p=1e5)
HYDROGEN = dict(mechanism=in_package("h2o2.yaml"), fuel="H2")
SMALL = dict(variance="none", points=50)


@pytest.fixture(scope="module")
def single():
    return Table(**VAPOUR, **SMALL)


@pytest.mark.parametrize("axis", [{"pressureRange": "1e5,4e5"}, {"heatLoss": "on"}], ids=str)
def test_a_layer_extinguishes_where_its_own_table_does(single, axis):
    layered = Table(**VAPOUR, **SMALL, **axis)
    for Zc in (0.9, 0.97, 0.99):
        chi = np.geomspace(0.1, 300, 2000)
        own, found = (table.lookup(0 * chi + Zc, chi).T for table in (single, layered))
        own_end, end = (chi[np.argmax(0.5 * (T[0] + T[-1]) > T)] for T in (own, found))
        assert end == pytest.approx(own_end, rel=0.07)
        burning = chi < 0.93 * own_end / 1.055  # The fall itself takes that factor.
        assert found[burning] == pytest.approx(own[burning], abs=20)
    # It owns up to the worst of the flamelets at its lowest pressure, whose own table does better.
    flame = solve(**VAPOUR, points=50, strain=0.97 * single.result("extinctionStrain"))
    inside = (flame.s > 0.01) & (flame.s < 0.99)
    missed = np.abs(layered.lookup(flame.Zc, flame.chi).T - flame.T)[inside].max()
    assert layered.result("worstError.T") >= missed


def test_a_warning_has_the_figures_of_the_whole_table():
    table = Table(
        **HYDROGEN, **SMALL, progress="transported", heatLoss="on", refinement=0.25, strainMin=500
    )
    (warning,) = [text for text in table.warnings if "large errors" in text]
    named = re.findall(r"(\w+) by (\d+) %", warning.replace("heat release", "heatRelease"))
    assert named
    for name, percent in named:
        assert 100 * table.result(f"worstRelativeError.{name}") == pytest.approx(
            float(percent), abs=0.5
        )


def test_the_error_of_the_rate_is_that_against_cantera():
    streams = HYDROGEN | dict(fuelStream="H2:0.05,N2:0.95", diffusion="unityLewis", points=80)
    table = Table(
        **streams, progress="transported", progressWeights="H2O:1", variance="none", tolerance=1000
    )
    (warning,) = [text for text in table.warnings if "rate of progress" in text]
    flame = solve(**streams, strain=re.search(r"strain (\S+) 1/s", warning)[1])
    gas = ct.Solution("h2o2.yaml")
    states = ct.SolutionArray(gas, len(flame.T))
    Y = np.array([getattr(flame, name) for name in gas.species_names]).T
    states.TPY = flame.T, ct.one_atm, np.maximum(Y, 0)
    water = gas.species_index("H2O")
    exact = states.net_production_rates[:, water] * gas.molecular_weights[water] / flame.rho
    found = table.rate(flame.Zc, None, flame.chi, flame.Z, np.maximum(flame.H2O, 0))
    mass = flame.rho * np.gradient(flame.x) * (flame.s > 0.01) * (flame.s < 0.99)
    missed = abs(mass @ found / (mass @ exact) - 1)
    assert table.result("worstRelativeError.progressRateIntegral") == pytest.approx(missed, rel=0.1)
    assert table.result("worstRelativeError.progressRate") > 0.9 * np.max(
        np.abs(found - exact)[mass > 0] / exact.max()
    )


def test_no_premixed_flamelet_is_too_fast():
    table = Table(
        **HYDROGEN, p=3.4e6, TOxidiser=820, progress="transported", variance="none", refinement=0.5
    )
    assert not [text for text in table.warnings if "ended early" in text]


def test_a_table_that_cannot_burn_is_refused(tmp_path):
    inert = tmp_path / "inert.inp"
    inert.write_text(re.sub(r"(?s)(REACTIONS[^\n]*\n).*", r"\1END\n", ETHANOL.read_text()))
    settings = VAPOUR | SMALL | dict(progress="transported", refinement=0.25)
    with pytest.raises(Failure, match="inert.inp' has no reactions"):
        Table(**settings | dict(mechanism=inert, TOxidiser=1100))
    with pytest.raises(Failure, match="nothing burns.*fuelStream, oxidiser"):
        Table(**settings | dict(fuelStream="fuel:0.004,N2:0.996"))

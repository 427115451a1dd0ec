"""Jet A, and several liquids that evaporate into one species of a mechanism."""

import numpy as np
import pytest

from support import ROOT, core
from support.core import Failure, Table, solve
from support.mechanisms import one_step

SURROGATE = "n-dodecane:0.5,iso-octane:0.3,toluene:0.2"
BALANCES = ["mass", "carbon", "hydrogen", "oxygen", "nitrogen", "energy"]


@pytest.fixture(scope="module")
def lumped(tmp_path_factory):
    path = one_step(tmp_path_factory.mktemp("lumped"), "C11H22", ["POSF10325", "POSF10264"])
    return {"mechanism": path, "points": 60, "TOxidiser": 600, "diameter": 3e-5}


def assert_sound(flame):
    assert flame.T.max() > 1800 and not flame.warnings
    assert max(getattr(flame, name + "Residual") for name in BALANCES) < 1e-6


def test_its_liquid_agrees_with_data_that_it_was_not_made_from():
    """The density is that of the sample POSF 10325 (Edwards 2020); the latent heat is NASA's."""
    text = (ROOT / "src/core/spray/fuels/Jet-A.fuel").read_text()
    rows = [line.split()[1:] for line in text.splitlines() if line.startswith("liquid")]
    T, _, density, latent = np.array(rows, float).T
    assert np.interp(293.15, T, density) == pytest.approx(801.7, rel=0.01)
    assert np.interp(298.15, T, latent) == pytest.approx(321e3, rel=0.02)
    with pytest.raises(Failure, match=r"below 483\.[12] K"):
        solve(model="twoWay", fuel="Jet-A", TLiquid=490)


def test_it_burns_with_fast_chemistry():
    assert_sound(solve(model="twoWay", fuel="Jet-A", TOxidiser=600))


def test_it_is_the_liquid_of_hychems_species(lumped):
    flame = solve(**lumped, fuel="Jet-A")
    assert_sound(flame)
    assert flame.POSF10325.max() > 0.01
    by_species = solve(**lumped, fuel="POSF10325", loading=0.2, fuelStream="N2:1")
    by_liquid = solve(**lumped, fuel="Jet-A", loading=0.2, fuelStream="N2:1")
    assert (by_species.T == by_liquid.T).all()


def test_twins_that_share_a_species_burn_as_one_liquid(lumped, tmp_path, monkeypatch):
    text = (ROOT / "src/core/spray/fuels/n-decane.fuel").read_text()
    (tmp_path / "twin.fuel").write_text(text)
    monkeypatch.chdir(tmp_path)
    settings = lumped | {"mechanism": one_step(tmp_path, "C10H22", ["X"]), "fuelSpecies": "X"}
    pure, twins = (solve(**settings, fuel=f) for f in ("n-decane", "n-decane:0.6,twin.fuel:0.4"))
    assert twins.T.max() == pytest.approx(pure.T.max(), abs=0.2)
    assert twins.X.max() == pytest.approx(pure.X.max(), rel=1e-3)


def test_a_surrogate_distils_into_one_species(lumped):
    light, blend, heavy = (
        solve(**lumped, fuel=fuel, fuelSpecies="POSF10325")
        for fuel in ("iso-octane", SURROGATE, "n-dodecane")
    )
    assert_sound(blend)
    # In the cold carrier only the light parts evaporate, and the heavy one lasts longest.
    early = [np.interp(0.5 * one.x[0], one.x, one.POSF10325) for one in (light, blend, heavy)]
    assert early[0] > early[1] > 10 * early[2]
    assert light.xVaporised < blend.xVaporised
    each = solve(**lumped, fuel=SURROGATE, fuelSpecies="POSF10325 POSF10325 POSF10325")
    assert (each.T == blend.T).all()


def test_a_parts_name_in_a_stream_is_the_shared_species(lumped):
    settings = lumped | {"fuel": SURROGATE, "fuelSpecies": "POSF10325", "loading": 0}
    one, other = (
        solve(**settings, fuelStream=f"{name}:0.3,N2:0.7") for name in ("toluene", "fuel")
    )
    assert (one.T == other.T).all()
    with pytest.raises(Failure, match="fuelSpecies may name one that n-dodecane evaporates into"):
        solve(**lumped, fuel=SURROGATE)


def test_some_liquids_may_share_a_species(lumped):
    two = solve(**lumped, fuel=SURROGATE, fuelSpecies="POSF10325 POSF10264 POSF10264")
    one = solve(**lumped, fuel=SURROGATE, fuelSpecies="POSF10325")
    assert_sound(two)
    assert two.heatRelease == pytest.approx(one.heatRelease, rel=0.02)
    assert min(two.POSF10325.max(), two.POSF10264.max()) > 0.005


@pytest.mark.parametrize(
    "more",
    [{"progress": "transported"}, pytest.param({"heatLoss": "on"}, marks=pytest.mark.slow)],
    ids=str,
)
def test_its_table_has_the_one_species(more, lumped, tmp_path):
    settings = lumped | more | {"points": 50, "refinement": 0.25, "variance": "none"}
    table = Table(**settings, fuel=SURROGATE, fuelSpecies="POSF10325")
    core.call(core.lib.sf_table_write, table.handle, bytes(tmp_path / "table.sft"))
    assert Table.read(tmp_path / "table.sft").names[:3] == ["T", "POSF10325", "O2"]

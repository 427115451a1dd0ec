"""The built-in fuels against data that their files were not made from."""

import re

import cantera as ct
import pytest

from support.core import Failure, solve

# Atoms of C, H, O and N, and the vapour's enthalpy of formation [kJ/mol] from the CRC Handbook.
FUELS = {
    "iso-octane": ((8, 18, 0, 0), -224.0),
    "acetone": ((3, 6, 1, 0), -217.1),
    "toluene": ((7, 8, 0, 0), 50.5),
    "ammonia": ((0, 3, 0, 1), -45.9),
}


@pytest.mark.parametrize("fuel", FUELS)
def test_a_vapour_burns_at_its_adiabatic_temperature(fuel):
    (C, H, O, N), formation = FUELS[fuel]  # noqa: E741
    oxygen = C + H / 4 - O / 2
    products = {"CO2": C, "H2O": H / 2, "N2": N / 2 + oxygen * 79 / 21}
    gas = ct.Solution("gri30.yaml", transport_model=None)
    gas.X = products
    gas.HP = 1e6 * formation / (sum(products.values()) * gas.mean_molecular_weight), ct.one_atm
    streams = {"fuelStream": "fuel:1", "oxidiser": "O2:0.23291,N2:0.76709", "loading": 0}
    ours = solve(model="twoWay", fuel=fuel, TFuel=298.15, TOxidiser=298.15, **streams)
    # Acetone's polynomials hold -214.8 kJ/mol, and the 2.3 kJ/mol between the sources are 2.6 K.
    assert ours.TFlame == pytest.approx(gas.T, abs=3 if fuel == "acetone" else 0.5)


@pytest.mark.parametrize("fuel", ["iso-octane", "acetone", "toluene"])
def test_a_spray_burns_with_the_default_settings(fuel):
    ours = solve(model="twoWay", fuel=fuel)
    assert ours.xVaporised < ours.xFlame and ours.energyResidual < 1e-6 and not ours.warnings


def test_ammonia_is_told_how_cold_its_droplets_must_be():
    with pytest.raises(Failure, match="below 239.8 K") as refusal:
        solve(model="twoWay", fuel="ammonia")
    (advice,) = re.findall(r"--TLiquid (\d+)", str(refusal.value))
    ours = solve(model="twoWay", fuel="ammonia", TLiquid=advice)
    assert ours.xVaporised < ours.xFlame and ours.energyResidual < 1e-6

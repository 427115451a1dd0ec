"""The table's variables for `pollutants`."""

import cantera as ct
import numpy as np
import pytest

from support import ROOT, run
from support.core import Failure, Table, solve
from support.gas_counterflow import mechanism
from support.mechanisms import in_package
from support.soot import ethylene

ONE_STEP = ROOT / "mechanisms/ethanol.inp"


@pytest.fixture(scope="module")
def hydrogen(tmp_path_factory):
    gas, file = mechanism(["H2"]), tmp_path_factory.mktemp("hydrogen") / "chem.yaml"
    gas.write_yaml(str(file))
    return gas, dict(mechanism=file, fuel="H2", fuelStream="H2:0.2,N2:0.8", diffusion="unityLewis")


def fixation(gas, flame):
    """Cantera's net rate of fixed nitrogen, and what the flamelet holds of it."""
    Y = np.array([getattr(flame, name) for name in gas.species_names])
    states = ct.SolutionArray(gas, len(flame.T))
    states.TPY = flame.T, ct.one_atm, Y.T.clip(0)
    fixed = np.array([gas.n_atoms(k, "N") == 1 for k in gas.species_names]) * 30.006
    return states.net_production_rates @ fixed / states.density, fixed / gas.molecular_weights @ Y


@pytest.mark.parametrize("progress", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_the_rates_add_up_to_canteras(hydrogen, progress):
    gas, settings = hydrogen
    axis = dict(progress="transported", progressWeights="H2O:1") if progress else {}
    table = Table(
        **settings, **axis, pollutants="NO", variance="none", strainMin=100, strainMax=800
    )
    flame = solve(**settings, strain=200)
    net, held = fixation(gas, flame)
    found = table.interpolate(flame.Zc, None, flame.chi, None, flame.H2O if progress else None)
    ours = found.NOProduction - found.NODestruction * held
    print(progress, np.abs(ours - net).max() / net.max())
    assert ours == pytest.approx(net, abs=0.15 * net.max())
    share = (found.NO + 1e-9) / (found.NO + found.NOConverted + 1e-9)
    print(np.abs(share * held - flame.NO).max() / flame.NO.max())
    assert share * held == pytest.approx(flame.NO, abs=0.03 * flame.NO.max())


def unburnt_enthalpy(table, flame, T):
    Y = {"H2": 0.2 * flame.Z, "O2": 0.233 * (1 - flame.Z), "N2": 0.767 + 0.033 * flame.Z}
    return table.enthalpy([Y.get(name) for name in table.names], T + 0 * flame.Z)


def test_the_rate_between_two_enthalpies_is_that_of_a_flame_of_cooler_streams(hydrogen, tmp_path):
    gas, settings = hydrogen
    hot = settings | dict(TFuel=700, TOxidiser=700, strainMin=100, strainMax=400, points=50)
    file = tmp_path / "table.sft"
    words = [word for name, value in hot.items() for word in (f"--{name}", value)]
    run(
        "sprayflamelet",
        "table",
        *words,
        "--pollutants=NO",
        "--heatLoss=on",
        "--variance=none",
        "-o",
        file,
    )
    table, flame = Table.read(file), solve(**settings, TFuel=550, TOxidiser=550, strain=200)
    net, held = fixation(gas, flame)
    found = table.interpolate(flame.Zc, None, flame.chi, None, unburnt_enthalpy(table, flame, 550))
    ours, mass = found.NOProduction - found.NODestruction * held, flame.rho * np.gradient(flame.x)
    print(mass @ ours / (mass @ net))
    assert mass @ ours == pytest.approx(mass @ net, rel=0.15)


def test_hydrocarbons_and_the_rates_of_soot_are_those_of_a_flamelet(tmp_path):
    gas = ethylene()
    gas.write_yaml(tmp_path / "chem.yaml")
    settings = dict(mechanism=tmp_path / "chem.yaml", fuel="C2H4", fuelStream="C2H4:1")
    settings |= dict(diffusion="unityLewis")
    table = Table(**settings, pollutants="CO,soot", variance="none", strainMin=50, strainMax=200)
    flame = solve(**settings, strain=110)
    found = table.interpolate(flame.Zc, None, flame.chi)
    names = [s.name for s in gas.species() if {"C", "H"} <= set(s.composition)]
    carbon = 24.022 * flame.C2H2.clip(0) / 26.038
    for name, exact in {
        "hydrocarbons": sum(getattr(flame, name) for name in names),
        "sootInception": 1e4 * np.exp(-21100 / flame.T) * carbon,
        "sootGrowth": 6e3 * np.exp(-12100 / flame.T) * carbon * np.sqrt(flame.rho),
    }.items():
        assert getattr(found, name) == pytest.approx(exact, abs=0.15 * exact.max()), name
    rich, lean = flame.Z > 0.08, flame.Z < 0.04
    assert found.flameZoneCO[rich] == pytest.approx(flame.CO[rich], abs=0.02 * flame.CO.max())
    assert flame.CO[lean].max() > 1e-3 and found.flameZoneCO[lean].max() < 1e-6


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        (dict(fuel="ethanol"), "only together with a mechanism"),
        (dict(fuel="ethanol", mechanism=ONE_STEP), "has the species NO"),
        (dict(fuel="CH4", pollutants="NO,SO2"), "is 'NO,SO2'; allowed: any of NO, CO and soot"),
        (dict(fuel="CH4", pollutants="CO,co"), "each once"),
        (dict(fuel="H2", pollutants="soot"), "'soot'; .* a fuel that holds carbon"),
        (dict(fuel="ethanol", mechanism=ONE_STEP, pollutants="soot"), "its precursor C2H2"),
        (dict(fuel="ethanol", mechanism=ONE_STEP, pollutants="CO"), "this one lacks CO"),
    ],
)
def test_what_cannot_be_treated_is_refused(settings, expected):
    files = {} if settings["fuel"] == "ethanol" else dict(mechanism=in_package("gri30.yaml"))
    with pytest.raises(Failure, match=expected):
        Table(**{"pollutants": "NO"} | files | settings)

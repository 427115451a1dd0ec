"""Resolved spray flames are filtered, and the tables are asked for the filtered temperature."""

import cantera as ct
import numpy as np
import pytest
from scipy.ndimage import uniform_filter1d
from scipy.special import betaincc

from support.core import Table, solve
from support.plot import overlay

# Strain and loading, none of them on the table's nodes.
FLAMES = [(27, 0.15), (100, 0.27), (380, 0.08), (750, 0.45)]
WIDTHS = [0.1, 0.5, 1, 2, 4]  # of the flame's width at half of its rise
GASES = ["C2H5OH", "O2", "CO2", "H2O", "N2"]
YIELDS = np.array([-46.069, -3 * 31.998, 2 * 44.009, 3 * 18.015, 0]) / 46.069
NU = -YIELDS[1]
Z_VAPOUR = 1 + NU / 0.233
METHODS = ["spray table", "β in Z", "β to peak Z", "TFlamelet"]


@pytest.fixture(scope="module")
def table():
    return Table(fuel="ethanol", loading=0.2, diameter=20e-6)


@pytest.fixture(scope="module")
def temperature():
    """Cantera's temperature of compositions `new`, with the enthalpy that `old` have at T."""
    known = {one.name: one for one in ct.Species.list_from_file("nasa_gas.yaml")}
    grid = np.arange(200.0, 3500, 5)
    h = np.array([[known[k].thermo.h(T) / known[k].molecular_weight for T in grid] for k in GASES])

    def convert(T, old, new):
        points = zip(T, old.T, new.T, strict=True)
        return np.array([np.interp(np.interp(at, grid, a @ h), b @ h, grid) for at, a, b in points])

    return convert


def top_hat(flame, width):
    """The Favre filter of a profile, where there is a flame: cold gas would dilute the errors."""
    thickness = np.ptp(flame.x[0.5 * (flame.TFlame + 300) < flame.T])
    x = np.arange(flame.x[0], flame.x[-1], thickness / 400)
    rho, size = np.interp(x, flame.x, flame.rho), 2 * round(200 * width) + 1

    def mean(values):
        weighted = uniform_filter1d(rho * np.interp(x, flame.x, values), size)
        return (weighted / uniform_filter1d(rho, size))[::4]

    rise = mean(flame.T) - 300
    return lambda values: mean(values)[rise > 0.05 * rise.max()]


def unburnt_by_beta(mean, square, top):
    """The fuel beside oxygen in Burke-Schumann states, with Z in a beta PDF from 0 to `top`."""
    z = np.clip(mean / top, 1e-9, 1 - 1e-9)
    total = 1 / np.clip((square / top**2 - z**2) / (z * (1 - z)), 1e-9, 1 - 1e-9) - 1
    a, b = z * total, (1 - z) * total
    excess = mean * betaincc(a + 1, b, 1 / top) - betaincc(a, b, 1 / top)
    return (excess - np.maximum(mean - 1, 0)) * 0.233 / NU


def errors_of(table, temperature, flame, width):
    """Of each method. As in a solver, the elements and the enthalpy are known, and a closure says
    how much is left unburnt. The last is the table's own temperature, which knows neither."""
    mean = top_hat(flame, width)
    T, s, Z = mean(flame.T), mean(flame.s), mean(flame.Z)
    Y = np.array([mean(getattr(flame, name)) for name in GASES])
    chi = 4 * s**2 * mean(flame.chi / (4 * flame.s**2))
    found = table.lookup(1 - s**2, chi, mean(flame.s**2) - s**2, Z)
    closures = [np.minimum(found.C2H5OH, found.O2 / NU)]
    closures += [unburnt_by_beta(Z, mean(flame.Z**2), top) for top in (Z_VAPOUR, flame.Z.max())]
    exact = np.minimum(Y[0], Y[1] / NU)
    burnt = [temperature(T, Y, Y + np.outer(YIELDS, exact - unburnt)) for unburnt in closures]
    return np.array([*burnt, found.T]) - T


def test_the_spray_table_beats_a_beta_pdf_in_Z_once_the_flame_is_unresolved(table, temperature):
    rms, worst = np.zeros((2, len(FLAMES), len(METHODS), len(WIDTHS)))
    panels = {}
    for i, (strain, loading) in enumerate(FLAMES):
        flame = solve(model="twoWay", strain=strain, loading=loading, diameter=20e-6, points=600)
        errors = [errors_of(table, temperature, flame, width) for width in WIDTHS]
        rms[i] = np.transpose([np.sqrt(np.mean(one**2, axis=1)) for one in errors])
        worst[i] = np.transpose([np.abs(one).max(axis=1) for one in errors])
        assert rms[i, [0, 3]].max() <= 0.05 * (flame.TFlame - 300)
        curves = {name: (WIDTHS, rms[i, m]) for m, name in enumerate(METHODS[:3])}
        panels[f"Strain {strain} 1/s, loading {loading}"] = curves
    pooled = np.sqrt(np.mean(rms**2, axis=0))
    for name, typical, greatest in zip(METHODS, pooled, worst.max(axis=0), strict=True):
        print(f"{name} at widths {WIDTHS}: RMS {typical.round(1)} K, worst {greatest.round()} K")
    overlay("a-priori", "Filter width / flame width", "RMS error of T [K]", panels, 2)
    ours, baseline = pooled[0], pooled[1:3].min(axis=0)
    # A fair baseline is all but exact on a resolved flame.
    assert baseline[0] < 1 and ours[0] < 5
    assert np.all(ours[2:] < baseline[2:])


def test_the_greatest_variance_is_the_streams_unmixed():
    table = Table(fuelStream="fuel:0.1,N2:0.9", TFuel=320, TOxidiser=600, refinement=0.5)
    s = np.linspace(0, 1, 41)
    found = table.lookup(1 - s**2, np.ones_like(s), s * (1 - s), s)
    assert found.CO2.max() < 2e-3
    assert pytest.approx(600 - 280 * s, abs=15) == found.T


def test_the_looked_up_state_holds_the_cells_fuel(table):
    draw = np.random.default_rng(6)
    s, share, Z = draw.uniform(0, 1, 50000), draw.uniform(0, 1, 50000), draw.uniform(0, 9, 50000)
    found = table.lookup(1 - s**2, np.exp(draw.uniform(-8, 8, 50000)), share * s * (1 - s), Z)
    nu = 3 * 31.998 / 46.069
    assert np.abs(1 + (nu * found.C2H5OH - found.O2) / 0.233 - Z).max() < 1e-4
    species = np.array([getattr(found, name) for name in table.names[1:]])
    assert species.min() >= 0 and np.abs(species.sum(0) - 1).max() < 1e-6
    assert found.T.min() > 200 and found.T.max() < 2500

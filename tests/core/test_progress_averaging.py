"""A progress table with a variance, against steady flamelets that SciPy's beta PDF averages."""

import cantera as ct
import numpy as np
import pytest
from scipy.stats import beta

from support.core import Table, solve
from support.gas_counterflow import part_of_gri
from support.progress import progress_of

# Flame D's fuel holds air, so its rich gas could burn much further than it does in a flamelet.
STREAMS = dict(fuel="CH4", fuelStream="CH4:0.1564,O2:0.1966,N2:0.647", TFuel=300, p=1e5)
MEAN, RMS = np.array([0.3, 0.55, 0.8]), np.array([0.15, 0.18, 0.14])


def averaged(flame, values):
    edges, order = np.linspace(0, 1, 2001), np.argsort(flame.s)
    total = MEAN * (1 - MEAN) / RMS**2 - 1
    weights = np.diff(beta.cdf(edges[:, None], MEAN * total, (1 - MEAN) * total), axis=0)
    return np.interp((edges[1:] + edges[:-1]) / 2, flame.s[order], values[order]) @ weights


def test_the_mean_progress_of_a_flamelet_gives_its_mean_state_and_rate(tmp_path):
    """The bounds are those of a table without a variance."""
    species = ct.Species.list_from_file("gri30.yaml")
    gas = part_of_gri({s.name for s in species if {*s.composition} <= {*"CHO"}} | {"N2"})
    gas.write_yaml(str(tmp_path / "methane.yaml"))
    streams = STREAMS | dict(mechanism=tmp_path / "methane.yaml", diffusion="unityLewis")
    table = Table(**streams, progress="transported", strainMin=50)
    for strain in (100, 300):
        flame = solve(**streams, strain=strain)
        progress, rate = (averaged(flame, one) for one in progress_of(table, gas, flame, 1e5))
        chi = 4 * MEAN**2 * averaged(flame, flame.chi / (4 * flame.s**2 + 1e-30))
        inputs = 1 - MEAN**2, RMS**2, chi, None, progress
        found = table.interpolate(*inputs)
        assert np.abs(found.T - averaged(flame, flame.T)).max() < 15
        assert table.rate(*inputs) == pytest.approx(rate, abs=0.15 * rate.max())
        for name in ("CO", "OH"):
            exact = averaged(flame, getattr(flame, name))
            assert getattr(found, name) == pytest.approx(exact, abs=0.15 * exact.max())

"""Igniting spray flames, filtered: the spray's table against a gaseous one in the local Z."""

import os

import numpy as np

from support import ROOT, run
from support.core import Table

DRIVER = ROOT / "build/checked/tests/unsteady_driver"

# Any other mechanism of ethanol can be tried.
MECHANISM = os.environ.get("ETHANOL", ROOT / "mechanisms/ethanol.inp")
STREAMS = dict(
    mechanism=MECHANISM, fuel="ethanol", TOxidiser=1300, transport="unityLewis", points=50
)
TABLE = STREAMS | dict(progress="transported", progressWeights="CO2:1,H2O:1", refinement=0.5)
TABLE |= dict(strainMin=60, strainMax=240)
LOADING, WIDTHS = 0.26, (0.1, 1, 2)  # the second in widths of the mixing layer

# The baseline's fuel stream is this very spray, evaporated: 920 kJ/kg cool it by about 170 K.
VAPOUR = LOADING / (1 + LOADING)
GASEOUS = dict(loading=0, fuelStream=f"fuel:{VAPOUR},N2:{1 - VAPOUR}", TFuel=130)
Z_STREAM = 1 + 3 * 31.998 / 46.069 * VAPOUR / 0.233


def igniting(rise):
    """Between the table's strains and loadings, once its peak has risen by so much."""
    words = sum((STREAMS | dict(strain=110, loading=LOADING)).items(), (0.2, 1e-4, 0, rise))
    rows = [line.split() for line in run(DRIVER, *words).stdout.splitlines()]
    return {row[0]: np.array(row[1:], float) for row in rows if row[0] != "step"}


def errors_of(flame, width, spray, gaseous):
    """Of both tables' temperatures across the layer. Each gets its exact filtered inputs."""
    x, eta = np.linspace(flame["x"][0], flame["x"][-1], 4000), flame["eta"]
    at = {name: np.interp(x, flame["x"], values) for name, values in flame.items()}
    centres = np.linspace(*np.interp([-2, 2.5], eta, flame["x"]), 60)
    layer = np.ptp(np.interp([-1, 1], eta, flame["x"]))
    weights = (np.abs(x - centres[:, None]) < 0.5 * width * layer) * at["rho"]
    weights /= weights.sum(1, keepdims=True)
    progress, T, Z = (weights @ one for one in (at["CO2"] + at["H2O"], at["T"], at["Z"]))

    def look_up(table, s, dissipation):
        mean = weights @ s
        variance, chi = weights @ s**2 - mean**2, 4 * mean**2 * (weights @ dissipation)
        return table.interpolate(1 - mean**2, variance, chi, Z, progress).T - T

    return (
        look_up(spray, at["s"], at["chi"] / (4 * at["s"] ** 2 + 1e-30)),
        look_up(gaseous, np.minimum(at["Z"] / Z_STREAM, 1), at["chiZ"] / Z_STREAM**2),
    )


def test_droplets_in_the_flamelet_gain_over_a_gaseous_table():
    tables = Table(**TABLE, loadingMax=0.4), Table(**TABLE | GASEOUS)
    flames = [igniting(rise) for rise in (30, 200, 500)]
    for width in WIDTHS:
        errors = np.hstack([errors_of(flame, width, *tables) for flame in flames])
        rms, worst = np.sqrt(np.mean(errors**2, axis=1)), np.abs(errors).max(axis=1)
        print(f"width {width}: spray and gas, RMS {rms.round()} K, worst {worst.round()} K")
        assert rms[0] < rms[1]

"""What the constants of a table with a progress variable change, when each is halved and doubled.

A copy of the core is compiled with each value. Hydrogen then burns against hot air in the flamelet
equation, with that table's rate. A constant near 1 has its distance from 1 changed. Run as a
module, this prints the figures of one flame.
"""

import json
import os
import re
import shutil
import sys

import numpy as np

from benchmarks.rows import FOLDER, row
from support import ROOT, run
from support.core import Table, solve
from support.mechanisms import in_package
from support.progress import FlameletEquation, enthalpy_of, gas_of, progress_of

HOT = 1050
STREAMS = dict(fuel="H2", fuelStream="H2:0.05,N2:0.95", TOxidiser=HOT, diffusion="unityLewis")
# By the flame that shows them, and by their files.
CONSTANTS = {
    "gas": {
        "progress/overlay.c": ["BAND_RATE"],
        "progress/laminar.c": ["LEAST_BAND"],
        "progress/refine.c": ["WIDEST_BAND", "A_KELVIN"],
        "progress/build.c": ["WAIT"],
        "progress/flamelets.c": ["PATIENCE", "DELAYS"],
        "progress/mixtures.c": ["IGNITED", "COOLEST_FLAME"],
        "progress/weights.c": ["STRAIN", "MOST_FALL"],
    },
    "cooled": {
        "layers/cooling.c": ["ACTIVATION_T", "LEAST_STEP", "CLIFF"],
    },
    "spray": {
        "progress/crossing.c": ["GAP", "NEARBY"],
        "progress/mixtures.c": ["LAST_LEVEL"],
        "progress/stations.c": ["FURTHEST_IN_SPRAY"],
    },
}


def spray_figures():
    """Looked up along a flame whose droplets cross it."""
    streams = dict(mechanism=ROOT / "mechanisms/ethanol.inp", fuel="ethanol", p=1e6, TOxidiser=700)
    coarse = dict(refinement=0.5, points=50, strainMin=300, strainMax=1200)
    table = Table(**streams, **coarse, progress="transported", variance="none")
    gas, flame = gas_of(streams["mechanism"], FOLDER), solve(**streams, strain=790, loading=0.44)
    progress, _ = progress_of(table, gas, flame, streams["p"])
    inputs = flame.Zc, None, flame.chi, flame.Z, progress, enthalpy_of(table, gas, flame)
    rate = table.rate(*inputs) @ (flame.rho * np.gradient(flame.x))
    return {"T": table.interpolate(*inputs).T.max(), "rate": rate}


def figures(cooled):
    """`cooled` takes 400 K off the flame, in proportion to the progress."""
    more = dict(heatLoss="on", refinement=0.5, points=50) if cooled else {}
    mechanism = in_package("h2o2.yaml")
    table = Table(mechanism=mechanism, **STREAMS, progress="transported", variance="none", **more)
    equation = FlameletEquation.of_cold_layer(table, 300)
    found = {"delay": equation.delay(HOT, 2e-7)}
    P = table.advance(1.0, *equation.inputs(0 * equation.s))
    fresh = table.interpolate(*equation.inputs(0 * P))
    Y = [
        getattr(fresh, name) if name in ("H2", "O2", "H2O", "N2") else None for name in table.names
    ]
    enthalpy, top = table.enthalpy(Y, fresh.T), P.max()

    def loss(P):
        return [enthalpy - 6e5 * P / top] * cooled

    # The strain settles at 3,000 1/s, and then rises by a fifth in each flow time.
    for factor in np.r_[np.full(2000, 10.0), 10 * 1.0005 ** np.arange(9000)]:
        P = equation.step(P, 0.0025 / (300 * factor), factor, *loss(P))
        if factor == 10:
            state = table.interpolate(*equation.inputs(P, factor), *loss(P))
            found |= {"T": state.T.max(), "OH": state.OH.max()}
        if P.max() < 0.3 * top:
            break
    return found | {"extinction": factor}


def measure():
    copy = FOLDER / "constants"
    shutil.rmtree(copy, ignore_errors=True)
    for folder in ("src/core", "applications/sprayflamelet", "cmake"):
        shutil.copytree(ROOT / folder, copy / folder)
    shutil.copy(ROOT / "CMakeLists.txt", copy)
    run("cmake", "-S", copy, "-B", copy / "build")
    environment = os.environ | {"SPRAYFLAMELET_LIBBIN": str(copy / "build/src/core")}

    def compiled(flame):
        run("cmake", "--build", copy / "build", "-j", 2, "--target", "sprayFlameletCore")
        return json.loads(run(sys.executable, "-m", __name__, flame, env=environment).stdout)

    def changed(flame, path, name, factor):
        text = path.read_text()
        new, count = re.subn(rf"\b{name} = (1 [-+] )?", rf"\g<0>{factor} * ", text)
        assert count == 1, name
        path.write_text(new)
        found = compiled(flame)
        path.write_text(text)
        return found

    for flame, files in CONSTANTS.items():
        usual = compiled(flame)
        for file, names in files.items():
            for name in names:
                path = copy / "src/core/tabulation" / file
                both = [changed(flame, path, name, factor) for factor in (0.5, 2)]
                worst = {
                    key: 100 * max(abs(one[key] / value - 1) for one in both)
                    for key, value in usual.items()
                }
                what = f"{name}, halved and doubled: the greatest change"
                yield row(what, max(worst.values()), "%", flame, **worst)


if __name__ == "__main__":
    print(
        json.dumps(spray_figures() if sys.argv[1] == "spray" else figures(sys.argv[1] == "cooled"))
    )

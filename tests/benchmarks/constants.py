"""What the constants of a table with a progress variable change, when each is halved and doubled.

A copy of the core is compiled with each value. Hydrogen then burns against hot air in the flamelet
equation, with that table's rate. Run as a module, this prints those figures.
"""

import json
import os
import re
import shutil
import sys

import numpy as np

from benchmarks.rows import FOLDER, row
from support import ROOT, run
from support.core import Table
from support.mechanisms import in_package
from support.progress import FlameletEquation

HOT = 1050
STREAMS = dict(fuel="H2", fuelStream="H2:0.05,N2:0.95", TOxidiser=HOT, diffusion="unityLewis")
CONSTANTS = {
    "progress/overlay.c": ["BAND_RATE"],
    "progress/laminar.c": ["LEAST_BAND"],
    "progress/refine.c": ["WIDEST_BAND", "A_KELVIN"],
    "progress/build.c": ["WAIT"],
    "progress/flamelets.c": ["PATIENCE", "DELAYS"],
    "progress/mixtures.c": ["IGNITED", "COOLEST_FLAME"],
    "progress/weights.c": ["STRAIN", "MOST_FALL"],
    "layers/cooling.c": ["FADING", "LEAST_STEP", "CLIFF"],
}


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

    def compiled(cooled):
        run("cmake", "--build", copy / "build", "-j", 2, "--target", "sprayFlameletCore")
        words = sys.executable, "-m", __name__, int(cooled)
        return json.loads(run(*words, env=environment).stdout)

    usual = {cooled: compiled(cooled) for cooled in (False, True)}
    for file, names in CONSTANTS.items():
        path, cooled = copy / "src/core/tabulation" / file, file.startswith("layers")
        text = path.read_text()
        for name in names:
            changes = []
            for factor in (0.5, 2):
                changed, count = re.subn(rf"\b{name} = ", f"{name} = {factor} * ", text)
                assert count == 1, name
                path.write_text(changed)
                changes.append(
                    {key: one / usual[cooled][key] - 1 for key, one in compiled(cooled).items()}
                )
            worst = {key: 100 * max(abs(one[key]) for one in changes) for key in changes[0]}
            what = f"{name}, halved and doubled: the greatest change"
            yield row(what, max(worst.values()), "%", "cooled" * cooled, **worst)
        path.write_text(text)


if __name__ == "__main__":
    print(json.dumps(figures(bool(int(sys.argv[1])))))

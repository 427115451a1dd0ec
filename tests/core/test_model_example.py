"""examples/diffusion_flame.c, which drives sf_model by itself, against Burke and Schumann."""

import io
import re

import numpy as np
import pytest

from support import ROOT, run
from support.foam import read_csv

EXAMPLE = ROOT / "build/checked/tests/diffusion_flame"
PECLET, FUEL, OXYGEN, CP = 2, 0.3, 0.233, 1400
# Methanol vapour: kg of O2 a kg, and its lower heating value of 676 kJ/mol.
NU, HEAT = 1.5 * 31.998 / 32.042, 676.2e6 / 32.042


@pytest.mark.parametrize("step", [[], ["0.02"], ["0.001"]], ids=["steady", "long", "short"])
def test_the_flame_is_the_closed_form_at_any_step(step):
    done = run(EXAMPLE, *step)
    flame = read_csv(io.StringIO(done.stdout))
    Z = (np.exp(PECLET) - np.exp(PECLET * flame["x"] / 0.01)) / np.expm1(PECLET)
    burnt = np.minimum(FUEL * Z, OXYGEN * (1 - Z) / NU)
    assert flame["Z"] == pytest.approx(Z, abs=1e-3)
    assert flame["CH3OH"] == pytest.approx(FUEL * Z - burnt, abs=3e-4)
    assert flame["T"] == pytest.approx(350 + HEAT * burnt / CP, abs=3)
    assert np.minimum(flame["CH3OH"], flame["O2"] / NU) == pytest.approx(1e-4 * burnt, rel=0.02)
    imbalances = re.findall(r"[+-]\d\.\d+", re.search("imbalance.*", done.stderr)[0])
    assert len(imbalances) == 6 and not np.array(imbalances, float).any()
    assert "Warning" not in done.stderr


def test_a_bad_step_is_refused():
    assert "STEP is 'x'; allowed" in run(EXAMPLE, "x", status=2).stderr

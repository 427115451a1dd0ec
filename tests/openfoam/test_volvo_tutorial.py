import json

import numpy as np
import pytest

from support.foam import Case, read_csv


@pytest.fixture
def case(tmp_path):
    return Case.tutorial("volvo", tmp_path / "case")


def test_the_first_steps_burn_and_are_compared(case):
    case.append("system/resolution", "nSpan 2; nBehind 40;")
    starts = "functions { average { timeStart 0; } means { timeStart 0; } }"
    case.control(f"endTime 3e-3; writeInterval 3e-3; {starts}")
    case.coeffs("refinement 0.5;")
    before = {path for path in case.path.rglob("*") if "0" not in path.parts}
    case.run("./Allrun")
    assert "wrinkling of Charlette" in (case.path / "log.reactingFoam").read_text()
    assert case.imbalance() < 0.005

    own, measured = (read_csv(case.path / f / "temperature.csv") for f in ("results", "measured"))
    assert own.dtype.names == ("x/D", "y/D", "T") and set(own["x/D"]) == {3.75, 8.75, 13.75}
    assert own["T"][own["y/D"] == 0].min() > 1600 and own["T"][own["y/D"] > 1.3].max() < 350
    misses = [
        np.interp(y, own["y/D"][own["x/D"] == x], own["T"][own["x/D"] == x]) - T
        for x, y, T in measured
    ]
    summary = json.loads((case.path / "results/summary.json").read_text())
    assert summary["temperatureRms"] == pytest.approx(np.sqrt(np.mean(np.square(misses))), abs=1)
    assert summary["measuredRecirculationLength"] == 3.62
    for name in ("flame.png", "profiles.png"):
        assert (case.path / "results" / name).stat().st_size > 10000

    case.run("./Allclean")
    assert set(case.path.rglob("*")) <= before


def test_an_unknown_mesh_keeps_the_last_run(case):
    (case.path / "results").mkdir()
    assert "-mesh is 'huge'; allowed: coarse, fine" in case.run(
        "./Allrun", "-mesh", "huge", status=1
    )
    assert (case.path / "results").exists()

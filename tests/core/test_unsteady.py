"""Flamelets in time, against an independent solution and against the steady solver."""

from types import SimpleNamespace

import cantera as ct
import numpy as np
import pytest
from cantera import yaml2ck

from support import ROOT, igniting_layer, run
from support.core import solve

DRIVER = ROOT / "build/checked/tests/unsteady_driver"
FUEL, AIR = (300, "H2:0.07,N2:0.93"), (1100, "O2:0.233,N2:0.767")


@pytest.fixture(scope="module")
def hydrogen(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hydrogen")
    mechanism, transport = folder / "h2.inp", folder / "h2.dat"
    yaml2ck.convert(ct.Solution("h2o2.yaml"), mechanism_path=mechanism, transport_path=transport)
    case = dict(mechanism=mechanism, transport=transport, fuel="H2", loading=0, strain=400)
    return case | dict(TFuel=FUEL[0], fuelStream=FUEL[1], TOxidiser=AIR[0], points=80)


def ignite(duration, tolerance=1e-5, fixed_mesh=False, stop=1e4, **settings):
    """The last profiles, and the peak temperature of each step."""
    words = [duration, tolerance, int(fixed_mesh), stop, *sum(settings.items(), ())]
    rows = [line.split() for line in run(DRIVER, *map(str, words)).stdout.splitlines()]
    time, peak = np.array([row[1:] for row in rows if row[0] == "step"], float).T
    profiles = {row[0]: np.array(row[1:], float) for row in rows if row[0] != "step"}
    return SimpleNamespace(time=time, peak=peak, **profiles)


def test_the_delay_is_that_of_the_method_of_lines(hydrogen, long):
    ours = ignite(0.01, stop=400, **hydrogen | dict(points=160))
    assert ours.peak[-2] < AIR[0] + 400 < ours.peak[-1]
    delay = np.interp(AIR[0] + 400, ours.peak[-2:], ours.time[-2:])
    theirs = igniting_layer.delay(ct.Solution("h2o2.yaml"), FUEL, AIR, 400, 240 if long else 80)
    print(f"{delay:.5g} s in {len(ours.time)} steps, against {theirs:.5g} s")
    assert delay == pytest.approx(theirs, rel=0.03)


def test_the_error_falls_with_the_tolerance(hydrogen):
    """In the midst of the runaway, on one mesh."""
    case = hydrogen | dict(points=50, fixed_mesh=True)
    exact = ignite(1.9e-4, 1e-9, **case)
    assert AIR[0] + 200 < exact.peak[-1] < AIR[0] + 600 and exact.time[-1] == 1.9e-4
    tolerances = np.array([1e-3, 1e-4, 1e-5, 1e-6, 1e-7])
    errors = np.array([np.abs(ignite(1.9e-4, one, **case).T - exact.T).max() for one in tolerances])
    power = np.polyfit(np.log(tolerances), np.log(errors), 1)[0]
    print(f"errors of {errors} K, as the power {power:.2f} of the tolerance")
    assert 0.7 < power < 1.2 and errors[2] < 1


def test_the_coordinate_follows_a_gas_that_expands(hydrogen):
    """At unit Lewis numbers s is Z, also while the runaway blows the layer back to the carrier."""
    ours = ignite(0.01, stop=700, diffusion="unityLewis", **hydrogen)
    assert ours.u[0] < 0
    assert ours.s == pytest.approx(ours.Z, abs=1e-3)
    layer = ours.chiZ > 0.1 * ours.chiZ.max()
    assert (ours.chi / (4 * ours.s**2))[layer] == pytest.approx(ours.chiZ[layer], rel=0.1)


@pytest.mark.parametrize(
    "flow", [dict(strain=300), dict(UFuel=1, UOxidiser=1, gap=0.02)], ids=["potential", "nozzles"]
)
def test_an_ignited_spray_ends_as_the_steady_flame(flow):
    case = dict(mechanism=ROOT / "mechanisms/ethanol.inp", TOxidiser=1400, points=80) | flow
    ours, steady = ignite(0.06, 1e-3, **case), solve(**case)
    assert ours.peak[0] == pytest.approx(1400, abs=1)
    assert ours.peak[-1] == pytest.approx(steady.TFlame, abs=5)
    assert np.interp(ours.x - ours.x[0], steady.x - steady.x[0], steady.s) == pytest.approx(
        ours.s, abs=0.02
    )
    assert np.all(np.diff(ours.Zc) >= 0)

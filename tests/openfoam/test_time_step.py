"""A steady flame with a progress variable is the same at every step and in every kind of solver.

It is a laminar counterflow of flame D's fuel, on 120 cells. reactingFoam integrating GRI-Mech 3.0
on that mesh has a peak of 1796 K and 58 ppm of NO by mass, at 0.5 m/s and steps of 2 us.
"""

import numpy as np
import pytest

from support.gas_counterflow import gas_counterflow
from support.solvers import iterations, local_steps

FUEL = {"CH4": 0.1564, "O2": 0.1966, "N2": 0.647}


@pytest.fixture(scope="module")
def start(tmp_path_factory):
    case = gas_counterflow(tmp_path_factory.mktemp("start") / "case", FUEL, 0.5, cells=120)
    case.coeffs("progress transported; fields (OH);")
    case.run("makeSprayFlameletTable")
    case.coeffs('table "constant/sprayFlamelet.sft";')
    return case


def time_steps(case, step):
    case.steps(round(0.04 / step), step)
    return "reactingFoam"


# The Courant number is about 1 at 100 microseconds.
WAYS = {
    "100 us": lambda case: time_steps(case, 1e-4),
    "10 us": lambda case: time_steps(case, 1e-5),
    "local 1": lambda case: local_steps(case, 500, 1),
    "local 0.1": lambda case: local_steps(case, 3000, 0.1),
    "steady": lambda case: iterations(case, 1000, 0.9),
}


@pytest.mark.parametrize("speed", [0.5, 0.8])
@pytest.mark.accuracy
def test_all_ways_reach_one_flame(start, speed, long, tmp_path):
    peaks = {}
    for name, way in WAYS.items():
        if speed == 0.5 or long or name in ("100 us", "steady"):
            case = start.copy(tmp_path / name.replace(" ", ""))
            case.replace("0/U", r"0\.5 0 0", f"{speed} 0 0")
            case.run(way(case))
            peaks[name] = [case.field(field).max() for field in ("T", "OHFlamelet", "NO")]
            print("{} m/s, {}: {:.1f} K, OH {:.4g}, NO {:.4g}".format(speed, name, *peaks[name]))
            assert case.imbalance() < 0.005
    T, OH, NO = np.array(list(peaks.values())).T
    assert T.min() > 1650 and np.ptp(T) < 15
    assert OH.max() < 1.1 * OH.min() and NO.max() < 1.1 * NO.min()
    if speed == 0.5:
        # The bounds of the other comparisons with direct chemistry.
        assert np.abs(T - 1796).max() < 30 and np.abs(NO / 58e-6 - 1).max() < 0.3


def test_the_closure_for_fronts_leaves_a_coarse_diffusion_flame_alone(start, tmp_path):
    T = []
    for switch in ("on", "off"):
        case = gas_counterflow(tmp_path / switch, FUEL, 0.5, cells=30)
        table = start.path / "constant/sprayFlamelet.sft"
        case.coeffs(f'progress transported; table "{table}"; thickenedFlame {switch};')
        assert ("fronts are thickened" in case.run(time_steps(case, 1e-4))) == (switch == "on")
        T.append(case.field("T"))
    assert T[1].max() > 1600 and T[0] == pytest.approx(T[1], abs=15)

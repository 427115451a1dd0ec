"""The tutorial sprayA: its options, its definitions, and its sprays against measurements."""

import json
import re

import cantera as ct
import numpy as np
import pytest

from support.foam import Case, read_csv
from support.mechanisms import in_package, one_step


def summary(case):
    return json.loads((case.path / "results/summary.json").read_text())


def test_the_inert_spray_is_the_measured_one(long, tmp_path):
    case = Case.tutorial("sprayA", tmp_path / "case")
    before = {path for path in case.path.rglob("*") if "0" not in path.parts}
    case.run("./Allrun", "-inert", *(() if long else ("-end", 4e-4)))
    found = summary(case)
    assert found["ignitionDelay"] is None and found["liftOff"] is None
    assert found["liquidLength"] == pytest.approx(0.01, rel=0.15)
    assert abs(found["worstPenetrationError"]) < 0.05
    jet = read_csv(case.path / "results/jet.csv")
    assert np.interp(4e-4, jet["time"], jet["penetration"]) == pytest.approx(30.2e-3, rel=0.05)
    assert (case.path / "results/sprayA.png").stat().st_size > 20000
    case.run("./Allclean")
    assert set(case.path.rglob("*")) <= before


def least_homogeneous_delay():
    """Of the default mechanism, on Spray A's mixing line; the liquid lacks 325 kJ/kg."""
    gas = ct.Solution(in_package("nDodecane_Reitz.yaml"), "nDodecane_IG")
    gas.TDX = 900, 22.8, "o2:15, n2:75.15, co2:6.22, h2o:3.62"
    p, ambient = gas.P, np.r_[gas.h, gas.Y]
    gas.TPY = 363, p, "c12h26:1"
    liquid, delays = np.r_[gas.h - 325e3, gas.Y], []
    for Z in (0.05, 0.06, 0.07, 0.08, 0.1):
        mixed = (1 - Z) * ambient + Z * liquid
        gas.HPY = mixed[0], p, mixed[1:]
        reactor = ct.IdealGasConstPressureReactor(gas, clone=False)
        network = ct.ReactorNet([reactor])
        while reactor.T < 1300:
            network.step()
        delays.append(network.time)
    return min(delays)


@pytest.mark.accuracy
def test_a_burning_spray_is_the_measured_one(tmp_path):
    """The default mechanism alone takes longer than the measured delay. The time to evaporate and
    mix comes on top of it, and is part of that measurement."""
    case = Case.tutorial("sprayA", tmp_path / "case")
    case.run("./Allrun", "-end", 1.25e-3, timeout=900)
    found, chemical = summary(case), least_homogeneous_delay()
    assert (found["measuredIgnitionDelay"], found["measuredLiftOff"]) == (0.41e-3, 16.7e-3)
    assert found["liftOff"] == pytest.approx(16.7e-3, rel=0.25)
    assert 0.41e-3 < chemical < found["ignitionDelay"] < chemical + 0.41e-3


def test_the_injector_has_bernoullis_flow(tmp_path):
    case = Case.tutorial("sprayA", tmp_path / "case")

    def conditions(*options):
        case.run("./Allrun", "-inert", "-prepare", *options)
        entries = re.findall(
            r"^(\w+) +([-+.\de]+);", (case.path / "constant/conditions").read_text(), re.M
        )
        return {name: float(value) for name, value in entries}

    usual = conditions()
    assert 72 * usual["sectorMass"] == pytest.approx(14e-6, rel=0.05)
    other = conditions("-injection", 50, "-nozzle", 0.168, "-laboratory", "CMT")
    drop = (50e6 - other["ambientP"]) / (150e6 - usual["ambientP"])
    assert other["sectorMass"] / usual["sectorMass"] == pytest.approx(4 * drop**0.5 * 0.9 / 0.89)
    assert other["ambientN2"] == 1 > usual["ambientN2"]


def test_a_sweep_reports_the_fastest_rise_of_the_peak(tmp_path):
    """With one reaction on a coarse mesh, which is quick."""
    case = Case.tutorial("sprayA", tmp_path / "case")
    case.replace("conditions.awk", r"88 \* fine", "44")
    case.replace("conditions.awk", r"48 \* fine", "24")
    case.coeffs("refinement 0.3; points 50; strainMin 1000; strainMax 4000; fields ();")
    scheme = tmp_path / 'it\'s "my" $(scheme).inp'
    one_step(tmp_path, "C7H16", ["C7H16"]).rename(scheme)
    options = "-fuel", "n-heptane", "-O2", 21, "-end", 3e-4, "-mechanism", scheme
    case.run("./Allsweep", "-T", "1300", *options)
    run = Case.at(case.path / "sweep/1300")
    found, history = summary(run), read_csv(run.path / "results/history.csv")
    assert found["density"] == 14.8 and found["measuredIgnitionDelay"] == 0.26e-3
    time = np.arange(0, 3e-4, 1e-6)
    peak = np.interp(time, history["time"], history["TMax"])
    rise = peak[10:] - peak[:-10]
    assert found["fastestRise"] == pytest.approx(time[np.argmax(rise) + 5], abs=3e-6)
    fast = time[5:-5][rise > rise.max() / 2]
    assert found["ignitionDelay"] == pytest.approx((fast[0] + fast[-1]) / 2, abs=3e-6)
    assert read_csv(case.path / "results/sweep.csv")["ignitionDelay"] == found["ignitionDelay"]

    # A run that ends within the rise has no delay yet.
    log = (run.path / "log.sprayFoam").read_text()
    steps = np.searchsorted(history["time"], fast[-1] - 3e-6)
    (run.path / "log.sprayFoam").write_text(
        "".join(re.split(r"(?=^ExecutionTime)", log, flags=re.M)[: steps + 1])
    )
    run.run("./Allpost")
    assert summary(run)["ignitionDelay"] is None and summary(run)["liftOff"] is None


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-T 9OO", "-T is '9OO'; allowed: a number from 600 to 1500"),
        ("-density 45.6", "makes 11.7 MPa; allowed: up to 10"),
        ("-nozzle 84", "-nozzle is '84'; allowed: a number from 0.05 to 0.25"),
        ("-laboratory IFPEN", "allowed: Sandia, CMT"),
        ("-density", "-density is ''; allowed"),
        ("-fuel diesel", "allowed: n-dodecane, n-heptane"),
        ("-fuel n-heptane", "needs -mechanism FILE"),
        ("-mechanism none.yaml", "-mechanism is 'none.yaml'"),
        ("-inert -O2 15", "-O2 with -inert is '15'"),
    ],
)
def test_a_bad_option_is_refused_before_anything_is_removed(options, message, tmp_path):
    case = Case.tutorial("sprayA", tmp_path / "case")
    assert message in case.run("./Allrun", *options.split(), status=1)
    assert (case.path / "0").exists()

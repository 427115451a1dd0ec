"""A spark that cannot work as it is given gets advice."""

import pytest

from support.gas_counterflow import gas_counterflow
from support.solver_log import warnings
from support.solvers import iterations

MIDDLE, AIR = (
    "position (6e-3 6e-3 5e-4); radius 3e-3;",
    "position (11.5e-3 6e-3 5e-4); radius 3e-4;",
)


@pytest.fixture(scope="module")
def unlit(tmp_path_factory):
    path = tmp_path_factory.mktemp("unlit") / "case"
    case = gas_counterflow(path, {"H2": 0.05, "N2": 0.95}, 0.5, cells=60, lit=False)
    case.coeffs("progress transported; pollutants ();")
    case.coeffs("refinement 0.5; points 50; strainMin 40; strainMax 640;")
    case.steps(60, 1e-4)
    case.run("makeSprayFlameletTable")
    return case


@pytest.mark.parametrize(
    ("spark", "advice", "lights"),
    [
        (f"{MIDDLE} start 0; duration 3e-3;", None, True),
        (f"{MIDDLE} start 0; duration 1e-5;", "0.1 steps. Gas cannot expand so fast", True),
        (f"{MIDDLE} start -2; duration 1;", "will light nothing", False),
        (f"{MIDDLE} start 1; duration 1;", "will light nothing", False),
        (f"{AIR} start 0; duration 2e-3;", "has lit no lasting flame. Move it", False),
    ],
    ids=["good", "short", "past", "late", "misplaced"],
)
def test_in_time_steps(unlit, spark, advice, lights, tmp_path):
    case = unlit.copy(tmp_path / "case")
    case.coeffs(f"ignition {{ {spark} }}")
    log = case.run("reactingFoam")
    assert [advice in text for text in warnings(log)] == [True] * bool(advice)
    assert ("ignition at time" in log) == lights == (case.field("T").max() > 1000)


def test_a_duration_in_seconds_lights_a_steady_run(unlit, tmp_path):
    case = unlit.copy(tmp_path / "case")
    case.coeffs(f"ignition {{ {MIDDLE} start 1e-3; duration 2e-3; }}")
    (advice,) = warnings(case.run(iterations(case, 100, 0.8)))
    assert "lasts 20 instead" in advice and case.field("T").max() > 1000


def test_a_run_that_converges_before_its_spark_says_so(unlit, tmp_path):
    case = unlit.copy(tmp_path / "case")
    case.coeffs(f"ignition {{ {MIDDLE} start 300; duration 30; }}")
    solver = iterations(case, 1000, 0.8)
    case.append("system/fvSolution", "SIMPLE { residualControl { H2 1e-3; } }")
    (advice,) = warnings(case.run(solver))
    assert "before ignition starts at 300" in advice


def test_a_lengthened_spark_outlasts_a_restart(unlit, tmp_path):
    case = unlit.copy(tmp_path / "case")
    case.coeffs(f"ignition {{ {MIDDLE} start 0; duration 1e-5; }}")
    case.steps(2, 1e-4)
    case.run("reactingFoam")
    case.steps(60, 1e-4)
    assert "ignition at time" in case.run("reactingFoam")


@pytest.mark.parametrize(
    ("spark", "advice"),
    [
        (f"{MIDDLE} start -2; duration 1;", "will light nothing"),
        (f"{AIR} start 1e-4; duration 4e-3;", "has lit no lasting flame"),
    ],
    ids=["past", "misplaced"],
)
def test_a_flame_that_has_gone_out_gets_the_same_advice(unlit, spark, advice, tmp_path):
    case = unlit.copy(tmp_path / "case")
    case.steps(1, 1e-4)
    case.run("reactingFoam")
    case.append("0.0001/uniform/sprayFlameletIgnition", "time 0;")
    case.coeffs(f"ignition {{ {spark} }}")
    case.steps(60, 1e-4)
    log = case.run("reactingFoam")
    (warning,) = warnings(log)
    assert "the flame has gone out" in log and advice in warning

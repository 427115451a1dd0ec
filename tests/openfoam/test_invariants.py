"""What must hold for each kind of solver, in every combination of the model's features.

The flame is a counterflow of 60 cells, of hydrogen or of a blend of hydrogen and CO.
"""

import itertools
import shutil

import numpy as np
import pytest

from support.gas_counterflow import gas_counterflow
from support.solver_log import audit_warnings
from support.solvers import iterations, local_steps

FUELS = {False: {"H2": 0.05, "N2": 0.95}, True: {"H2": 0.03, "CO": 0.3, "N2": 0.67}}
FEATURES = ("progress", "heatLoss", "blend", "NO", "minors")
COMBINATIONS = [
    {name for name, on in zip(FEATURES, switches, strict=True) if on}
    for switches in itertools.product((False, True), repeat=len(FEATURES))
]
STEP = 1.5e-4


def time_steps(case, steps):
    case.steps(steps, STEP)
    return "reactingFoam"


def unevenly_relaxed(case, steps):
    solver = iterations(case, steps, 0.8)
    case.append("system/fvSolution", "relaxationFactors { equations { H2 0.95; OH 1; h 0.9; } }")
    return solver


# Each with the time that one of its steps takes on its clock.
WAYS = {
    "time": (time_steps, STEP),
    "local": (lambda case, steps: local_steps(case, steps, 0.8), 1),
    "steady": (unevenly_relaxed, 1),
}


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    return tmp_path_factory.mktemp("tables")


def unlit(path, tables, has):
    carried = ["OH", "H", "O", "NO"] * ("minors" in has)
    case = gas_counterflow(path, FUELS["blend" in has], 0.5, carried=carried, cells=60, lit=False)
    case.append("system/fvSchemes", 'divSchemes { "div.phi,(U|h)." Gauss upwind; }')
    case.append("system/fvSchemes", "divSchemes { div(phi,Yi_h) Gauss upwind; }")
    case.coeffs("refinement 0.5; points 50; strainMin 40; strainMax 640;")
    case.coeffs(
        "progress transported;" * ("progress" in has) + "heatLoss on;" * ("heatLoss" in has)
    )
    table = tables / f"table-{'-'.join(sorted(has - {'NO', 'minors'}))}.sft"
    if not table.exists():
        case.coeffs("species (OH H O);")
        case.run("makeSprayFlameletTable")
        shutil.move(case.path / "constant/sprayFlamelet.sft", table)
    case.coeffs(f'table "{table}";' + "pollutants ();" * ("NO" not in has))
    return case


def assert_a_restart_goes_on(case, solver, tick):
    before = case.summary()
    case.control(f"endTime {before['time'] + tick:.9g}; writeInterval 1;")
    case.run(solver)
    after = case.summary()
    assert after["time"] > before["time"]
    assert after["heatRelease"] == pytest.approx(before["heatRelease"], rel=0.01)


# The second release of OpenFOAM runs the blend only with all other features or with none.
@pytest.mark.parametrize(
    "has",
    [
        pytest.param(has, marks=[pytest.mark.accuracy] * ("blend" in has and 1 < len(has) < 5))
        for has in COMBINATIONS
    ],
    ids=lambda has: "-".join(sorted(has)) or "plain",
)
def test_the_invariants(has, tables, tmp_path):
    start, flames = unlit(tmp_path / "start", tables, has), {}
    for name, (way, tick) in WAYS.items():
        case = start.copy(tmp_path / name)
        if "progress" in has:
            cold = start.copy(tmp_path / f"cold-{name}")
            assert "no ignition yet" in cold.run(way(cold, 30))
            assert cold.field("T").max() < 302 and cold.field("H2O").max() < 1e-6, name
            when = f"start {10 * tick}; duration {30 * tick};"
            case.coeffs(f"ignition {{ position (6e-3 6e-3 5e-4); radius 3e-3; {when} }}")
        solver = way(case, 1000 if name == "local" else 400)
        case.control("writeInterval 100;")
        whole = case.run(solver)
        assert ("so it lasts 100 instead" in whole) == (name == "local" and "progress" in has)
        log = whole.rsplit("imbalance:", 1)[1]
        assert case.imbalance() < 0.005 and not audit_warnings(log), name
        fields = ["T", *["NO"] * ("NO" in has), *["OH"] * ("minors" in has)]
        flames[name] = {field: case.field(field) for field in fields}
        if name == list(WAYS)[len(has) % len(WAYS)]:
            assert_a_restart_goes_on(case, solver, tick)
    steady = flames["steady"]
    assert steady["T"].max() > 1200
    for name, flame in flames.items():
        print(name, {field: f"{values.max():.5g}" for field, values in flame.items()})
        assert np.abs(flame["T"] - steady["T"]).max() < 15, name
        for field in fields[1:]:
            assert flame[field].max() == pytest.approx(steady[field].max(), rel=0.1), name

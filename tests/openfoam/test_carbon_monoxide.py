"""`pollutants (CO)` in burnt gas that is quenched, against Cantera's reactor."""

import shutil

import pytest

from support.quench import burnt_gas, plug_flow, quenching_duct
from support.solvers import iterations, local_steps

# The equivalence ratio, the air that is added [kg/kg], and the heat that is taken [J/kg]
HISTORIES = [(0.9, 3, 0), (0.9, 1.3, 0), (0.9, 0, 1.9e6), (0.6, 0, 1.1e6)]
TIMES = (2e-4, 2e-3, 2e-2)
TABLES = {1e5: "progress none;", 8e5: "progress transported; heatLoss on; refinement 0.5;"}


@pytest.fixture(scope="module")
def quench(tmp_path_factory):
    tables = tmp_path_factory.mktemp("tables")

    def make(p, ratio, air, heat, time):
        gas, table = burnt_gas(p, ratio), tables / f"table-{p:.0f}.sft"
        case = quenching_duct(tmp_path_factory.mktemp("duct") / "case", gas, time, air, heat)
        case.coeffs(TABLES[p])
        if not table.exists():
            case.run("makeSprayFlameletTable")
            shutil.move(case.path / "constant/sprayFlamelet.sft", table)
        case.coeffs(f'table "{table}";')
        return case, plug_flow(gas, time, air, heat)

    return make


@pytest.mark.accuracy
@pytest.mark.parametrize("p", TABLES)
@pytest.mark.parametrize(("ratio", "air", "heat"), HISTORIES)
def test_the_exit_has_the_CO_of_canteras_reactor(quench, p, ratio, air, heat):
    for time in TIMES:
        case, exact = quench(p, ratio, air, heat, time)
        assert "did not converge" not in case.run(iterations(case, 300, 0.9, "left"))
        found = case.field("CO")[-1]
        print(f"{time} s: {found / exact['CO'].Y[0] - 1:+.0%} of {exact['CO'].Y[0]:.3g}")
        assert found == pytest.approx(exact["CO"].Y[0], rel=0.25)
        # The report, against the fuel that Cantera's carbon stands for
        fuel = exact.elemental_mass_fraction("C") * 16.043 / 12.011
        index = case.summary()["emissionIndex"]
        assert index["CO"] == pytest.approx(1e3 * found / fuel, rel=0.01)
        assert index["NOx"] is None and index["soot"] is None


@pytest.mark.parametrize("courant", [None, 0.5])
def test_time_steps_and_local_steps_agree_with_it(quench, courant):
    case, exact = quench(1e5, 0.9, 3, 0, 2e-3)
    if courant:
        local_steps(case, 1500, courant)
    else:
        case.steps(800, 5e-6)
    case.run("reactingFoam")
    assert case.field("CO")[-1] == pytest.approx(exact["CO"].Y[0], rel=0.25)
    assert case.imbalance() < 0.005


def test_frozen_CO_keeps_its_heat(quench):
    """Gas that is diluted quickly leaves cooler, by the heating value of what it has not burnt."""
    exits = []
    for time in (2e-4, 2e-2):
        case, exact = quench(1e5, 0.9, 3, 0, time)
        case.run(iterations(case, 300, 0.9, "left"))
        exits.append((case.summary()["exitTemperature"], case.field("CO")[-1]))
    (quick, frozen), (slow, left) = exits
    assert slow - quick == pytest.approx(10.1e6 * (frozen - left) / exact.cp, rel=0.1)


def test_a_named_table_still_needs_its_mechanism(quench):
    case = quench(1e5, 0.9, 3, 0, 2e-3)[0]
    case.replace("constant/combustionProperties", r'mechanism "\S+;', "")
    assert "only if mechanism names" in case.run("reactingFoam", status=1)

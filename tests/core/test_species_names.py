"""One species under the names that the mechanism, the liquid and the settings give it."""

import numpy as np
import pytest

from support.core import Failure, Table, lib, solve
from support.mechanisms import one_step

QUICK = dict(points=50, strain=30, loading=0, fuelStream="fuel:1", TFuel=500)


def fuel_of(flame, names):
    """The species that fills the fuel stream."""
    (found,) = [name for name in names if getattr(flame, name)[0] > 0.5]
    return found


@pytest.mark.parametrize(
    ("wanted", "formula", "names", "expected"),
    [
        ("n-heptane", "C7H16", ["NXC7H16"], "NXC7H16"),
        ("n-heptane", "C7H16", ["IXC7H16", "NXC7H16"], "NXC7H16"),
        ("n-heptane", "C7H16", ["ic7h16", "c7h16"], "c7h16"),
        ("n-heptane", "C7H16", ["C7H16(1)"], "C7H16(1)"),
        ("n-heptane", "C7H16", ["PRF0"], "PRF0"),
        ("NC12H26", "C12H26", ["c12h26"], "c12h26"),
        ("c12h26", "C12H26", ["NC12H26"], "NC12H26"),
        ("n-C12H26", "C12H26", ["n-dodecane"], "n-dodecane"),
        ("iso-C4H10", "C4H10", ["NC4H10", "IXC4H10"], "IXC4H10"),
        ("ethanol", "C2H6O", ["CH3OCH3", "CH3CH2OH"], "CH3CH2OH"),
        ("ethanol", "C2H6O", ["DME", "C2H6O"], "C2H6O"),
        ("C6H6", "C6H6", ["A1"], "A1"),
    ],
)
def test_the_fuel_is_found_by_its_formula(wanted, formula, names, expected, tmp_path):
    mechanism = one_step(tmp_path, formula, names)
    assert fuel_of(solve(fuel=wanted, mechanism=mechanism, **QUICK), names) == expected


@pytest.mark.parametrize(
    ("wanted", "formula", "names"),
    [
        ("C2H5OH", "C2H6O", ["CH3OCH3"]),
        ("ethanol", "C2H6O", ["DME"]),
        ("C2H6O", "C2H6O", ["C2H5OH", "CH3OCH3"]),
        ("n-heptane", "C7H16", ["IC7H16"]),
        ("n-heptane", "C7H16", ["C7H16-2", "C7H16-3"]),
        ("n-heptane", "C7H16", ["HEPA", "HEPB"]),
        ("C4H10", "C4H10", ["NC4H10", "IC4H10"]),
        ("CH3COCH3", "C3H6O", ["C2H5CHO", "C3H6O1-2"]),
    ],
)
def test_isomers_are_listed_and_can_be_chosen(wanted, formula, names, tmp_path):
    case = dict(fuel=wanted, mechanism=one_step(tmp_path, formula, names), **QUICK)
    with pytest.raises(Failure, match=f"isomers.*: {' '.join(names)}\\. .* in fuelSpecies"):
        solve(**case)
    case["fuelStream"] = f"{wanted}:1"
    assert fuel_of(solve(fuelSpecies=names[-1], **case), names) == names[-1]


def test_a_letter_that_is_an_element_marks_no_isomer(tmp_path):
    case = QUICK | dict(fuel="CO", mechanism=one_step(tmp_path, "CO", ["CO"]))
    for name in ("HCO", "NCO", "CO*"):
        with pytest.raises(Failure, match="needs the species"):
            solve(Le=f"{name}:1.5", **case)


def test_names_do_not_change_a_spray_flame(tmp_path):
    case = dict(points=50, strain=30, loading=0.3, TFuel=500)
    plain = solve(
        fuel="n-heptane",
        mechanism=one_step(tmp_path, "C7H16", ["C7H16"]),
        fuelStream="C7H16:0.2,N2:0.8",
        Le="C7H16:2,H2O:0.8",
        **case,
    )
    others = dict(O2="O2(2)", N2="n2", CO2="CO2(7)", H2O="water")
    mechanism = one_step(tmp_path, "C7H16", ["NXC7H16"], **others)
    for fuel in ("n-heptane", "nc7h16", "NXC7H16"):
        streams = dict(fuelStream="n-C7H16:0.2,nitrogen:0.8", Le="heptane:2,h2o:0.8")
        flame = solve(fuel=fuel, mechanism=mechanism, **streams, **case)
        assert flame.TFlame > 1500 and np.array_equal(flame.T, plain.T)


def test_fast_chemistry_knows_the_same_names():
    case = dict(model="twoWay", points=50, TFuel=500)
    plain = solve(fuel="n-dodecane", fuelStream="C12H26:0.2,N2:0.8", **case)
    flame = solve(fuel="NC12H26", fuelStream="NXC12H26:0.2,nitrogen:0.8", **case)
    assert np.array_equal(flame.T, plain.T)
    with pytest.raises(Failure, match="fuel is 'IC12H26'"):
        solve(fuel="IC12H26", **case)


def test_a_table_finds_its_variables_by_any_name(tmp_path):
    mechanism = one_step(tmp_path, "C7H16", ["HEPA", "HEPB"], H2O="h2o")
    table = Table(
        fuel="n-heptane",
        fuelSpecies="hepa",
        species="HEPB",
        mechanism=mechanism,
        loading=0,
        fuelStream="fuel:1",
        variance="none",
        refinement=0.25,
    )
    names = [*table.names, None]
    expected = dict(fuel="HEPA", C7H16="HEPA", hepb="HEPB", water="h2o", T="T", OH=None)
    for name, variable in expected.items():
        assert names[lib.sf_table_variable_index(table.handle, name.encode())] == variable

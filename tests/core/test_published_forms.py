"""What published mechanisms do that their format does not allow. Cantera's ck2yaml --permissive
reads these too, and gives the rates."""

import cantera as ct
import numpy as np
import pytest

from support import ROOT
from support.core import Table, solve
from support.mechanisms import Refused, in_cantera, in_core, random_states

FILES = ROOT / "tests/data/files"
CONTROL = (FILES / "control.inp").read_text()
BODY = CONTROL.removesuffix("END\n")
EXCITED = CONTROL[CONTROL.index("CO2*   ") : CONTROL.index("END\nREACTIONS")]

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def reacting(text):
    return f"{BODY}{text}\nEND\n"


def with_species(name, atoms, reactions=""):
    entry = f"{name:24}{atoms:20}{EXCITED[44:]}"
    text = reacting(reactions).replace("CO2* END", f"CO2* {name} END")
    return text.replace(EXCITED, EXCITED + entry)


THIRD = "CO2*+M=>CO2+M 1E6 0 0\n"
PLOG = "PLOG /1 1.0E6 0 0/\nPLOG /10 2.0E6 0 0/"
FALLOFF = "CO2*(+M)=>CO2(+M) 1E6 0 0\n"
NAMED = "CO2*(+N2)=>CO2(+N2) 1E6 0 0\nLOW/1E10 0 0/"
CHEB = "TCHEB/200 3500/ PCHEB/0.001 900/\nCHEB/2 2 5 0.1 0.5 0.2/"
ION = with_species("O2+", "O   2E  -1").replace("N END", "N E END")
# Each text, with the words of its warning if it has one.
FORMS = {
    "PLOG with M": (reacting(THIRD + PLOG), "third body is left out"),
    "PLOG with (+M)": (reacting(FALLOFF + PLOG), "third body is left out"),
    "(+M) in the midst": (reacting("CO2*(+M)+N2=>CO2+N2(+M) 1E6 0 0\nLOW/9E9 0 0/"), None),
    "photon": (reacting("CO2*=>CO2+hv 1E6 0 0"), None),
    "reversible photon": (reacting("CO2*=CO2+HV 1E6 0 0"), "irreversible"),
    "early phase letter": (
        CONTROL.replace("N   2               G ", "N   2              G  "),
        None,
    ),
    "condensed phase": (
        CONTROL.replace("N   2               G", "N   2               L"),
        "liquid",
    ),
    "efficiency twice": (reacting(THIRD + "N2/2/ N2/3/"), "last counts"),
    "declared twice": (CONTROL.replace("CO2* END", "CO2* O2 END"), "declared again"),
    "entry twice": (CONTROL.replace(EXCITED, 2 * EXCITED), "further entry"),
    "letter case": (with_species("co2", "C   1O   2", "co2=>CO2 1E6 0 0"), "letter case"),
    "name like END": (with_species("ENDO", "C   1O   2", "ENDO=>CO2 1E6 0 0"), None),
    "entry in another case": (
        reacting("CO2*=CO2 1E6 0 0").replace(
            EXCITED, EXCITED.replace("CO2*", "co2*").replace("6.55", "7.55") + EXCITED
        ),
        "further entry",
    ),
    "DUPE": (reacting(2 * "CO2*=>CO2 1E6 0 0\nDUPE\n"), None),
    "remark": (reacting(FALLOFF + "LOW/1E10 0 0/ Smith 1999"), "words after"),
    "two slashes": (reacting(FALLOFF + "LOW/1E10 0 0//"), None),
    "a number too many": (reacting(FALLOFF + "LOW/1E10 0 0 0/"), "more numbers"),
    "LOW twice": (reacting(FALLOFF + "LOW/1E10 0 0/\nLOW/2E10 0 0/"), "replaces"),
    "TROE twice": (
        reacting(FALLOFF + "LOW/1E10 0 0/\nTROE/.5 99 999/\nTROE/.6 99 999/"),
        "replaces",
    ),
    "TROE left over": (reacting(THIRD + "TROE/.5 100 1000/"), "no fall-off"),
    "ion": (ION, "is charged"),
    "units of one reaction": (
        reacting("CO2*+N2=>CO2+N2 1E-9 0 9\nUNITS /KCAL/\nCO2*=>CO2 1E6 0 9000"),
        None,
    ),
    "REV one way": (reacting("CO2*=>CO2 1E6 0 0\nREV/1E5 0 0/"), "both ways"),
    "CHEB with efficiencies": (reacting(FALLOFF + CHEB + "\nO2/3/"), "colliders are left out"),
    "CHEB with a collider": (reacting(FALLOFF.replace("M", "N2") + CHEB), "colliders are left out"),
    "SRI of four": (reacting(FALLOFF + "LOW/1E10 0 0/\nSRI/.5 700 900 2/"), "more numbers"),
    "two forms of one reaction": (reacting("CO2*=>CO2 1E6 0 0\nCO2*=>CO2 1 0 0\n" + PLOG), None),
    "two M": (reacting("CO2*+M+M=>CO2+M+M 1E6 0 0"), "count as one"),
    "two units": (
        reacting("CO2*=>CO2 1E6 0 9").replace("REACTIONS", "REACTIONS KELVINS KCAL/MOLE"),
        "earlier unit",
    ),
    "step in a polynomial": (
        CONTROL.replace(EXCITED, EXCITED.replace("6.554", "6.754", 1)),
        "not meet",
    ),
}
# Cantera refuses these, so each has the text that it stands for.
MENDED = {
    "notes": (CONTROL + "\nSources\n1. A book, where k = A T^b.\n", CONTROL, "after the last END"),
    "title": ("A scheme of one step\n" + CONTROL, CONTROL, "before the first block"),
    "unknown collider": (reacting(THIRD + "HE/2/ N2/3/"), reacting(THIRD + "N2/3/"), "no species"),
    "no M": (reacting("CO2*=>CO2 1 0 0\nN2/3/"), reacting("CO2*=>CO2 1 0 0"), "has no M"),
    "units beside other words": (
        reacting(FALLOFF.replace("0 0", "0 9") + "UNITS /KCAL/MOLE/ LOW/1E10 0 2/"),
        reacting(FALLOFF.replace("0 0", "0 9000") + "LOW/1E10 0 2000/"),
        None,
    ),
    "molecules in one reaction": (
        reacting("CO2*+N2=>CO2+N2 1E-12 0 0\nUNITS /MOLECULE/"),
        reacting("CO2*+N2=>CO2+N2 6.02214076E11 0 0"),
        None,
    ),
    "efficiency of a named collider": (reacting(NAMED + "\nO2/3/"), reacting(NAMED), "has no M"),
    "last slash": (reacting(FALLOFF + "LOW/9 0 0"), reacting(FALLOFF + "LOW/9 0 0/"), None),
}


def saved(folder, text, name="mechanism.inp"):
    (folder / name).write_text(text)
    return {"mechanism": folder / name}


def assert_same_rates(paths, gas, warning):
    states = random_states(5, gas.n_species)
    core = in_core(paths, states)
    assert core.names == gas.species_names
    for found, (p, T, *Y) in zip(core.production, states, strict=True):
        gas.TPY = T, p, Y
        expected = gas.net_production_rates * gas.molecular_weights
        assert found == pytest.approx(expected, rel=1e-9, abs=1e-13 * abs(expected).max())
    assert [warning in text and "line" in text for text in core.warnings] == [True] * bool(warning)


@pytest.mark.parametrize("form", FORMS)
def test_a_form_has_canteras_rates(form, tmp_path):
    text, warning = FORMS[form]
    assert text != CONTROL
    paths = saved(tmp_path, text)
    assert_same_rates(paths, in_cantera(paths, tmp_path), warning)


@pytest.mark.parametrize("form", MENDED)
def test_a_slip_is_read_as_it_was_meant(form, tmp_path):
    text, meant, warning = MENDED[form]
    gas = in_cantera(saved(tmp_path, meant, "meant.inp"), tmp_path)
    assert_same_rates(saved(tmp_path, text), gas, warning)


@pytest.mark.parametrize("form", ["PLOG with M", "photon", "early phase letter", "notes", "ion"])
def test_the_flame_is_that_of_the_control_and_shows_the_warning(form, tmp_path):
    text, *_, warning = (FORMS | MENDED)[form]
    flame = solve(**saved(tmp_path, text), fuel="CH4", points=60)
    assert flame.T.max() == pytest.approx(2208, abs=1)
    assert [warning in text for text in flame.warnings] == [True] * bool(warning)


def test_a_table_keeps_the_warning(tmp_path):
    paths = saved(tmp_path, MENDED["notes"][0])
    table = Table(**paths, fuel="CH4", points=50, refinement=0.25, variance="none")
    assert any("after the last END" in text for text in table.warnings)


def test_reactions_after_an_early_end_are_not_taken_for_notes(tmp_path):
    with pytest.raises(Refused, match="not supported here"):
        in_core(saved(tmp_path, CONTROL + "CO2*=>CO2 1E6 0 0\nEND\n"))


def test_no_reaction_is_left_out_quietly(tmp_path):
    assert "A REACTION IS LEFT OUT" in in_core(saved(tmp_path, CONTROL + THIRD)).warnings[1]
    with pytest.raises(Refused, match="only below REACTIONS"):
        in_core(saved(tmp_path, CONTROL.replace("END\nREACTIONS\n", "")))


def test_a_coefficient_may_have_an_exponent():
    path = FILES / "exponent-coefficient.yaml"
    assert_same_rates({"mechanism": path}, ct.Solution(path, transport_model=None), None)


def test_soot_may_have_millions_of_atoms(tmp_path):
    text = with_species("BIN", "", "BIN+O2=>0.9999999BIN+CO2 1E12 0 0")
    line = next(line for line in text.splitlines() if line.startswith("BIN  "))
    paths = saved(tmp_path, text.replace(line, line + "&\nC 10000000"))
    core = in_core(paths, random_states(2, 7))
    assert core.masses[-1] == pytest.approx(12.011e7)
    assert np.abs(core.production.sum(1)).max() < 1e-8 * np.abs(core.production).max()

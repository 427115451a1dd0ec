"""Cantera's YAML files, and the forms of species and reactions that came with them."""

import contextlib
import gzip
import json
import re
from pathlib import Path

import cantera as ct
import numpy as np
import pytest
from ruamel.yaml import YAML

from support import ROOT
from support.mechanisms import (
    Refused,
    compare_jacobian,
    compare_transport,
    from_cantera,
    in_cantera,
    in_core,
    random_states,
)

PATH = ROOT / "tests/data/forms.yaml"
FORMS = PATH.read_text()
DATA = Path(ct.__file__).parent / "data"

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")  # Cantera's, on published data


def saved(folder, data, name="mechanism.yaml"):
    (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return dict(mechanism=folder / name)


def edited(old, new):
    assert old in FORMS
    return FORMS.replace(old, new, 1)


def compare(paths, gas, count=10):
    states = random_states(count, gas.n_species)
    core = in_core(paths, states)
    assert core.names == gas.species_names
    assert core.masses == pytest.approx(gas.molecular_weights, rel=1e-14)
    assert core.progress.shape[1] == gas.n_reactions
    for i, (p, T, *Y) in enumerate(states):
        gas.TPY = T, p, Y
        assert core.cp[i] * core.masses == pytest.approx(gas.partial_molar_cp, rel=1e-10)
        h = core.h[i] * core.masses / ct.gas_constant / T
        assert h == pytest.approx(gas.standard_enthalpies_RT, rel=1e-10, abs=1e-10)
        if gas.n_reactions:
            net = gas.net_production_rates
            assert abs(core.production[i] / core.masses - net).max() <= 1e-8 * abs(net).max()
            size = np.maximum(
                abs(gas.forward_rates_of_progress), abs(gas.reverse_rates_of_progress)
            )
            assert (abs(core.progress[i] - gas.net_rates_of_progress) <= 1e-8 * size).all()


def ideal_gases():
    """The file and name of each in the installed package, so a later Cantera's are tested too."""
    for path in sorted(DATA.rglob("*.yaml")):
        phases = re.search(r"^phases:.*?(?=^\w|\Z)", path.read_text("utf-8"), re.S | re.M)
        for phase in YAML(typ="base").load(phases[0])["phases"] if phases else []:
            if phase["thermo"] == "ideal-gas":
                yield str(path.relative_to(DATA)), phase["name"]


GASES = list(ideal_gases())


def test_the_package_has_the_mechanisms_that_people_use():
    assert {"gri30.yaml", "nDodecane_Reitz.yaml", "h2o2.yaml"} <= {file for file, _ in GASES}


@pytest.mark.parametrize(
    ("file", "phase"),
    [pytest.param(*gas, marks=[pytest.mark.slow] * ("hexane" in gas[0])) for gas in GASES],
)
def test_each_ideal_gas_of_cantera_matches_it(file, phase, tmp_path, monkeypatch):
    monkeypatch.setenv("CANTERA_DATA", str(DATA))
    paths = dict(mechanism=DATA / file, phase=phase)
    gas = ct.Solution(DATA / file, phase, transport_model=None)
    forms = {reaction.reaction_type for reaction in gas.reactions()}
    if any("linear-Burke" in form for form in forms):
        with pytest.raises(Refused, match=r"line \d+: .*'linear-Burke' is not"):
            in_core(paths)
        return
    compare(paths, gas, 2 if gas.n_species > 500 else 5)
    if gas.n_reactions and not gas.charges.any():  # yaml2ck garbles the notes of those ions
        # yaml2ck rounds polynomials to nine digits, so Cantera reads the converted files too.
        converted = from_cantera(gas, tmp_path, ["mechanism", "thermo"])
        compare(converted, in_cantera(converted, tmp_path), 2)


def test_transport_matches_cantera():
    gas = ct.Solution("gri30.yaml")
    states = random_states(10, gas.n_species)
    compare_transport(dict(mechanism=DATA / "gri30.yaml"), gas, states, 0.005)


def test_transport_of_many_species_is_that_of_few(tmp_path):
    """Beyond a hundred species, the collision integrals of pairs are interpolated."""
    gas = ct.Solution("gri30.yaml")
    species = [one.input_data for one in gas.species()]
    phases = [dict(name="gas", thermo="ideal-gas")]
    more = species + [one | dict(name="other-" + one["name"]) for one in species]
    states = random_states(5, gas.n_species)
    few = in_core(saved(tmp_path, json.dumps(dict(phases=phases, species=species))), states)
    states = np.column_stack([states, 0 * states[:, 2:]])
    many = in_core(saved(tmp_path, json.dumps(dict(phases=phases, species=more))), states)
    assert many.diffusion[:, : gas.n_species] == pytest.approx(few.diffusion, rel=2e-7)


@pytest.mark.parametrize("phase", ["gas", "small"])
def test_every_form_matches_cantera(phase):
    compare(dict(mechanism=PATH, phase=phase), ct.Solution(PATH, phase), 40)


def test_the_jacobian_of_every_form_matches_finite_differences():
    for centre in random_states(6, 12):
        compare_jacobian(dict(mechanism=PATH), centre, 1e-5 * centre)


@pytest.mark.parametrize("pressure", ["1 bar", "2.0e+05"])
def test_the_reference_pressure_is_the_files_own(pressure, tmp_path):
    text = re.sub(r"( +)model: NASA\d\n", rf"\g<0>\1reference-pressure: {pressure}\n", FORMS)
    text = text.replace("constant-cp,", f"constant-cp, reference-pressure: {pressure},")
    paths = saved(tmp_path, text)
    gas = ct.Solution(paths["mechanism"], "gas")
    assert gas.reference_pressure != ct.one_atm
    compare(paths, gas)


def test_a_bare_activation_energy_is_energy_per_quantity(tmp_path):
    paths = saved(tmp_path, edited("activation-energy: cal/mol", "energy: cal, pressure: mbar"))
    compare(paths, ct.Solution(paths["mechanism"], "gas"))


def nasa9_entry(name, atoms, thermo):
    rows = [f"{name:18}Invented"]
    elements = "".join(f"{symbol:2}{count:6.2f}" for symbol, count in atoms.items())
    rows += [f"{len(thermo['data']):2} made   {elements:40} 0{32:13.7f}{0:15.3f}"]
    limits = thermo["temperature-ranges"]
    for low, high, a in zip(limits, limits[1:], thermo["data"], strict=False):
        powers = "".join(f"{power:5.1f}" for power in (*range(-2, 5), 0))
        fields = [f"{value:16.9E}".replace("E", "D") for value in a]
        rows += [f"{low:11.3f}{high:11.3f}7{powers}{0:17.3f}", "".join(fields[:5])]
        rows += ["".join(fields[5:7]) + " " * 16 + "".join(fields[7:])]
    return "\n".join(rows) + "\n"


@pytest.fixture(scope="module")
def chemkin():
    """The forms that tests/data/forms.inp lacks, since release 1.0.0 must read that."""
    text = (ROOT / "tests/data/forms.inp").read_text()
    text = re.sub(r"(?m)^O2 .*1\n(.*\n){3}", "", text[: text.index("TRANSPORT")], count=1)
    thermo = ct.Solution(PATH, "gas").species("O2").input_data["thermo"]
    return f"""{text}THERMO NASA9
   200.000  1000.000  6000.000 20000.000   1/01/26
{nasa9_entry("O2", dict(O=2), thermo)}END
REACTIONS
H+O2(+M)=HO2(+M) 1 0 0
  TCHEB/400 2800/ PCHEB/0.02 90/
  CHEB/3 2 11.2 -0.9/
  CHEB/1.3 0.7 0.21 0.15/
CO+OH=CO2+H 1 0 0
  TCHEB/300 2500/ PCHEB/0.001 100/
  CHEB/2 2 11 0.1 0.5 0/
2OH(+M)=H2O+O(+M) 3e12 0.1 900
  HIGH/6e6 0.3 400/
  TROE/0.6 200 1500 4000/
  H2O/5/
END
"""


def test_chemkin_has_the_same_forms(chemkin, tmp_path):
    paths = saved(tmp_path, chemkin, "chem.inp")
    gas = in_cantera(paths, tmp_path)
    assert isinstance(gas.species("O2").thermo, ct.Nasa9PolyMultiTempRegion)
    compare(paths, gas)
    shorter = chemkin.replace("THERMO NASA9", "THERMO").replace(
        "TCHEB/300 2500/ PCHEB/0.001 100/", ""
    )
    assert in_core(saved(tmp_path, shorter, "short.inp")).hash == in_core(paths).hash


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (" 3 made ", " 9 made ", "number of ranges"),
        ("7 -2.0 -1.0", "7 -3.0 -1.0", "powers -2.0 to 4.0"),
        ("    800.000   2000", "    900.000   2000", "starts at 900 K"),
        ("-3.000000000D+04", "-3,000000000D+04", "coefficients of 'O2'"),
        (" 0   32.0", " 1   32.0", "only gases"),
    ],
)
def test_bad_nasa9_is_refused_with_its_line(old, new, expected, chemkin, tmp_path):
    line = chemkin[: chemkin.index(old)].count("\n") + 1
    with pytest.raises(Refused, match=f"line {line}: .*{expected}"):
        in_core(saved(tmp_path, chemkin.replace(old, new, 1), "chem.inp"))


@pytest.fixture(scope="module")
def forms_hash():
    return in_core(dict(mechanism=PATH)).hash


MERGED = "{<<: [{diameter: 2.1, geometry: atom}, *linear], well-depth: 140.0}"
SAME = {
    "crlf": FORMS.replace("\n", "\r\n"),
    "cr": FORMS.replace("\n", "\r"),
    "bom": FORMS.encode("utf-8-sig"),
    "utf16": FORMS.encode("utf-16"),
    "latin1": edited("Every", "Ångström’s\x0c").encode("cp1252"),
    "gzip": gzip.compress(FORMS.encode()),
    "dos end": FORMS + "\x1a",
    "markers": f"%YAML 1.2\n---\n{FORMS}...\n",
    "closing dashes": FORMS + "---\n",
    "indented": re.sub("(?m)^", "  ", FORMS),
    "tabs after colons": FORMS.replace("equation: ", "equation:\t"),
    "quoted": re.sub(r"(equation|name): ([^,#\n]*)", r'"\1": "\2"', FORMS)
    .replace('  "\n', '"\n')
    .replace('"# ', '" # '),
    "json": json.dumps(YAML(typ="base").load(FORMS)),
    "merged": edited("{model: gas, geometry: atom, well-depth: 140.0, diameter: 2.1}", MERGED),
    "no blanks": edited("H + O2 <=> O + OH", "H+O2<=>O+OH"),
    "short numbers": FORMS.replace(".0e+", "E"),
}


@pytest.mark.parametrize("form", SAME)
def test_a_mechanism_reads_the_same_however_it_was_written(form, forms_hash, tmp_path):
    assert SAME[form] != FORMS
    assert in_core(saved(tmp_path, SAME[form], "mechanism.txt")).hash == forms_hash


def test_content_decides_the_format_before_the_name(tmp_path):
    path = ROOT / "tests/data/forms.inp"
    assert in_core(saved(tmp_path, path.read_text())).hash == in_core(dict(mechanism=path)).hash
    with pytest.raises(Refused, match="line 1: 'phases' is missing"):
        in_core(saved(tmp_path, "species: []"))


@pytest.mark.parametrize(
    "number", ["21.5", "800.0, 2000.0", "-8.0e-16", "y: 0.4", "0.003", "2800.0", "A: 6.0e+06"]
)
def test_the_hash_follows_other_files(number, forms_hash, tmp_path, monkeypatch):
    phase = """phases:
- name: gas
  thermo: ideal-gas
  elements: [{default: [H, O, N, Ar]}, {parts.yaml/elements: [Xy]}]
  species: [{parts.yaml/species: [H2, H, O, O2, OH, H2O, HO2]}, {parts.yaml/traps: all}]
  kinetics: gas
  reactions: [parts.yaml/reactions, parts.yaml/in-SI, {parts.yaml/shared: declared-species}]
  skip-undeclared-elements: true
  skip-undeclared-third-bodies: true
"""
    paths = saved(tmp_path, phase)
    (tmp_path / "data").mkdir()
    saved(tmp_path / "data", FORMS, "parts.yaml")
    monkeypatch.setenv("CANTERA_DATA", f"{tmp_path}/none:{tmp_path}/data")
    assert in_core(paths).hash == forms_hash
    saved(
        tmp_path, edited(number, number[:-1] + "1"), "parts.yaml"
    )  # the one beside it comes first
    assert in_core(paths).hash != forms_hash


def test_a_phase_is_chosen_by_name():
    assert len(in_core(dict(mechanism=PATH)).names) == 12
    with pytest.raises(Refused, match=r"^\[phase].*'air'.*dense \(Redlich-Kwong\), gas \(ideal"):
        in_core(dict(mechanism=PATH, phase="air"))
    with pytest.raises(Refused, match="line 6: phase 'dense' is 'Redlich-Kwong'"):
        in_core(dict(mechanism=PATH, phase="dense"))
    with pytest.raises(Refused, match=r"^\[phase].*only a YAML mechanism"):
        in_core(dict(mechanism=ROOT / "tests/data/forms.inp", phase="gas"))


def test_transport_data_may_be_incomplete(forms_hash, tmp_path):
    text = edited("  thermo: *molecule\n  transport: *linear\n", "  thermo: *molecule\n")
    with pytest.raises(Refused, match="'OH' has no transport data"):
        in_core(saved(tmp_path, text))
    (tmp_path / "tran.dat").write_text("OH 1 60.0 2.4 0 0 0\n")
    assert in_core(saved(tmp_path, text) | dict(transport=tmp_path / "tran.dat")).hash == forms_hash
    text = text.replace("  transport: mixture-averaged\n", "")
    assert not in_core(saved(tmp_path, text)).has_transport


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("type: Chebyshev", "type: Blowers-Masel", "'Blowers-Masel' is not supported"),
        ("Troe: {A: 0.5,", "Tsang: {A: 0.5,", "'Tsang' is not supported"),
        ("efficiencies: {H2: 2.5", "efficiences: {H2: 2.5", "'efficiences' is not supported"),
        ("model: NASA9", "model: Shomate", "'Shomate' of 'O2' is not supported"),
        ("kinetics: gas", "kinetics: surface", "kinetics is 'surface'"),
        ("length: cm", "length: furlong", "length is 'furlong'"),
        ("length: cm", "length: kg", "length is 'kg'"),
        ("time: s", "temperature: mK", "temperature is 'mK'"),
        ("m^3/mol/s", "m^6/mol/s", r"needs a unit such as cm\^3/mol\^1/s"),
        ("25 kJ/mol", "25 atm", "Ea is '25 atm'"),
        ("25 kJ/mol", "25 kJ/mole/", "Ea is '25 kJ/mole/'"),
        ("b: -0.2", "b: .nan", "b is '.nan'"),
        ("b: -0.2", "b: -0,2", "'2' is not supported"),
        ("b: -0.2", "b: [1]", "b is a list"),
        ("b: -0.2", "A: 1", "'A' is given twice"),
        ("b: -0.2, ", "", "'b' is missing"),
        ("A: 2.0e+14", "A: -2.0e+14", "negative-A"),
        ("H + O2 <=> O + OH", "H + O3 <=> O2 + OH", "'O3' is not declared"),
        ("H + O2 <=> O + OH", "H + O2 <=> OH", "unbalanced"),
        ("N + OH <=> NO + H", "N + OH + M <=> NO + H + M", r"without \+ M"),
        ("duplicate: True", "duplicate: perhaps", "duplicate is 'perhaps'"),
        ("H2O, HO2]", "H2O, HO3]", "no species 'HO3'"),
        ("- in-SI: all", "- in-cgs: all", "no section 'in-cgs'"),
        ("- in-SI: all", "- in-SI: some", "choice of reactions is 'some'"),
        ("- in-SI: all", "- lost.yaml/reactions: all", "'lost.yaml' is neither beside"),
        ("- name: OH", "- name: H2", "'H2' is also defined on line 34"),
        ("[200.0, 5000.0]", "[5000.0, 200.0]", "must rise"),
        ("0, 2.5e+04, -0.4", "2.5e+04, -0.4", "6 values, but needs 7"),
        ("geometry: atom", "geometry: round", "geometry is 'round'"),
        ("[1.3, 0.7, 0.05, -0.02]", "[1.3, 0.7]", "2 values, but needs 4"),
        ("*bent", "*crooked", r"alias '\*crooked'"),
        ("  composition: {H: 2}", "\tcomposition: {H: 2}", "has a tab"),
        ("{symbol: Xy,", "{symbol: Xy]", "not YAML"),
    ],
)
def test_bad_yaml_is_refused_with_its_line(old, new, expected, tmp_path):
    line = FORMS[: FORMS.index(old)].count("\n") + 1
    with pytest.raises(
        Refused, match=rf"^\[mechanism].*mechanism.yaml', line {line}: .*{expected}"
    ):
        in_core(saved(tmp_path, edited(old, new)))


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("  skip-undeclared-elements: true\n", "", "'CO' holds 'C'"),
        ("  skip-undeclared-third-bodies: true\n", "", "third body 'CO'"),
        ("  kinetics: gas\n", "", "needs 'kinetics: gas'"),
        ("  negative-orders: true\n", "", "'H2' needs 'negative-orders"),
        ("  nonreactant-orders: true\n", "", "'Y' needs 'nonreactant-orders"),
        ("0.5 O2 =>", "0.5 O2 <=>", "needs an irreversible reaction"),
        ("  duplicate: true\n", "", "also on line"),
        ("{N: 0.0, H2O: 0.0}", "{N: 0.0}", "also on line"),
        ("shared: declared-species", "shared: all", "'CO' is not declared"),
        ("O2 + CO <=> HO2 + CO", "O2 + CO <=> OH + CO2", "'CO' is not declared"),
        ("H2O, HO2]", "H2O, HO2, H]", "'H' twice"),
        ("\nnever:", "\n---\nnever:", "second document"),
    ],
)
def test_what_a_file_does_not_allow_is_refused(old, new, expected, tmp_path):
    with pytest.raises(Refused, match=rf"line \d+: .*{expected}"):
        in_core(saved(tmp_path, edited(old, new)))


def test_nothing_traps_with_absurd_numbers(long, tmp_path):
    """A fuzzer that changes bytes seldom reaches the largest numbers."""
    random = np.random.default_rng(5)
    numbers = list(re.finditer(r"(?<=[ \[])-?\d+\.\d+(e[+-]\d+)?(?=[],}\n])", FORMS))
    states = [
        [p, T, *Y] for p in (1, 1e9) for T in (80, 8000) for Y in np.eye(12)[::5] * 1.1 - 0.008
    ]
    taken = 0
    for _ in range(1000 if long else 30):
        text = FORMS
        for i in sorted(random.choice(len(numbers), 2, replace=False), reverse=True):
            value = random.choice([0, 1e-308, 1e3, 1e9, 1e290, 1.7e308]) * random.choice([-1, 1])
            text = f"{text[: numbers[i].start()]}{value}{text[numbers[i].end() :]}"
        with contextlib.suppress(Refused):
            taken += len(in_core(saved(tmp_path, text), states).cp) == len(states)
    assert taken


LAUGHS = "a0: &a0 [1]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60))
EXCESSES = {
    "nested more than 32": "a: " + "[" * 10**6,
    "more than 2000000 values": LAUGHS,
    "follows no complete value": "a: &a [*a]",
    "more than 10000 anchors": "".join(f"a{i}: &a{i} 1\n" for i in range(10001)),
    "more than 64 %TAG": "%TAG !a! b\n" * 10**5,
    "more than 64 sections": edited("  - never: none\n", "  - never: none\n" * 64),
    "the file is empty": "# nothing\n",
}


@pytest.mark.parametrize("expected", EXCESSES)
def test_each_limit_is_kept(expected, tmp_path):
    with pytest.raises(Refused, match=expected):
        in_core(saved(tmp_path, EXCESSES[expected]))

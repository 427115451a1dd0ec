"""Chemkin files, rates, their Jacobian and transport, against Cantera and finite differences."""

import gzip
import re

import cantera as ct
import numpy as np
import pytest

from support import ROOT
from support.mechanisms import (
    Refused,
    compare_jacobian,
    compare_transport,
    example,
    from_cantera,
    gri,
    in_cantera,
    in_core,
    random_states,
    text_of,
)

FORMS = (ROOT / "tests/data/forms.inp").read_text()
SPECIES = FORMS[: FORMS.index("REACTIONS")]
THERMO = re.search(r"THERMO.*?END\n", FORMS, re.S)[0]
TRANSPORT = re.search(r"TRANSPORT\n(.*?)END\n", FORMS, re.S)
NAMES = re.search(r"SPECIES(.*?)END", FORMS, re.S)[1].split()

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")  # Cantera's, on published data


def saved(folder, mechanism, **others):
    paths = {}
    for key, data in dict(mechanism=mechanism, **others).items():
        paths[key] = folder / f"{key}.inp"
        paths[key].write_bytes(data if isinstance(data, bytes) else data.encode())
    return paths


def with_reactions(folder, text, units=""):
    return saved(folder, f"{SPECIES}REACTIONS {units}\n{text}\nEND\n")


def state(p=1e5, T=1500, **Y):
    return [p, T, *(Y.get(name, 0) for name in NAMES)]


def chem_foam(name):
    folder = f"combustion/chemFoam/{name}/chemkin/"
    return dict(mechanism=example(folder + "chem.inp"), thermo=example(folder + "therm.dat"))


@pytest.fixture(scope="module", params=["sandia", "gri", "plog", "forms"])
def both(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    if request.param == "forms":
        paths = saved(folder, FORMS)
    elif request.param == "plog":
        source = "example_data/ammonia-CO-H2-Alzueta-2023.yaml"
        gas = ct.Solution(source, "baseline")
        assert sum(r.reaction_type.startswith("pressure-dep") for r in gas.reactions()) > 5
        paths = from_cantera(gas, folder)
    else:
        paths = gri(folder) | (chem_foam("gri") if request.param == "gri" else {})
    return paths, in_cantera(paths, folder)


def compare_rates(paths, gas, states):
    core = in_core(paths, states)
    assert core.names == gas.species_names
    assert core.masses == pytest.approx(gas.molecular_weights, rel=1e-14)
    # Cantera makes a second reaction of each REV.
    turned = []
    for line in re.sub("!.*", "", text_of(paths["mechanism"])).splitlines():
        turned += [False] if "=" in line else [True] if "REV" in line else []
    starts, signs = np.flatnonzero(np.logical_not(turned)), np.where(turned, -1, 1)
    changes = gas.product_stoich_coeffs - gas.reactant_stoich_coeffs
    for i, (p, T, *Y) in enumerate(states):
        gas.TPY = T, p, Y
        size = np.maximum(abs(gas.forward_rates_of_progress), abs(gas.reverse_rates_of_progress))
        net = np.add.reduceat(signs * gas.net_rates_of_progress, starts)
        assert (abs(core.progress[i] - net) <= 1e-8 * np.maximum.reduceat(size, starts)).all()
        # Cantera's own sum leaves rounding errors in an inert collider.
        error = abs(core.production[i] / core.masses - changes @ gas.net_rates_of_progress)
        assert (error <= 1e-8 * (abs(changes) @ size)).all()
        assert core.cp[i] * core.masses == pytest.approx(gas.partial_molar_cp, rel=1e-12)
        assert core.h[i] * core.masses == pytest.approx(gas.partial_molar_enthalpies, abs=1e-3)


def test_rates_match_cantera(both):
    paths, gas = both
    # Cantera does not continue fractional orders, so their species must be more than traces.
    spread = 1 if gas.species_names == NAMES else 1e-9
    compare_rates(paths, gas, random_states(60, gas.n_species, spread))


def test_the_jacobian_matches_finite_differences(both):
    paths, gas = both
    for centre in random_states(3, gas.n_species):
        compare_jacobian(paths, centre, 1e-5 * centre)


@pytest.mark.parametrize("trace", [3e-5, -3e-5, -0.1])
@pytest.mark.parametrize("scarce", [["O2"], ["1-C4H8", "O2", "AR"], ["H2O", "H"]])
def test_the_jacobian_holds_for_traces_and_negative_fractions(scarce, trace, tmp_path):
    Y = dict.fromkeys(NAMES, 0.01) | dict(N2=0.86) | dict.fromkeys(scarce, trace)
    centre = np.array(state(**Y))
    compare_jacobian(saved(tmp_path, FORMS), centre, 1e-5 * abs(centre))


def test_transport_matches_cantera(both):
    paths, gas = both
    pure = np.eye(gas.n_species)[[gas.species_index(name) for name in ("N2", "O2", "H2", "H2O")]]
    states = [[1e5, T, *Y] for Y in pure for T in (400, 1000, 2500)]
    compare_transport(paths, gas, [*random_states(30, gas.n_species, 1e-9), *states], 0.01)


def test_nothing_traps_at_the_limits(both):
    paths, gas = both
    pure = np.eye(gas.n_species)[:: gas.n_species // 7]
    fractions = [*pure, *(1.1 * pure - 0.1 * pure[0]), *(1.1 * pure[0] - 0.1 * pure)]
    core = in_core(paths, [[p, T, *Y] for p in (1, 1e9) for T in (80, 8000) for Y in fractions])
    assert min(core.viscosity.min(), core.conductivity.min(), core.diffusion.min()) > 0


def test_nothing_traps_with_absurd_numbers(long, tmp_path):
    """A fuzzer that changes bytes seldom reaches the largest numbers that are accepted."""
    random = np.random.default_rng(3)

    def absurd(*sizes):
        return random.choice(sizes) * random.choice([-1, 1])

    def rate(sign=1):
        A = sign * random.choice([0, 1e-300, 1, 1e300])
        return f"{A} {absurd(0, 9, 1e3)} {absurd(0, 1e4, 1e9)}"

    def reaction():
        shape = " ".join(str(absurd(0, 1e-300, 1, 100, 1e9)) for _ in range(3))
        orders = "".join(
            f"FORD/{name} {random.choice([-1, 0, 0.5, 1, 14.5])}/"
            for name in ("H", "O2", "H2", "AR")
        )
        below = [
            f"LOW/{rate()}/ TROE/{shape} {absurd(0, 1, 1e300)}/ H2/1e6/ AR/0/",
            f"LOW/{rate()}/ SRI/{shape} 1e300 {absurd(0, 1e3)}/",
            f"PLOG/1e-300 {rate()}/ PLOG/1 1 0 0/ PLOG/1 {rate(-1)}/ PLOG/1e300 {rate()}/",
            f"REV/{rate(-1)}/",
            f"HIGH/{rate()}/ TROE/{shape} {absurd(0, 1, 1e300)}/ H2/1e6/ AR/0/",
            f"TCHEB/{random.choice(['1 1.01', '1e5 1.01e5'])}/ PCHEB/1e-30 1.02e-30/ CHEB/16 16/"
            + f" CHEB/{absurd(0, 1e-300, 1e4)}/" * 256,
        ]
        kind = random.integers(6)
        M = ["(+M)", "(+AR)", "", "+M", "(+M)", ""][kind]
        return f"H+O2{M}=HO2{M} {rate()}\n{below[kind]} DUP {random.choice(['', orders])}\n"

    pure = np.eye(len(NAMES))[[NAMES.index(name) for name in ("H", "O2", "HO2", "AR", "1-C4H8")]]
    fractions = [*pure, *(1.1 * pure - 0.1 * pure[0]), pure.mean(axis=0)]
    states = [[p, T, *Y] for p in (1, 1e9) for T in (80, 1000, 8000) for Y in fractions]
    count = 10000 if long else 500
    core = in_core(with_reactions(tmp_path, "".join(reaction() for _ in range(count))), states)
    assert core.progress.shape == (len(states), count)


def test_a_large_mechanism_matches_cantera(long, tmp_path):
    gas = ct.Solution(
        "example_data/n-hexane-NUIG-2015.yaml" if long else "nDodecane_Reitz.yaml",
        "" if long else "nDodecane_IG",
        transport_model=None,
    )
    paths = from_cantera(gas, tmp_path, ["mechanism", "thermo"])
    compare_rates(paths, in_cantera(paths, tmp_path), random_states(3, gas.n_species, 1e-9))


@pytest.mark.parametrize(
    ("name", "species", "reactions"), [("h2", 10, 27), ("nc7h16", 544, 2446), ("ic8h18", 874, 3796)]
)
def test_the_examples_of_openfoam_are_read(name, species, reactions):
    core = in_core(chem_foam(name), random_states(1, species))
    assert core.progress.shape == (1, reactions)
    assert abs(core.production.sum()) < 1e-12 * abs(core.production).sum()


def test_the_global_scheme_of_aachen_bomb(tmp_path):
    folder = "lagrangian/sprayFoam/aachenBomb/chemkin/"
    paths = dict(mechanism=example(folder + "chem.inp"), thermo=example(folder + "therm.dat"))
    spelled = text_of(paths["mechanism"]).replace("SPECIE", "SPECIES")  # as Cantera needs it
    gas = in_cantera(paths | saved(tmp_path, spelled), tmp_path)
    compare_rates(paths, gas, random_states(5, 5))


def test_missing_transport_is_estimated(tmp_path):
    paths = gri(tmp_path)
    names = in_core(paths).names
    Y = np.eye(len(names))[[names.index("N2"), names.index("C3H8")]]
    states = [[1e5, 1000, *row] for row in Y]
    known, estimated = in_core(paths, states), in_core(paths | dict(transport=None), states)
    assert not estimated.has_transport
    assert estimated.viscosity[0] == pytest.approx(known.viscosity[0], rel=1e-9)
    assert estimated.viscosity[1] == pytest.approx(known.viscosity[1], rel=0.25)


@pytest.mark.parametrize("order", [-0.3, 0, 0.25, 1.5, 2.5])
def test_an_order_is_continued_through_zero(order, tmp_path):
    paths = with_reactions(tmp_path, f"OH*=>OH 1 0 0\nFORD/OH* {order}/")
    x = np.array([1e-2, 1e-4 + 1e-12, 1e-4 - 1e-12, 1e-12, 0, -1e-12, -1e-3])
    core = in_core(paths, [state(OH=1 - v, **{"OH*": v}) for v in x])
    rate, slope = core.progress[:, 0], core.by_Y[:, NAMES.index("OH"), NAMES.index("OH*")]
    exact = 1e3 * (1e-3 * x[:3] * 1e5 / ct.gas_constant / 1500) ** order
    assert rate[:3] / exact == pytest.approx(1, rel=1e-12)
    assert abs(slope[2] - slope[1]) < 1e-6 * slope[4]
    assert slope[[3, 5]] / slope[4] == pytest.approx(1, rel=1e-6)
    assert rate[3] > rate[4] == 0 > rate[5]
    assert rate[6] / rate[5] == pytest.approx(1e9)


def test_two_negative_reactants_are_restored(tmp_path):
    paths = with_reactions(tmp_path, "CO+0.5O2=>CO2 1e9 0 0")
    assert in_core(paths, [state(CO=-1e-6, O2=-1e-6, N2=1)]).progress[0, 0] < 0


def test_reverse_orders(tmp_path):
    states = random_states(3, len(NAMES))
    one = "CO+0.5O2=CO2 1e9 0 9e3\nREV/1e7 0 2e4/ FORD/CO 0.7/ RORD/CO2 1.3/"
    two = "CO+0.5O2=>CO2 1e9 0 9e3\nFORD/CO 0.7/\nCO2=>CO+0.5O2 1e7 0 2e4\nFORD/CO2 1.3/"
    found, expected = (in_core(with_reactions(tmp_path, t), states).production for t in (one, two))
    assert found == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("units", "energy", "amount"),
    [
        ("CAL/MOLE MOLES", 1, 1),
        ("KCAL/MOLE", 1e-3, 1),
        ("JOULES/MOLE", 4.184, 1),
        ("MOLE KJOU", 4.184e-3, 1),
        ("KELVINS", 4184 / ct.gas_constant, 1),
        ("EVOLTS MOLECULES", 4184 / ct.faraday, 1e3 / ct.avogadro),
    ],
)
def test_units(units, energy, amount, tmp_path):
    def rates(units, E, A):
        text = f"H+O2(+M)=HO2(+M) {1e12 * A} 0.5 {900 * E}\nLOW/{1e19 * A * A} -1 {500 * E}/\n"
        text += f"H2+M=2H+M {1e19 * A} -1 {1e5 * E}\nREV/{1e20 * A * A} -2 {800 * E}/\n"
        text += f"CO+OH=CO2+H 1 0 0\nPLOG/1 {1e5 * A} 2 {700 * E}/"
        return in_core(with_reactions(tmp_path, text, units), random_states(2, len(NAMES))).progress

    assert rates(units, energy, amount) == pytest.approx(rates("", 1, 1), rel=1e-11)


ENTRY = "".join(THERMO.splitlines(keepends=True)[2:6])
SAME = {
    "crlf": FORMS.replace("\n", "\r\n"),
    "cr": FORMS.replace("\n", "\r"),
    "bom": FORMS.encode("utf-8-sig"),
    "utf16": FORMS.encode("utf-16"),
    "latin1": ("! Ångström\n" + FORMS).encode("latin-1"),
    "gzip": gzip.compress(FORMS.encode()),
    "joined gzip": gzip.compress(FORMS[:99].encode())
    + gzip.compress(FORMS[99:].encode() + b"\n" * 99999),
    "lower": FORMS.lower(),
    "comments": FORMS.replace("\n", " ! a = b / c\n\n"),
    "tabs": SPECIES + re.sub(" +", "\t", FORMS.removeprefix(SPECIES)),
    "tabs in columns": FORMS.replace("H2                made", "H2\t\t  made"),
    "dos end": FORMS + "\x1a",
    "no END": re.sub(r"END\s", "\n", FORMS),
    "abbreviated": re.sub(r"(ELEM|SPEC|THER|TRAN|REAC)[A-Z]+", r"\1", FORMS),
    "D exponents": re.sub(r"E([+-]\d)", r"D\1", FORMS),
    "blank exponents": FORMS.replace("E+", "E "),
    "bare exponents": re.sub(r"E([+-])(\d\d)", r"\g<1>0\2", FORMS),
    "commas": FORMS.replace("0.70 90.0 2000.0", "0.70, 90.0,2000.0,"),
    "no middle temperature": FORMS.replace(" 1000.00 ", " " * 9),
    "fifth element": re.sub(r"H   2     ( {10}G.{28}) {5}", r"          \1H   2", FORMS),
    "listed elements": re.sub(r"C   4H   8(.*)", " " * 10 + r"\1&\nC 4 H 8", FORMS),
    "weights": FORMS.replace("N AR END", "N AR/39.95/ XY / 7 / E END"),
    "second entry": FORMS.replace(ENTRY, ENTRY + ENTRY.replace("3.5", "4.5")),
    "unused entry": FORMS.replace(ENTRY, "C60  broken\n 1.0 x\n" + ENTRY),
    "declared twice": FORMS.replace("N2 AR\n", "N2 AR H2\n"),
}


@pytest.fixture(scope="module")
def forms_hash():
    return in_core(dict(mechanism=ROOT / "tests/data/forms.inp")).hash


@pytest.mark.parametrize("form", SAME)
def test_a_mechanism_reads_the_same_however_it_was_written(form, forms_hash, tmp_path):
    assert SAME[form] != FORMS
    assert in_core(saved(tmp_path, SAME[form])).hash == forms_hash


def test_data_may_be_in_files_of_their_own(forms_hash, tmp_path):
    bare = FORMS.replace(THERMO, "").replace(TRANSPORT[0], "")
    assert in_core(saved(tmp_path, bare, thermo=THERMO, transport=TRANSPORT[1])).hash == forms_hash
    overridden = THERMO.replace("3.5", "4.5")
    assert in_core(saved(tmp_path, FORMS, thermo=overridden)).hash == forms_hash


@pytest.mark.parametrize("number", ["16000.0", "12.0", "980.0", "30.0", "1.65", "2.40", "3.5000"])
def test_the_hash_follows_the_numbers(number, forms_hash, tmp_path):
    changed = FORMS.replace(number, number[:-1] + "1", 1)
    assert in_core(saved(tmp_path, changed)).hash != forms_hash


@pytest.mark.parametrize(
    ("text", "line", "expected"),
    [
        ("H+O2=OH 1 0 0", 1, "unbalanced, with 2 O on the left and 1"),
        ("H+O3=O2+OH 1 0 0", 1, "'O3' is not declared"),
        ("H+O2=O+OH 1 0", 1, "three numbers"),
        ("H+O2=O+OH 1,5 0 0", 1, "three numbers"),
        ("H+O2=O+OH 1e999 0 0", 1, "three numbers"),
        ("H+O2<=O+OH 1 0 0", 1, "exactly one of"),
        ("H+O2=O+OH 1 0 0\nOH+O=>O2+H 1 0 0\nDUP", 1, "also on line"),
        ("H+O2=O+OH 1 0 0\nDUP\nO2+H=O+OH 1 0 0", 3, "also on line"),
        ("H+O2+M=HO2 1 0 0", 1, "same on both sides"),
        ("H+O2(+HE)=HO2(+HE) 1 0 0", 1, "'HE' is not declared"),
        ("H+O2(+M)=HO2(+M) 1 0 0", 1, "needs LOW"),
        ("H+O2(+M)=HO2(+M) 1 0 0\nLOW/1 0 0/\nHIGH/1 0 0/", 3, "one LOW or one HIGH"),
        ("H+O2=HO2 1 0 0\nHIGH/1 0 0/", 2, r"needs \(\+M\)"),
        ("H+O2(+M)=HO2(+M) 1 0 0\nCHEB/2 2 1/\nCHEB/2 3/", 1, "CHEB has 5 numbers"),
        ("H+O2(+M)=HO2(+M) 1 0 0\nCHEB/1 1 9/ LOW/2 0 0/", 1, "fall-off parameters"),
        ("H+O2(+M)=HO2(+M) 1 0 0\nCHEB/1 1 9/ TCHEB/900 300/", 1, "highest temperature"),
        ("H+O2=HO2 1 0 0\nCHEB/1 1 9/ PLOG/1 1 0 0/", 1, "not supported with PLOG"),
        ("H+O2(+M)=HO2(+M) 1 0 0\nLOW/1 0 0/\nTROE/1 2/", 3, "3 or 4"),
        ("H+O2(+M)=HO2(+M) 1 0 0\nLOW/1 0 0/\nTROE/0,5 1 2/", 3, "3 or 4"),
        ("H+O2(+M)=HO2(+M) 1 0 0\nLOW/1 0 0/ REV/1 0 0/", 1, "REV is not supported"),
        ("H+O2=HO2 1 0 0\nLT/1 2/", 2, "'LT' is not supported"),
        ("H+O2=HO2 1 0 0\nPLOG/0 1 0 0/", 2, "positive pressure"),
        ("H+O2=HO2 1 0 0\nPLOG/1 -1 0 0/", 1, "negative rate"),
        ("H+O2=>HO2 1 0 0\nUNITS/ERGS/", 2, "'ERGS' is not supported"),
        ("H+O2+M(+M)=HO2+M(+M) 1 0 0", 1, "either M or"),
        ("H+O2=>HO2 1 0 0\nFORD/H -5/", 1, "orders"),
        ("END\nH+O2=HO2 1 0 0", 2, "not supported here"),
        ("END\nSITE/PT/", 2, "gas-phase"),
        ("END\nREACTIONS ERGS", 2, "'ERGS' is not supported"),
    ],
)
def test_a_bad_reaction_is_refused_with_its_line(text, line, expected, tmp_path):
    line += SPECIES.count("\n") + 1
    with pytest.raises(Refused, match=rf"^\[mechanism].*mechanism.inp', line {line}: .*{expected}"):
        in_core(with_reactions(tmp_path, text))


@pytest.mark.parametrize(
    ("setting", "old", "new", "expected"),
    [
        ("mechanism", "N AR END", "N AR XY END", "mechanism.inp', line 2: .*weight"),
        ("thermo", "H   2     ", "H   2S   1", "thermo.inp', line 3: .*'S'"),
        ("thermo", "H   2     ", " " * 10, "thermo.inp', line 3: .*molar mass"),
        ("thermo", "3.50000000E+00", "3,50000000E+00", "thermo.inp', line 4: .*line 2 of 'H2'"),
        ("thermo", ENTRY.splitlines()[2], "", "thermo.inp', line 6: .*line 3 of 'H2'"),
        ("thermo", ENTRY, "", "mechanism.inp', line 4: .*'H2' has no thermo data in .*thermo.inp"),
        ("transport", "AR ", "HE ", "mechanism.inp', line 5: .*'AR' has no transport data"),
        ("transport", "60.0", "", "transport.inp', line 1: .*six numbers"),
        ("transport", "2.40", "0.00", "transport.inp', line 1: .*diameter"),
    ],
)
def test_bad_species_are_refused_with_their_line(setting, old, new, expected, tmp_path):
    bare = FORMS.replace(THERMO, "").replace(TRANSPORT[0], "")
    files = dict(mechanism=bare, thermo=THERMO, transport=TRANSPORT[1])
    files[setting] = files[setting].replace(old, new, 1)
    with pytest.raises(Refused, match=rf"^\[{setting}].*{expected}"):
        in_core(saved(tmp_path, **files))


def test_bad_gzip_files_are_refused(tmp_path):
    with pytest.raises(Refused, match="damaged gzip"):
        in_core(saved(tmp_path, SAME["gzip"][:-9]))
    with pytest.raises(Refused, match="64 MiB"):
        in_core(saved(tmp_path, gzip.compress(b"\n" * 2**20) * 65))

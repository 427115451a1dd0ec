"""Tables from other codes' flamelets, and ours in FlameMaster's format.

FLAMEMASTER may name a folder of that code's own files, whose species GRI-Mech 3.0 must cover.
"""

import os
import re
import shutil
from pathlib import Path

import cantera as ct
import numpy as np
import pytest

import sprayflamelet as sf
from support import run
from support.cantera_flames import Z_and_chi
from support.mechanisms import in_package

pytestmark = pytest.mark.filterwarnings("ignore::sprayflamelet.FlameletWarning")
MECHANISM = in_package("h2o2.yaml")
HYDROGEN = dict(mechanism=MECHANISM, fuel="H2", fuelStream="H2:0.02,N2:0.98", p=2e5, TFuel=350)
STREAMS = ("H2:0.02,N2:0.98", "O2:0.233,N2:0.767")


def read(path):
    """A FlameMaster file's header and arrays."""
    head, body = Path(path).read_text().split("trailer")[0].split("\nbody\n")
    arrays = re.findall(r"(?m)^(\S.*)\n((?:\t.*\n)+)", body)
    arrays = {name.split(" [")[0]: np.array(text.split(), float) for name, text in arrays}
    return dict(re.findall(r"(?m)^(\w+) = (\S+)", head)), arrays


@pytest.fixture(scope="module")
def flames(tmp_path_factory):
    """Cantera's, up to the first that is out: as arrays, and saved in each of its formats."""
    folder, arrays = tmp_path_factory.mktemp("cantera"), []
    flame = ct.CounterflowDiffusionFlame(ct.Solution(MECHANISM), width=0.02)
    flame.P, flame.fuel_inlet.T = 2e5, 350
    flame.fuel_inlet.Y, flame.oxidizer_inlet.Y = STREAMS
    flame.set_refine_criteria(ratio=3, slope=0.05, curve=0.1, prune=0.02)
    for basis in ("mass", "mole"):
        (folder / basis).mkdir()
    while not arrays or not flame.extinct():
        flame.fuel_inlet.mdot = flame.oxidizer_inlet.mdot = 0.5 * 1.25 ** len(arrays)
        flame.solve(loglevel=0, auto=not arrays)
        arrays.append(flame.to_array())
        flame.save(folder / "all.yaml", name=f"strained/{len(arrays)}")
        for basis in ("mass", "mole"):
            flame.save(folder / basis / f"{len(arrays)}.csv", basis=basis)
    return folder, arrays


@pytest.fixture(scope="module")
def imported(flames):
    return sf.Table.build(mechanism=MECHANISM, flamelets=flames[0] / "mass", variance="none")


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exported") / "flamelets"
    words = [f"--{name}={value}" for name, value in HYDROGEN.items()]
    run("sprayflamelet", "sweep", *words, "--flameMaster", folder)
    return folder


def test_the_streams_are_those_of_the_flames(imported):
    found = imported.settings
    assert (found["fuel"], float(found["p"]), found["TFuel"]) == ("H2", 2e5, "350")
    assert found["fuelStream"] == STREAMS[0] and found["oxidiser"] == STREAMS[1]


def test_the_table_gives_canteras_flames_back(flames, imported):
    """At Bilger's Z and its dissipation rate, which are found here without the library."""
    for states in flames[1][1:-5]:
        Z, chi = Z_and_chi(states, ct.Solution(MECHANISM), STREAMS)
        inside = (Z > 0.02) & (Z < 0.98)
        found = imported.lookup(Z=Z[inside], chiZ=chi[inside])
        print(np.abs(found["T"] - states.T[inside]).max())
        assert found["T"].max() == pytest.approx(states.T.max(), abs=15)
        assert found["OH"].max() == pytest.approx(states("OH").Y.max(), rel=0.1)


def test_it_is_the_table_of_our_own_flamelets(imported):
    ours = sf.Table.build(**HYDROGEN, variance="none")
    flame = sf.solve(**HYDROGEN, strain=500)
    inside = (flame.s > 0.02) & (flame.s < 0.98)
    cell = dict(Z=flame.Z[inside], chiZ=flame.chiZ[inside])
    assert imported.lookup(**cell)["T"] == pytest.approx(ours.lookup(**cell)["T"], abs=15)
    assert imported.lookup(Z=0.59, chiZ=1e5)["T"] < 350


def test_each_form_gives_the_same_table(flames, imported, tmp_path):
    folder, arrays = flames
    for one in (folder / "mass").iterdir():  # as a German spreadsheet saves them, air first
        head, *rows = one.read_text().splitlines()
        numbers = np.array([row.split(",") for row in rows], float)[::-1]
        numbers[:, :2] *= -1
        rows = [";".join(f"{value:.9e}" for value in row).replace(".", ",") for row in numbers]
        (tmp_path / one.name).write_text("\r\n".join([head.replace(",", ";"), *rows]), "utf-8-sig")
    cell = dict(Z=np.linspace(0, 1, 30), chiZ=np.array([[30], [200]]))
    for form in (folder / "mole", folder / "all.yaml", arrays, sorted(tmp_path.iterdir())):
        table = sf.Table.build(mechanism=MECHANISM, flamelets=form, variance="none")
        assert table.lookup(**cell)["T"] == pytest.approx(imported.lookup(**cell)["T"], abs=0.1)


def test_without_an_extinguished_flame_the_table_ends_burning(flames):
    table = sf.Table.build(mechanism=MECHANISM, flamelets=flames[1][:6])
    found = table.lookup(Z=0.59, chiZ=1e5)
    assert "extinctionStrain" not in table.results and table.axes["variance"] > 5
    assert found["T"] > 1200 and "chi is above" in found.warnings[0]


def test_a_cache_follows_the_flames(flames, tmp_path):
    shutil.copytree(flames[0] / "mass", tmp_path / "flames")
    case = dict(mechanism=MECHANISM, flamelets=tmp_path / "flames", path=tmp_path / "t.sft")
    before = sf.Table.build(**case).lookup(Z=0.59, chiZ=60)["T"]
    for number in range(2, 7):
        (tmp_path / f"flames/{number}.csv").unlink()
    assert sf.Table.build(**case).lookup(Z=0.59, chiZ=60)["T"] != before


def test_our_files_hold_canteras_properties(exported):
    path = max(exported.iterdir(), key=lambda one: one.name[-4:])
    head, found = read(path)
    assert re.fullmatch(r"H2_p02_0chi[\d.]+tf0350to0300Tst1\d\d\d", path.name)
    Z, gas = found["Z"], ct.Solution(MECHANISM)
    assert (Z[0], Z[-1]) == (0, 1) and (np.diff(Z) > 0).all() and int(head["gridPoints"]) == len(Z)
    assert float(head["chi_st"]) == pytest.approx(np.interp(float(head["Z_st"]), Z, found["chi"]))
    states = ct.SolutionArray(gas, len(Z))
    Y = np.column_stack([found[f"massfraction-{name}"] for name in gas.species_names])
    states.TPY = found["temperature"], 1e5 * float(head["pressure"]), Y
    expected = dict(W=states.mean_molecular_weight, density=states.density, cp=states.cp)
    expected |= dict(mu=states.viscosity, TotalEnthalpy=states.h)
    expected |= {"lambda": states.thermal_conductivity, "HeatRelease": states.heat_release_rate}
    expected["ProdRateH2O"] = states("H2O").net_production_rates[:, 0] * 18.015
    for name, values in expected.items():
        assert found[name] == pytest.approx(values, abs=0.01 * np.abs(values).max()), name


def test_with_unity_lewis_numbers_they_obey_the_flamelet_equation(tmp_path):
    """rho chi / 2 d2Y/dZ2 + omega = 0, which ties the file's Z and chi to its rates."""
    sf.solve(**HYDROGEN, strain=300, diffusion="unityLewis", points=400).write_flamemaster(tmp_path)
    found = read(next(tmp_path.iterdir()))[1]
    Z, inside = found["Z"], (found["Z"] > 0.2) & (found["Z"] < 0.9)
    slope = np.gradient(found["massfraction-H2O"], Z)[inside]
    made = np.trapezoid(
        (2 * found["ProdRateH2O"] / (found["density"] * found["chi"] + 1e-30))[inside], Z[inside]
    )
    assert slope[0] - slope[-1] == pytest.approx(made, rel=0.01)
    assert found["ZBilger"] == pytest.approx(Z, abs=2e-3)


def test_our_files_come_back_as_our_table(exported):
    table = sf.Table.build(mechanism=MECHANISM, flamelets=exported)
    assert re.search(r"\d\d stable flames. The \d\d unstable and \d+ exting", table.warnings[0])
    for strain in (37, 230, 900):
        flame = sf.solve(**HYDROGEN, strain=strain)
        inside = (flame.s > 0.01) & (flame.s < 0.99)
        found = table.lookup(Zc=flame.Zc[inside], chi=flame.chi[inside])
        assert found["T"] == pytest.approx(flame.T[inside], abs=2 * table.results["tolerance"])


@pytest.mark.skipif("FLAMEMASTER" not in os.environ, reason="needs FLAMEMASTER")
def test_flamemasters_own_files(exported):
    folder = Path(os.environ["FLAMEMASTER"])
    table = sf.Table.build(mechanism=in_package("gri30.yaml"), flamelets=folder)
    files = [read(path) for path in sorted(folder.iterdir())]
    burning = [(float(head["chi_st"]), one) for head, one in files if float(head["Tmax"]) > 1000]
    extinction, last = max(burning, key=lambda pair: pair[0])
    errors = []
    for chi, one in burning:
        if 0.03 < chi / extinction < 0.5 and one["temperature"].max() > last["temperature"].max():
            inside = (one["Z"] > 0.01) & (one["Z"] < 0.99)
            found = table.lookup(Z=one["Z"][inside], chiZ=one["chi"][inside])
            errors.append(np.abs(found["T"] - one["temperature"][inside]).max())
    print(np.round(errors, 1))
    assert len(errors) > 3 and max(errors) < 3 * table.results["tolerance"]
    ours = read(next(exported.iterdir()))
    for own, theirs in zip(ours, files[0], strict=True):
        assert {name for name in own if not name.startswith(("massf", "ProdR"))} <= set(theirs)


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (dict(progress="transported"), "progress is 'transported'; it is not allowed together"),
        (dict(heatLoss=True), "heatLoss is 'on'"),
        (dict(pressureRange=(1e5, 3e5)), "pressureRange is"),
        (dict(loading=0.1), "loading is '0.1'"),
        (dict(mechanism=None), "mechanism is missing"),
        (dict(TOxidiser=600), "has 300 for TOxidiser, where the table has 600"),
        (dict(p=1e5), "has 200000 for p"),
        (dict(fuelStream="H2:1"), "for H2 in fuelStream"),
        (dict(mechanism=in_package("air.yaml")), "holds H2, which the mechanism lacks"),
        (dict(flamelets="nowhere"), "nowhere"),
        (dict(flamelets=__file__), "is no flamelet"),
        (dict(flamelets=[]), "0 stable flames"),
        (dict(flamelets=[3]), "holds int"),
    ],
)
def test_what_cannot_be_imported_is_named(more, message, exported):
    with pytest.raises(sf.InputError, match=message):
        sf.Table.build(**dict(mechanism=MECHANISM, flamelets=exported) | more)


@pytest.mark.parametrize(
    ("pattern", "new", "message"),
    [
        (r"(?s)(massfraction-OH.{200}).*", r"\1", "numbers for massfraction-OH"),
        (r"(?m)^chi \[", "other [", "lacks one of the arrays"),
        (r"\[bar\]", "[Pa]", "pressure = 1 .bar."),
        (r"massfraction-N2", "molefraction-N2", "sum to"),
    ],
)
def test_a_damaged_file_is_named(pattern, new, message, exported, tmp_path):
    (tmp_path / "bad").write_text(re.sub(pattern, new, next(exported.iterdir()).read_text()))
    with pytest.raises(sf.InputError, match=f"/bad' .*{message}"):
        sf.Table.build(mechanism=MECHANISM, flamelets=tmp_path)


def test_what_cannot_be_exported_is_refused(tmp_path):
    for flamelet in (sf.solve(), sf.ignite(**HYDROGEN, duration=1e-5)):
        with pytest.raises(sf.InputError, match="FlameMaster's format"):
            flamelet.write_flamemaster(tmp_path / "file")
    with pytest.raises(sf.WriteError, match="missing"):
        sf.solve(**HYDROGEN).write_flamemaster(tmp_path / "missing/file")
    assert not list(tmp_path.iterdir())
